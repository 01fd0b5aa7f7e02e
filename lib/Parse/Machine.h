// The interpreter. Its stacks are on the heap, so deep input costs memory but
// cannot overflow the machine's stack. The loop is in Machine.cpp, the memos in
// Memo.cpp, and what builds syntax in Results.cpp.

#ifndef ZL_LIB_PARSE_MACHINE_H
#define ZL_LIB_PARSE_MACHINE_H

#include "Failure.h"
#include "Program.h"
#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "llvm/ADT/BitVector.h"

namespace zl::peg {

class Machine {
public:
  Machine(Session &S, const ParserOptions &Options) : S(S), Options(Options) {}

  /// Each drops what it matched from Text, and leaves Text alone on failure.
  const Syntax *parse(const Grammar &G, Production &Goal, SourceRange &Text,
                      ParseContext &Place);
  void skipSpacing(const Grammar &G, SourceRange &Text);

  /// Parses without building anything, to find how far it gets.
  Failure diagnose(const Grammar &G, Production &Goal, SourceRange Text,
                   ParseContext &Place, bool MustReachEnd);

private:
  struct Frame {
    /// Set in Untried to tell a choice point from a mark or a call.
    static constexpr uint32_t IsChoice = DispatchTable::MayBeKeyword;

    const Instruction *Origin; ///< For a choice point, where to resume.
    const char *Pos;
    uint32_t NumResults;
    uint32_t Untried; ///< The alternatives that a Dispatch has left.
  };

  /// What a call matched, with its results in SavedResults. End is null if it
  /// failed.
  struct Outcome {
    const char *End = nullptr;
    uint32_t FirstResult = 0;
    uint32_t NumResults = 0;
  };

  /// A memoised call that is under way.
  struct Invocation {
    Routine *Callee;
    const Instruction *Caller;
    const char *Start;
    Outcome Seed = {}; ///< The longest match so far of a left recursion.
    bool IsLeftRecursive = false;
    bool UsedOuterSeed = false;
  };

  struct KnownGroup {
    const Pattern *Rule;
    uint32_t Length;
  };

  /// Where the machine goes on; PC is null to fail.
  struct Step {
    const Instruction *PC;
    const char *Pos;
  };

  /// On the stack of results, these are kept in a pointer's low bits.
  enum ResultTag : uintptr_t { PartTag, FlagTag, HeadTag };

  void start(const Grammar &G, SourceRange Text, ParseContext *Place,
             Symbol GoalName);
  const char *run(const Instruction *PC);
  void push(const Instruction *Origin, const char *Pos, uint32_t Untried = 0) {
    Frames.emplace_back(Origin, Pos, static_cast<uint32_t>(Results.size()),
                        Untried);
  }
  bool isBefore(const char *Pos, const ByteSet &Bytes) const {
    return Pos != End && Bytes.contains(*Pos);
  }
  SourceLoc getLoc(const char *Pos) const { return Base.advanced(Pos - Begin); }
  SourceRange getRange(const char *From, const char *To) const {
    return {getLoc(From), static_cast<uint32_t>(To - From)};
  }
  /// The word at Pos, which may be empty or start with '@'. Keyword tests and
  /// the atom that is finally made all share one scan and one lookup.
  Symbol getWord(const char *Pos) {
    if (Pos != WordPos) {
      WordPos = Pos;
      const char *Rest = Pos != End && *Pos == '@' ? Pos + 1 : Pos;
      Word = S.Symbols.intern(StringRef(Pos, WordBytes.skip(Rest, End) - Pos));
    }
    return Word;
  }
  uint32_t findViable(const DispatchTable &Table, const char *Pos);
  Symbol matchLiterals(const LiteralTable &Table, const char *Pos) const;
  bool matchKeyword(const Pattern &Keyword, const char *Pos);
  bool holds(const Pattern &Condition, const char *Pos);
  void expect(const Pattern &Missing, const char *Pos);
  void count(Production &Called, const char *Pos);

  Routine *selectRoutine(const Definition &Newest, uint8_t Kind,
                         const char *Pos);
  Step callWithMemo(Routine &Callee, const Instruction *Caller,
                    const char *Pos);
  Step runInvocation();
  Step finishMatch(const char *Pos);
  Step finishInvocation(Outcome Final);
  Step replay(Outcome Known, const Instruction *Caller);
  const char *findGroupEnd(const Pattern &Rule, const char *Pos);
  void rememberGroup(const Pattern &Rule, const char *From, const char *To);
  bool refuseGroup(const Pattern &Rule, const char *Pos);

  const char *trimSpacing(const char *From, const char *To) const;
  Symbol getText(const char *From, const char *To);
  void pushAtom(Symbol Spelling, const char *Pos) {
    Results.push_back(S.Memory.create<Atom>(
        Name{Spelling}, SourceRange(getLoc(Pos), Spelling.entry().Size)));
  }
  void pushTagged(const void *Value, ResultTag Tag);
  const Node *createNode(SourceRange Range, SyntaxList Items);
  void makeNode(const Frame &Mark, const char *Pos);
  void makeFlag(const Pattern &Rule, const Frame &Mark, const char *Pos);
  bool makeMid(const Instruction &Op, const Frame &Mark, const char *Pos);
  void makeRawText(const Pattern &Rule, const Frame &Mark, const char *Pos);
  void pushHead(const Pattern &Head, const char *Pos);
  void fold(const Frame &Mark, const char *Pos);
  void keepFlags(const Frame &Mark);
  const Syntax *takeResult(const char *Pos);

  Session &S;
  const ParserOptions &Options;
  /// By the offset of the opening bracket. It outlives a parse, so that reading
  /// nested raw text level by level takes linear time.
  absl::flat_hash_map<uint32_t, KnownGroup> Groups;
  llvm::BitVector StartsGroup; ///< The keys of Groups; most lookups end here.

  // The rest describes one parse.
  const Grammar *InForce = nullptr;
  Program *Code = nullptr;
  ParseContext *Context = nullptr;
  Symbol Goal;
  uint8_t Hooks = 0;
  const SourceBuffer *Buffer = nullptr;
  SourceLoc Base;
  const char *Begin = nullptr;
  const char *End = nullptr;
  const char *WordPos = nullptr;
  Symbol Word;
  uint64_t GroupDepth = 0;
  bool HasTaggedResults = false;
  SmallVector<Frame, 0> Frames;
  SmallVector<const Syntax *, 0> Results;
  SmallVector<Invocation, 0> Invocations;
  SmallVector<const Syntax *, 0> SavedResults;
  absl::flat_hash_map<std::pair<const Routine *, const char *>, Outcome> Memo;
  /// From the end of each stretch of spacing that has a comment to its start.
  absl::flat_hash_map<const char *, const char *> Comments;
  absl::flat_hash_set<std::pair<const Production *, const char *>> Profiled;
  Failure Farthest;
};

} // namespace zl::peg

#endif // ZL_LIB_PARSE_MACHINE_H
