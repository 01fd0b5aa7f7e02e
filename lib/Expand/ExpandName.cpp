// Names as expressions. Naming a macro without arguments calls it.

#include "Calls.h"
#include "Expressions.h"
#include "NameErrors.h"
#include "TypeNames.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"

using namespace zl;

namespace {

constexpr Error<Name> TypeAsValue{
    "type-as-value", "'{0}' is a type, where an expression is expected"};
constexpr Error<Name> NotAValue{"not-a-value", "'{0}' is not a value"};
constexpr Error<Name> AmbiguousOverload{
    "overloaded-name", "'{0}' is overloaded, so it can only be called"};
constexpr Error<Name> OuterLocal{
    "outer-local", "'{0}' is a local variable of an enclosing function, which "
                   "a module's members cannot use"};

} // namespace

static const Syntax *rewriteUseOf(Decl &D, const Syntax &S, Environ &Env) {
  if (const auto *Alias = dyn_cast<AliasDecl>(&D))
    return countExpansion(D.DeclName, S, Env.X)
               ? Alias->Value
               : Env.X.Make.error(S.getRange());
  const auto *Macro = dyn_cast<MacroDecl>(&D);
  if (Macro && !Macro->Signature)
    return callMacro(*Macro, S, nullptr, nullptr, Env);
  bool HasMacro = isa<MacroDecl, OverloadSetDecl>(D) &&
                  llvm::any_of(getOverloads(D), llvm::IsaPred<MacroDecl>);
  return HasMacro ? resolveCall(D, S, nullptr, nullptr, Env) : nullptr;
}

const Syntax *zl::rewriteName(const Syntax &S, Environ &Env) {
  Decl *D = lookupName(&S, Namespace::Default, Env);
  return D ? rewriteUseOf(*D, S, Env) : nullptr;
}

/// The name S has been found to mean D.
static Expr *expandDeclRef(Decl &D, const Syntax &S, Environ &Env) {
  Expander &X = Env.X;
  if (isa<ValueDecl, EnumeratorDecl>(D)) {
    Expr *Ref = buildDeclRef(X.Rules, D, S.getLoc());
    Ref->setRange(S.getRange());
    return Ref;
  }
  if (const Syntax *Output = rewriteUseOf(D, S, Env))
    return X.Context.hasStackSpace(S.getLoc())
               ? expandExpr(Output, Env)
               : X.AST.createErrorExpr(S.getLoc());

  if (getNamedType(&D))
    X.Diags.report(S.getRange(), TypeAsValue, D.DeclName);
  else if (isa<OverloadSetDecl>(D))
    X.Diags.report(S.getRange(), AmbiguousOverload, D.DeclName);
  else if (D.Kind != DeclKind::Error)
    X.Diags.report(S.getRange(), NotAValue, D.DeclName);
  return X.AST.createErrorExpr(S.getLoc());
}

/// C23's `true`, `false` and `nullptr`; null for any other name.
static Expr *expandPredefinedConstant(const Syntax &S, Environ &Env) {
  Expander &X = Env.X;
  Word W = getWord(&S);
  if (!isWordIn(W, Word::True, Word::NullPtr) ||
      (Env.isC(S.getLoc()) && X.Context.Language.Standard < CStandard::C23))
    return nullptr;
  if (W == Word::NullPtr)
    return X.AST.createExpr<ZeroExpr>(X.AST.NullPtrTy, S.getLoc());
  return buildInteger(X.Rules, W == Word::True, X.AST.BoolTy, S.getLoc());
}

static bool isLocalOfOtherFunction(const Binding &B, const Environ &Env) {
  const auto *Variable = dyn_cast<VarDecl>(B.Target);
  return Variable && Variable->Storage == StorageDuration::Automatic &&
         &B.Owner->getGlobal() != &Env.Names->getGlobal();
}

Expr *zl::expandName(const Syntax &S, Environ &Env) {
  Expander &X = Env.X;
  const Syntax *Bare = unwrapName(&S, Env);
  if (const auto *A = dyn_cast<Atom>(Bare))
    if (const Binding *B = lookupBinding({A->getName()}, Env)) {
      if (!isLocalOfOtherFunction(*B, Env) || X.Rules.IsUnevaluated)
        return expandDeclRef(*B->Target, *Bare, Env);
      X.Diags.report(S.getRange(), OuterLocal, A->getName());
      return X.AST.createErrorExpr(S.getLoc());
    }

  if (Decl *D = lookupName(Bare, Namespace::Default, Env))
    return expandDeclRef(*D, *Bare, Env);
  if (Expr *Constant = expandPredefinedConstant(*Bare, Env))
    return Constant;
  // A member needs no object for its type, as in `sizeof(Jar::beans)`.
  if (X.Rules.IsUnevaluated && getWord(Bare) == Word::This &&
      getContext(*Bare) != MarkSetID::Empty)
    return X.AST.createExpr<ZeroExpr>(X.AST.VoidPtrTy, S.getLoc());
  if (std::optional<ParsedName> N = parseName(Bare, Namespace::Default, Env))
    reportUnbound(*N, "identifier", Env);
  return X.AST.createErrorExpr(S.getLoc());
}
