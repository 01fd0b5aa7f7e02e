// The precedence parser: from tokens to nodes such as `(plus a (times b c))`.
//
// The head of each node takes the place and the marks of its operator, so that
// `||` inside `smacro or` means the `or` from before that macro.

#include "NameErrors.h"
#include "Parsers.h"
#include "Primitives.h"
#include "Statements.h"
#include "TypeNames.h"
#include "zl/Basic/WarningPolicy.h"

using namespace zl;

namespace {

struct BinaryOperator {
  Word Head = Word::None;
  unsigned Precedence = 0; ///< Zero if the token is not a binary operator.
};

} // namespace

// C17 6.5.5 to 6.5.14.
static BinaryOperator getBinaryOperator(Word Token) {
  switch (Token) {
    // clang-format off
  case Word::Star:           return {Word::Times, 10};
  case Word::Slash:          return {Word::Div, 10};
  case Word::Percent:        return {Word::Mod, 10};
  case Word::PlusSign:       return {Word::Plus, 9};
  case Word::MinusSign:      return {Word::Minus, 9};
  case Word::LessLess:       return {Word::LShift, 8};
  case Word::GreaterGreater: return {Word::RShift, 8};
  case Word::Less:           return {Word::Lt, 7};
  case Word::LessEqual:      return {Word::Le, 7};
  case Word::Greater:        return {Word::Gt, 7};
  case Word::GreaterEqual:   return {Word::Ge, 7};
  case Word::EqualEqual:     return {Word::Eq, 6};
  case Word::BangEqual:      return {Word::Ne, 6};
  case Word::Amp:            return {Word::BAnd, 5};
  case Word::Caret:          return {Word::Xor, 4};
  case Word::Pipe:           return {Word::BOr, 3};
  case Word::AmpAmp:         return {Word::And, 2};
  case Word::PipePipe:       return {Word::Or, 1};
  default:                   return {};
    // clang-format on
  }
}

static Word getPrefixOperator(Word Token) {
  switch (Token) {
    // clang-format off
  case Word::Bang:       return Word::Not;
  case Word::Tilde:      return Word::BNot;
  case Word::MinusSign:  return Word::Neg;
  case Word::PlusSign:   return Word::UPlus;
  case Word::Amp:        return Word::AddrOf;
  case Word::Star:       return Word::Deref;
  case Word::PlusPlus:   return Word::PreInc;
  case Word::MinusMinus: return Word::PreDec;
  case Word::AmpAmp:     return Word::LabelAddress;
  case Word::Real:
  case Word::Imag:       return Token;
  default:               return Word::None;
    // clang-format on
  }
}

static const Node *makeOperation(Word Head, const Syntax &Operator,
                                 SyntaxList Operands, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  SourceRange Range =
      joinRanges(Operands.front()->getRange(), Operator.getRange(),
                 Operands.back()->getRange());
  return Make.node(
      Make.atom({Make.symbol(Head), getContext(Operator)}, Operator.getRange()),
      Range, Operands);
}

/// `.f`, `->f` or `..f`. A call stays with the member, which may be a macro.
static const Syntax *parseMemberAccess(const Syntax *Object, Word Head,
                                       TokenCursor &Tokens) {
  Environ &Env = Tokens.Env;
  const Syntax *Operator = Tokens.take();
  const Syntax *Tilde = Tokens.peekWord() == Word::Tilde && !Tokens.isC()
                            ? Tokens.take()
                            : nullptr;
  if (Tokens.atEnd() || !isName(unwrapName(Tokens.peek(), Env), Env))
    return Tokens.expected("a member name");
  const Syntax *Member = Tokens.take();
  if (Tilde)
    Member = makeOperation(Word::Tilde, *Tilde, {Member}, Env);
  if (const RawText *Args =
          Head == Word::IMember ? nullptr : Tokens.takeGroup(Word::Parens))
    Member = makeOperation(Word::Call, *Args, {Member, Args}, Env);
  return makeOperation(Head, *Operator, {Object, Member}, Env);
}

static const Syntax *parsePostfix(const Syntax *Operand, TokenCursor &Tokens) {
  Environ &Env = Tokens.Env;
  while (Operand && !Tokens.atEnd()) {
    if (const RawText *Args = Tokens.takeGroup(Word::Parens)) {
      Operand = makeOperation(Word::Call, *Args, {Operand, Args}, Env);
      continue;
    }
    if (const RawText *Index = Tokens.takeGroup(Word::Brackets)) {
      Operand = makeOperation(Word::Index, *Index, {Operand, Index}, Env);
      continue;
    }
    switch (getWord(Tokens.peek())) {
    case Word::PlusPlus:
      Operand = makeOperation(Word::PostInc, *Tokens.take(), {Operand}, Env);
      break;
    case Word::MinusMinus:
      Operand = makeOperation(Word::PostDec, *Tokens.take(), {Operand}, Env);
      break;
    case Word::Dot:
      Operand = parseMemberAccess(Operand, Word::Member, Tokens);
      break;
    case Word::Arrow:
      Operand = parseMemberAccess(Operand, Word::Arrow, Tokens);
      break;
    case Word::DotDot:
      Operand = parseMemberAccess(Operand, Word::IMember, Tokens);
      break;
    default:
      return Operand;
    }
  }
  return Operand;
}

