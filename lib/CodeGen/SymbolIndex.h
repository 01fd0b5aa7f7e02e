// Which declaration provides each symbol, and what the symbol is called.
//
// Several declarations can be one symbol: `__builtin_puts` and `puts`, or two
// names with one `asm` label. The index outlives the modules that are built
// with it, which is how the pieces of an IncrementalEmitter come to agree.

#ifndef ZL_LIB_CODEGEN_SYMBOLINDEX_H
#define ZL_LIB_CODEGEN_SYMBOLINDEX_H

#include "zl/AST/ASTContext.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/TinyPtrVector.h"

namespace zl::codegen {

inline bool hasExternalLinkage(const ValueDecl &D) {
  return D.Link == Linkage::External || D.Link == Linkage::LinkOnce;
}
inline bool isMain(const FunctionDecl &Function) {
  return Function.Link == Linkage::External && Function.LinkageName == "main";
}
/// It defines a second name for another symbol.
inline bool isAlias(const ValueDecl &D) {
  return !D.getAttributes().Alias.empty() && !D.getAttributes().WeakRef;
}
inline bool isInlineOnly(const ValueDecl &D) {
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  return Function && Function->IsInlineOnly && Function->Body;
}
/// An inline-only body counts.
bool hasDefinition(const ValueDecl &D);

class SymbolIndex {
public:
  SymbolIndex(const ASTContext &AST, bool IsIncremental)
      : IsIncremental(IsIncremental), AST(AST) {}

  /// The one declaration that stands for all those of D's symbol.
  const ValueDecl &resolve(const ValueDecl &D);
  /// The same, for the external symbol of this name; null if it has none.
  const ValueDecl *findExternal(StringRef LinkageName);
  /// What the `alias` or `weakref` attribute of D names, through any further
  /// aliases. Null if that is undeclared, or leads round in a circle.
  const ValueDecl *findAliasee(const ValueDecl &D);

  StringRef getName(const ValueDecl &Resolved);
  const ValueDecl *getDecl(StringRef SymbolName) const {
    return ByUniqueName.lookup(SymbolName);
  }
  std::string makeUniqueName(const Twine &Stem) {
    return (Stem + "." + Twine(++NumUniqueNames)).str();
  }

  const bool IsIncremental;
  /// What the modules so far have defined.
  llvm::DenseSet<const ValueDecl *> Emitted;

private:
  const ValueDecl *find(StringRef LinkageName, bool ExternalOnly);
  bool isShared(const ValueDecl &D) const;

  const ASTContext &AST;
  size_t NumIndexed = 0;
  llvm::DenseMap<StringRef, llvm::TinyPtrVector<const ValueDecl *>>
      ByLinkageName;

  unsigned NumUniqueNames = 0;
  llvm::DenseMap<const ValueDecl *, StringRef> UniqueNames;
  llvm::StringMap<const ValueDecl *> ByUniqueName;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_SYMBOLINDEX_H
