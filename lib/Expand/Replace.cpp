// Applying replacement steps to syntax.
//
// In text, the parser has marked the pattern variables as `(mid NAME RULE)`,
// and an argument that takes the place of one is parsed there with RULE. Syntax
// that was parsed beforehand has no such marks, so any atom in it may be a
// variable.

#include "zl/Expand/Replace.h"
#include "Statements.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"

using namespace zl;

static bool isSplice(Symbol Spelling) {
  return Spelling.str().size() > 1 && Spelling.str().front() == '@';
}

/// The variable that N names; `@v` names v too.
static const PatternVariable *findVariable(const Replacement &Step, Name N,
                                           Expander &X) {
  if (!Step.Variables)
    return nullptr;
  if (const PatternVariable *Found = Match::find(Step.Variables, N))
    return Found;
  if (!isSplice(N.Spelling))
    return nullptr;
  return Match::find(Step.Variables,
                     {X.Context.Symbols.intern(N.str().drop_front()), N.Marks});
}

static MarkSetID applyMark(const Replacement &Step, MarkSetID Set,
                           MarkTable &Marks) {
  if (Step.Context)
    return *Step.Context;
  return Step.Mark == MarkID::None ? Set : Marks.add(Set, Step.Mark);
}

static SourceRange relocate(SourceRange Range, const Replacement *Steps) {
  for (; Steps && Range.Begin.isValid(); Steps = Steps->Next)
    if (Steps->Expansion != ExpansionID::None)
      Range.Begin.Expansion = Steps->Expansion;
  return Range;
}

namespace {

class Replacer {
public:
  Replacer(const Replacement &Steps, bool ReplacesAtoms, Environ &Env)
      : Steps(Steps), ReplacesAtoms(ReplacesAtoms), Env(Env), X(Env.X) {}

  const Syntax *apply(const Syntax *S) {
    switch (S->getKind()) {
    case Syntax::Kind::Atom:
      return applyToAtom(*cast<Atom>(S), ReplacesAtoms, {});
    case Syntax::Kind::Node:
      return applyToNode(*cast<Node>(S));
    case Syntax::Kind::RawText:
      return applyToText(*cast<RawText>(S), S->getHead());
    case Syntax::Kind::Entity:
      return S;
    }
    llvm_unreachable("unknown syntax kind");
  }

  const RawText *applyToText(const RawText &Text, const Atom *Head) {
    return X.Context.Memory.create<RawText>(
        cast<Atom>(applyToAtom(*Head, false, {})),
        relocate(Text.getRange(), &Steps), Text.isBracketed(),
        Text.getGrammar(), append(Text.getPending()));
  }

private:
  using Items = SmallVector<const Syntax *, 16>;

  const Replacement *append(const Replacement *Earlier) {
    if (!Earlier)
      return &Steps;
    auto *Copy = X.Context.Memory.create<Replacement>(*Earlier);
    Copy->Next = append(Earlier->Next);
    return Copy;
  }

  const Syntax *applyToAtom(const Atom &A, bool MayBeVariable, Symbol Rule) {
    Name N = A.getName();
    for (const Replacement *Step = &Steps; Step; Step = Step->Next) {
      if (MayBeVariable)
        if (const PatternVariable *Variable = findVariable(*Step, N, X))
          return substitute(Variable->Value, Step->Next, Rule, A.getRange());
      N.Marks = applyMark(*Step, N.Marks, X.Marks);
    }
    return X.Make.atom(N, relocate(A.getRange(), &Steps));
  }

  /// A value escapes the step that inserts it, but not the Later ones.
  const Syntax *substitute(const Syntax *Value, const Replacement *Later,
                           Symbol Rule, SourceRange Where) {
    if (!Value)
      return X.Make.node(Word::List, relocate(Where, &Steps), {});
    if (Later)
      Value = Replacer(*Later, /*ReplacesAtoms=*/true, Env).apply(Value);
    return Rule ? parseArgument(Value, Rule) : Value;
  }

  const Syntax *parseArgument(const Syntax *Value, Symbol Rule) {
    if (!X.Context.hasStackSpace(Value->getLoc()))
      return X.Make.error(Value->getRange());
    if (const RawText *Text = asRawText(Value, Word::Parm))
      return reparse(*Text, Rule, Env);
    const Node *List = asForm(Value, Word::List);
    if (!List)
      return Value;
    Items Parsed;
    for (const Syntax *Item : List->getArgs())
      Parsed.push_back(parseArgument(Item, Rule));
    return X.Make.node(Word::List, List->getRange(), Parsed, List->getFlags());
  }

