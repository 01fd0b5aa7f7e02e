// The operators: expand the operands, left to right, and hand them to Sema.

#include "Expressions.h"
#include "Objects.h"
#include "Primitives.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

static std::optional<BinaryOp> getBinaryOp(Word Head) {
  switch (Head) {
    // clang-format off
  case Word::Plus:   return BinaryOp::Add;
  case Word::Minus:  return BinaryOp::Sub;
  case Word::Times:  return BinaryOp::Mul;
  case Word::Div:    return BinaryOp::Div;
  case Word::Mod:    return BinaryOp::Rem;
  case Word::LShift: return BinaryOp::Shl;
  case Word::RShift: return BinaryOp::Shr;
  case Word::Lt:     return BinaryOp::Less;
  case Word::Le:     return BinaryOp::LessEqual;
  case Word::Gt:     return BinaryOp::Greater;
  case Word::Ge:     return BinaryOp::GreaterEqual;
  case Word::Eq:     return BinaryOp::Equal;
  case Word::Ne:     return BinaryOp::NotEqual;
  case Word::BAnd:   return BinaryOp::BitAnd;
  case Word::Xor:    return BinaryOp::BitXor;
  case Word::BOr:    return BinaryOp::BitOr;
  case Word::And:    return BinaryOp::LogicalAnd;
  case Word::Or:     return BinaryOp::LogicalOr;
  case Word::Assign: return BinaryOp::Assign;
  default:           return std::nullopt;
    // clang-format on
  }
}

static UnaryOp getUnaryOp(Word Head) {
  switch (Head) {
    // clang-format off
  case Word::Not:     return UnaryOp::LogicalNot;
  case Word::BNot:    return UnaryOp::BitNot;
  case Word::Neg:     return UnaryOp::Minus;
  case Word::UPlus:   return UnaryOp::Plus;
  case Word::AddrOf:  return UnaryOp::AddressOf;
  case Word::Deref:   return UnaryOp::Deref;
  case Word::PreInc:  return UnaryOp::PreIncrement;
  case Word::PreDec:  return UnaryOp::PreDecrement;
  case Word::PostInc: return UnaryOp::PostIncrement;
  case Word::PostDec: return UnaryOp::PostDecrement;
  case Word::Real:    return UnaryOp::Real;
  case Word::Imag:    return UnaryOp::Imag;
  default:            llvm_unreachable("not a unary primitive");
    // clang-format on
  }
}

Expr *zl::expandUnary(const Node &Form, Environ &Env) {
  UnaryOp Op = getUnaryOp(getHeadWord(&Form));
  Expr *Operand = expandExpr(Form.getArg(0), Env);
  SourceLoc Loc = getOperatorLoc(Form);
  if (Operand->ExprType->isUser() &&
      (Op == UnaryOp::PreIncrement || Op == UnaryOp::PreDecrement))
    if (Expr *Call = expandOverloadedOperator(
            Op == UnaryOp::PreIncrement ? "+=" : "-=",
            OperatorHome::MemberOrScope, Operand,
            buildInteger(Env.X.Rules, 1, Env.X.AST.IntTy, Loc), Form, Env))
      return Call;
  if (Operand->ExprType->isUser() && Op != UnaryOp::AddressOf &&
      rejectOverloaded(getSpelling(Op), *Operand, Loc, Env))
    return Env.X.AST.createErrorExpr(Loc);
  return buildUnary(Env.X.Rules, Op, Operand, Loc);
}

Expr *zl::expandBinary(const Node &Form, Environ &Env) {
  Expr *LHS = expandExpr(Form.getArg(0), Env);
  Expr *RHS = expandExpr(Form.getArg(1), Env);
  BinaryOp Op = *getBinaryOp(getHeadWord(&Form));
  if (Op != BinaryOp::Assign &&
      (LHS->ExprType->isUser() || RHS->ExprType->isUser()))
    if (Expr *Call = expandOverloadedOperator(
            getSpelling(Op), OperatorHome::MemberOrScope, LHS, RHS, Form, Env))
      return Call;
  return buildBinary(Env.X.Rules, Op, LHS, RHS, getOperatorLoc(Form));
}

// (c-assign OP L R)
Expr *zl::expandCompoundAssign(const Node &Form, Environ &Env) {
  std::optional<BinaryOp> Op = getBinaryOp(getWord(Form.getArg(0)));
  if (!Op || (*Op > BinaryOp::Shr &&
              (*Op < BinaryOp::BitAnd || *Op > BinaryOp::BitOr))) {
    reportMalformed(Form, "an arithmetic or bitwise operator after 'c-assign'",
                    Env);
    return Env.X.AST.createErrorExpr(Form.getLoc());
  }
  Expr *LHS = expandExpr(Form.getArg(1), Env);
  Expr *RHS = expandExpr(Form.getArg(2), Env);
  if (LHS->ExprType->isUser() || RHS->ExprType->isUser())
    if (Expr *Call = expandOverloadedOperator((getSpelling(*Op) + "=").str(),
                                              OperatorHome::MemberOrScope, LHS,
                                              RHS, Form, Env))
      return Call;
  return buildCompoundAssign(Env.X.Rules, *Op, LHS, RHS, getOperatorLoc(Form));
}

