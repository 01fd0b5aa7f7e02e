// The machine's two memos: of calls, within one parse, and of closing brackets,
// for the whole compilation.
//
// A memoised call also gives left recursion its meaning. When a production
// calls itself without having advanced, that inner call fails, and whatever
// the outer one matches is a seed. The production is then run again with the
// seed as the inner call's outcome, for as long as the match gets longer.

#include "Machine.h"
#include "llvm/ADT/STLExtras.h"

using namespace zl;
using namespace zl::peg;

constexpr Error<uint64_t> NestedTooDeeply{
    "bracket-depth", "brackets are nested more than {0} deep; raise the limit "
                     "with -fbracket-depth="};

/// Scanning a shorter group again costs less than remembering it.
constexpr ptrdiff_t MinRememberedGroup = 32;

/// A return from the first of these goes on at the second.
static constexpr Instruction MemoCallCode[] = {{Opcode::Call, 0, 0, {}},
                                               {Opcode::MemoMatched, 0, 0, {}}};
static constexpr Instruction MemoFailedCode{Opcode::MemoFailed, 0, 0, {}};

/// The routine for an open production or `_cur`; null if it cannot match here.
Routine *Machine::selectRoutine(const Definition &Newest, uint8_t Kind,
                                const char *Pos) {
  const Definition &D = Code->skipIrrelevantChanges(Newest, getWord(Pos));
  const Lookahead &Start = Code->Facts.getLookahead(*D.Body);
  if ((Kind & Diagnosing) == 0 && !Start.Anywhere && Start.isBytesOnly() &&
      !isBefore(Pos, Start.Bytes))
    return nullptr;
  return &Code->getRoutine(D, static_cast<Variant>(Kind));
}

Machine::Step Machine::replay(Outcome Known, const Instruction *Caller) {
  if (!Known.End)
    return {nullptr, nullptr};
  llvm::append_range(
      Results,
      ArrayRef(SavedResults).slice(Known.FirstResult, Known.NumResults));
  return {Caller + 1, Known.End};
}

Machine::Step Machine::callWithMemo(Routine &Callee, const Instruction *Caller,
                                    const char *Pos) {
  if (auto Known = Memo.find({&Callee, Pos}); Known != Memo.end()) {
    ++Callee.Source->Defines->MemoHits;
    return replay(Known->second, Caller);
  }

  for (size_t I = Invocations.size();
       I-- != 0 && Invocations[I].Start == Pos;) {
    if (Invocations[I].Callee != &Callee)
      continue;
    Invocations[I].IsLeftRecursive = true;
    for (Invocation &Inner : llvm::drop_begin(Invocations, I + 1))
      Inner.UsedOuterSeed = true;
    return replay(Invocations[I].Seed, Caller);
  }

  Invocations.push_back({&Callee, Caller, Pos});
  push(&MemoFailedCode, Pos, Frame::IsChoice);
  return runInvocation();
}

Machine::Step Machine::runInvocation() {
  const Invocation &Current = Invocations.back();
  push(MemoCallCode, Current.Start);
  return {Code->getCode(*Current.Callee), Current.Start};
}

Machine::Step Machine::finishMatch(const char *Pos) {
  Invocation &Current = Invocations.back();
  bool HasGrown = !Current.Seed.End || Pos > Current.Seed.End;
  SyntaxList Made = ArrayRef(Results).drop_front(Frames.back().NumResults);
  if (HasGrown) {
    Current.Seed = {Pos, static_cast<uint32_t>(SavedResults.size()),
                    static_cast<uint32_t>(Made.size())};
    llvm::append_range(SavedResults, Made);
  }
  Results.pop_back_n(Made.size());
  if (HasGrown && Current.IsLeftRecursive)
    return runInvocation();
  Frames.pop_back();
  return finishInvocation(Current.Seed);
}

Machine::Step Machine::finishInvocation(Outcome Final) {
  Invocation Done = Invocations.pop_back_val();
  // What rests on a seed that is still growing may come out otherwise later.
  if (!Done.UsedOuterSeed)
    Memo[{Done.Callee, Done.Start}] = Final;
  return replay(Final, Done.Caller);
}

const char *Machine::findGroupEnd(const Pattern &Rule, const char *Pos) {
  uint32_t Offset = getLoc(Pos).Offset;
  if (Offset >= StartsGroup.size() || !StartsGroup[Offset])
    return nullptr;
  KnownGroup Known = Groups.at(Offset);
  if (Known.Rule != &Rule || Known.Length > End - Pos)
    return nullptr;
  ++Rule.Owner->Defines->MemoHits;
  return Pos + Known.Length;
}

void Machine::rememberGroup(const Pattern &Rule, const char *From,
                            const char *To) {
  if (To - From < MinRememberedGroup || Options.ForgetGroups)
    return;
  uint32_t Offset = getLoc(From).Offset;
  Groups[Offset] = {&Rule, static_cast<uint32_t>(To - From)};
  if (Offset >= StartsGroup.size())
    StartsGroup.resize(Offset + 1);
  StartsGroup.set(Offset);
}

/// Reports a group that would be one too deep, unless none starts here anyway.
bool Machine::refuseGroup(const Pattern &Rule, const char *Pos) {
  if (!isBefore(Pos, Code->Facts.getLookahead(Rule).getPossibleBytes()))
    return false;
  // As S-expressions, even a flat chain of operators nests.
  if (S.Sources.getMode(getLoc(Pos)) == SourceMode::ZLS)
    return false;
  S.Diags.reportFatal(getLoc(Pos), NestedTooDeeply, S.Limit.BracketDepth);
  return true;
}
