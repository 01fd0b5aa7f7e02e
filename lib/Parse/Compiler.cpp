// Compiles everything but choices and repetitions.
//
// A pattern is compiled for what its user wants of it, so nothing is built
// inside a predicate, raw text or a call whose result is not captured.

#include "Compiler.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::peg;

using Kind = Pattern::Kind;

Compiler::Label Compiler::makeLabel() {
  Places.push_back(0);
  return static_cast<Label>(Places.size() - 1);
}

Instruction &Compiler::addJump(Opcode Op, Label To) {
  Jumps.push_back(Code.size());
  Instruction &Jump = add(Op);
  Jump.Target = static_cast<int32_t>(To);
  return Jump;
}

const Instruction *Compiler::finish() {
  for (uint32_t From : Jumps)
    Code[From].Target = static_cast<int32_t>(Places[Code[From].Target] - From);
  // A jump to a jump goes straight to the end, and one to a return returns.
  for (uint32_t From : llvm::reverse(Jumps)) {
    Instruction &Jump = Code[From];
    const Instruction &Next = (&Jump)[Jump.Target];
    if (Next.Op == Opcode::Jump)
      Jump.Target += Next.Target;
    else if (Next.Op == Opcode::Return && Jump.Op == Opcode::Jump)
      Jump = Next;
  }
  return Target.Memory.copy(Code).data();
}

const Instruction *Compiler::compileRoutine(const Definition &D) {
  if (Diagnoses && D.Description)
    emitDescribed(D.Description, [&] { emit(*D.Body, Wanted); });
  else
    emit(*D.Body, Wanted);
  add(Opcode::Return);
  return finish();
}

const Instruction *Compiler::compileEntry(Production &Goal) {
  add(Opcode::Spacing);
  emitCallOf(Goal, Wanted);
  add(Opcode::Spacing);
  add(Opcode::Accept);
  return finish();
}

const Instruction *Compiler::compileSpacing(Production &Spacing) {
  add(Opcode::Mark);
  emitCallOf(Spacing, Want::Nothing);
  add(Opcode::NoteSpacing);
  add(Opcode::Return);
  return finish();
}

void Compiler::emitDescribed(Symbol Description,
                             function_ref<void()> EmitBody) {
  add(Opcode::Describe).Description =
      Description ? &Description.entry() : nullptr;
  EmitBody();
  add(Opcode::Commit).Target = 1;
}

void Compiler::emit(const Pattern &P, Want W) {
  if (W == Want::Value)
    return emitValue(P);

  switch (P.K) {
  case Kind::Empty:
    return;
  case Kind::Class:
  case Kind::Literal:
  case Kind::Token:
  case Kind::Not:
  case Kind::And:
  case Kind::Condition:
  case Kind::Mid:
    return emitTerminal(P, W);
  case Kind::Call:
  case Kind::Previous:
    return emitCall(P, W);
  case Kind::Sequence:
    for (const Pattern *Item : P.Children)
      emit(*Item, std::min(W, Want::Captures));
    return;
  case Kind::Choice:
    return emitChoice(P, W);
  case Kind::Optional:
    return emitOptional(P.getChild(), W);
  case Kind::Star:
  case Kind::Plus:
    return emitRepetition(P, W);
  case Kind::Capture:
    return emit(P.getChild(), W == Want::Nothing ? W : Want::Value);
  case Kind::FoldHead:
    if (W != Want::Nothing)
      add(Opcode::PushHead).Source = &P;
    return;
  case Kind::Node:
  case Kind::Flag:
  case Kind::Fold:
  case Kind::RawText:
    return W == Want::Nothing ? emit(P.getChild(), W) : emitBuilder(P, W);
  case Kind::Group:
    return emitGroup(P, W);
  case Kind::Error:
    add(Opcode::Abort).Source = &P;
    return;
  }
}

