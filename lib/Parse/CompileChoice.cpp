// Compiles choices and repetitions, where a parser spends its time.
//
// Nested choices are flattened into one list, through calls too, so that one
// look at the next byte or word picks the alternative. `X?` is a choice that
// goes on when nothing matches, and `X*` one that also loops when something
// does. A choice point is pushed only where a failure could use it.

#include "Compiler.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::peg;

using Kind = Pattern::Kind;

const ByteSet *Compiler::getRunOfClass(const Pattern &P) {
  const Pattern &Repeated = P.K == Kind::Plus ? P.getChild() : P;
  return Repeated.K == Kind::Class ? Repeated.Bytes : nullptr;
}

static bool isChoiceOfLiterals(const Pattern &P) {
  return P.K == Kind::Choice && P.Children.size() > 2 &&
         P.Children.size() <= LiteralTable::MaxLiterals &&
         llvm::all_of(P.Children, [](const Pattern *Child) {
           return Child->K == Kind::Literal;
         });
}

bool Compiler::emitLiterals(const Pattern &Choice, Want W) {
  if (Diagnoses || !isChoiceOfLiterals(Choice))
    return false;
  auto GetFirstByte = [](Symbol Text) -> uint8_t { return Text.str().front(); };
  SmallVector<Symbol, 64> Sorted;
  for (const Pattern *Literal : Choice.Children) {
    auto *Place = llvm::partition_point(Sorted, [&](Symbol Earlier) {
      return GetFirstByte(Earlier) <= GetFirstByte(Literal->Text);
    });
    Sorted.insert(Place, Literal->Text);
  }

  auto *Table = Target.Memory.create<LiteralTable>();
  Table->Sorted = Target.Memory.copy(Sorted);
  for (Symbol Text : Sorted)
    ++Table->Start[GetFirstByte(Text) + 1];
  for (size_t Byte = 1; Byte != Table->Start.size(); ++Byte)
    Table->Start[Byte] += Table->Start[Byte - 1];
  add(Opcode::Literals, W == Want::Value).Literals = Table;
  return true;
}

void Compiler::flatten(Alternative Whole, AlternativeList &Flat) {
  const Pattern &P = *Whole.Body;
  if (P.K == Kind::Choice && !isChoiceOfLiterals(P)) {
    for (const Pattern *Child : P.Children)
      flatten({Child, Whole.Wanted, Whole.IsCopy}, Flat);
    return;
  }
  if (P.K == Kind::Capture) {
    Want Inner = Whole.Wanted == Want::Nothing ? Want::Nothing : Want::Value;
    return flatten({&P.getChild(), Inner, Whole.IsCopy}, Flat);
  }

  // A call's body can stand in for it if the same results are kept.
  const Definition *Callee = Analysis::getFixedCallee(P);
  if (!Callee || !canSeeInto(*Callee))
    return Flat.push_back(Whole);
  Alternative Body{Callee->Body, Whole.Wanted, Whole.IsCopy};
  if (Whole.Wanted == Want::Value || Whole.Wanted == Want::Captures) {
    Yield Results = Facts.getEffects(P, Whole.Wanted).Results;
    if (Whole.Wanted == Want::Value && Results >= Yield::UnlessEmpty)
      Body.Wanted = Want::Everything;
    else if (Results != Yield::Never)
      return Flat.push_back(Whole);
    else if (Whole.Wanted == Want::Captures)
      Body.Wanted = Want::Nothing;
  }
  if (Facts.shouldInline(*Callee))
    return flatten(Body, Flat);

  // A bigger choice is copied too, if it fits in the same table. Nothing is
  // copied into a copy, since that might never end.
  size_t SizeBefore = Flat.size();
  if (!InCopy && Callee->Body->K == Kind::Choice) {
    Body.IsCopy = true;
    flatten(Body, Flat);
    if (Flat.size() < DispatchTable::MaxAlternatives)
      return;
  }
  Flat.truncate(SizeBefore);
  Flat.push_back(Whole);
}

