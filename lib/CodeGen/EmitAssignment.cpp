// Expressions that store: `=`, the compound assignments, `++` and `--`.

#include "Atomics.h"
#include "Complex.h"
#include "FunctionEmitter.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

namespace {

/// `Object = (ComputationType)Object Op Amount`.
struct Update {
  BinaryOp Op;
  Operand Amount;
  QualType ComputationType;
};

struct UpdatedValues {
  Value *Old;
  Value *New;
};

} // namespace

/// The one instruction that applies Change to an atomic T, if there is one.
static std::optional<llvm::AtomicRMWInst::BinOp>
getAtomicOperation(const Update &Change, QualType T) {
  const IntegerType *Integer = T->getAsInteger();
  if (!Integer || T->isBool() || Integer->Which >= IntegerKind::Int128 ||
      !Change.ComputationType->isInteger() ||
      !Change.Amount.ValueType->isInteger())
    return std::nullopt;
  switch (Change.Op) {
  case BinaryOp::Add:
    return llvm::AtomicRMWInst::Add;
  case BinaryOp::Sub:
    return llvm::AtomicRMWInst::Sub;
  case BinaryOp::BitAnd:
    return llvm::AtomicRMWInst::And;
  case BinaryOp::BitXor:
    return llvm::AtomicRMWInst::Xor;
  case BinaryOp::BitOr:
    return llvm::AtomicRMWInst::Or;
  default:
    return std::nullopt;
  }
}

static UpdatedValues emitUpdate(FunctionEmitter &F, const LValue &Object,
                                const Update &Change) {
  QualType T = stripAtomic(Object.ObjectType);
  QualType Wide = Change.ComputationType, AmountType = Change.Amount.ValueType;
  Value *New = nullptr;
  auto Compute = [&](Value *Old) {
    Value *Result = F.emitArithmetic(Change.Op, {F.convert(Old, T, Wide), Wide},
                                     Change.Amount);
    return New = F.convert(Result, AmountType->isComplex() ? AmountType : Wide,
                           T);
  };

  if (!Object.ObjectType->isAtomic()) {
    Value *Old = F.load(Object);
    return {Old, F.store(Compute(Old), Object)};
  }
  auto Operation = getAtomicOperation(Change, T);
  if (!Operation) {
    Value *Old = emitAtomicUpdate(F, Object, Compute);
    return {Old, New};
  }
  // C17 7.17.7.5p3: this wraps, even for a signed type.
  Value *Amount = F.convert(Change.Amount.Value, AmountType, T);
  llvm::AtomicRMWInst *Old = F.Builder.CreateAtomicRMW(
      *Operation, Object.Addr.Pointer, Amount, Object.Addr.Alignment,
      llvm::AtomicOrdering::SequentiallyConsistent);
  Old->setVolatile(Object.IsVolatile);
  return {Old, F.emitArithmetic(Change.Op, {Old, F.AST.SizeTy},
                                {Amount, F.AST.SizeTy})};
}

static Update getStep(FunctionEmitter &F, BinaryOp Op, const LValue &Object) {
  QualType T = stripAtomic(Object.ObjectType);
  if (T->isPointer())
    return {Op, {F.Builder.getInt64(1), F.AST.LongTy}, T};
  const IntegerType *Integer = T->getAsInteger();
  if (Integer && Integer->Width < 32)
    T = F.AST.IntTy;
  llvm::Type *Part = F.Types.getValueType(getRealType(T));
  Value *One = Part->isFPOrFPVectorTy() ? llvm::ConstantFP::get(Part, 1)
                                        : llvm::ConstantInt::get(Part, 1);
  return {Op, {One, getRealType(T)}, T};
}

static std::pair<LValue, Value *> emitStep(FunctionEmitter &F,
                                           const UnaryExpr &E) {
  bool IsUp = E.Op == UnaryOp::PreIncrement || E.Op == UnaryOp::PostIncrement;
  bool IsPre = E.Op == UnaryOp::PreIncrement || E.Op == UnaryOp::PreDecrement;
  LValue Object = F.emitLValue(*E.Operand);
  F.setLocation(E.Loc);
  UpdatedValues Values = emitUpdate(
      F, Object, getStep(F, IsUp ? BinaryOp::Add : BinaryOp::Sub, Object));
  return {Object, IsPre ? Values.New : Values.Old};
}

/// The right operand is never built in place, since it may read the left one,
/// as in `a = f(&a)`. Returns an object that holds the value assigned.
static LValue emitAggregateAssignment(FunctionEmitter &F, const BinaryExpr &E) {
  LValue Target = F.emitLValue(*E.LHS);
  LValue Source = F.emitInMemory(*E.RHS);
  F.setLocation(E.Loc);
  if (Target.ObjectType->isAtomic())
    emitAtomicStoreFrom(F, Source.Addr, Target);
  else
    F.copyAggregate(Target, Source);
  bool MayReadTarget = !Target.IsVolatile && !Target.ObjectType->isAtomic();
  return E.IsLValue || MayReadTarget ? Target : Source;
}

std::pair<LValue, Value *> FunctionEmitter::emitAssignment(const Expr &E) {
  if (const auto *Step = dyn_cast<UnaryExpr>(&E))
    return emitStep(*this, *Step);

  if (const auto *Compound = dyn_cast<CompoundAssignExpr>(&E)) {
    Operand Amount{emitValue(*Compound->RHS), Compound->RHS->ExprType};
    LValue Object = emitLValue(*Compound->LHS);
    setLocation(E.Loc);
    Update Change{Compound->Op, Amount, Compound->ComputationType};
    return {Object, emitUpdate(*this, Object, Change).New};
  }

  const auto &Assign = cast<BinaryExpr>(E);
  if (isAggregate(E.ExprType))
    return {emitAggregateAssignment(*this, Assign), nullptr};
  Value *New = emitValue(*Assign.RHS);
  LValue Object = emitLValue(*Assign.LHS);
  setLocation(E.Loc);
  return {Object, store(New, Object)};
}
