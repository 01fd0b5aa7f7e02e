// Making expression nodes, and the questions that many operators ask of their
// operands.

#include "Operands.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<Name> AddressOfRegister{
    "address-of-register",
    "cannot take the address of register variable '{0}'"};
constexpr Error<> NotAssignable{"not-assignable",
                                "expression is not assignable"};
constexpr Error<> AssignToCast{"assign-to-cast",
                               "the result of a cast is not assignable"};
constexpr Error<QualType> TypeNotAssignable{
    "type-not-assignable", "an expression of type {0} is not assignable"};
constexpr Error<StringRef, Name, QualType> AssignToConstName{
    "assign-to-const", "cannot assign to {0} '{1}' of const type {2}"};
constexpr Error<QualType> AssignToConst{
    "assign-to-const", "cannot assign to an object of const type {0}"};
constexpr Error<QualType> AssignToConstField{
    "assign-to-const-field", "cannot assign to {0}, which has a const field"};
constexpr Error<QualType> IncompleteArithmetic{
    "incomplete-pointer-arithmetic",
    "arithmetic on a pointer to incomplete type {0}"};
constexpr Warning<QualType> SizelessArithmetic{
    "pointer-arith", WarningLevel::Pedantic,
    "arithmetic on a pointer to {0} is a GNU extension"};
constexpr Note<Name> DeclaredHere{"'{0}' is declared here"};

CastExpr *zl::makeCast(Sema &S, CastKind How, Expr *Operand, QualType To) {
  auto *Cast = S.AST.createExpr<CastExpr>(To, Operand->Loc);
  Cast->How = How;
  Cast->Operand = Operand;
  Cast->setRange(Operand->getRange());
  return Cast;
}

UnaryExpr *zl::makeUnary(Sema &S, UnaryOp Op, Expr *Operand, QualType T,
                         SourceLoc Loc) {
  auto *Unary = S.AST.createExpr<UnaryExpr>(T, Loc);
  Unary->Op = Op;
  Unary->Operand = Operand;
  return Unary;
}

BinaryExpr *zl::makeBinary(Sema &S, BinaryOp Op, Expr *LHS, Expr *RHS,
                           QualType T, SourceLoc Loc) {
  auto *Binary = S.AST.createExpr<BinaryExpr>(T, Loc);
  Binary->Op = Op;
  Binary->LHS = LHS;
  Binary->RHS = RHS;
  return Binary;
}

Expr *zl::makeAddressOf(Sema &S, Expr *Object) {
  return makeUnary(S, UnaryOp::AddressOf, Object,
                   S.AST.getPointerType(Object->ExprType), Object->Loc);
}

Expr *zl::makeDeref(Sema &S, Expr *Pointer, SourceLoc Loc) {
  Expr *Object = makeUnary(S, UnaryOp::Deref, Pointer,
                           Pointer->ExprType->getPointee(), Loc);
  Object->IsLValue = true;
  return Object;
}

unsigned zl::getObjectQualifiers(QualType T) {
  while (T->isArray())
    T = T->getElement();
  return T.getQualifiers();
}

QualType zl::getValueType(QualType T) {
  if (const auto *Atomic = T->getAs<AtomicType>())
    T = Atomic->Value;
  return T.getQualifiers() ? T.getUnqualified() : T;
}

/// The operand whose value E passes on unchanged; else null.
static const Expr *getForwardedOperand(const Expr *E) {
  if (const auto *Cast = dyn_cast<CastExpr>(E))
    return Cast->How == CastKind::Load ? Cast->Operand : nullptr;
  if (const auto *Update = dyn_cast<CompoundAssignExpr>(E))
    return Update->LHS;
  if (const auto *Binary = dyn_cast<BinaryExpr>(E)) {
    if (Binary->Op == BinaryOp::Assign)
      return Binary->LHS;
    return Binary->Op == BinaryOp::Comma ? Binary->RHS : nullptr;
  }
  if (const auto *Unary = dyn_cast<UnaryExpr>(E))
    if (Unary->Op == UnaryOp::PreIncrement ||
        Unary->Op == UnaryOp::PreDecrement)
      return Unary->Operand;
  return nullptr;
}