const Syntax *zl::rewriteParenthesized(const RawText &Group, SyntaxList Tokens,
                                       Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  if (Tokens.size() == 1 && getHeadWord(&Group) == Word::Parens)
    if (const RawText *Braces = asRawText(Tokens.front(), Word::Braces))
      return Make.rewrite(Group, Word::EBlock, {asStatementList(*Braces, Env)});
  TokenCursor Inner(Tokens, Group, Env);
  const Syntax *Parsed = parseExpression(Inner);
  return Parsed ? Parsed : Make.error(Group.getRange());
}

static bool mayStartOperand(const Syntax *Token, const Environ &Env) {
  Word W = getKeyword(Token, Env);
  return Token && (!isPunctuation(W) || getPrefixOperator(W) != Word::None);
}

/// What starts with parentheses: a cast, a compound literal or a subexpression;
/// or, after `sizeof`, a type, which is returned as a `.type`.
static const Syntax *parseParenthesized(TokenCursor &Tokens, bool MayBeType) {
  Environ &Env = Tokens.Env;
  const RawText &Parens = *Tokens.takeGroup(Word::Parens);
  const Node *Contents = tokenize(Parens, Env);
  if (!Contents)
    return nullptr;

  TokenCursor Inner(Contents->getArgs(), Parens, Env);
  // There is no telling whether it is a cast.
  if (isForgiven(Inner.peek(), Env))
    return nullptr;
  LoneCalls Lone = MayBeType || mayStartOperand(Tokens.peek(), Env)
                       ? LoneCalls::Expand
                       : LoneCalls::Leave;
  if (!isAttribute(Inner.peek()) && !startsType(Inner.rest(), Lone, Env)) {
    const Syntax *Value = rewriteParenthesized(Parens, Inner.rest(), Env);
    if (isError(Value))
      return nullptr;
    return parsePostfix(
        Env.X.Make.node(Parens.getHead(), Parens.getRange(), {Value}), Tokens);
  }

  const Syntax *Type = parseTypeName(Inner);
  if (!Type)
    return nullptr;
  if (const RawText *Braces = Tokens.takeGroup(Word::Braces))
    return parsePostfix(
        makeOperation(Word::CompoundLiteral, Parens, {Type, Braces}, Env),
        Tokens);
  if (MayBeType)
    return Env.X.Make.node(Word::Type, Parens.getRange(), {Type});
  const Syntax *Operand = parseUnary(Tokens);
  return Operand ? makeOperation(Word::Cast, Parens, {Type, Operand}, Env)
                 : nullptr;
}

const Syntax *zl::parseUnary(TokenCursor &Tokens) {
  Environ &Env = Tokens.Env;
  if (Tokens.atEnd() || Tokens.peekGroup(Word::Brackets))
    return Tokens.expected("an expression");
  if (!Env.X.Context.hasStackSpace(Tokens.peek()->getLoc()))
    return nullptr;
  if (Tokens.peekGroup(Word::Parens))
    return parseParenthesized(Tokens, /*MayBeType=*/false);

  Word W = Tokens.peekWord();
  if (W == Word::None)
    return parsePostfix(Tokens.take(), Tokens);
  if (W == Word::Extension) {
    const Syntax *Keyword = Tokens.take();
    const Syntax *Operand = parseUnary(Tokens);
    Env.X.Diags.getWarningPolicy().addExtension(Tokens.rangeFrom(*Keyword));
    return Operand;
  }

  bool IsMeasure = W == Word::SizeOf || W == Word::AlignOf;
  if (Word Head = IsMeasure ? W : getPrefixOperator(W); Head != Word::None) {
    const Syntax *Operator = Tokens.take();
    const Syntax *Operand = IsMeasure && Tokens.peekGroup(Word::Parens)
                                ? parseParenthesized(Tokens, /*MayBeType=*/true)
                                : parseUnary(Tokens);
    return Operand ? makeOperation(Head, *Operator, {Operand}, Env) : nullptr;
  }

  if (std::optional<const Syntax *> Special = parseSpecialOperand(Tokens))
    return parsePostfix(*Special, Tokens);
  if (!isIdentifier(Tokens.peek(), Env))
    return Tokens.expected("an expression");
  return parsePostfix(Tokens.take(), Tokens);
}

