// Expanding and compiling syntax. Each of these reports its own errors, and
// then returns an error entity, expression or type.

#ifndef ZL_EXPAND_EXPAND_H
#define ZL_EXPAND_EXPAND_H

#include "zl/Expand/Environ.h"

namespace zl {

/// Where syntax stands, which decides how raw text and tokens are parsed. The
/// values are those of the macro API, and may be combined.
enum Position : unsigned {
  NoPos = 0,
  OtherPos = 1,
  TopLevel = 2,
  FieldPos = 4,
  StmtDeclPos = 8,
  StmtPos = 16,
  ExpPos = 32,
};

/// The position of a statement in Env.
Position getStatementPosition(const Environ &Env);

/// Runs macros until the head of S is a primitive. What is cheaper left alone
/// stays so: names, blocks and statement lists as raw text, call arguments.
const Syntax *expandHead(const Syntax *S, Position Where, Environ &Env);
/// As expandHead, and gives the result the shape that macros are promised.
const Syntax *partlyExpand(const Syntax *S, Position Where, Environ &Env);

/// A statement or a declaration, or a list of them, in Env's own scope.
void expandStatement(const Syntax *S, Environ &Env);
/// The result is unconverted.
Expr *expandExpr(const Syntax *S, Environ &Env);
/// A type node, or tokens or text that spell a type name.
QualType expandType(const Syntax *S, Environ &Env);
/// If S is a type, returns it as a type node; else null, silently. Finding out
/// may run a macro, so S is updated to what it has been expanded to.
const Syntax *asTypeName(const Syntax *&S, Environ &Env);

/// The bodies of a module's functions wait for the end of the module, and those
/// of a system header's inline functions until they are used. This compiles
/// that of Function now, if it is waiting.
void expandPendingBody(FunctionDecl &Function, Expander &X);

} // namespace zl

#endif // ZL_EXPAND_EXPAND_H
