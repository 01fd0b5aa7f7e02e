// The interpreter's loop, and the tests that its instructions make.

#include "Machine.h"
#include "llvm/ADT/STLExtras.h"

using namespace zl;
using namespace zl::peg;

static constexpr Instruction RejectCode{Opcode::Reject, 0, 0, {}};
static constexpr Instruction GroupFailedCode{Opcode::GroupFailed, 0, 0, {}};

void Machine::start(const Grammar &G, SourceRange Text, ParseContext *Place,
                    Symbol GoalName) {
  Family &Shared = G.getFamily();
  if (!Shared.Code)
    Shared.Code = std::make_unique<Program>(Shared, Options);
  Code = Shared.Code.get();
  InForce = &G;
  Context = Place;
  Goal = GoalName;
  Hooks = 0;
  if (Place)
    Hooks = (Place->HasPatternVariables ? PatternVariableHook : 0) |
            (Place->HasTemplates ? TemplateHook : 0);

  // Text that came from nowhere is empty, but a position must not be null.
  if (!Buffer || !Buffer->contains(Text.Begin))
    Buffer = S.Sources.getBuffer(Text.Begin);
  StringRef Bytes = "";
  if (Buffer)
    Bytes = Buffer->getText().substr(
        Text.Begin.Offset - Buffer->getStart().Offset, Text.Length);
  Base = Text.Begin;
  Begin = Bytes.begin();
  End = Bytes.end();
  WordPos = nullptr;
  GroupDepth = 0;
  HasTaggedResults = false;
  Frames.clear();
  Results.clear();
  Invocations.clear();
  SavedResults.clear();
  if (!Memo.empty())
    Memo.clear();
  if (!Comments.empty())
    Comments.clear();
  if (Options.Profile)
    Profiled.clear();

  Farthest.reset(Begin);
}

const Syntax *Machine::parse(const Grammar &G, Production &Goal,
                             SourceRange &Text, ParseContext &Place) {
  start(G, Text, &Place, Goal.Name);
  auto Kind = static_cast<Variant>(
      Options.KeepErrorState ? Building | Diagnosing : Building);
  const char *Stop = run(Code->getEntry(Goal, Kind));
  if (!Stop)
    return nullptr;
  Text = getRange(Stop, End);
  return takeResult(Stop);
}

void Machine::skipSpacing(const Grammar &G, SourceRange &Text) {
  static constexpr Instruction Skip[] = {{Opcode::Spacing, 0, 0, {}},
                                         {Opcode::Accept, 0, 0, {}}};
  start(G, Text, nullptr, Symbol());
  if (const char *Stop = run(Skip))
    Text = getRange(Stop, End);
}

Failure Machine::diagnose(const Grammar &G, Production &Goal, SourceRange Text,
                          ParseContext &Place, bool MustReachEnd) {
  start(G, Text, &Place, Goal.Name);
  const char *Stop = run(Code->getEntry(Goal, Diagnosing));
  if (Stop && MustReachEnd)
    Farthest.reach(Stop);
  Farthest.EndOfLastToken = trimSpacing(Begin, Farthest.Pos);
  Farthest.Text = StringRef(Begin, End - Begin);
  return Farthest;
}

/// Records a failure under the name of the outermost production that began at
/// the same place: "a statement" says more than the list of its first tokens.
void Machine::expect(const Pattern &Missing, const char *Pos) {
  if (!Farthest.reach(Pos))
    return;
  Failure::Expectation Expected;
  if (Missing.K == Pattern::Kind::Literal || Missing.K == Pattern::Kind::Token)
    Expected = {Missing.Text.str(), /*IsQuoted=*/true};
  for (const Frame &F : llvm::reverse(Frames)) {
    if (F.Pos != Pos)
      break;
    if (F.Untried == 0 && F.Origin->Op == Opcode::Describe)
      Expected = {F.Origin->Description ? F.Origin->Description->Text : ""};
  }
  Farthest.add(Expected);
  if (Expected.IsQuoted && GroupDepth != 0 &&
      StringRef(")]}>").contains(Expected.Text))
    Farthest.OpenGroup =
        llvm::find_if(llvm::reverse(Frames), [](const Frame &F) {
          return F.Origin == &GroupFailedCode;
        })->Pos;
}

