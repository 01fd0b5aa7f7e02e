// What the expander knows of the objects of user types: their special members,
// their operators, and the ABI that allocates them.

#ifndef ZL_LIB_EXPAND_OBJECTS_H
#define ZL_LIB_EXPAND_OBJECTS_H

#include "zl/Expand/Expand.h"

namespace zl {

/// What User binds to the unmarked name Spelling; null if nothing.
Decl *findMember(const UserTypeDecl &User, StringRef Spelling,
                 const Expander &X);
/// `Object.Member(Args)`. Object is null if there is none to pass as `:this`.
Expr *callMember(Expr *Object, Decl &Member, ArrayRef<Expr *> Args,
                 SourceRange Where, Environ &Env);
/// Whether a call of the function, macro or overload set Target can take Args.
bool acceptsArguments(Decl &Target, ArrayRef<Expr *> Args, Environ &Env);

/// Where the operator that Form applies may be overloaded.
enum class OperatorHome : uint8_t { Member, MemberOrScope };
/// The call of an overloaded operator; null if none applies to the operands.
Expr *expandOverloadedOperator(StringRef Spelling, OperatorHome Home, Expr *LHS,
                               Expr *RHS, const Node &Form, Environ &Env);
/// For a unary operator, `()` and `->`, which are never dispatched: reports
/// that and returns true, if the type of Operand overloads it.
bool rejectOverloaded(StringRef Spelling, const Expr &Operand, SourceLoc Loc,
                      Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_OBJECTS_H
