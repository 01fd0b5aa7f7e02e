// One step of macro expansion: match the call, make a fresh mark, fill in the
// body.

#include "Calls.h"
#include "Tables.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Expand/Reparse.h"
#include "zl/Expand/Replace.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/TimeProfiler.h"

using namespace zl;

namespace {

constexpr Error<Name, uint64_t> TooDeep{
    "macro-depth", "expansion of macro '{0}' is nested more than {1} deep; "
                   "raise the limit with -fmacro-depth="};
constexpr Error<uint64_t> TooManyExpansions{
    "macro-expansions",
    "more than {0} macro expansions; raise the limit with -fmacro-expansions="};
constexpr Error<Name, size_t> NoMatch{
    "macro-mismatch",
    "macro '{0}' cannot be called with {1} argument{1:s} like this"};
constexpr Note<Name, StringRef> PatternIs{"macro '{0}' takes {1}"};

} // namespace

/// The context that a call was written in is that of the macro's name.
static MarkSetID getCallContext(const Syntax &Call, Environ &Env) {
  const Node *Form = asForm(&Call, Word::Call);
  const Syntax *Callee = Form ? getOptionalArg(*Form, 0) : nullptr;
  return getContext(Callee ? *unwrapName(Callee, Env) : Call);
}

MarkID zl::createMark(const MacroDecl &Macro, const Syntax &Call,
                      Environ &Env) {
  MarkTable &Marks = Env.X.Marks;
  MarkInfo Info{Macro.Definition};
  if (Macro.ExportsAll) {
    Info.ExportTo = getCallContext(Call, Env);
    Info.AlsoAllow = Macro.BodyContext;
    Info.ExportingScope = Env.Names;
  }
  MarkID Fresh = Marks.create(Info);
  for (Name Exported : Macro.Exports)
    Marks.exportName(Marks.add(Exported, Fresh), getCallContext(Call, Env));
  return Fresh;
}

static void reportMismatch(const MacroDecl &Macro, const Node &Call,
                           const Node &Args, Environ &Env) {
  auto Report = Env.X.Diags.report(Call.getRange(), NoMatch, Macro.DeclName,
                                   Args.getNumArgs());
  for (const MacroClause &Clause : Macro.Clauses) {
    SourceRange Written = Clause.Pattern->getRange();
    StringRef Text = Env.X.Context.Sources.getText(Written);
    Report.note(Written, PatternIs, Macro.DeclName,
                Text.starts_with("(") ? Text.str() : ("(" + Text + ")").str());
  }
}

static const Syntax *applyClauses(const MacroDecl &Macro, const Node &Call,
                                  const Node &Args, Environ &Env) {
  MarkID Fresh = createMark(Macro, Call, Env);
  for (const MacroClause &Clause : Macro.Clauses)
    if (const Match *Arguments =
            match(nullptr, Clause.Pattern, &Args, Env,
                  {.Mark = Fresh, .Literals = Macro.Literals}))
      return replace(Clause.Body, Arguments, Fresh, Env);
  reportMismatch(Macro, Call, Args, Env);
  return nullptr;
}

static const Syntax *transform(const MacroDecl &Macro, const Node &Call,
                               const Node &Args, Environ &Env) {
  std::optional<llvm::TimeTraceScope> Timer;
  if (llvm::timeTraceProfilerEnabled())
    Timer.emplace(("Macro " + Macro.DeclName.str()).str());

  if (Macro.Native)
    return (*Macro.Native)(Call, Args, Env);
  if (!Macro.Transformer)
    return Macro.Clauses.empty() ? nullptr
                                 : applyClauses(Macro, Call, Args, Env);
  return Env.X.Host->runTransformer(Macro, Call, Args, Env);
}

bool zl::countExpansion(Name MacroName, const Syntax &Call, Expander &X) {
  const Limits &Limit = X.Context.Limit;
  const Expansion *Enclosing = X.Context.Sources.getExpansion(Call.getLoc());
  if (Enclosing && Enclosing->Depth >= Limit.MacroDepth)
    X.Diags.reportFatal(Call.getRange(), TooDeep, MacroName, Limit.MacroDepth);
  else if (++X.Tables->NumExpansions > Limit.MacroExpansions)
    X.Diags.reportFatal(Call.getRange(), TooManyExpansions,
                        Limit.MacroExpansions);
  else
    X.Context.hasMacroMemory(X.Context.Memory.getBytesAllocated(),
                             Call.getRange());
  return !X.Diags.isStopped();
}

const Syntax *zl::applyMacro(const MacroDecl &Macro, const Node &Call,
                             const Node &Args, Environ &Env) {
  Expander &X = Env.X;
  if (X.Diags.isStopped() || !countExpansion(Macro.DeclName, Call, X))
    return X.Make.error(Call.getRange());

  llvm::SaveAndRestore Running(
      X.RunningExpansion,
      X.Context.Sources.addExpansion(Call.getRange(), Macro.DeclName.Spelling,
                                     Macro.Loc));
  for (ExpansionObserver *Observer : X.Observers)
    Observer->willExpand(Macro, Call, Env);
  const Syntax *Result = transform(Macro, Call, Args, Env);
  if (!Result)
    Result = X.Make.error(Call.getRange());
  for (ExpansionObserver *Observer : X.Observers)
    Observer->didExpand(Macro, Call, *Result, Env);
  return Result;
}

const Syntax *zl::applySyntaxMacro(const MacroDecl &Macro, const Syntax &S,
                                   Environ &Env) {
  const Syntax *Form = &S;
  if (const auto *Text = dyn_cast<RawText>(&S)) {
    // The macro gets the text between the brackets, or it would call itself.
    const Syntax *Inner = Env.X.Context.Memory.create<RawText>(
        Env.X.Make.word(Word::Parm), Text->getInnerRange(),
        /*IsBracketed=*/false, Text->getGrammar(), Text->getPending());
    Form = Env.X.Make.node(S.getHead(), S.getRange(), {Inner});
  } else if (getHeadWord(&S) == Word::Call && cast<Node>(S).getNumArgs() == 2) {
    const auto &Call = cast<Node>(S);
    const Node *Args = splitArguments(Call.getArg(1), Env);
    if (!Args)
      return Env.X.Make.error(S.getRange());
    Form = Env.X.Make.node(S.getHead(), S.getRange(), {Call.getArg(0), Args});
  }
  return applyMacro(Macro, *cast<Node>(Form), *cast<Node>(Form), Env);
}
