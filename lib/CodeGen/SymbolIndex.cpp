// Which declaration provides each symbol, and what the symbol is called.

#include "SymbolIndex.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace zl;
using namespace zl::codegen;

bool codegen::hasDefinition(const ValueDecl &D) {
  if (!D.getAttributes().Alias.empty())
    return isAlias(D);
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    return Function->Body && !Function->HasErrors;
  return cast<VarDecl>(D).State != VarDecl::Definition::Declared;
}

/// Higher for a declaration that says more about its symbol.
static int getRank(const ValueDecl &D) {
  if (!hasDefinition(D))
    return D.getAttributes().Weak ? 1 : 0;
  const auto *Var = dyn_cast<VarDecl>(&D);
  bool Yields =
      isInlineOnly(D) || (Var && Var->State == VarDecl::Definition::Tentative);
  return Yields ? 2 : 3;
}

/// Whether D is one symbol with the others of its name. No library need have a
/// copy of an inline-only function, so for the JIT it is a private one.
bool SymbolIndex::isShared(const ValueDecl &D) const {
  return hasExternalLinkage(D) && !(IsIncremental && isInlineOnly(D));
}

const ValueDecl *SymbolIndex::find(StringRef LinkageName, bool ExternalOnly) {
  for (; NumIndexed < AST.Globals.size(); ++NumIndexed) {
    const ValueDecl *D = AST.Globals[NumIndexed];
    ByLinkageName[D->LinkageName].push_back(D);
  }
  auto Found = ByLinkageName.find(LinkageName);
  if (Found == ByLinkageName.end())
    return nullptr;
  const ValueDecl *Best = nullptr;
  for (const ValueDecl *D : Found->second)
    if ((!ExternalOnly || isShared(*D)) &&
        (!Best || getRank(*D) > getRank(*Best)))
      Best = D;
  return Best;
}

const ValueDecl *SymbolIndex::findExternal(StringRef LinkageName) {
  return find(LinkageName, /*ExternalOnly=*/true);
}

const ValueDecl *SymbolIndex::findAliasee(const ValueDecl &D) {
  llvm::SmallPtrSet<const ValueDecl *, 4> Seen;
  const ValueDecl *Target = &D;
  while (Target && !Target->getAttributes().Alias.empty()) {
    if (!Seen.insert(Target).second)
      return nullptr;
    Target = find(Target->getAttributes().Alias, /*ExternalOnly=*/false);
  }
  return Target;
}

const ValueDecl &SymbolIndex::resolve(const ValueDecl &D) {
  if (D.getAttributes().WeakRef ||
      (IsIncremental && isAlias(D) && !D.getAttributes().AliasIsResolver)) {
    const ValueDecl *Target = findAliasee(D);
    return Target && hasDefinition(*Target) ? *Target : D;
  }
  const ValueDecl *Best = isShared(D) ? findExternal(D.LinkageName) : nullptr;
  return Best && getRank(*Best) >= getRank(D) ? *Best : D;
}

StringRef SymbolIndex::getName(const ValueDecl &Resolved) {
  const DeclAttributes &Attributes = Resolved.getAttributes();
  if (Attributes.WeakRef && !Attributes.Alias.empty())
    return Attributes.Alias;
  StringRef Plain = Resolved.LinkageName.empty() ? Resolved.DeclName.str()
                                                 : Resolved.LinkageName;
  if (!IsIncremental)
    return Plain;

  StringRef &Known = UniqueNames[&Resolved];
  if (Known.empty()) {
    std::string Unique =
        isShared(Resolved) ? Plain.str() : makeUniqueName(Plain);
    Known = ByUniqueName.insert_or_assign(Unique, &Resolved).first->getKey();
  }
  return Known;
}