void Compiler::emitChoice(const Pattern &P, Want W) {
  if (emitLiterals(P, W))
    return;
  AlternativeList List;
  for (const Pattern *Child : P.Children)
    flatten({Child, W}, List);
  Label Done = makeLabel();
  emitAlternatives(List, {Done, std::nullopt});
  place(Done);
}

void Compiler::emitOptional(const Pattern &Body, Want W) {
  AlternativeList List;
  flatten({&Body, W}, List);
  Label Done = makeLabel();
  emitAlternatives(List, {Done, Done});
  place(Done);
}

void Compiler::emitRepetition(const Pattern &P, Want W) {
  const Pattern &Body = P.getChild();
  bool IsPlus = P.K == Kind::Plus;
  if (Body.K == Kind::Class) {
    if (IsPlus)
      emit(Body, W);
    add(Opcode::Span).Bytes = Body.Bytes;
    return;
  }

  // `X+` is `X*` with a check that it advanced, which saves a copy of X.
  if (IsPlus)
    add(Opcode::Mark);
  emitLoop(Body, W, IsPlus);
  if (IsPlus) {
    add(Opcode::CommitIfAdvanced).Target = 2;
    add(Opcode::Fail);
  }
}

void Compiler::emitLoop(const Pattern &Body, Want W, bool IsRequired) {
  Label Again = makeLabel();
  Label Done = makeLabel();
  if (Diagnoses && IsRequired)
    emit(Body, W); // Only the first time is its absence worth mentioning.
  place(Again);

  // The checker refuses a body that can be empty, but a later change to the
  // grammar may make one.
  if (Facts.getLookahead(Body).MayBeEmpty) {
    addJump(Opcode::Choice, Done);
    emitAlternative({&Body, W}, /*IsOptional=*/true);
    addJump(Opcode::CommitIfAdvanced, Again);
    place(Done);
    return;
  }

  AlternativeList Flat;
  flatten({&Body, W}, Flat);
  ArrayRef<Alternative> List = Flat;
  // `([class] / X)*` is `[class]* (X [class]*)*`.
  if (const ByteSet *Run = getRunOfClass(*List.front().Body);
      Run && List.front().Wanted != Want::Value) {
    add(Opcode::Span).Bytes = Run;
    List = List.drop_front();
  }
  emitAlternatives(List, {Again, Done});
  place(Done);
}

void Compiler::emitAlternative(const Alternative &A, bool IsOptional) {
  llvm::SaveAndRestore Copying(InCopy, InCopy || A.IsCopy);
  if (Diagnoses && IsOptional)
    emitDescribed(Symbol(), [&] { emit(*A.Body, A.Wanted); });
  else
    emit(*A.Body, A.Wanted);
}

void Compiler::emitAlternatives(ArrayRef<Alternative> List, Exits Next) {
  auto IsBytesOnly = [&](const Alternative &A) {
    return Facts.getLookahead(*A.Body).isBytesOnly();
  };
  if (Diagnoses || (List.size() <= 2 && llvm::all_of(List, IsBytesOnly)))
    return emitChain(List, Next);

  // The last bit of a table stands for whatever comes after its alternatives.
  constexpr size_t Capacity = DispatchTable::MaxAlternatives - 1;
  for (; List.size() > Capacity; List = List.drop_front(Capacity)) {
    Label Others = makeLabel();
    emitDispatch(List.take_front(Capacity), {Next.Matched, Others});
    place(Others);
  }
  emitDispatch(List, Next);
}

/// An alternative needs a choice point if it can fail on input that is fit to
/// start it, and something after it could match that input.
SmallVector<bool, 32> Compiler::findChoicePoints(ArrayRef<Alternative> List,
                                                 bool HasFallback) {
  SmallVector<bool, 32> Needed(List.size());
  bool LaterAnywhere = HasFallback;
  ByteSet LaterBytes;
  for (size_t I = List.size(); I-- != 0;) {
    const Lookahead &Start = Facts.getLookahead(*List[I].Body);
    ByteSet Bytes = Start.Anywhere ? AllBytes : Start.getPossibleBytes();
    bool Overlaps = LaterAnywhere || !(Bytes & LaterBytes).empty();
    Needed[I] = Overlaps && !Start.Suffices && !Facts.neverFails(*List[I].Body);
    LaterAnywhere |= Start.Anywhere;
    LaterBytes |= Bytes;
  }
  return Needed;
}

