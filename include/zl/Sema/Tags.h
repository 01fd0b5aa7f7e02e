// Defining structs, unions and enums (C17 6.7.2.1, 6.7.2.2).

#ifndef ZL_SEMA_TAGS_H
#define ZL_SEMA_TAGS_H

#include "zl/Sema/Declarations.h"

namespace zl {

/// BitWidth is unconverted, or null. D has no name for an anonymous struct or
/// union, or an unnamed bit-field.
FieldDecl *declareField(Sema &S, RecordDecl &Parent, const Declaration &D,
                        Expr *BitWidth);
/// Checks the fields together and lays the record out, with the attributes it
/// has by now and the `#pragma pack` in force at Loc, unless PackAlignment is
/// set already.
void completeRecord(Sema &S, RecordDecl &Record, ArrayRef<FieldDecl *> Fields,
                    SourceLoc Loc);

/// Appends the path to the field with exactly this name, through anonymous
/// members. Returns false if there is none.
bool findField(const RecordDecl &Record, Name FieldName,
               SmallVectorImpl<FieldDecl *> &Path);

/// C23's `enum E : T`.
void fixEnumType(Sema &S, EnumDecl &Enum, QualType Underlying, SourceLoc Loc);
/// Value is unconverted, or null for one more than Previous, which may be null.
EnumeratorDecl *declareEnumerator(Sema &S, EnumDecl &Parent, Name DeclName,
                                  SourceLoc Loc, Expr *Value,
                                  const EnumeratorDecl *Previous);
void completeEnum(Sema &S, EnumDecl &Enum,
                  ArrayRef<EnumeratorDecl *> Enumerators);

} // namespace zl

#endif // ZL_SEMA_TAGS_H
