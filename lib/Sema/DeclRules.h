// Rules that several kinds of declaration share.

#ifndef ZL_LIB_SEMA_DECLRULES_H
#define ZL_LIB_SEMA_DECLRULES_H

#include "zl/Sema/Declarations.h"

namespace zl {

inline constexpr Error<Name> Redefinition{"redefinition",
                                          "redefinition of '{0}'"};
inline constexpr Error<Name, QualType, QualType> ConflictingTypes{
    "conflicting-types", "conflicting types for '{0}': {1} here, {2} before"};
inline constexpr Error<StringRef, StringRef> MisplacedSpecifier{
    "misplaced-specifier", "'{0}' is not allowed on {1}"};
inline constexpr Error<StringRef> RefusedAttribute{
    "unsupported-attribute", "attribute '{0}' is not supported"};
inline constexpr Error<> InitializerNotConstant{
    "non-constant-initializer",
    "initializer element is not a compile-time constant"};
inline constexpr Error<> MisplacedUnspecifiedLength{
    "misplaced-star-length",
    "'[*]' is not allowed outside a function's prototype"};

/// Warnings about style are for what the user wrote, not for what a macro did.
inline bool isMacroWritten(SourceLoc Loc) {
  return Loc.Expansion != ExpansionID::None;
}

StringRef getSpelling(StorageClass Storage);

/// Reports `inline` and `_Noreturn` on What, such as "a variable".
void rejectFunctionSpecifiers(Sema &S, const Declaration &D, StringRef What);
/// Reports `_Thread_local` and `constexpr` on What.
void rejectObjectSpecifiers(Sema &S, const Declaration &D, StringRef What);

/// An array of Length elements; reports one that is too large.
QualType buildFixedArrayType(Sema &S, QualType Element, uint64_t Length,
                             SourceLoc Loc);
/// The largest object, whose size in bits still fits in 64.
inline constexpr uint64_t MaxObjectSize = (uint64_t{1} << 61) - 1;

/// For where a variable-length array is not allowed: T with each length folded
/// to a constant, as GNU C does. Else reports that What cannot have that type.
QualType requireFixedLengths(Sema &S, QualType T, SourceLoc Loc,
                             StringRef What);

/// Whether T has a `[*]`, outside of parameters.
bool hasUnspecifiedLength(QualType T);

/// Whether T is `E[]`.
inline bool isOpenArray(QualType T) {
  const auto *Array = T->getAs<ArrayType>();
  return Array && !Array->Length && !Array->IsVariable;
}

/// Makes Entity a new function or variable of the translation unit.
void addGlobal(Sema &S, ValueDecl &Entity, Linkage Link);
/// Reports a `static` declaration of what has external linkage.
bool checkStaticRedeclaration(Sema &S, const Declaration &D,
                              const ValueDecl &Previous);
/// Gives Entity the attributes, `asm` label and visibility of D.
void applySymbolProperties(Sema &S, ValueDecl &Entity, const Declaration &D);

/// T, a function or a pointer to one, with Trait on the function type.
QualType addTrait(ASTContext &AST, QualType T, bool FunctionTraits::*Trait);
/// Applies the `mode` attribute to T.
QualType applyMachineMode(Sema &S, QualType T, const Attribute &Mode);

/// Sets the offsets of Record's fields, and its size and alignment. Returns
/// false if it is too large.
bool layOutRecord(const ASTContext &AST, RecordDecl &Record);

} // namespace zl

#endif // ZL_LIB_SEMA_DECLRULES_H