  static const Atom *getVariableName(const Syntax *S) {
    const Node *Mid = asForm(S, Word::Mid);
    return Mid ? dyn_cast_if_present<Atom>(getOptionalArg(*Mid, 0)) : nullptr;
  }

  /// Whether a list that replaces one of Form's parts joins those parts.
  static bool holdsItems(const Node &Form) {
    switch (getHeadWord(&Form)) {
    case Word::Stmt:
      return Form.getNumArgs() > 1;
    case Word::Exp:
    case Word::Dot:
    case Word::Enumerators:
      return true;
    default:
      return false;
    }
  }

  /// Among tokens, the items of a list are separated by commas, and an empty
  /// list takes a comma away with it. Returns whether that comma is yet to
  /// come.
  bool spliceTokens(const Node &List, Items &Tokens) {
    if (List.getNumArgs() == 0) {
      if (getWord(Tokens.back()) != Word::Comma)
        return true;
      Tokens.pop_back();
    }
    for (auto [Index, Item] : llvm::enumerate(List.getArgs())) {
      if (Index != 0)
        Tokens.push_back(
            X.Make.atom(Name{X.Make.symbol(Word::Comma)}, Item->getLoc()));
      Tokens.push_back(Item);
    }
    return false;
  }

  /// Whether S is a `struct`, `union`, `enum` or `class` with just a name.
  static bool lacksBody(const Syntax *S) {
    Word Head = getHeadWord(S);
    return (isWordIn(Head, Word::Struct, Word::Enum) || Head == Word::Class) &&
           isa<Node>(S) && cast<Node>(S)->getNumArgs() == 1;
  }

  /// The grammar cannot tell `struct N BODY` from `struct N VARIABLE`, so a
  /// body that is an argument joins its tag here.
  const Syntax *attachBody(const Node &Tag, const Syntax *TagName,
                           const RawText &Braces) {
    const Syntax *Body;
    if (getHeadWord(&Tag) == Word::Enum) {
      RawText Whole(Braces.getHead(), Braces.getRange(), /*IsBracketed=*/false,
                    Braces.getGrammar(), Braces.getPending());
      Body = reparse(Whole, X.Context.Symbols.intern("ENUMERATORS"), Env);
    } else {
      Body =
          X.Make.rewrite(Braces, Word::Members, {asStatementList(Braces, Env)});
    }
    return X.Make.node(Tag.getHead(), Tag.getRange(), {TagName, Body},
                       Tag.getFlags());
  }

  const Syntax *applyToNode(const Node &Form) {
    if (const Atom *Variable = getVariableName(&Form)) {
      const auto *Rule = dyn_cast_if_present<Atom>(getOptionalArg(Form, 1));
      return applyToAtom(*Variable, true,
                         Rule ? Rule->getSpelling() : Symbol());
    }
    if (!X.Context.hasStackSpace(Form.getLoc()))
      return X.Make.error(Form.getRange());

    // Neither a head that the grammar supplied nor a literal's text is a name.
    Word Head = getHeadWord(&Form);
    bool IsFromGrammar = Form.getHead() && !Form.getHead()->getLoc().isValid();
    bool IsLiteral =
        IsFromGrammar && isWordIn(Head, Word::Integer, Word::String);
    bool HoldsTokens = Head == Word::Stmt || Head == Word::Exp;

    Items Parts, Flags;
    bool DropsComma = false;
    for (const Syntax *const &Part : Form.getParts()) {
      if (std::exchange(DropsComma, false) && getWord(Part) == Word::Comma)
        continue;
      const auto *A = dyn_cast<Atom>(Part);
      bool IsFixed =
          IsLiteral || (IsFromGrammar && &Part == Form.getParts().data());
      const Syntax *Result =
          A ? applyToAtom(*A, ReplacesAtoms && !IsFixed, {}) : apply(Part);

      const Atom *Variable = A ? A : getVariableName(Part);
      const Node *List = Variable ? asForm(Result, Word::List) : nullptr;
      if (List && HoldsTokens && holdsItems(Form)) {
        DropsComma = spliceTokens(*List, Parts);
      } else if (List &&
                 (isSplice(Variable->getSpelling()) ||
                  (!A && holdsItems(Form)) || isAbsent(*List, *Variable))) {
        llvm::append_range(Parts, List->getArgs());
        llvm::append_range(Flags, List->getFlags());
      } else if (const RawText *Braces =
                     Variable ? asRawText(Result, Word::Braces) : nullptr;
                 Braces && HoldsTokens && lacksBody(Parts.back())) {
        const auto &Tag = *cast<Node>(Parts.back());
        Parts.back() = attachBody(Tag, Tag.getArg(0), *Braces);
      } else if (!HoldsTokens || !isEmptyArgument(Result)) {
        Parts.push_back(Result);
      }
    }
    for (const Syntax *Flag : Form.getFlags())
      Flags.push_back(applyToFlag(Flag));
    return finishNode(relocate(Form.getRange(), &Steps), Parts, Flags);
  }

