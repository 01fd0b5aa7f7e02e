// What the declaring primitives share: names, specifiers, redeclaration,
// linkage.

#ifndef ZL_LIB_EXPAND_DECLARATIONS_H
#define ZL_LIB_EXPAND_DECLARATIONS_H

#include "zl/Expand/Expand.h"
#include "zl/Expand/Names.h"
#include "zl/Sema/Declarations.h"

namespace zl {

/// As parseName, for a name that is being declared, and so cannot be qualified.
/// The empty atom gives a null name.
std::optional<ParsedName> parseDeclaredName(const Syntax *S, Namespace Space,
                                            Environ &Env);
void bindName(const ParsedName &N, Decl &D, Environ &Env);
/// Adds a function or a typed macro to the set of that name in this scope.
void bindOverload(const ParsedName &N, Decl &D, Environ &Env);

/// What this very scope has declared by that name; imports do not count.
Decl *findDeclaredHere(const ParsedName &N, const Environ &Env);
/// The same, if it is of this kind. Reports one of another kind, unless the
/// language lets the new declaration hide it.
Decl *findRedeclared(const ParsedName &N, DeclKind Kind, Environ &Env);
/// What a declaration with linkage, which its own scope has not seen before,
/// may redeclare: an entity of an outer scope, or of a block that has ended.
Decl *findLinkedElsewhere(const ParsedName &N, Environ &Env);

/// The attributes among the flags of Form.
ArrayRef<Attribute> expandAttributes(const Node &Form, Environ &Env);
/// What the flags of Form say about N, whose type is T.
Declaration readDeclaration(const Node &Form, const ParsedName &N, QualType T,
                            Environ &Env);

/// `(. PARM…)`, declared in Env's own scope. Outer is where defaults are
/// resolved.
QualType expandSignature(const Syntax *Parameters, QualType Result,
                         const Node &Form, SmallVectorImpl<VarDecl *> &Declared,
                         Environ &Env, Environ &Outer);
/// Whether two function types would be the same overload; true for error types.
bool haveSameParameters(QualType A, QualType B);
/// For a function declared through a typedef of its type.
void declareFunctionOfType(const Node &Form, const ParsedName &N, QualType T,
                           Environ &Env);
/// Compiles the waiting bodies of system headers that turned out to be needed.
void expandUsedInlines(Expander &X);

/// Whether D's symbol is its own spelling.
bool hasCLinkage(const ValueDecl &D);
/// Whether a function that Env declares by this name gets C linkage.
bool wantsCLinkage(const ParsedName &N, const Environ &Env);
/// Gives a new function or variable with linkage its owner and its symbol.
void assignLinkage(ValueDecl &D, const ParsedName &N, bool IsPlain,
                   Environ &Env);
/// A definition whose name a macro made up must not clash with another's.
void hideIfMacroMade(ValueDecl &D, const ParsedName &N, const Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_DECLARATIONS_H
