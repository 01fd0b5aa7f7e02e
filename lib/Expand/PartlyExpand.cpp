// Giving expanded syntax the shapes that macros are promised. The compiler
// itself reads raw text directly wherever it can, and only builds these nodes
// on demand.

#include "Calls.h"
#include "Parsers.h"
#include "Statements.h"
#include "Tokens.h"
#include "zl/Expand/Match.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

static SmallVector<const Syntax *> getItems(const Syntax *List, Position Where,
                                            Environ &Env) {
  SmallVector<const Syntax *> Items;
  forEachItem(List, Where, Env,
              [&](const Syntax *Item) { Items.push_back(Item); });
  return Items;
}

const Node *zl::parseBlock(const RawText &Braces, Environ &Env) {
  return Env.X.Make.rewrite(
      Braces, Word::Block,
      getItems(asStatementList(Braces, Env), StmtDeclPos, Env));
}

/// `(macro NAME (PAT…) BODY :(typed-parms (. PARM…)) :(export (ID…)))`
static const Syntax *shapeMacroDefinition(const Node &Form, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  const Node *Pattern = parsePattern(Form.getArg(1), Env);
  if (!Pattern)
    return Make.error(Form.getRange());
  SmallVector<const Syntax *> Flags(Form.getFlags());
  for (const Syntax *&Flag : Flags) {
    const auto *Option = dyn_cast<Node>(Flag);
    const Syntax *Value = Option ? getOptionalArg(*Option, 0) : nullptr;
    if (Value && getHeadWord(Flag) == Word::TypedParms)
      Value = parseParameterList(Value, Env);
    else if (Value)
      Value = parseNameList(Value, Env);
    if (Value)
      Flag = Make.node(Flag->getHead(), Flag->getRange(), {Value});
  }
  return Make.node(Form.getHead(), Form.getRange(),
                   {Form.getArg(0), Pattern, Form.getArg(2)}, Flags);
}

static const Syntax *shapeMember(const Node &Form, Environ &Env) {
  const Node *Call = asForm(Form.getArg(1), Word::Call);
  if (!Call || Call->getNumArgs() != 2)
    return &Form;
  // Whether the member is a macro depends on a type that is not known yet.
  const Node *Args = splitArguments(Call->getArg(1), Env);
  if (!Args)
    return Env.X.Make.error(Form.getRange());
  const Node *Split = Env.X.Make.node(Call->getHead(), Call->getRange(),
                                      {Call->getArg(0), Args});
  return Env.X.Make.node(Form.getHead(), Form.getRange(),
                         {Form.getArg(0), Split});
}

const Syntax *zl::partlyExpand(const Syntax *S, Position Where, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  if (!Env.X.Context.hasStackSpace(S->getLoc()))
    return Make.error(S->getRange());
  S = expandHead(S, Where, Env);

  if (isName(S, Env)) {
    const Syntax *Bare = unwrapName(S, Env);
    return Where == NoPos ? Bare : Make.rewrite(*Bare, Word::Id, {Bare});
  }
  if (const auto *Digits = dyn_cast<Atom>(S);
      Digits && llvm::isDigit(*Digits->str().data()))
    return Make.rewrite(*S, Word::Integer, {S});

  if (const RawText *Braces = asRawText(S, Word::Braces)) {
    const Syntax *Parsed = Where == ExpPos ? parseInitializerList(*Braces, Env)
                                           : parseBlock(*Braces, Env);
    return Parsed ? Parsed : Make.error(S->getRange());
  }
  if (asRawText(S, Word::Spliced)) {
    SmallVector<const Syntax *> Items = getItems(S, Where, Env);
    if (Items.size() == 1)
      return partlyExpand(Items.front(), Where, Env);
    return Make.node(Word::List, S->getRange(), Items);
  }

  const auto *Form = dyn_cast<Node>(S);
  switch (Form ? getHeadWord(Form) : Word::None) {
  case Word::Call:
    return withParsedArguments(*Form, Env);
  case Word::Member:
  case Word::Arrow:
    return shapeMember(*Form, Env);
  case Word::Macro:
  case Word::SMacro:
    return shapeMacroDefinition(*Form, Env);
  default:
    return S;
  }
}
