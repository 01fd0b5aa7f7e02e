// Deciding whether a name, a call or a member access is the use of a macro.

#ifndef ZL_LIB_EXPAND_CALLS_H
#define ZL_LIB_EXPAND_CALLS_H

#include "zl/Expand/Macros.h"
#include "zl/Expand/Names.h"
#include "zl/Sema/Overloads.h"

namespace zl {

inline const MacroDecl *findSyntaxMacro(const Atom &Head, const Environ &Env) {
  if (!BindingTable::wasEverBound(Head.getSpelling(), Namespace::Syntax))
    return nullptr;
  const Binding *B = lookupBinding({Head.getName(), Namespace::Syntax}, Env);
  return B ? dyn_cast<MacroDecl>(B->Target) : nullptr;
}

/// Reports it and returns false if one more expansion is past a limit.
bool countExpansion(Name MacroName, const Syntax &Call, Expander &X);

const Syntax *applySyntaxMacro(const MacroDecl &Macro, const Syntax &S,
                               Environ &Env);

/// Calls an untyped macro. Args is null if there is no argument list, and This
/// if it is not called as a member.
const Syntax *callMacro(const MacroDecl &Macro, const Syntax &Callee,
                        const Syntax *Args, const Syntax *This, Environ &Env);
/// What `Callee(Args)` is rewritten to when Callee names Target: a macro's
/// output, or a call of the chosen overload. Null if there is nothing to choose
/// or expand.
const Syntax *resolveCall(Decl &Target, const Syntax &Callee,
                          const Syntax *Args, const Syntax *This, Environ &Env);

/// The signature of a function or a typed macro; nothing for anything else.
std::optional<OverloadCandidate> asCandidate(Decl &D);

/// One step for a name or a `call`; null if it is no macro use.
const Syntax *rewriteName(const Syntax &S, Environ &Env);
const Syntax *rewriteCall(const Node &Call, Environ &Env);
/// `a.m`, `p->m` or `a..m`, as an expression entity or as a macro's output.
const Syntax *rewriteMember(const Node &Form, Environ &Env);

/// Call, with its arguments as `(. E…)` and no longer as text.
const Syntax *withParsedArguments(const Node &Call, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_CALLS_H
