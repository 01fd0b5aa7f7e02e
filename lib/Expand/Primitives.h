// The functions behind the primitives. Each may rely on the number of arguments
// that Primitives.def gives it, and on nothing else about its form: a macro may
// have built anything.

#ifndef ZL_LIB_EXPAND_PRIMITIVES_H
#define ZL_LIB_EXPAND_PRIMITIVES_H

#include "zl/Expand/Expand.h"

namespace zl {

// NOLINTBEGIN(readability-redundant-declaration)
#define ZL_REWRITE(Head, Function, Min, Max)                                   \
  const Syntax *Function(const Node &Form, Position Where, Environ &Env);
#define ZL_EXPRESSION(Head, Function, Min, Max)                                \
  Expr *Function(const Node &Form, Environ &Env);
#define ZL_STATEMENT(Head, Function, Min, Max)                                 \
  void Function(const Node &Form, Environ &Env);
#define ZL_DECLARATION ZL_STATEMENT
#include "Primitives.def"
// NOLINTEND(readability-redundant-declaration)

/// Reports that Form is not the Expected thing, such as "a parameter list".
void reportMalformed(const Syntax &Form, StringRef Expected, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_PRIMITIVES_H