/// Tests the alternatives one by one. When diagnosing it tries them all, so
/// that each can say what it expected.
void Compiler::emitChain(ArrayRef<Alternative> List, Exits Next) {
  bool IsOptional = Next.Unmatched.has_value();
  SmallVector<bool, 32> NeedsChoicePoint = findChoicePoints(List, IsOptional);
  for (auto [Index, A] : llvm::enumerate(List)) {
    bool IsLast = Index + 1 == List.size();
    if (IsLast && !IsOptional)
      return emitAlternative(A, IsOptional); // Falls through to Next.Matched.

    Label Otherwise = IsLast ? *Next.Unmatched : makeLabel();
    const Lookahead &Start = Facts.getLookahead(*A.Body);
    if (!Diagnoses && !Start.Anywhere)
      addJump(Opcode::JumpUnlessBefore, Otherwise).Bytes = &Start.Bytes;
    bool Backtracks = Diagnoses || NeedsChoicePoint[Index];
    if (Backtracks)
      addJump(Opcode::Choice, Otherwise);
    emitAlternative(A, IsOptional);
    addJump(Backtracks ? Opcode::Commit : Opcode::Jump, Next.Matched);
    if (!IsLast)
      place(Otherwise);
  }
}

void Compiler::fillTable(DispatchTable &Table, ArrayRef<Alternative> List,
                         bool HasFallback) {
  size_t NumKeywords = 0;
  uint32_t Anywhere = HasFallback ? uint32_t{1} << List.size() : 0;
  for (auto [Index, A] : llvm::enumerate(List)) {
    const Lookahead &Start = Facts.getLookahead(*A.Body);
    NumKeywords += Start.Keywords.size();
    Anywhere |= uint32_t{Start.Anywhere} << Index;
  }
  Table.ByByte.fill(Anywhere);
  if (NumKeywords != 0)
    Table.ByKeyword =
        Target.Memory.copy(SmallVector<DispatchTable::KeywordSlot, 64>(
            std::bit_ceil(NumKeywords * 3)));

  for (auto [Index, A] : llvm::enumerate(List)) {
    const Lookahead &Start = Facts.getLookahead(*A.Body);
    if (Start.Anywhere)
      continue;
    uint32_t Bit = uint32_t{1} << Index;
    Start.Bytes.forEach([&](uint8_t Byte) { Table.ByByte[Byte] |= Bit; });
    for (Symbol Keyword : Start.Keywords) {
      DispatchTable::KeywordSlot &Slot = Table.findKeyword(Keyword);
      Slot = {Keyword, Slot.Alternatives | Bit};
      Table.ByByte[Keyword.str().bytes_begin()[0]] |=
          DispatchTable::MayBeKeyword;
    }
    for (unsigned Hooks = 1; Hooks <= AllHooks; ++Hooks)
      if ((Hooks & Start.Hooks) != 0)
        Table.ByHooks[Hooks] |= Bit;
  }
}

void Compiler::emitDispatch(ArrayRef<Alternative> List, Exits Next) {
  bool HasFallback = Next.Unmatched.has_value();
  auto &Table = *Target.Memory.create<DispatchTable>();
  fillTable(Table, List, HasFallback);
  SmallVector<bool, 32> NeedsChoicePoint = findChoicePoints(List, HasFallback);

  size_t Origin = Code.size();
  add(Opcode::Dispatch).Table = &Table;
  add(Opcode::Redispatch);
  for (auto [Index, A] : llvm::enumerate(List)) {
    Table.Targets[Index] = static_cast<int32_t>(Code.size() - Origin);
    Table.NeedChoicePoint |= uint32_t{NeedsChoicePoint[Index]} << Index;
    emitAlternative(A, HasFallback);
    addJump(NeedsChoicePoint[Index] ? Opcode::Commit : Opcode::Jump,
            Next.Matched);
  }
  // Every caller places Next.Unmatched right here.
  Table.Targets[List.size()] = static_cast<int32_t>(Code.size() - Origin);
}