  const Syntax *finishNode(SourceRange Range, Items &Parts, SyntaxList Flags) {
    // An argument that is one word may be a head, as in `__raw(OP a b)`.
    if (Parts.size() > 1 && asRawText(Parts.front(), Word::Parm))
      if (const auto *Head = dyn_cast<Atom>(unwrapName(Parts.front(), Env)))
        Parts.front() = Head;
    const Node *Result = X.Make.parts(Range, Parts, Flags);
    if (lacksBody(Result))
      if (const RawText *Braces = asRawText(Parts[1], Word::Braces))
        return attachBody(*Result, X.Make.atom("", Range), *Braces);
    return Result;
  }

  /// An absent optional item of an S-expression leaves nothing behind.
  bool isAbsent(const Node &List, const Atom &Variable) const {
    return ReplacesAtoms && List.getNumArgs() == 0 &&
           List.getLoc().Offset == Variable.getLoc().Offset;
  }

  static bool isEmptyArgument(const Syntax *S) {
    const Node *Tokens = asForm(S, Word::Exp);
    return Tokens && Tokens->getNumArgs() == 0;
  }

  /// The name of a flag is neither replaced nor marked.
  const Syntax *applyToFlag(const Syntax *Flag) {
    const auto *Form = dyn_cast<Node>(Flag);
    if (!Form || !Form->getHead())
      return Flag;
    const Node *Values = X.Make.node(Word::Dot, Form->getRange(),
                                     Form->getArgs(), Form->getFlags());
    const auto *Result = dyn_cast<Node>(applyToNode(*Values));
    return Result ? X.Make.node(Form->getHead(), Result->getRange(),
                                Result->getArgs(), Result->getFlags())
                  : Flag;
  }

  const Replacement &Steps;
  bool ReplacesAtoms;
  Environ &Env;
  Expander &X;
};

} // namespace

const Syntax *zl::applyPending(const Syntax *Parsed, const Replacement &Steps,
                               Environ &Env) {
  return Replacer(Steps, /*ReplacesAtoms=*/false, Env).apply(Parsed);
}

const Syntax *zl::applyToAtoms(const Syntax *S, const Replacement &Steps,
                               Environ &Env) {
  return Replacer(Steps, /*ReplacesAtoms=*/true, Env).apply(S);
}

const Syntax *zl::replace(const Syntax *Template, const Match *Variables,
                          MarkID Mark, Environ &Env) {
  auto &Step = *Env.X.Context.Memory.create<Replacement>(
      Variables, Mark, Env.X.RunningExpansion);
  const RawText *Braces = asRawText(Template, Word::Braces);
  if (!Braces)
    return applyToAtoms(Template, Step, Env);
  return Replacer(Step, /*ReplacesAtoms=*/true, Env)
      .applyToText(*Braces,
                   Env.X.Make.word(Word::Spliced, getContext(*Braces)));
}

const Syntax *zl::replaceContext(const Syntax *S, MarkSetID Context,
                                 Environ &Env) {
  auto &Step = *Env.X.Context.Memory.create<Replacement>();
  Step.Context = Context;
  return applyToAtoms(S, Step, Env);
}

const Syntax *zl::closeOver(const Syntax *S, Environ &Env) {
  auto &Step = *Env.X.Context.Memory.create<Replacement>();
  Step.Mark = Env.X.Marks.create({Env.snapshot()});
  return applyToAtoms(S, Step, Env);
}

bool zl::isPatternVariable(Symbol Spelling, const Replacement &Steps,
                           Expander &X) {
  Name N{Spelling};
  for (const Replacement *Step = &Steps; Step; Step = Step->Next) {
    if (findVariable(*Step, N, X))
      return true;
    if (Step->Next)
      N.Marks = applyMark(*Step, N.Marks, X.Marks);
  }
  return false;
}

MarkSetID zl::getPendingMarks(const RawText &Text, MarkTable &Marks) {
  MarkSetID Set = MarkSetID::Empty;
  for (const Replacement *Step = Text.getPending(); Step; Step = Step->Next)
    Set = applyMark(*Step, Set, Marks);
  return Set;
}