/// Compiles a pattern that matches or fails as a whole, as far as an error
/// message is concerned.
void Compiler::emitTerminal(const Pattern &P, Want W) {
  if (Diagnoses) {
    llvm::SaveAndRestore Quiet(Diagnoses, false);
    Label Failed = makeLabel();
    Label Done = makeLabel();
    addJump(Opcode::Choice, Failed);
    emitTerminal(P, W);
    addJump(Opcode::Commit, Done);
    place(Failed);
    add(Opcode::Expect).Source = &P;
    place(Done);
    return;
  }

  switch (P.K) {
  case Kind::Class:
    add(Opcode::Set).Bytes = P.Bytes;
    return;
  case Kind::Condition:
    add(Opcode::Condition).Source = &P;
    return;
  case Kind::Mid:
    add(Opcode::Mark);
    emit(P.getChild(), Want::Nothing);
    add(Opcode::MakeMid, W != Want::Nothing).Source = &P;
    return;
  case Kind::Not:
  case Kind::And:
    return emitPredicate(P, W);
  default:
    return emitText(P, W);
  }
}

/// Compiles a literal or a token.
void Compiler::emitText(const Pattern &P, Want W) {
  StringRef Text = P.Text.str();
  if (P.isKeyword())
    add(Opcode::Keyword).Source = &P;
  else if (Text.size() == 1)
    add(Opcode::Byte, Text.front());
  else
    add(Opcode::Literal).Source = &P;

  if (P.K == Kind::Token && !P.isKeyword())
    for (const ByteSet *Longer : {&WordBytes, &OperatorBytes})
      if (Longer->contains(Text.back()))
        add(Opcode::Before, /*Small=*/true).Bytes = Longer;
  if (W == Want::Value)
    add(Opcode::PushLiteral).Source = &P;
  if (P.K == Kind::Token)
    add(Opcode::Spacing);
}

void Compiler::emitPredicate(const Pattern &P, Want W) {
  bool IsNegated = P.K == Kind::Not;
  const Pattern *Test = &P.getChild();
  for (const Definition *Callee = nullptr;
       (Callee = Analysis::getFixedCallee(*Test)) && canInline(*Callee);)
    Test = Callee->Body;
  bool KeepsResults =
      !IsNegated && W != Want::Nothing && P.getChild().K == Kind::Capture;
  if (Test->K == Kind::Condition) {
    add(Opcode::Condition, IsNegated).Source = Test;
    return;
  }
  const Lookahead &Start = Facts.getLookahead(*Test);
  if (Start.Suffices && !KeepsResults) {
    add(Opcode::Before, IsNegated).Bytes = &Start.Bytes;
    return;
  }

  Label Done = makeLabel();
  if (!IsNegated) {
    add(Opcode::Mark);
    emit(*Test, KeepsResults ? W : Want::Nothing);
    addJump(Opcode::BackCommit, Done);
  } else {
    if (!Start.Anywhere)
      addJump(Opcode::JumpUnlessBefore, Done).Bytes =
          Target.Memory.create<ByteSet>(Start.getPossibleBytes());
    addJump(Opcode::Choice, Done);
    emit(*Test, Want::Nothing);
    add(Opcode::PopAndFail);
  }
  place(Done);
}

/// The first class in `[first] [\w]*`, if that is sure to match a whole word.
static const ByteSet *getStartOfWord(const Pattern &P) {
  if (P.K != Kind::Sequence || P.Children.size() != 2)
    return nullptr;
  const Pattern &First = *P.Children[0];
  const Pattern &Rest = *P.Children[1];
  if (First.K != Kind::Class || Rest.K != Kind::Star ||
      Rest.getChild().K != Kind::Class || *Rest.getChild().Bytes != WordBytes)
    return nullptr;
  return (*First.Bytes & ~(WordBytes | NameStarts)).empty() ? First.Bytes
                                                            : nullptr;
}

