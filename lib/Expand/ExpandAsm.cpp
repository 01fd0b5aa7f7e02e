// GNU's `asm`: reading its colon-separated sections, and compiling them.

#include "Expressions.h"
#include "Parsers.h"
#include "Primitives.h"
#include "Statements.h"
#include "zl/Expand/Names.h"
#include "zl/Sema/Builtins.h"

using namespace zl;

namespace {

enum Section : size_t { Template, Outputs, Inputs, Clobbers, Labels };

} // namespace

/// `[name] "constraint" (e)` as `(CONSTRAINT E [NAME])`.
static const Syntax *parseOperand(TokenCursor &Tokens) {
  const Syntax &First = *Tokens.peek();
  const Node *OperandName = nullptr;
  if (const RawText *Brackets = Tokens.takeGroup(Word::Brackets);
      Brackets && !(OperandName = tokenize(*Brackets, Tokens.Env)))
    return nullptr;
  if (!Tokens.peekGroup(Word::Parens, 1))
    return Tokens.expected("a constraint and an operand in parentheses");
  SmallVector<const Syntax *, 3> Parts{Tokens.take()};
  Parts.push_back(Tokens.take());
  if (OperandName)
    Parts.push_back(OperandName);
  return Tokens.Env.X.Make.parts(Tokens.rangeFrom(First), Parts);
}

static bool atSectionEnd(const TokenCursor &Tokens) {
  return Tokens.atEnd() || Tokens.peekWord() == Word::Colon ||
         Tokens.peekWord() == Word::ColonColon;
}

const Syntax *zl::parseAsm(TokenCursor &Tokens) {
  SyntaxBuilder &Make = Tokens.Env.X.Make;
  const Syntax *Keyword = Tokens.take();
  SmallVector<const Syntax *, 1> Flags;
  for (Word W; (W = Tokens.peekWord()) == Word::Volatile || W == Word::Inline ||
               W == Word::Goto;
       Tokens.take())
    if (W == Word::Volatile)
      Flags.push_back(Make.word(W));
  const RawText *Parens = Tokens.expectParens();
  if (!Parens)
    return nullptr;
  const Node *Contents = tokenize(*Parens, Tokens.Env);
  if (!Contents || !Tokens.expectEnd("';'"))
    return nullptr;

  TokenCursor Inner(Contents->getArgs(), *Parens, Tokens.Env);
  if (atSectionEnd(Inner))
    return Inner.expected("a string literal");
  SmallVector<const Syntax *, 5> Sections{Inner.take()};
  while (!Inner.atEnd()) {
    if (!atSectionEnd(Inner) || Sections.size() > Labels)
      return Inner.expected("':' or ')'");
    if (getWord(Inner.take()) == Word::ColonColon)
      Sections.push_back(Make.node(Word::Dot, Parens->getRange(), {}));
    SmallVector<const Syntax *> Items;
    while (!atSectionEnd(Inner) &&
           (Items.empty() || (Inner.consume(Word::Comma) && !Inner.atEnd())))
      if (!Items.emplace_back(Sections.size() < Clobbers ? parseOperand(Inner)
                                                         : Inner.take()))
        return nullptr;
    Sections.push_back(Make.node(Word::Dot, Parens->getRange(), Items));
  }
  return Tokens.node(Word::Asm, Tokens.rangeFrom(*Keyword), Sections, Flags);
}

static SyntaxList getSection(const Node &Form, Section Which, Environ &Env) {
  const Syntax *Written = getOptionalArg(Form, Which);
  if (const Node *List = asForm(Written, Word::Dot))
    return List->getArgs();
  if (Written)
    reportMalformed(*Written, "a list", Env);
  return {};
}

static ArrayRef<AsmOperand> expandOperands(SyntaxList Written, Environ &Env) {
  SmallVector<AsmOperand> Operands;
  for (const Syntax *Item : Written) {
    const auto *Form = dyn_cast<Node>(Item);
    if (!Form || Form->getNumArgs() == 0) {
      reportMalformed(*Item, "a constraint and an operand", Env);
      continue;
    }
    AsmOperand &Operand = Operands.emplace_back();
    Operand.Constraint =
        expandStringLiteral(Form->getParts().front(), Env).value_or("");
    Operand.Value = expandExpr(Form->getArg(0), Env);
    if (const Syntax *OperandName = getOptionalArg(*Form, 1))
      if (std::optional<ParsedName> N =
              parseName(OperandName, Namespace::Default, Env))
        Operand.OperandName = N->Key.Id.str();
  }
  return Env.X.Context.Memory.copy(Operands);
}

void zl::expandAsm(const Node &Form, Environ &Env) {
  static constexpr Error<> OperandsAtFileScope{
      "asm-operands-at-file-scope",
      "'asm' outside a function cannot have operands"};

  Expander &X = Env.X;
  unsigned ErrorsBefore = X.Diags.getErrorCount();
  std::optional<StringRef> Text =
      expandStringLiteral(Form.getArg(Template), Env);
  if (!Text)
    return;
  if (getStatementPosition(Env) != StmtDeclPos) {
    if (Form.getNumArgs() > 1 || Env.Record)
      X.Diags.report(Form.getRange(), OperandsAtFileScope);
    else if (!Env.IsInterface && !Env.IsTemporary)
      X.AST.FileScopeAsm.push_back(*Text);
    return;
  }

  auto *Asm = X.AST.createStmt<AsmStmt>(Form.getLoc());
  Asm->Template = *Text;
  Asm->IsBasic = Form.getNumArgs() == 1;
  Asm->IsVolatile = getFlag(Form, Word::Volatile) != nullptr;
  Asm->Outputs = expandOperands(getSection(Form, Outputs, Env), Env);
  Asm->Inputs = expandOperands(getSection(Form, Inputs, Env), Env);

  SmallVector<StringRef> Registers;
  for (const Syntax *Clobber : getSection(Form, Clobbers, Env))
    Registers.push_back(expandStringLiteral(Clobber, Env).value_or(""));
  Asm->Clobbers = X.Context.Memory.copy(Registers);

  SyntaxList Targets = getSection(Form, Labels, Env);
  MutableArrayRef<LabelDecl *> Slots =
      X.Context.Memory.copy(SmallVector<LabelDecl *>(Targets.size()));
  for (auto [Target, Slot] : llvm::zip(Targets, Slots))
    useLabel(Target, &Slot, Env);
  Asm->Labels = Slots;

  if (X.Diags.getErrorCount() == ErrorsBefore)
    Env.emit(buildAsm(X.Rules, *Asm));
}