const FieldDecl *zl::getSourceBitField(const Expr *E) {
  while (const Expr *Operand = getForwardedOperand(E))
    E = Operand;
  const auto *Member = dyn_cast<MemberExpr>(E);
  return Member && Member->Field->isBitField() ? Member->Field : nullptr;
}

bool zl::isAddressable(const Expr &E) {
  if (const auto *Member = dyn_cast<MemberExpr>(&E))
    return !Member->Field->isBitField();
  const auto *Subscript = dyn_cast<SubscriptExpr>(&E);
  return !Subscript || !Subscript->Base->ExprType->isVector();
}

bool zl::checkNotRegister(Sema &S, const Expr &E) {
  const Expr *Whole = &E;
  while (const auto *Member = dyn_cast<MemberExpr>(Whole))
    Whole = Member->Base;
  const auto *Ref = dyn_cast<DeclRefExpr>(Whole);
  const auto *Var = Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
  if (!Var || !Var->IsRegister)
    return true;
  S.Diags.report(E.getRange(), AddressOfRegister, Var->DeclName)
      .note(Var->Loc, DeclaredHere, Var->DeclName);
  return false;
}

static void reportAssignToConst(Sema &S, const Expr &E, SourceLoc Loc) {
  const Decl *Named = nullptr;
  if (const auto *Ref = dyn_cast<DeclRefExpr>(&E))
    Named = Ref->Referent;
  else if (const auto *Member = dyn_cast<MemberExpr>(&E))
    Named = Member->Field->DeclType.isConst() ? Member->Field : nullptr;

  if (!Named) {
    S.Diags.report(Loc, AssignToConst, E.ExprType).highlight(E.getRange());
    return;
  }
  S.Diags
      .report(Loc, AssignToConstName,
              isa<FieldDecl>(Named) ? "field" : "variable", Named->DeclName,
              E.ExprType)
      .highlight(E.getRange())
      .note(Named->Loc, DeclaredHere, Named->DeclName);
}

bool zl::checkModifiable(Sema &S, const Expr &E, SourceLoc Loc) {
  QualType T = E.ExprType;
  if (!E.IsLValue) {
    const auto *Cast = dyn_cast<CastExpr>(&E);
    S.Diags.report(Loc, Cast && Cast->IsExplicit ? AssignToCast : NotAssignable)
        .highlight(E.getRange());
    return false;
  }
  if (T->isArray() || T->isFunction() || T->isVoid()) {
    S.Diags.report(Loc, TypeNotAssignable, T).highlight(E.getRange());
    return false;
  }
  if (T.isConst()) {
    reportAssignToConst(S, E, Loc);
    return false;
  }
  if (const RecordDecl *Record = T->getAsRecord();
      Record && Record->HasConstField) {
    S.Diags.report(Loc, AssignToConstField, T).highlight(E.getRange());
    return false;
  }
  return T->isComplete() ||
         requireCompleteType(S, T, E.getRange(), "the assigned object");
}

bool zl::checkPointerArithmetic(Sema &S, QualType Pointer, SourceLoc Loc) {
  QualType Pointee = Pointer->getPointee();
  if (Pointee->isComplete())
    return true;
  if (Pointee->isVoid() || Pointee->isFunction()) {
    S.Diags.report(Loc, SizelessArithmetic, Pointee);
    return true;
  }
  S.Diags.report(Loc, IncompleteArithmetic, Pointee);
  return false;
}

void zl::inheritLValue(Sema &S, Expr &Result, const Expr &Operand) {
  if (S.isC(Result.Loc) || !isAddressable(Operand) ||
      Operand.ExprType->isAtomic())
    return;
  Result.IsLValue = true;
  Result.ExprType = Operand.ExprType;
}
