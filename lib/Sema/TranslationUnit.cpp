// What can only be settled at the end of the file: tentative definitions, the
// targets of aliases, and whether each static was used and defined.

#include "BodyChecks.h"
#include "DeclRules.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringMap.h"

using namespace zl;

constexpr Warning<Name> AssumedOneElement{
    "tentative-definition-array", WarningLevel::Default,
    "array '{0}' is assumed to have one element"};
constexpr Warning<Name> UndefinedInternal{
    "undefined-internal", WarningLevel::Default,
    "function '{0}' has internal linkage but is not defined"};
constexpr Error<Name, StringRef> UndefinedAliasTarget{
    "undefined-alias-target",
    "'{0}' is an alias of '{1}', which this file does not define"};
constexpr Error<Name> CyclicAlias{"cyclic-alias",
                                  "alias '{0}' leads to itself"};

/// C17 6.9.2p2.
static void completeTentativeDefinition(Sema &S, VarDecl &V) {
  if (isOpenArray(V.DeclType)) {
    S.Diags.report(V.Loc, AssumedOneElement, V.DeclName);
    V.DeclType = S.AST.getArrayType(V.DeclType->getElement(), 1);
  } else if (!V.DeclType->isUser()) {
    requireCompleteType(S, V.DeclType, V.Loc,
                        "variable '" + V.DeclName.str() + "'");
  }
}

static bool isAlias(const ValueDecl *D) {
  return !D->getAttributes().Alias.empty();
}

static bool definesSymbol(const ValueDecl &D) {
  if (isAlias(&D))
    return !D.getAttributes().WeakRef;
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    return Function->IsDefined && !Function->IsInlineOnly;
  return cast<VarDecl>(D).State != VarDecl::Definition::Declared;
}

static void checkAliases(Sema &S) {
  llvm::StringMap<ValueDecl *> Definitions;
  for (ValueDecl *Global : S.AST.Globals)
    if (definesSymbol(*Global))
      Definitions.try_emplace(Global->LinkageName, Global);

  for (const ValueDecl *Alias :
       llvm::make_filter_range(S.AST.Globals, isAlias)) {
    const ValueDecl *Link = Alias;
    for (size_t Steps = 0; isAlias(Link); ++Steps) {
      StringRef TargetName = Link->getAttributes().Alias;
      ValueDecl *Target = Definitions.lookup(TargetName);
      if (!Target && Link == Alias && !Alias->getAttributes().WeakRef)
        S.Diags.report(Alias->Loc, UndefinedAliasTarget, Alias->DeclName,
                       TargetName);
      if (Target == Alias)
        S.Diags.report(Alias->Loc, CyclicAlias, Alias->DeclName);
      if (!Target || Target == Alias || Steps > Definitions.size())
        break;
      Target->IsReferenced = true;
      Link = Target;
    }
  }
}

void zl::finishTranslationUnit(Sema &S) {
  // After an error, a use may have been dropped along with its expression.
  bool CanJudgeUse = !S.Diags.hasErrors();
  if (CanJudgeUse && llvm::any_of(S.AST.Globals, isAlias))
    checkAliases(S);
  for (ValueDecl *Global : S.AST.Globals) {
    auto *V = dyn_cast<VarDecl>(Global);
    if (V && V->State == VarDecl::Definition::Tentative)
      completeTentativeDefinition(S, *V);
    if (!CanJudgeUse || Global->Link != Linkage::Internal)
      continue;
    warnIfUnusedGlobal(S, *Global);
    if (!V && Global->IsReferenced && !isAlias(Global) &&
        !definesSymbol(*Global))
      S.Diags.report(Global->Loc, UndefinedInternal, Global->DeclName);
  }
}
