// Parts of expressions that other constructs use too.

#ifndef ZL_LIB_EXPAND_EXPRESSIONS_H
#define ZL_LIB_EXPAND_EXPRESSIONS_H

#include "zl/Expand/Environ.h"
#include "zl/Sema/Initializers.h"

namespace zl {

/// A variable, function, enumerator or macro, by name.
Expr *expandName(const Syntax &S, Environ &Env);

/// The items of `(. E…)`, of the text in a pair of parentheses, or S itself.
/// Returns false if they do not parse.
bool expandArguments(const Syntax *S, SmallVectorImpl<Expr *> &Values,
                     Environ &Env);

/// The bytes of a narrow string literal; reports anything else.
std::optional<StringRef> expandStringLiteral(const Syntax *S, Environ &Env);

/// An expression or a braced list. What the result points to is in Scratch.
Initializer expandInitializer(const Syntax *S, Arena &Scratch, Environ &Env);

/// Where the operator of Form was written.
inline SourceLoc getOperatorLoc(const Node &Form) {
  SourceLoc Loc = Form.getParts().front()->getLoc();
  return Loc.isValid() ? Loc : Form.getLoc();
}

} // namespace zl

#endif // ZL_LIB_EXPAND_EXPRESSIONS_H