Expr *zl::expandSequence(const Node &Form, Environ &Env) {
  Expr *Result = expandExpr(Form.getArg(0), Env);
  for (const Syntax *Next : Form.getArgs().drop_front())
    Result = buildBinary(Env.X.Rules, BinaryOp::Comma, Result,
                         expandExpr(Next, Env), getOperatorLoc(Form));
  return Result;
}

// (eif C THEN ELSE) and (.elvis C ELSE)
Expr *zl::expandConditional(const Node &Form, Environ &Env) {
  Expr *Condition = expandExpr(Form.getArg(0), Env);
  Expr *Then =
      Form.getNumArgs() == 3 ? expandExpr(Form.getArg(1), Env) : nullptr;
  Expr *Else = expandExpr(Form.getArgs().back(), Env);
  return buildConditional(Env.X.Rules, Condition, Then, Else,
                          getOperatorLoc(Form));
}

Expr *zl::expandSubscript(const Node &Form, Environ &Env) {
  Expr *Base = expandExpr(Form.getArg(0), Env);
  Expr *Index = expandExpr(Form.getArg(1), Env);
  if (Base->ExprType->isUser())
    if (Expr *Call = expandOverloadedOperator("[]", OperatorHome::Member, Base,
                                              Index, Form, Env))
      return Call;
  return buildSubscript(Env.X.Rules, Base, Index, getOperatorLoc(Form));
}

Expr *zl::expandCast(const Node &Form, Environ &Env) {
  Word Head = getHeadWord(&Form);
  CastStyle Style = Head == Word::Cast           ? CastStyle::C
                    : Head == Word::ImplicitCast ? CastStyle::Implicit
                                                 : CastStyle::Reinterpret;
  QualType To = expandType(Form.getArg(0), Env);
  return buildCast(Env.X.Rules, Style, To, expandExpr(Form.getArg(1), Env),
                   getOperatorLoc(Form));
}

Expr *zl::expandImplicitPointerCast(const Node &Form, Environ &Env) {
  ASTContext &AST = Env.X.AST;
  QualType To = expandType(Form.getArg(0), Env);
  Expr *Pointer = convertToRValue(Env.X.Rules, expandExpr(Form.getArg(1), Env));
  if (To->isError())
    return AST.createErrorExpr(Form.getLoc());
  if (QualType From = Pointer->ExprType->getPointee())
    To = AST.getQualifiedType(To, From.getQualifiers());
  return buildCast(Env.X.Rules, CastStyle::Implicit, AST.getPointerType(To),
                   Pointer, Form.getLoc());
}

// The same object, or a pointer to it, without `const`.
Expr *zl::expandKillConst(const Node &Form, Environ &Env) {
  ASTContext &AST = Env.X.AST;
  Expr *Value = expandExpr(Form.getArg(0), Env);
  if (Value->IsLValue) {
    auto *Writable = AST.createExpr<CastExpr>(
        AST.getUnqualifiedType(Value->ExprType), Form.getLoc());
    Writable->How = CastKind::Retype;
    Writable->Operand = Value;
    Writable->IsLValue = true;
    return getBitField(Value) ? Value : Writable;
  }
  if (!Value->ExprType->isPointer())
    return Value;
  QualType To =
      AST.getPointerType(AST.getUnqualifiedType(Value->ExprType->getPointee()));
  return buildCast(Env.X.Rules, CastStyle::Reinterpret, To, Value,
                   Form.getLoc());
}

// `sizeof` and `_Alignof`, of an expression or of `(.type T)`.
Expr *zl::expandSizeOf(const Node &Form, Environ &Env) {
  Sema &Rules = Env.X.Rules;
  bool IsSize = getHeadWord(&Form) == Word::SizeOf;
  SourceLoc Loc = getOperatorLoc(Form);
  const Syntax *Operand = Form.getArg(0);
  llvm::SaveAndRestore Unevaluated(Rules.IsUnevaluated, true);
  if (asForm(Operand, Word::Type) ||
      asEntity<void>(Operand, Entity::Tag::Type)) {
    QualType T = expandType(Operand, Env);
    if (T->isReference())
      T = T->getPointee();
    return IsSize ? buildSizeOf(Rules, T, Loc) : buildAlignOf(Rules, T, Loc);
  }
  Expr *Value = expandExpr(Operand, Env);
  return IsSize ? buildSizeOf(Rules, Value, Loc)
                : buildAlignOf(Rules, Value, Loc);
}
