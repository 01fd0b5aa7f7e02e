// `sizeof`, `_Alignof` and `offsetof` (C17 6.5.3.4, 7.19p3). Each becomes a
// plain number, unless an array's length or index is known only at run time.

#include "Operands.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<StringRef> MeasuresBitField{
    "measures-bit-field", "'{0}' cannot be applied to a bit-field"};
constexpr Warning<StringRef, QualType> MeasuresSizeless{
    "pointer-arith", WarningLevel::Pedantic,
    "applying '{0}' to {1} is a GNU extension"};
constexpr Warning<Name, QualType> SizeOfArrayParameter{
    "sizeof-array-argument", WarningLevel::Default,
    "'{0}' is a parameter, so this is the size of {1} and not of an array"};

/// The type that Operator measures when given T; null after a mistake.
static QualType getMeasuredType(Sema &S, StringRef Operator, QualType T,
                                SourceLoc Loc) {
  if (T->isReference())
    T = T->getPointee();
  if (T->isVoid() || T->isFunction())
    S.Diags.report(Loc, MeasuresSizeless, Operator, T);
  else if (!requireCompleteType(S, T, Loc, "the operand of '" + Operator + "'"))
    return {};
  return T;
}

static bool isBitField(const Expr &E) {
  const auto *Member = dyn_cast<MemberExpr>(&E);
  return Member && Member->Field->isBitField();
}

static const VarDecl *getNamedVariable(const Expr &E) {
  const auto *Ref = dyn_cast<DeclRefExpr>(&E);
  return Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
}

/// Operand is null for `sizeof(type)`.
static Expr *measureSize(Sema &S, QualType T, Expr *Operand, SourceLoc Loc) {
  T = getMeasuredType(S, "sizeof", T, Loc);
  if (!T)
    return S.AST.createErrorExpr(Loc);
  if (!T->isVariableSize())
    return buildInteger(S, S.AST.getSize(T), S.AST.SizeTy, Loc);
  auto *Size = S.AST.createExpr<VariableSizeExpr>(S.AST.SizeTy, Loc);
  Size->Measured = T;
  Size->Operand = Operand;
  return Size;
}

Expr *zl::buildSizeOf(Sema &S, QualType T, SourceLoc Loc) {
  return measureSize(S, T, /*Operand=*/nullptr, Loc);
}

Expr *zl::buildSizeOf(Sema &S, Expr *Operand, SourceLoc Loc) {
  if (isBitField(*Operand))
    return reject(S, Operand->getRange(), MeasuresBitField, "sizeof");
  if (const VarDecl *Var = getNamedVariable(*Operand);
      Var && Var->WrittenType && Var->WrittenType->isArray())
    S.Diags.report(Operand->getRange(), SizeOfArrayParameter, Var->DeclName,
                   Var->DeclType);
  return measureSize(S, Operand->ExprType, Operand, Loc);
}

Expr *zl::buildAlignOf(Sema &S, QualType T, SourceLoc Loc) {
  // An array of unknown length has the alignment of its elements.
  bool IsOpenArray = T->isArray() && !T->isComplete();
  T = getMeasuredType(S, "_Alignof", IsOpenArray ? T->getElement() : T, Loc);
  if (!T)
    return S.AST.createErrorExpr(Loc);
  return buildInteger(S, S.AST.getAlignment(T), S.AST.SizeTy, Loc);
}

Expr *zl::buildAlignOf(Sema &S, Expr *Operand, SourceLoc Loc) {
  if (isBitField(*Operand))
    return reject(S, Operand->getRange(), MeasuresBitField, "_Alignof");
  Expr *OfType = buildAlignOf(S, Operand->ExprType, Loc);

  // GNU: a variable, function or field has the alignment it was declared with.
  const Decl *Declared = nullptr;
  if (const auto *Ref = dyn_cast<DeclRefExpr>(Operand))
    Declared = Ref->Referent;
  else if (const auto *Member = dyn_cast<MemberExpr>(Operand))
    Declared = Member->Field;
  if (!Declared || isBroken(OfType))
    return OfType;
  uint32_t Alignment = isa<VarDecl, FieldDecl>(Declared)
                           ? S.AST.getAlignment(*Declared)
                           : Declared->getAttributes().Alignment;
  return Alignment ? buildInteger(S, Alignment, S.AST.SizeTy, Loc) : OfType;
}

Expr *zl::buildOffsetOf(Sema &S, Expr *Designator, SourceLoc Loc) {
  if (isBitField(*Designator))
    return reject(S, Designator->getRange(), MeasuresBitField, "offsetof");
  Expr *Offset = convertScalar(
      S, buildUnary(S, UnaryOp::AddressOf, Designator, Loc), S.AST.SizeTy);
  if (std::optional<llvm::APSInt> Value = foldInteger(S.AST, *Offset))
    return buildInteger(S, Value->getZExtValue(), S.AST.SizeTy, Loc);
  return Offset;
}
