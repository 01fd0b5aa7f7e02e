// The compiled code of a family of grammars. Nothing is compiled until a parse
// reaches it, so a C file never pays for the productions that it does not use.

#ifndef ZL_LIB_PARSE_PROGRAM_H
#define ZL_LIB_PARSE_PROGRAM_H

#include "Bytecode.h"
#include "Grammar.h"
#include "zl/Parse/Parser.h"

namespace zl::peg {

/// How to skip spacing. Blanks alone, the usual case, need no call.
struct SpacingPlan {
  ByteSet Skipped;
  ByteSet NeedCall;
  const Instruction *Code = nullptr;
};

class Program {
public:
  Program(const Family &Shared, const ParserOptions &Options);

  /// Code that parses Goal between spacing, and accepts.
  const Instruction *getEntry(Production &Goal, Variant Kind);
  const SpacingPlan &getSpacing() const { return Spacing; }

  Routine &getRoutine(const Definition &D, Variant Kind);
  const Instruction *getCode(Routine &R) {
    return R.Code ? R.Code : compile(R);
  }

  /// Skips the changes, from Newest back, that only add alternatives starting
  /// with keywords other than Word. So a statement costs the same however many
  /// times CUSTOM_STMT has been extended.
  const Definition &skipIrrelevantChanges(const Definition &Newest,
                                          Symbol Word);

  /// Whether any code assumes that P keeps its original definition.
  bool dependsOn(const Production &P) const {
    return &P == Shared.Spacing || Facts.hasVisited(*P.Original);
  }

  const Family &Shared;
  const ParserOptions &Options;
  Arena Memory;
  Analysis Facts;

private:
  using KeywordMap =
      llvm::ImmutableMap<const Symbol::Entry *, const Definition *>;
  struct ChangeIndex {
    KeywordMap ByKeyword;
    const Definition *Otherwise;
  };

  const Instruction *compile(Routine &R);
  void planSpacing();
  ChangeIndex indexChange(const Definition &D);

  SpacingPlan Spacing;
  llvm::DenseMap<std::pair<const Production *, unsigned>, const Instruction *>
      Entries;
  llvm::DenseMap<std::pair<const Definition *, unsigned>, Routine *> Routines;
  KeywordMap::Factory KeywordMaps{/*canonicalize=*/false};
  llvm::DenseMap<const Definition *, ChangeIndex> ChangeIndexes;
};

} // namespace zl::peg

#endif // ZL_LIB_PARSE_PROGRAM_H