static const Syntax *parseBinary(TokenCursor &Tokens, unsigned MinPrecedence) {
  const Syntax *LHS = parseUnary(Tokens);
  while (LHS) {
    auto [Head, Precedence] = getBinaryOperator(getWord(Tokens.peek()));
    if (Precedence < MinPrecedence)
      break;
    const Syntax *Operator = Tokens.take();
    const Syntax *RHS = parseBinary(Tokens, Precedence + 1);
    LHS =
        RHS ? makeOperation(Head, *Operator, {LHS, RHS}, Tokens.Env) : nullptr;
  }
  return LHS;
}

static const Syntax *parseSequence(TokenCursor &Tokens) {
  const Syntax *First = parseAssignment(Tokens);
  const Syntax *Comma = Tokens.peek();
  if (!First || getWord(Comma) != Word::Comma)
    return First;
  SmallVector<const Syntax *> Operands{First};
  while (Tokens.consume(Word::Comma))
    if (!Operands.emplace_back(parseAssignment(Tokens)))
      return nullptr;
  return makeOperation(Word::Seq, *Comma, Operands, Tokens.Env);
}

static const Syntax *parseConditional(TokenCursor &Tokens) {
  const Syntax *Condition = parseBinary(Tokens, 1);
  if (!Condition || getWord(Tokens.peek()) != Word::Question)
    return Condition;

  const Syntax *Question = Tokens.take();
  const Syntax *Then = nullptr;
  if (getWord(Tokens.peek()) != Word::Colon && !(Then = parseSequence(Tokens)))
    return nullptr;
  if (getWord(Tokens.peek()) != Word::Colon)
    return Tokens.expected("':'");
  const Syntax *Colon = Tokens.take();
  const Syntax *Else = parseConditional(Tokens);
  if (!Else)
    return nullptr;

  Environ &Env = Tokens.Env;
  if (!Then)
    return makeOperation(Word::Elvis, *Question, {Condition, Else}, Env);
  return makeOperation(
      Word::Question, *Question,
      {Condition, makeOperation(Word::Colon, *Colon, {Then, Else}, Env)}, Env);
}

const Syntax *zl::parseAssignment(TokenCursor &Tokens) {
  const Syntax *LHS = parseConditional(Tokens);
  Word W = getWord(Tokens.peek());
  if (!LHS || !isWordIn(W, Word::Equal, Word::PipeEqual))
    return LHS;
  const Syntax *Operator = Tokens.take();
  const Syntax *RHS = parseAssignment(Tokens);
  return RHS ? makeOperation(W == Word::Equal ? Word::Assign : W, *Operator,
                             {LHS, RHS}, Tokens.Env)
             : nullptr;
}

const Syntax *zl::parseExpression(TokenCursor &Tokens) {
  const Syntax *Parsed = parseSequence(Tokens);
  bool IsStatement = getHeadWord(&Tokens.getOrigin()) == Word::Stmt ||
                     isSpecifierKeyword(Tokens.peekWord());
  return Parsed && Tokens.expectEnd(IsStatement ? "an operator or ';'"
                                                : "an operator")
             ? Parsed
             : nullptr;
}

const Node *zl::parseArguments(const RawText &Parens, Environ &Env) {
  const Node *Contents = tokenize(Parens, Env);
  if (!Contents)
    return nullptr;
  TokenCursor Tokens(Contents->getArgs(), Parens, Env);
  SmallVector<const Syntax *, 8> Args;
  if (!Tokens.atEnd()) {
    do {
      if (!Args.emplace_back(parseAssignment(Tokens)))
        return nullptr;
    } while (Tokens.consume(Word::Comma));
  }
  return Tokens.expectEnd("',' or ')'")
             ? Tokens.node(Word::Dot, Parens.getRange(), Args)
             : nullptr;
}

// (? C (":" A B))
const Syntax *zl::rewriteConditional(const Node &Form, Position, Environ &Env) {
  const Node *Arms = asForm(Form.getArg(1), Word::Colon);
  if (!Arms || Arms->getNumArgs() != 2) {
    reportMalformed(*Form.getArg(1), "'(\":\" THEN ELSE)'", Env);
    return Env.X.Make.error(Form.getRange());
  }
  return makeOperation(Word::EIf, *Form.getHead(),
                       {Form.getArg(0), Arms->getArg(0), Arms->getArg(1)}, Env);
}

// (+= L R) is (c-assign plus L R).
const Syntax *zl::rewriteCompoundAssign(const Node &Form, Position,
                                        Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  const Atom &Operator = *Form.getHead();
  Word Plain =
      getWord(Env.X.Context.Symbols.intern(Operator.str().drop_back()));
  const Atom *Head =
      Make.atom({Make.symbol(Word::CompoundAssign), Operator.getMarks()},
                Operator.getRange());
  return Make.node(Head, Form.getRange(),
                   {Make.word(getBinaryOperator(Plain).Head), Form.getArg(0),
                    Form.getArg(1)});
}
