// Expressions whose value fits an llvm::Value: scalars, vectors and complex
// numbers. Void ones come here too.

#include "Builtins.h"
#include "Complex.h"
#include "FunctionEmitter.h"
#include "StaticValues.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

/// What a const variable is sure to hold, if that is a plain number.
static llvm::Constant *getKnownValue(FunctionEmitter &F, const VarDecl &Var) {
  QualType T = Var.DeclType;
  if (!T.isConst() || T.isVolatile() || !T->isReal() || !Var.Init)
    return nullptr;
  if (Var.Storage == StorageDuration::Automatic && F.KnownValues.contains(&Var))
    return F.KnownValues.lookup(&Var);
  if (Var.Storage == StorageDuration::Automatic
          ? !Var.IsConstant
          : Var.HasDynamicInit || Var.getAttributes().Weak)
    return nullptr;
  llvm::Constant *Stored = emitStaticValue(F.Module, *Var.Init);
  if (!isa_and_present<llvm::ConstantInt, llvm::ConstantFP>(Stored))
    return nullptr;
  return cast<llvm::Constant>(F.fromMemory(Stored, T));
}

static Value *emitLoad(FunctionEmitter &F, const Expr &Object) {
  if (const auto *Ref = dyn_cast<DeclRefExpr>(&Object))
    if (const auto *Var = dyn_cast<VarDecl>(Ref->Referent))
      if (Value *Known = getKnownValue(F, *Var))
        return Known;
  LValue Source = F.emitLValue(Object);
  F.setLocation(Object.Loc);
  return Object.ExprType->isVoid() ? nullptr : F.load(Source);
}

/// Reads the bytes of the rvalue E as a T.
static Value *emitReinterpreted(FunctionEmitter &F, const Expr &E, QualType T) {
  llvm::Type *To = F.Types.getValueType(T);
  if (!isAggregate(E.ExprType) &&
      llvm::CastInst::isBitCastable(F.Types.getValueType(E.ExprType), To))
    return F.Builder.CreateBitCast(F.emitValue(E), To);
  return F.load({F.emitInMemory(E).Addr, stripAtomic(T), {.MayAlias = true}});
}

static Value *emitCast(FunctionEmitter &F, const CastExpr &E) {
  const Expr &From = *E.Operand;
  if (E.IsExplicit)
    F.emitArrayLengths(E.ExprType);
  switch (E.How) {
  case CastKind::Load:
    return emitLoad(F, From);
  case CastKind::Decay:
    return F.emitLValue(From).Addr.Pointer;
  case CastKind::Convert:
    if (E.ExprType->isBool())
      return F.emitTruth(From);
    return F.convert(F.emitValue(From), From.ExprType, E.ExprType);
  case CastKind::Retype:
  case CastKind::BitCast:
    return emitReinterpreted(F, From, E.ExprType);
  case CastKind::Splat:
    return F.Builder.CreateVectorSplat(E.ExprType->castAs<VectorType>().Length,
                                       F.emitValue(From));
  case CastKind::ToVoid:
    F.emitIgnored(From);
    return nullptr;
  case CastKind::ToUnion:
    break;
  }
  llvm_unreachable("a union is an aggregate");
}

/// A scalar truth is 0 or 1; a vector's lanes are 0 or -1.
static Value *emitTruthAsValue(FunctionEmitter &F, const Expr &E) {
  return F.Builder.CreateIntCast(F.emitTruth(E),
                                 F.Types.getValueType(E.ExprType),
                                 /*isSigned=*/E.ExprType->isVector());
}

