// From the syntax of a name to what it is bound to. A name is an atom, or:
//
//   (id x)   (:: M x)   (` x ns…)   (fluid x)   (tid T ARGS)   (operator +)

#ifndef ZL_EXPAND_NAMES_H
#define ZL_EXPAND_NAMES_H

#include "zl/Expand/Environ.h"

namespace zl {

struct ParsedName {
  BindingKey Key;
  ModuleDecl *Qualifier = nullptr;
  SourceRange Range;
  bool IsFluid = false;  ///< Key is the one that the fluid stands for.
  bool IsHidden = false; ///< Tagged ``x`hidden``, and so not exported.
  bool IsTemplateInstance = false;
};

/// Whether S has the shape of a name. A keyword or an operator has not.
bool isName(const Syntax *S, const Environ &Env);
/// S without wrappers that hold just one thing: unparsed text, `exp`, `id`.
const Syntax *unwrapName(const Syntax *S, Environ &Env);

/// Space applies unless the name has a tag that says otherwise. Reports what is
/// wrong and returns nothing.
std::optional<ParsedName> parseName(const Syntax *S, Namespace Space,
                                    Environ &Env);

/// For lookupBinding, under an ABI: the member of its module that shadows
/// Found.
const Binding *shadowByABI(BindingKey Key, const Binding *Found,
                           const Environ &Env);
/// What Key means in Env; null if nothing.
inline const Binding *lookupBinding(BindingKey Key, const Environ &Env) {
  const Binding *Found = Env.X.Bindings.lookup(Key, Env.live());
  return Env.ABI ? shadowByABI(Key, Found, Env) : Found;
}

/// These return null, silently, if the name is unbound or S is not a name. The
/// compiler's builtins are bound when first asked for.
Decl *lookupName(const ParsedName &N, Environ &Env);
Decl *lookupName(const Syntax *S, Namespace Space, Environ &Env);
/// A module or a user type, also through a typedef.
ModuleDecl *lookupModule(const Syntax *S, Environ &Env);
Decl *lookupMember(const ModuleDecl &Module, BindingKey Key, const Expander &X);

/// As lookupName and lookupModule, but an unbound name is reported.
Decl *requireName(const Syntax *S, Namespace Space, Environ &Env);
ModuleDecl *requireModule(const Syntax *S, Environ &Env);

/// The type that D is the name of; else null. D may be null.
QualType getNamedType(const Decl *D);
/// What stands for these parameters in a symbol of ZL's own ABI.
std::string mangleParameters(const FunctionType &Function);

/// The ABI whose mangler is to name D; null for ZL's own.
Symbol getManglingABI(const ValueDecl &D, const Expander &X);

/// Whether A and B have the same binding, or are unbound and spelled alike.
bool haveSameBinding(const Syntax *A, const Syntax *B, Environ &Env);

/// The value that `add_prop` gave D; null if none. Marks on Property are
/// dropped as needed.
const Syntax *getProperty(const Decl &D, Name Property, const Expander &X);

} // namespace zl

#endif // ZL_EXPAND_NAMES_H
