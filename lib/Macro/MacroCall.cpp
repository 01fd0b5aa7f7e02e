// Calls a transformer, and turns each way in which that can go wrong into an
// error at the macro's call.

#include "MacroCall.h"
#include "Loader.h"
#include "zl/Expand/Modules.h"
#include "llvm/Support/MathExtras.h"
#include <cstdlib>
#include <limits>

using namespace zl;
using namespace zl::macro;

constexpr Error<Name, StringRef, std::string> ApiMisused{
    "macro-misused-api", "macro '{0}' misused '{1}': {2}"};
constexpr Error<Name, StringRef> BadResult{
    "macro-bad-result", "macro '{0}' returned {1}, where syntax is needed"};
constexpr Error<Name, uint64_t> OutOfSteps{
    "macro-out-of-steps",
    "macro '{0}' did not finish within {1} steps; if it is not looping for "
    "ever, raise the limit with -fmacro-steps=N"};
constexpr Error<Name> OutOfStack{
    "macro-out-of-stack",
    "macro '{0}' overflowed its stack; if it is not recursing for ever, raise "
    "the limit with -fcompiler-stack=MEGABYTES"};
constexpr Error<Name, StringRef> Crashed{"macro-crashed",
                                         "macro '{0}' crashed: {1}"};
constexpr Note<Name> DefinedHere{"macro '{0}' is defined here"};

/// A macro gets an eighth of the compiler's stack, since endless recursion
/// would take seconds to fill it all.
constexpr uint64_t StackBytesPerMegabyte = (uint64_t{1} << 20) / 8;

MacroCall::MacroCall(Runtime &Shared, const MacroDecl &Macro, const Node &Form,
                     Environ &Env)
    : Shared(Shared), X(Shared.X), Macro(Macro), Form(Form), Env(Env),
      ErrorsBefore(X.Diags.getErrorCount()),
      OuterFloor(Shared.Remaining.StackFloor) {
  const Limits &Limit = X.Context.Limit;
  // Macros that run on behalf of another share its steps.
  if (Shared.NumRunning++ == 0)
    Shared.Remaining.StepsLeft = std::min<uint64_t>(
        Limit.MacroSteps, std::numeric_limits<int64_t>::max());

  auto Here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  uint64_t Allowed =
      llvm::SaturatingMultiply(Limit.StackMegabytes, StackBytesPerMegabyte);
  Shared.Remaining.StackFloor =
      std::max(X.Context.StackFloor, Here - std::min(Here, Allowed));
}

MacroCall::~MacroCall() {
  --Shared.NumRunning;
  Shared.Remaining.StackFloor = OuterFloor;
  for (Environ *Lent : LentEnvirons)
    Shared.Handles.remove(Lent);
  for (Environ *Inside : llvm::reverse(OpenModules)) {
    if (IsAbandoned)
      abandonModule(*Inside);
    closeModule(*Inside);
  }
}

const Syntax *MacroCall::expand(const Node &Args) {
  auto [Address, From] = Shared.getLoader().loadTransformer(*this);
  if (!Address)
    return nullptr;
  Home = From;

  // Surplus arguments are harmless, so one signature serves all four forms.
  TransformerForm Takes = *getTransformerForm(*Macro.Transformer, X);
  const void *Arguments[] = {
      handOut<const Syntax>(&Form), handOut<const Syntax>(&Args),
      Takes.TakesEnviron ? handOut(&Env) : nullptr, nullptr};
  const void **First = Arguments + !Takes.TakesCall;
  auto *Transformer =
      reinterpret_cast<const void *(*)(const void *, const void *,
                                       const void *)>(Address);
  const void *Returned = nullptr;
  if (!runGuarded(
          [&] { Returned = Transformer(First[0], First[1], First[2]); }))
    return nullptr;

  const Syntax *Result = asSyntax(Returned);
  if (!Result && X.Diags.getErrorCount() == ErrorsBefore)
    report(BadResult, Returned ? "a stray pointer" : "null")
        .note(Macro.Loc, DefinedHere, Macro.DeclName);
  return Result;
}

