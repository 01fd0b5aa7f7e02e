// What the compiler may assume about a pattern. Every answer errs on the safe
// side, and holds in every grammar of a family: an open production, like
// `_cur`, is taken to be able to do anything.

#ifndef ZL_LIB_PARSE_ANALYSIS_H
#define ZL_LIB_PARSE_ANALYSIS_H

#include "Pattern.h"
#include "llvm/ADT/DenseMap.h"
#include <optional>

namespace zl::peg {

/// Things that the place of a parse may have, and that most places lack.
enum Hook : uint8_t { PatternVariableHook = 1, TemplateHook = 2, AllHooks = 3 };

/// What the input must start with for a pattern to match: one of Bytes, one of
/// Keywords, or a name while one of Hooks is active.
struct Lookahead {
  /// All the bytes that the three allow.
  ByteSet getPossibleBytes() const;
  bool isBytesOnly() const { return Keywords.empty() && Hooks == 0; }

  ByteSet Bytes;
  ArrayRef<Symbol> Keywords;
  uint8_t Hooks = 0;
  bool Anywhere = false; ///< It may also match, empty, before anything else.
  bool MayBeEmpty = false;
  bool Suffices = false; ///< It cannot fail if the input starts so.
};

/// Which results a pattern's user keeps.
enum class Want : uint8_t {
  Nothing,
  Captures,   ///< In a sequence: a call gives only its flags.
  Everything, ///< In a production's body: a call gives all its results.
  Value,      ///< In braces: everything, or else the text.
};

/// When a match leaves results.
enum class Yield : uint8_t { Never, Sometimes, UnlessEmpty, Always };

struct Effects {
  Yield Results = Yield::Never;
  bool MayFlag = false;
  bool SkipsSpacing = false;
  unsigned Size = 1; ///< In patterns, after inlining.
};

class Analysis {
public:
  explicit Analysis(const Production *Spacing) : Spacing(Spacing) {}

  const Lookahead &getLookahead(const Pattern &P);
  Effects getEffects(const Pattern &P, Want Wanted);
  bool neverFails(const Pattern &P);

  /// The definition that a call is sure to reach; null if P is not such a call.
  static const Definition *getFixedCallee(const Pattern &P) {
    return P.K == Pattern::Kind::Call && !P.Callee->IsOpen ? P.Callee->Original
                                                           : nullptr;
  }
  bool shouldInline(const Definition &D);
  /// Whether calls go through the memo, which also handles left recursion.
  bool needsMemo(const Definition &D);
  bool hasVisited(const Definition &D) const { return Facts.contains(&D); }

private:
  struct DefinitionFacts {
    std::optional<Effects> BodyEffects;
    bool FindingLookahead = false;
    bool FindingEffects = false;
    /// Each cycle of calls has at least one definition with these set.
    bool IsLeftRecursive = false;
    bool IsRecursive = false;
  };

  DefinitionFacts &getFacts(const Definition &D);
  Lookahead findLookahead(const Pattern &P);
  Lookahead findSequenceLookahead(ArrayRef<Pattern *> Items);
  const Lookahead &getLookahead(const Definition &D);
  void merge(Lookahead &Into, const Lookahead &Other);
  Effects getEffects(const Definition &D);
  Effects getCallEffects(const Pattern &Call, Want Wanted);
  Effects getListEffects(const Pattern &List, Want Wanted);

  const Production *Spacing;
  Arena Memory;
  llvm::DenseMap<const Pattern *, const Lookahead *> Lookaheads;
  llvm::DenseMap<const Definition *, DefinitionFacts *> Facts;
  unsigned CallDepth = 0;
};

} // namespace zl::peg

#endif // ZL_LIB_PARSE_ANALYSIS_H
