// GNU and C23 attributes. One that changes what a program means is honoured or
// refused; one that only advises may be dropped.

#ifndef ZL_SEMA_ATTRIBUTES_H
#define ZL_SEMA_ATTRIBUTES_H

#include "zl/Sema/Sema.h"

namespace zl {

struct Attribute {
  struct Argument {
    Symbol Word;           ///< If takesWordArguments and it is an identifier.
    Expr *Value = nullptr; ///< Otherwise; unconverted.
  };

  /// Without surrounding underscores or `gnu::`. `_Alignas` is spelled so, and
  /// its argument is always an expression.
  StringRef Spelling;
  SourceLoc Loc;
  ArrayRef<Argument> Args;
};

/// For `__has_attribute`; takes either spelling.
bool isAttributeSupported(StringRef Spelling);
/// Whether an identifier among its arguments is a bare word, as in `mode(SI)`.
bool takesWordArguments(StringRef Spelling);
/// Whether its arguments matter; if not, the expander does not look at them.
bool needsArguments(StringRef Spelling);
/// Whether it serves only to check a program. A system header has thousands of
/// these, which are not worth the time to read.
bool isOnlyChecked(StringRef Spelling);

/// Applies those that change a type, such as `mode` and `vector_size`, to the
/// type of a declarator or a type name. It leaves the others alone.
QualType applyTypeAttributes(Sema &S, QualType T, ArrayRef<Attribute> List);
/// Applies the others to D, and warns of unknown ones.
void applyDeclAttributes(Sema &S, Decl &D, ArrayRef<Attribute> List);
/// For those that make up a statement by themselves.
void checkStatementAttributes(Sema &S, ArrayRef<Attribute> List);
/// Reports a use of D if it is `deprecated` or `unavailable`.
void checkAvailability(Sema &S, const Decl &D, SourceLoc Loc);

} // namespace zl

#endif // ZL_SEMA_ATTRIBUTES_H