static Value *emitUnary(FunctionEmitter &F, const UnaryExpr &E) {
  switch (E.Op) {
  case UnaryOp::LogicalNot:
    return emitTruthAsValue(F, E);
  case UnaryOp::AddressOf:
    if (const auto *Inner = dyn_cast<UnaryExpr>(E.Operand);
        Inner && Inner->Op == UnaryOp::Deref)
      return F.emitValue(*Inner->Operand);
    return F.emitLValue(*E.Operand).Addr.Pointer;
  case UnaryOp::PreIncrement:
  case UnaryOp::PreDecrement:
  case UnaryOp::PostIncrement:
  case UnaryOp::PostDecrement:
    return F.emitAssignment(E).second;
  default:
    break;
  }

  Operand X{F.emitValue(*E.Operand), E.Operand->ExprType};
  F.setLocation(E.Loc);
  switch (E.Op) {
  case UnaryOp::Plus:
    return X.Value;
  case UnaryOp::Minus:
    return F.emitNegation(X.Value, X.ValueType);
  case UnaryOp::BitNot: {
    if (!X.ValueType->isComplex())
      return F.Builder.CreateNot(X.Value);
    ComplexParts Parts = splitComplex(F, X);
    return joinComplex(
        F, {Parts.Real, F.emitNegation(Parts.Imag, X.ValueType->getElement())});
  }
  case UnaryOp::Real:
    return splitComplex(F, X).Real;
  case UnaryOp::Imag:
    return splitComplex(F, X).Imag;
  case UnaryOp::Imaginary:
    return joinComplex(
        F, {llvm::Constant::getNullValue(X.Value->getType()), X.Value});
  default:
    assert(E.ExprType->isVoid() && "only `*` of a `void *` is not an lvalue");
    return nullptr;
  }
}

static Value *emitBinary(FunctionEmitter &F, const BinaryExpr &E) {
  if (E.Op == BinaryOp::Assign)
    return F.emitAssignment(E).second;
  if (E.Op == BinaryOp::Comma) {
    F.emitIgnored(*E.LHS);
    return F.emitValue(*E.RHS);
  }
  if (E.Op == BinaryOp::LogicalAnd || E.Op == BinaryOp::LogicalOr ||
      (E.Op >= BinaryOp::Less && E.Op <= BinaryOp::NotEqual))
    return emitTruthAsValue(F, E);
  Operand L{F.emitValue(*E.LHS), E.LHS->ExprType};
  Operand R{F.emitValue(*E.RHS), E.RHS->ExprType};
  F.setLocation(E.Loc);
  return F.emitArithmetic(E.Op, L, R);
}

static bool isPlainNumber(const Expr &E) {
  const auto *Cast = dyn_cast<CastExpr>(&E);
  return isa<IntegerExpr>(
      Cast && Cast->How == CastKind::Convert ? *Cast->Operand : E);
}

static Value *emitConditional(FunctionEmitter &F, const ConditionalExpr &E) {
  if (E.ExprType->isInteger() && isPlainNumber(*E.Then) &&
      isPlainNumber(*E.Else)) {
    Value *Truth = F.emitTruth(*E.Condition);
    return F.Builder.CreateSelect(Truth, F.emitValue(*E.Then),
                                  F.emitValue(*E.Else));
  }
  return F.emitChoice(E, [&](const Expr &Arm) -> Value * {
    if (!E.ExprType->isVoid())
      return F.emitValue(Arm);
    F.emitIgnored(Arm);
    return nullptr;
  });
}

/// A vector or a complex number, from its elements.
static Value *emitList(FunctionEmitter &F, const InitListExpr &E) {
  Value *Result =
      E.Base ? F.emitValue(*E.Base)
             : llvm::Constant::getNullValue(F.Types.getValueType(E.ExprType));
  for (const InitListExpr::Element &Item : E.Elements) {
    Value *Element = F.emitValue(*Item.Value);
    for (uint64_t At = Item.Index; At != Item.Index + Item.Count; ++At)
      Result = Result->getType()->isVectorTy()
                   ? F.Builder.CreateInsertElement(Result, Element, At)
                   : F.Builder.CreateInsertValue(Result, Element, At);
  }
  return Result;
}

static Value *emitBlockValue(FunctionEmitter &F, const StatementExpr &E) {
  if (E.ElidedLocal)
    return F.load(F.emitInMemory(E));
  Value *Result = nullptr;
  F.emitStatementExpr(E, [&] {
    if (E.Result)
      Result = F.emitValue(*E.Result);
  });
  return Result;
}