/// Compiles `{P}`.
void Compiler::emitValue(const Pattern &P) {
  if (P.K == Kind::Choice)
    return emitChoice(P, Want::Value);
  if (P.K == Kind::Literal || P.K == Kind::Token)
    return emitTerminal(P, Want::Value);
  if (const ByteSet *First = getStartOfWord(P); First && !Diagnoses) {
    add(Opcode::Word).Bytes = First;
    return;
  }

  Effects Inner = Facts.getEffects(P, Want::Everything);
  if (Inner.Results >= Yield::UnlessEmpty)
    return emit(P, Want::Everything);
  bool IsText = Inner.Results == Yield::Never;
  if (const Definition *Callee = Analysis::getFixedCallee(P);
      IsText && Callee && canInline(*Callee))
    return emitValue(*Callee->Body);
  add(Opcode::Mark);
  emit(P, IsText ? Want::Nothing : Want::Everything);
  add(IsText ? Opcode::MakeAtom : Opcode::MakeAtomIfNone, Inner.SkipsSpacing);
}

void Compiler::emitBuilder(const Pattern &P, Want W) {
  bool IsRawText = P.K == Kind::RawText;
  add(IsRawText || P.Parts.empty() ? Opcode::Mark : Opcode::OpenNode).Source =
      &P;
  emit(P.getChild(), IsRawText ? Want::Nothing : std::min(W, Want::Captures));
  add(IsRawText           ? Opcode::MakeRawText
      : P.K == Kind::Node ? Opcode::MakeNode
      : P.K == Kind::Flag ? Opcode::MakeFlag
                          : Opcode::Fold)
      .Source = &P;
}

// A group can be skipped only if nothing inside it has to be built.
void Compiler::emitGroup(const Pattern &P, Want W) {
  bool UsesMemo = W == Want::Nothing ||
                  Facts.getEffects(P.getChild(), W).Results == Yield::Never;
  Label Done = makeLabel();
  Instruction &Enter = addJump(Opcode::EnterGroup, Done);
  Enter.Small = UsesMemo;
  Enter.Source = &P;
  emit(P.getChild(), W);
  add(Opcode::LeaveGroup, UsesMemo).Source = &P;
  place(Done);
}

Variant Compiler::getVariant(Want W) const {
  return static_cast<Variant>((W == Want::Nothing ? Recognizing : Building) |
                              (Diagnoses ? Diagnosing : Recognizing));
}

/// Whether the body of D may be compiled in place of a call.
bool Compiler::canSeeInto(const Definition &D) {
  return !Diagnoses && !Target.Options.Profile &&
         !Target.Options.MemoizeEverything &&
         D.Defines != Target.Shared.Spacing && !Facts.needsMemo(D);
}

bool Compiler::canInline(const Definition &D) {
  return canSeeInto(D) && Facts.shouldInline(D);
}

void Compiler::emitCall(const Pattern &P, Want W) {
  if (P.K == Kind::Call && P.Callee == Target.Shared.Spacing) {
    add(Opcode::Spacing);
    return;
  }
  if (W == Want::Captures) {
    if (!Facts.getEffects(P, W).MayFlag)
      return emitCall(P, Want::Nothing);
    add(Opcode::Mark);
    emitCall(P, Want::Everything);
    add(Opcode::KeepFlags);
    return;
  }

  if (P.K == Kind::Previous)
    add(Opcode::CallPrevious, getVariant(W)).Source = &P;
  else if (!P.Callee->IsOpen && canInline(*P.Callee->Original))
    emit(*P.Callee->Original->Body, W);
  else
    emitCallOf(*P.Callee, W);
}

void Compiler::emitCallOf(Production &Callee, Want W) {
  if (Target.Options.Profile)
    add(Opcode::Count).Named = &Callee;
  if (Callee.IsOpen) {
    add(Opcode::CallOpen, getVariant(W)).Named = &Callee;
    return;
  }
  const Definition &D = *Callee.Original;
  bool UsesMemo = Facts.needsMemo(D) || Target.Options.MemoizeEverything;
  add(UsesMemo ? Opcode::CallWithMemo : Opcode::Call).Callee =
      &Target.getRoutine(D, getVariant(W));
}
