// Hands out compiled code, compiling it on first use.

#include "Program.h"
#include "Compiler.h"
#include "llvm/ADT/STLExtras.h"

using namespace zl;
using namespace zl::peg;

using Kind = Pattern::Kind;

Program::Program(const Family &Shared, const ParserOptions &Options)
    : Shared(Shared), Options(Options), Facts(Shared.Spacing) {
  if (Shared.Spacing)
    planSpacing();
}

// `([class]+ / X)*` is `[class]*`, and then itself again only if X may follow.
void Program::planSpacing() {
  Spacing.Code = Compiler(*this, Recognizing).compileSpacing(*Shared.Spacing);
  Spacing.NeedCall = AllBytes;
  const Pattern &Body = *Shared.Spacing->Original->Body;
  if (Shared.Spacing->IsOpen || Body.K != Kind::Star)
    return;
  const Pattern &Repeated = Body.getChild();
  const ByteSet *Blank = Compiler::getRunOfClass(
      Repeated.K == Kind::Choice ? Repeated.getChild() : Repeated);
  if (!Blank)
    return;
  Spacing.Skipped = *Blank;
  Spacing.NeedCall = Facts.getLookahead(Repeated).getPossibleBytes();
}

const Instruction *Program::getEntry(Production &Goal, Variant Kind) {
  const Instruction *&Entry = Entries[{&Goal, Kind}];
  if (!Entry)
    Entry = Compiler(*this, Kind).compileEntry(Goal);
  return Entry;
}

Routine &Program::getRoutine(const Definition &D, Variant Kind) {
  Routine *&Slot = Routines[{&D, Kind}];
  if (!Slot)
    Slot = Memory.create<Routine>(&D, Kind);
  return *Slot;
}

const Instruction *Program::compile(Routine &R) {
  R.Code = Compiler(*this, R.Kind).compileRoutine(*R.Source);
  return R.Code;
}

/// The definition that D replaced must have been indexed.
Program::ChangeIndex Program::indexChange(const Definition &D) {
  ChangeIndex Opaque{KeywordMaps.getEmptyMap(), &D};
  auto IsPrevious = [](const Pattern *P) { return P->K == Kind::Previous; };
  if (D.Body->K != Kind::Choice || llvm::none_of(D.Body->Children, IsPrevious))
    return Opaque;

  ChangeIndex Index = ChangeIndexes.at(D.Previous);
  for (const Pattern *Alternative : D.Body->Children) {
    if (IsPrevious(Alternative))
      continue;
    const Lookahead &Start = Facts.getLookahead(*Alternative);
    if (Start.Anywhere || Start.Hooks != 0 || !Start.Bytes.empty())
      return Opaque;
    for (Symbol Keyword : Start.Keywords)
      Index.ByKeyword = KeywordMaps.add(Index.ByKeyword, &Keyword.entry(), &D);
  }
  return Index;
}

const Definition &Program::skipIrrelevantChanges(const Definition &Newest,
                                                 Symbol Word) {
  SmallVector<const Definition *, 4> Unindexed;
  for (const Definition *D = &Newest; D && !ChangeIndexes.contains(D);
       D = D->Previous)
    Unindexed.push_back(D);
  for (const Definition *D : llvm::reverse(Unindexed))
    ChangeIndexes.try_emplace(D, indexChange(*D));

  const ChangeIndex &Index = ChangeIndexes.at(&Newest);
  const Definition *const *Found = Index.ByKeyword.lookup(&Word.entry());
  return Found ? **Found : *Index.Otherwise;
}
