// The pattern matcher. Heads and flag names match by spelling; only the
// literals of `macro_rules` match by binding.

#include "zl/Expand/Match.h"
#include "Primitives.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "zl/Expand/Replace.h"

using namespace zl;

namespace {

class Matcher {
public:
  Matcher(Environ &Env, const MatchOptions &Options)
      : Env(Env), X(Env.X), Options(Options) {}

  /// Pattern gives the flags to look for, and Items the positional patterns.
  bool matchList(const Node &Pattern, SyntaxList Items, SyntaxList Args,
                 const Node &Subject) {
    SmallVector<const Syntax *, 4> OtherFlags(Subject.getFlags());
    for (const Syntax *Flag : Pattern.getFlags())
      if (!matchFlag(Flag, OtherFlags))
        return false;

    bool IsOptional = false;
    for (const Syntax *Item : Items) {
      if (getWord(Item) == Word::List) {
        IsOptional = true;
      } else if (const Atom *Rest = asRestVariable(Item)) {
        SourceRange Range =
            Args.empty()
                ? Subject.getRange()
                : Args.front()->getRange().through(Args.back()->getRange());
        bind({X.Context.Symbols.intern(Rest->str().drop_front()),
              Rest->getMarks()},
             X.Make.node(Word::List, Range, std::exchange(Args, {}),
                         OtherFlags));
      } else if (!Args.empty()) {
        if (!matchItem(Item, Args.front()))
          return false;
        Args = Args.drop_front();
      } else if (!bindDefault(Item)) {
        if (!IsOptional)
          return false;
        if (const Atom *Variable = getVariable(Item))
          bind(Variable->getName(), nullptr);
      }
    }
    return Args.empty();
  }

  void bind(Name Variable, const Syntax *Value) {
    if (getWord(Variable.Spelling) != Word::Underscore)
      Variables.push_back({Variable, Value});
  }

  const Match *finish(const Match *Earlier) const {
    return Match::create(X.Context.Memory, Variables, Earlier);
  }

private:
  static const Atom *asRestVariable(const Syntax *Item) {
    const auto *A = dyn_cast<Atom>(Item);
    return A && A->str().starts_with("@") ? A : nullptr;
  }

  const Atom *getVariable(const Syntax *Item) const {
    if (const Node *Reparsed = asForm(Item, Word::Reparse))
      Item = getOptionalArg(*Reparsed, 0);
    return Item ? dyn_cast<Atom>(unwrapName(Item, Env)) : nullptr;
  }

  bool bindDefault(const Syntax *Item) {
    const Node *Reparsed = asForm(Item, Word::Reparse);
    const Atom *Variable = Reparsed ? getVariable(Item) : nullptr;
    if (!Variable || Reparsed->getNumArgs() < 2)
      return false;
    bind(Variable->getName(),
         replace(Reparsed->getArg(1), nullptr, Options.Mark, Env));
    return true;
  }

  bool matchItem(const Syntax *Item, const Syntax *Arg) {
    if (const Node *Nested = asForm(Item, Word::Pattern))
      return matchNested(dyn_cast_if_present<Node>(getOptionalArg(*Nested, 0)),
                         Arg);
    const Atom *Variable = getVariable(Item);
    if (!Variable) {
      reportMalformed(*Item, "a pattern variable", Env);
      return false;
    }
    if (llvm::is_contained(Options.Literals, Variable->getName()))
      return haveSameBinding(replace(Variable, nullptr, Options.Mark, Env), Arg,
                             Env);
    bind(Variable->getName(), Arg);
    return true;
  }

  bool matchNested(const Node *Pattern, const Syntax *Arg) {
    if (const RawText *Text = asRawText(Arg, Word::Parm))
      Arg = reparse(*Text, Word::ParmRule, Env);
    const auto *Subject = dyn_cast<Node>(Arg);
    if (!Pattern || !Pattern->getHead() || !Subject || !Subject->getHead() ||
        Pattern->getHead()->getSpelling() != Subject->getHead()->getSpelling())
      return false;
    return matchList(*Pattern, Pattern->getArgs(), Subject->getArgs(),
                     *Subject);
  }

  /// Takes the flag that Pattern names out of Flags, if it is there.
  bool matchFlag(const Syntax *Pattern,
                 SmallVectorImpl<const Syntax *> &Flags) {
    const Atom *Key = Pattern->getHead();
    if (!Key)
      return false;
    const auto *WithValue = dyn_cast<Node>(Pattern);
    const Syntax *Item = WithValue ? getOptionalArg(*WithValue, 0) : nullptr;

    auto *Found = llvm::find_if(Flags, [&](const Syntax *Flag) {
      return Flag->getHead() &&
             Flag->getHead()->getSpelling() == Key->getSpelling();
    });
    if (Found == Flags.end()) {
      // Without a default, its variable stays an ordinary identifier.
      if (Item)
        bindDefault(Item);
      return true;
    }

    const Syntax *Flag = *Found;
    Flags.erase(Found);
    const auto *Given = dyn_cast<Node>(Flag);
    if (Item && Given && Given->getNumArgs() != 0)
      return matchList(*WithValue, WithValue->getArgs(), Given->getArgs(),
                       *Given);
    if (const Atom *Variable = Item ? getVariable(Item) : Key)
      bind(Variable->getName(), Flag);
    return true;
  }

  Environ &Env;
  Expander &X;
  const MatchOptions &Options;
  SmallVector<PatternVariable, 8> Variables;
};

} // namespace

const Node *zl::parsePattern(const Syntax *Pattern, Environ &Env) {
  if (const auto *Text = dyn_cast<RawText>(Pattern))
    Pattern = reparse(*Text, Word::MatchListRule, Env);
  if (!isa<Node>(Pattern))
    reportMalformed(*Pattern, "a list of pattern variables", Env);
  return dyn_cast<Node>(Pattern);
}

const Match *zl::match(const Match *Earlier, const Syntax *Pattern,
                       const Syntax *Subject, Environ &Env,
                       const MatchOptions &Options) {
  Matcher M(Env, Options);
  if (const auto *Whole = dyn_cast<Atom>(Pattern)) {
    M.bind(Whole->getName(), Subject);
    return M.finish(Earlier);
  }

  const Node *Items = parsePattern(Pattern, Env);
  if (const RawText *Text = asRawText(Subject, Word::Parm))
    Subject = reparse(*Text, Word::ParmRule, Env);
  if (const auto *Text = dyn_cast<RawText>(Subject))
    Subject = Text->isBracketed()
                  ? tryReparse(*Text, Env.X.Make.symbol(Word::SplitRule), Env)
                  : nullptr;
  const auto *Form = dyn_cast_if_present<Node>(Subject);
  if (!Items || !Form)
    return nullptr;
  SyntaxList Args = Options.IncludesHead ? Form->getParts() : Form->getArgs();
  return M.matchList(*Items, Items->getParts(), Args, *Form) ? M.finish(Earlier)
                                                             : nullptr;
}