void Machine::count(Production &Called, const char *Pos) {
  ++Called.Calls;
  if (!Profiled.insert({&Called, Pos}).second)
    ++Called.RepeatedCalls;
}

[[gnu::always_inline]] inline uint32_t
Machine::findViable(const DispatchTable &Table, const char *Pos) {
  if (Pos == End)
    return Table.ByByte[DispatchTable::EndOfText];
  uint32_t Viable = Table.ByByte[static_cast<uint8_t>(*Pos)];
  if ((Viable & DispatchTable::MayBeKeyword) != 0)
    Viable = (Viable ^ DispatchTable::MayBeKeyword) |
             Table.findKeyword(getWord(Pos)).Alternatives;
  if (Hooks != 0 && NameStarts.contains(*Pos))
    Viable |= Table.ByHooks[Hooks];
  return Viable;
}

/// Literals are short, so a loop is quicker than calling memcmp.
static bool startsWith(const char *Pos, const char *End, Symbol Prefix) {
  const Symbol::Entry &Text = Prefix.entry();
  if (End - Pos < Text.Size)
    return false;
  for (uint32_t I = 0; I != Text.Size; ++I)
    if (Pos[I] != Text.Text[I])
      return false;
  return true;
}

inline Symbol Machine::matchLiterals(const LiteralTable &Table,
                                     const char *Pos) const {
  if (Pos == End)
    return {};
  auto First = static_cast<uint8_t>(*Pos);
  for (unsigned I = Table.Start[First]; I != Table.Start[First + 1]; ++I)
    if (startsWith(Pos, End, Table.Sorted[I]))
      return Table.Sorted[I];
  return {};
}

inline bool Machine::matchKeyword(const Pattern &Keyword, const char *Pos) {
  if (Pos == End || *Pos != *Keyword.Text.entry().Text ||
      getWord(Pos) != Keyword.Text)
    return false;
  // In C, a program's own meaning for a word comes before any grammar's.
  return !Keyword.StartsDefinition || !Context ||
         S.Sources.getMode(getLoc(Pos)) != SourceMode::C ||
         !Context->isBoundInC(Keyword.Text);
}

bool Machine::holds(const Pattern &Condition, const char *Pos) {
  StringRef Before(Begin, Pos - Begin);
  switch (Condition.Asks) {
  case Pattern::Test::Mode:
    return S.Sources.getMode(getLoc(Pos)) == Condition.Mode;
  case Pattern::Test::Goal:
    return Goal == Condition.Callee->Name;
  case Pattern::Test::Template:
    return (Hooks & TemplateHook) != 0 && isBefore(Pos, NameStarts) &&
           Context->isTemplateName(getWord(Pos));
  case Pattern::Test::After:
    Before = Before.take_front(trimSpacing(Begin, Pos) - Begin);
    return Before.consume_back(Condition.Text.str()) &&
           (Before.empty() || !WordBytes.contains(Before.back()));
  case Pattern::Test::InNumber: {
    // A number's digits are grouped in few enough bytes to look back over.
    constexpr size_t LongestNumber = 256;
    constexpr ByteSet InNumber = WordBytes | ByteSet("'");
    Before = Before.take_back(LongestNumber);
    const char *Start = Pos;
    while (Start != Before.begin() && InNumber.contains(Start[-1]))
      --Start;
    return Start != Pos && Digits.contains(*Start);
  }
  }
  llvm_unreachable("unknown condition");
}

