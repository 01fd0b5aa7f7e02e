// Grammars are persistent: a change shares all that it leaves alone with the
// grammar it came from, so its cost does not grow with the earlier changes.

#ifndef ZL_LIB_PARSE_GRAMMAR_H
#define ZL_LIB_PARSE_GRAMMAR_H

#include "Pattern.h"
#include "absl/container/flat_hash_map.h"
#include "llvm/ADT/ImmutableMap.h"
#include <memory>
#include <vector>

namespace zl {
namespace peg {

class Program;

using NameMap = llvm::ImmutableMap<const Symbol::Entry *, Production *>;
using ChangeMap = llvm::ImmutableMap<const Production *, const Definition *>;

/// What a root grammar shares with every grammar derived from it.
struct Family {
  Family();
  ~Family();

  absl::flat_hash_map<Symbol, Production *> RootNames;
  absl::flat_hash_map<Symbol, Production *> PrivateNames;
  std::vector<Production *> Productions;
  Production *Spacing = nullptr;
  NameMap::Factory NameMaps{/*canonicalize=*/false};
  ChangeMap::Factory ChangeMaps{/*canonicalize=*/false};
  /// One body of code serves all the grammars. It is dropped when a production
  /// that it took for granted is changed for the first time.
  std::unique_ptr<Program> Code;
};

} // namespace peg

class Grammar {
public:
  /// An empty root grammar.
  explicit Grammar(peg::Family &Shared);
  /// A grammar that so far equals Base.
  explicit Grammar(const Grammar *Base);

  peg::Family &getFamily() const { return Shared; }
  bool isRoot() const { return Depth == 0; }
  bool extends(const Grammar &Base) const;

  /// What Name means in the text of a grammar.
  peg::Production *find(Symbol Name) const;
  /// The same, except that a parse may also start at a private production.
  peg::Production *findGoal(Symbol Name) const;
  const peg::Definition &getDefinition(const peg::Production &P) const;

  /// For use while the grammar is being read.
  void addName(Symbol Name, peg::Production &P);
  void change(const peg::Definition &New);

private:
  peg::Family &Shared;
  peg::NameMap AddedNames;
  peg::ChangeMap Changes;
  const Grammar *Parent = this;
  /// A farther ancestor, chosen as in Myers's skew-binary lists, so that any
  /// ancestor is a logarithmic number of steps away.
  const Grammar *Jump = this;
  unsigned Depth = 0;
};

} // namespace zl

#endif // ZL_LIB_PARSE_GRAMMAR_H