Value *FunctionEmitter::emitValue(const Expr &E) {
  QualType T = E.ExprType;
  if (!hasStackSpace(E))
    return T->isVoid() ? nullptr
                       : llvm::PoisonValue::get(Types.getValueType(T));
  if (E.IsLValue)
    return emitLoad(*this, E);

  switch (E.Kind) {
  case StmtKind::IntegerExpr:
    return llvm::ConstantInt::get(Types.getValueType(T),
                                  cast<IntegerExpr>(E).Value);
  case StmtKind::FloatingExpr:
    return llvm::ConstantFP::get(Module.Context, cast<FloatingExpr>(E).Value);
  case StmtKind::ZeroExpr:
    return T->isVoid() ? nullptr
                       : llvm::Constant::getNullValue(Types.getValueType(T));
  case StmtKind::DeclRefExpr:
    return Builder.getInt(
        cast<EnumeratorDecl>(cast<DeclRefExpr>(E).Referent)
            ->Value.extOrTrunc(Types.getValueType(T)->getIntegerBitWidth()));
  case StmtKind::UnaryExpr:
    return emitUnary(*this, cast<UnaryExpr>(E));
  case StmtKind::BinaryExpr:
    return emitBinary(*this, cast<BinaryExpr>(E));
  case StmtKind::CompoundAssignExpr:
    return emitAssignment(E).second;
  case StmtKind::ConditionalExpr:
    return emitConditional(*this, cast<ConditionalExpr>(E));
  case StmtKind::CastExpr:
    return emitCast(*this, cast<CastExpr>(E));
  case StmtKind::CallExpr:
    return emitCall(cast<CallExpr>(E));
  case StmtKind::BuiltinCallExpr:
    setLocation(E.Loc);
    return emitBuiltinCall(*this, cast<BuiltinCallExpr>(E));
  case StmtKind::MemberExpr:
  case StmtKind::ConstructExpr:
    return load(emitInMemory(E));
  case StmtKind::SubscriptExpr: {
    Value *Base = emitValue(*cast<SubscriptExpr>(E).Base);
    Value *Index = emitValue(*cast<SubscriptExpr>(E).Index);
    return T->isVoid() ? nullptr : Builder.CreateExtractElement(Base, Index);
  }
  case StmtKind::VariableSizeExpr: {
    const auto &Size = cast<VariableSizeExpr>(E);
    if (Size.Operand)
      emitIgnored(*Size.Operand);
    emitArrayLengths(Size.Measured);
    return emitSize(Size.Measured);
  }
  case StmtKind::InitListExpr:
    return emitList(*this, cast<InitListExpr>(E));
  case StmtKind::StatementExpr:
    return emitBlockValue(*this, cast<StatementExpr>(E));
  case StmtKind::VAArgExpr:
    return load(emitVAArg(cast<VAArgExpr>(E)));
  case StmtKind::LabelAddressExpr:
    return getLabelAddress(*cast<LabelAddressExpr>(E).Label);
  case StmtKind::OpaqueExpr:
    return OpaqueValues.at(&E);
  case StmtKind::LetExpr:
    bindOpaque(cast<LetExpr>(E));
    return emitValue(*cast<LetExpr>(E).Body);
  case StmtKind::InitializeExpr: {
    const auto &Init = cast<InitializeExpr>(E);
    emitInto(*Init.Value, emitLValue(*Init.Target));
    return nullptr;
  }
  default:
    llvm_unreachable("this kind of expression has no such value");
  }
}

void FunctionEmitter::emitIgnored(const Expr &E) {
  // `(void)x` only quiets a warning.
  const auto *Cast = dyn_cast<CastExpr>(&E);
  const Expr &Named = Cast && Cast->How == CastKind::Load ? *Cast->Operand : E;
  if (isa<DeclRefExpr>(Named) && !Named.ExprType.isVolatile() &&
      !Named.ExprType->isAtomic())
    return;
  if (E.IsLValue || isAggregate(E.ExprType))
    emitLValue(E);
  else
    emitValue(E);
}