/// Returns where the match ends, or null. In the switch, `continue` goes on at
/// PC and `break` fails.
const char *Machine::run(const Instruction *PC) {
  const SpacingPlan &Spacing = Code->getSpacing();
  const char *Pos = Begin;
  uint32_t Viable = 0;
  push(&RejectCode, Pos, Frame::IsChoice);

  auto Take = [&](Step Next) {
    PC = Next.PC;
    Pos = Next.Pos;
    return PC != nullptr;
  };

  while (true) {
    const Instruction &Op = *PC++;
    switch (Op.Op) {
    case Opcode::Byte:
      if (Pos == End || static_cast<uint8_t>(*Pos) != Op.Small)
        break;
      ++Pos;
      continue;
    case Opcode::Set:
      if (!isBefore(Pos, *Op.Bytes))
        break;
      ++Pos;
      continue;
    case Opcode::Span:
      Pos = Op.Bytes->skip(Pos, End);
      continue;
    case Opcode::Before:
      if (isBefore(Pos, *Op.Bytes) == (Op.Small != 0))
        break;
      continue;
    case Opcode::Literal:
      if (!startsWith(Pos, End, Op.Source->Text))
        break;
      Pos += Op.Source->Text.entry().Size;
      continue;
    case Opcode::Literals: {
      Symbol Found = matchLiterals(*Op.Literals, Pos);
      if (!Found)
        break;
      if (Op.Small)
        pushAtom(Found, Pos);
      Pos += Found.entry().Size;
      continue;
    }
    case Opcode::Keyword:
      if (!matchKeyword(*Op.Source, Pos))
        break;
      Pos += Op.Source->Text.entry().Size;
      continue;
    case Opcode::Word:
      if (!isBefore(Pos, *Op.Bytes))
        break;
      pushAtom(getWord(Pos), Pos);
      Pos += Word.entry().Size;
      continue;
    case Opcode::Spacing:
      Pos = Spacing.Skipped.skip(Pos, End);
      if (isBefore(Pos, Spacing.NeedCall)) {
        push(&Op, Pos);
        PC = Spacing.Code;
      }
      continue;
    case Opcode::Condition:
      if (holds(*Op.Source, Pos) == (Op.Small != 0))
        break;
      continue;

    case Opcode::Jump:
      PC = &Op + Op.Target;
      continue;
    case Opcode::JumpUnlessBefore:
      if (!isBefore(Pos, *Op.Bytes))
        PC = &Op + Op.Target;
      continue;
    case Opcode::Dispatch:
      Viable = findViable(*Op.Table, Pos);
      ++PC;
      [[fallthrough]];
    case Opcode::Redispatch: {
      if (Viable == 0)
        break;
      const Instruction *Origin = PC - 2;
      unsigned Chosen = std::countr_zero(Viable);
      if ((Origin->Table->NeedChoicePoint >> Chosen & 1) != 0)
        push(Origin + 1, Pos, (Viable & (Viable - 1)) | Frame::IsChoice);
      PC = Origin + Origin->Table->Targets[Chosen];
      continue;
    }
    case Opcode::Choice:
      push(&Op + Op.Target, Pos, Frame::IsChoice);
      continue;
    case Opcode::BackCommit:
      Pos = Frames.back().Pos;
      [[fallthrough]];
    case Opcode::Commit:
      Frames.pop_back();
      PC = &Op + Op.Target;
      continue;
    case Opcode::CommitIfAdvanced:
      if (Frames.pop_back_val().Pos != Pos)
        PC = &Op + Op.Target;
      continue;
    case Opcode::PopAndFail:
      Frames.pop_back();
      break;
    case Opcode::Fail:
      break;
    case Opcode::Abort:
      Farthest.abort(Pos, Op.Source->Text.str());
      return nullptr;
    case Opcode::Accept:
      return Pos;
    case Opcode::Reject:
      return nullptr;

    case Opcode::Call:
      push(&Op, Pos);
      PC = Code->getCode(*Op.Callee);
      continue;
    case Opcode::CallWithMemo:
      if (Take(callWithMemo(*Op.Callee, &Op, Pos)))
        continue;
      break;
    case Opcode::CallOpen:
      if (Routine *Callee =
              selectRoutine(InForce->getDefinition(*Op.Named), Op.Small, Pos);
          Callee && Take(callWithMemo(*Callee, &Op, Pos)))
        continue;
      break;
    case Opcode::CallPrevious:
      if (Routine *Callee =
              selectRoutine(*Op.Source->Owner->Previous, Op.Small, Pos)) {
        push(&Op, Pos);
        PC = Code->getCode(*Callee);
        continue;
      }
      break;
    case Opcode::Return:
      PC = Frames.pop_back_val().Origin + 1;
      continue;
    case Opcode::MemoMatched:
      if (Take(finishMatch(Pos)))
        continue;
      break;
    case Opcode::MemoFailed:
      if (Take(finishInvocation(Invocations.back().Seed)))
        continue;
      break;
    case Opcode::EnterGroup:
      if (const char *Stop =
              Op.Small ? findGroupEnd(*Op.Source, Pos) : nullptr) {
        Pos = Stop;
        PC = &Op + Op.Target;
        continue;
      }
      if (++GroupDepth > S.Limit.BracketDepth && refuseGroup(*Op.Source, Pos))
        return nullptr;
      push(&GroupFailedCode, Pos, Frame::IsChoice);
      continue;
    case Opcode::LeaveGroup:
      --GroupDepth;
      if (Op.Small)
        rememberGroup(*Op.Source, Frames.back().Pos, Pos);
      Frames.pop_back();
      continue;
    case Opcode::GroupFailed:
      --GroupDepth;

      break;

    case Opcode::Mark:
    case Opcode::Describe:
      push(&Op, Pos);
      continue;
    case Opcode::OpenNode:
      push(&Op, Pos);
      for (const Syntax *Part : Op.Source->Parts)
        Results.push_back(Part);
      continue;
    case Opcode::PushHead:
      pushHead(*Op.Source, Pos);
      continue;
    case Opcode::PushLiteral:
      pushAtom(Op.Source->Text, Pos - Op.Source->Text.entry().Size);
      continue;
    case Opcode::MakeAtomIfNone:
      if (Frames.back().NumResults != Results.size() ||
          Frames.back().Pos == Pos) {
        Frames.pop_back();
        continue;
      }
      [[fallthrough]];
    case Opcode::MakeAtom: {
      const char *From = Frames.pop_back_val().Pos;
      pushAtom(getText(From, Op.Small ? trimSpacing(From, Pos) : Pos), From);
      continue;
    }
    case Opcode::MakeNode:
      makeNode(Frames.pop_back_val(), Pos);
      continue;
    case Opcode::MakeFlag:
      makeFlag(*Op.Source, Frames.pop_back_val(), Pos);
      continue;
    case Opcode::MakeMid:
      if (makeMid(Op, Frames.pop_back_val(), Pos))
        continue;
      break;
    case Opcode::MakeRawText:
      makeRawText(*Op.Source, Frames.pop_back_val(), Pos);
      continue;
    case Opcode::Fold:
      if (HasTaggedResults)
        fold(Frames.back(), Pos);
      Frames.pop_back();
      continue;
    case Opcode::KeepFlags:
      keepFlags(Frames.pop_back_val());
      continue;
    case Opcode::NoteSpacing:
      if (const char *From = Frames.pop_back_val().Pos; From != Pos)
        Comments.try_emplace(Pos, From);
      continue;

    case Opcode::Expect:
      expect(*Op.Source, Pos);
      break;
    case Opcode::Count:
      count(*Op.Named, Pos);
      continue;
    }

    while (Frames.back().Untried == 0)
      Frames.pop_back();
    Frame Choice = Frames.pop_back_val();
    PC = Choice.Origin;
    Pos = Choice.Pos;
    Viable = Choice.Untried ^ Frame::IsChoice;
    Results.truncate(Choice.NumResults);
  }
}
