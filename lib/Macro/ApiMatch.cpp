// The API for matching syntax against patterns and filling in templates.

#include "Api.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Replace.h"
#include "zl/Syntax/Printer.h"

using namespace zl;
using namespace zl::macro;

constexpr Error<Name, std::string> CallDoesNotFit{
    "proc-macro-mismatch", "this call does not fit the pattern of macro '{0}', "
                           "which is {1}"};
constexpr Note<Name> DefinedHere{"macro '{0}' is defined here"};

static MarkID getID(const Mark *Given) {
  return Given ? Given->ID : MarkID::None;
}

static const Match *tryMatch(MacroCall &Call, const Match *Earlier,
                             const Syntax &Pattern, const Syntax *Subject,
                             const MatchOptions &Options) {
  if (!Subject)
    return nullptr;
  unsigned ErrorsBefore = Call.X.Diags.getErrorCount();
  const Match *Result = match(Earlier, &Pattern, Subject, Call.Env, Options);
  return Call.X.Diags.getErrorCount() == ErrorsBefore ? Result : Call.abandon();
}

const Match *api::matchF(MacroCall &Call, const Match *Earlier,
                         const Syntax &Pattern, const Syntax *Subject,
                         Mark *ForDefaults) {
  return tryMatch(Call, Earlier, Pattern, Subject,
                  {.Mark = getID(ForDefaults)});
}

const Match *api::matchPartsF(MacroCall &Call, const Match *Earlier,
                              const Syntax &Pattern, const Syntax *Subject,
                              Mark *ForDefaults) {
  return tryMatch(Call, Earlier, Pattern, Subject,
                  {.IncludesHead = true, .Mark = getID(ForDefaults)});
}

const Match *api::matchCall(MacroCall &Call, const Match *Earlier,
                            const Syntax &Pattern, const Syntax &Arguments,
                            Mark &ForDefaults) {
  const Match *Result =
      matchF(Call, Earlier, Pattern, &Arguments, &ForDefaults);
  if (Result || Call.isAbandoned())
    return Result;
  const SourceManager &Sources = Call.X.Context.Sources;
  Call.report(CallDoesNotFit, isa<RawText>(Pattern)
                                  ? Sources.getText(Pattern.getRange()).str()
                                  : toSExpr(Pattern, Sources))
      .note(Call.Macro.Loc, DefinedHere, Call.Macro.DeclName);
  return Call.abandon();
}

const Syntax *api::matchVar(MacroCall &Call, const Match *Variables,
                            const Syntax &Variable) {
  const auto *Wanted = dyn_cast<Atom>(unwrapName(&Variable, Call.Env));
  if (!Wanted)
    return Call.fail("a pattern variable's name must be simple");
  const PatternVariable *Found = Match::find(Variables, Wanted->getName());
  return Found ? Found->Value : nullptr;
}

SyntaxEnum *api::matchVarl(MacroCall &Call, const Match *Variables,
                           const Syntax &Variable) {
  const Syntax *Value = matchVar(Call, Variables, Variable);
  if (!Value)
    return nullptr;
  if (!asForm(Value, Word::List))
    Value = Call.X.Make.node(Word::List, Value->getRange(), Value);
  return syntaxArgs(Call, *Value);
}

const Match *api::bindLocal(MacroCall &Call, const Match *Earlier,
                            unsigned Number, const Syntax *Value) {
  if (!Value)
    return Earlier;
  Name Variable{Call.X.Context.Symbols.intern("$" + std::to_string(Number))};
  return Match::create(Call.X.Context.Memory, {{Variable, Value}}, Earlier);
}

const Match *api::antiquote(MacroCall &Call, const Match *Earlier,
                            const Syntax &Variable, const Syntax *Value) {
  const auto *Written = dyn_cast<Atom>(&Variable);
  if (!Written)
    return Call.fail("a pattern variable's name must be simple");
  return Match::create(Call.X.Context.Memory, {{Written->getName(), Value}},
                       Earlier);
}

const Syntax *api::replace(MacroCall &Call, const Syntax &Template,
                           const Match *Variables, Mark *Fresh) {
  return Call.unlessError(
      zl::replace(&Template, Variables, getID(Fresh), Call.Env));
}