bool MacroCall::runGuarded(function_ref<void()> MacroCode) {
  auto Code = [&] {
    MacroCode();
    releaseFreedBlocks();
  };
  Outcome Why = run(Code, Shared.Options.InstallFaultHandler);
  reportOutcome(Why);
  return Why == Outcome::Returned;
}

void MacroCall::free(void *Block) {
  constexpr size_t MostHeldBack = 64;
  if (llvm::is_contained(FreedBlocks, Block)) {
    report(Crashed, "it freed the same memory twice")
        .note(Macro.Loc, DefinedHere, Macro.DeclName);
    releaseFreedBlocks();
    stop(Outcome::Abandoned);
  }
  if (FreedBlocks.size() == MostHeldBack)
    releaseFreedBlocks();
  FreedBlocks.push_back(Block);
}

void MacroCall::releaseFreedBlocks() {
  while (!FreedBlocks.empty())
    std::free(FreedBlocks.pop_back_val());
}

void MacroCall::reportOutcome(Outcome Why) {
  auto Finish = [&](DiagnosticBuilder Report) {
    Report.note(Macro.Loc, DefinedHere, Macro.DeclName);
  };
  switch (Why) {
  case Outcome::Returned:
  case Outcome::Abandoned:
    return;
  case Outcome::OutOfSteps:
    // Its other calls would most likely take as long to fail.
    return X.Diags.reportFatal(Form.getRange(), OutOfSteps, Macro.DeclName,
                               X.Context.Limit.MacroSteps);
  case Outcome::OutOfStack:
    return Finish(report(OutOfStack));
  case Outcome::BadAccess:
    return Finish(report(Crashed, "invalid memory access"));
  case Outcome::BadArithmetic:
    return Finish(
        report(Crashed, "division by zero or overflow in a division"));
  case Outcome::Trapped:
    return Finish(
        report(Crashed, "it reached a trap or an illegal instruction"));
  case Outcome::Aborted:
    return Finish(report(Crashed, "the C library aborted it"));
  }
}

Failure MacroCall::fail(const Twine &Problem) {
  // After an error in its input, a macro's confusion is no second mistake.
  if (!IsAbandoned && X.Diags.getErrorCount() == ErrorsBefore)
    report(ApiMisused, StringRef(Callback).ltrim('_'), Problem.str())
        .note(Macro.Loc, DefinedHere, Macro.DeclName);
  return abandon();
}

Failure MacroCall::abandon() {
  IsAbandoned = true;
  return {};
}

Environ *MacroCall::handOut(Environ *Lent) {
  if (Lent && Shared.Handles.add(*Lent))
    LentEnvirons.push_back(Lent);
  return Lent;
}

const Syntax *MacroCall::asSyntax(const void *Handle) {
  HandleKind Kind = Shared.Handles.getKind(Handle);
  if (Kind == HandleKind::ListBuilder)
    return &copyList(*asList(Handle));
  return Kind == HandleKind::Syntax ? static_cast<const Syntax *>(Handle)
                                    : nullptr;
}

ListBuilder *MacroCall::asList(const void *Handle) {
  HandleKind Kind = Shared.Handles.getKind(Handle);
  if (Kind == HandleKind::ListBuilder)
    return static_cast<ListBuilder *>(const_cast<void *>(Handle));
  const Node *Copy =
      Kind == HandleKind::Syntax
          ? asForm(static_cast<const Syntax *>(Handle), Word::List)
          : nullptr;
  if (!Copy)
    return nullptr;
  ListBuilder *&List = Shared.Lists[Copy];
  if (!List) {
    List = create<ListBuilder>();
    llvm::append_range(List->Items, Copy->getArgs());
    llvm::append_range(List->Flags, Copy->getFlags());
  }
  return List;
}

const Node &MacroCall::copyList(ListBuilder &List) {
  if (!List.Copy) {
    SmallVector<const Syntax *, 4> Items = List.Items;
    llvm::erase(Items, nullptr);
    chargeBytes(Items.size_in_bytes());
    List.Copy = X.Make.node(Word::List, Form.getRange(), Items, List.Flags);
    Shared.Lists[List.Copy] = &List;
  }
  return *List.Copy;
}
