// Attributes, from the flags that carry them:
//
//   :(attribute PARENS)            __attribute__((…)), as written
//   :(std_attribute BRACKETS)      [[…]]
//   :(attribute (NAME ARG…)…)      already taken apart

#include "Declarations.h"
#include "Parsers.h"
#include "Primitives.h"

using namespace zl;

using Attributes = SmallVectorImpl<Attribute>;

static void addAttribute(const Syntax *Written, const Syntax *Args,
                         Attributes &List, Environ &Env) {
  if (const Node *Scoped = asForm(Written, Word::ColonColon);
      Scoped && Scoped->getNumArgs() == 2)
    Written = Scoped->getArg(1);
  const auto *A = dyn_cast<Atom>(Written);
  if (!A || isPunctuation(getWord(A)))
    return reportMalformed(*Written, "the name of an attribute", Env);

  StringRef Spelling = A->str();
  if (Spelling.size() > 4 && Spelling.starts_with("__") &&
      Spelling.ends_with("__"))
    Spelling = Spelling.drop_front(2).drop_back(2);
  else if (getWord(A) == Word::Const)
    Spelling = "const";

  if (isOnlyChecked(Spelling) &&
      Env.X.Context.Sources.getTraits(A->getLoc()).IsSystem)
    return;

  const Node *Items = nullptr;
  if (Args && needsArguments(Spelling))
    Items = isa<RawText>(Args) ? parseArguments(*cast<RawText>(Args), Env)
                               : cast<Node>(Args);
  SmallVector<Attribute::Argument, 4> Values;
  for (const Syntax *Item : Items ? Items->getArgs() : SyntaxList()) {
    if (isIdentifier(Item, Env) && takesWordArguments(Spelling))
      Values.push_back({cast<Atom>(Item)->getSpelling(), nullptr});
    else
      Values.push_back({{}, expandExpr(Item, Env)});
  }
  SourceLoc Loc = A->getLoc().isValid() || !Args ? A->getLoc() : Args->getLoc();
  List.push_back({Spelling, Loc, Env.X.Context.Memory.copy(Values)});
}

/// The doubled brackets of either spelling.
static void parseAttributes(const RawText &Outer, Attributes &List,
                            Environ &Env) {
  const Node *Wrapper = tokenize(Outer, Env);
  if (!Wrapper)
    return;
  const RawText *Inner =
      Wrapper->getNumArgs() == 1
          ? asRawText(Wrapper->getArg(0), getHeadWord(&Outer))
          : nullptr;
  if (!Inner)
    return reportMalformed(Outer, "attributes in double brackets", Env);
  const Node *Contents = tokenize(*Inner, Env);
  if (!Contents)
    return;

  TokenCursor Tokens(Contents->getArgs(), *Inner, Env);
  while (!Tokens.atEnd()) {
    if (Tokens.consume(Word::Comma))
      continue;
    const Syntax *Written = Tokens.take();
    if (Tokens.peek(1) && Tokens.consume(Word::ColonColon))
      Written = Tokens.take();
    addAttribute(Written, Tokens.takeGroup(Word::Parens), List, Env);
  }
}

ArrayRef<Attribute> zl::expandAttributes(const Node &Form, Environ &Env) {
  SmallVector<Attribute, 8> List;
  for (const Syntax *Flag : Form.getFlags()) {
    if (!isAttribute(Flag))
      continue;
    for (const Syntax *Item : cast<Node>(Flag)->getArgs()) {
      if (const auto *Text = dyn_cast<RawText>(Item))
        parseAttributes(*Text, List, Env);
      else if (const auto *Parsed = dyn_cast<Node>(Item);
               Parsed && Parsed->getHead())
        addAttribute(Parsed->getHead(), Parsed, List, Env);
      else
        addAttribute(Item, nullptr, List, Env);
    }
  }
  return Env.X.Context.Memory.copy(List);
}
