// Arithmetic on complex numbers (C17 annex G).
//
// A real operand is not given a zero imaginary part where that would matter:
// 2 * (inf + i) has to be inf + 2i, with no NaN from 0 * inf.

#include "Complex.h"
#include "llvm/Analysis/ValueTracking.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

ComplexParts codegen::splitComplex(FunctionEmitter &F, Operand Number) {
  if (!Number.ValueType->isComplex())
    return {Number.Value,
            llvm::Constant::getNullValue(Number.Value->getType())};
  auto GetPart = [&](unsigned Index) {
    Value *Known = llvm::FindInsertedValue(Number.Value, Index);
    return Known ? Known : F.Builder.CreateExtractValue(Number.Value, Index);
  };
  return {GetPart(0), GetPart(1)};
}

Value *codegen::joinComplex(FunctionEmitter &F, ComplexParts Parts) {
  llvm::Type *Part = Parts.Real->getType();
  Value *Pair = llvm::PoisonValue::get(llvm::StructType::get(Part, Part));
  Pair = F.Builder.CreateInsertValue(Pair, Parts.Real, 0);
  return F.Builder.CreateInsertValue(Pair, Parts.Imag, 1);
}

namespace {

/// Computes (A + Bi) op (C + Di).
class ComplexOperation {
public:
  ComplexOperation(FunctionEmitter &F, Operand L, Operand R)
      : F(F), Part(getRealType(L.ValueType)),
        IsLeftReal(!L.ValueType->isComplex()),
        IsRightReal(!R.ValueType->isComplex()), Left(splitComplex(F, L)),
        Right(splitComplex(F, R)) {}

  ComplexParts addOrSubtract(BinaryOp Op);
  ComplexParts multiply();
  ComplexParts divide();

private:
  Value *apply(BinaryOp Op, Value *X, Value *Y);
  ComplexParts multiplyPlainly(ComplexParts X, ComplexParts Y);
  ComplexParts callRuntime(StringRef Operation);

  FunctionEmitter &F;
  QualType Part;
  bool IsLeftReal, IsRightReal;
  ComplexParts Left, Right;
};

} // namespace

Value *ComplexOperation::apply(BinaryOp Op, Value *X, Value *Y) {
  using llvm::Instruction;
  bool IsFloating = Part->isFloating();
  switch (Op) {
  case BinaryOp::Add:
    return F.Builder.CreateBinOp(
        IsFloating ? Instruction::FAdd : Instruction::Add, X, Y);
  case BinaryOp::Sub:
    return F.Builder.CreateBinOp(
        IsFloating ? Instruction::FSub : Instruction::Sub, X, Y);
  case BinaryOp::Mul:
    return F.Builder.CreateBinOp(
        IsFloating ? Instruction::FMul : Instruction::Mul, X, Y);
  default:
    return F.emitArithmetic(Op, {X, Part}, {Y, Part});
  }
}

ComplexParts ComplexOperation::addOrSubtract(BinaryOp Op) {
  Value *Real = apply(Op, Left.Real, Right.Real);
  if (IsRightReal)
    return {Real, Left.Imag};
  if (!IsLeftReal || !Part->isFloating())
    return {Real, apply(Op, Left.Imag, Right.Imag)};
  return {Real,
          Op == BinaryOp::Add ? Right.Imag : F.Builder.CreateFNeg(Right.Imag)};
}

/// Calls `__muldc3`, `__divsc3` or one of their kin, which handle infinities.
ComplexParts ComplexOperation::callRuntime(StringRef Operation) {
  FloatingKind Kind =
      std::max(Part->castAs<FloatingType>().Which, FloatingKind::Float);
  StringRef Mode = Kind == FloatingKind::Float        ? "sc"
                   : Kind == FloatingKind::Double     ? "dc"
                   : Kind == FloatingKind::LongDouble ? "xc"
                                                      : "tc";
  QualType Wide = F.AST.getFloatingType(Kind);
  QualType WideComplex = F.AST.getComplexType(Wide);
  SmallVector<Operand, 4> Args;
  for (Value *Arg : {Left.Real, Left.Imag, Right.Real, Right.Imag})
    Args.push_back({F.convert(Arg, Part, Wide), Wide});
  ComplexParts Result =
      splitComplex(F, {F.emitRuntimeCall(("__" + Operation + Mode + "3").str(),
                                         WideComplex, Args),
                       WideComplex});
  return {F.convert(Result.Real, Wide, Part),
          F.convert(Result.Imag, Wide, Part)};
}

ComplexParts ComplexOperation::multiplyPlainly(ComplexParts X, ComplexParts Y) {
  Value *AC = apply(BinaryOp::Mul, X.Real, Y.Real);
  Value *BD = apply(BinaryOp::Mul, X.Imag, Y.Imag);
  Value *AD = apply(BinaryOp::Mul, X.Real, Y.Imag);
  Value *BC = apply(BinaryOp::Mul, X.Imag, Y.Real);
  return {apply(BinaryOp::Sub, AC, BD), apply(BinaryOp::Add, AD, BC)};
}

ComplexParts ComplexOperation::multiply() {
  if (IsLeftReal || IsRightReal)
    return {apply(BinaryOp::Mul, Left.Real, Right.Real),
            IsLeftReal ? apply(BinaryOp::Mul, Left.Real, Right.Imag)
                       : apply(BinaryOp::Mul, Left.Imag, Right.Real)};
  ComplexParts Quick = multiplyPlainly(Left, Right);
  if (!Part->isFloating() || F.Options.FastMath.NoNaNs)
    return Quick;

  // G.5.1p6: only a result of two NaNs may have lost an infinity.
  IRBuilder &Builder = F.Builder;
  Value *IsRealNaN = Builder.CreateFCmpUNO(Quick.Real, Quick.Real);
  Value *IsLost = Builder.CreateAnd(
      IsRealNaN, Builder.CreateFCmpUNO(Quick.Imag, Quick.Imag));
  llvm::BasicBlock *QuickEnd = Builder.GetInsertBlock();
  llvm::BasicBlock *Recover = F.createBlock("complex.recover");
  llvm::BasicBlock *End = F.createBlock("complex.end");
  Builder.CreateCondBr(
      IsLost, Recover, End,
      llvm::MDBuilder(F.Module.Context).createUnlikelyBranchWeights());
  Builder.ClearInsertionPoint();
  F.startBlock(Recover);
  ComplexParts Careful = callRuntime("mul");
  F.startBlock(End);
  auto Merge = [&](Value *IfQuick, Value *IfCareful) {
    llvm::PHINode *Phi = Builder.CreatePHI(IfQuick->getType(), 2);
    Phi->addIncoming(IfQuick, QuickEnd);
    Phi->addIncoming(IfCareful, Recover);
    return Phi;
  };
  return {Merge(Quick.Real, Careful.Real), Merge(Quick.Imag, Careful.Imag)};
}

ComplexParts ComplexOperation::divide() {
  ComplexParts Dividend = Left;
  Value *Divisor = Right.Real;
  if (!IsRightReal && Part->isFloating())
    return callRuntime("div");
  if (!IsRightReal) {
    ComplexParts Conjugate{Right.Real, F.Builder.CreateNeg(Right.Imag)};
    Dividend = multiplyPlainly(Left, Conjugate);
    Divisor = multiplyPlainly(Right, Conjugate).Real;
  }
  return {apply(BinaryOp::Div, Dividend.Real, Divisor),
          apply(BinaryOp::Div, Dividend.Imag, Divisor)};
}

Value *codegen::emitComplexArithmetic(FunctionEmitter &F, BinaryOp Op,
                                      Operand L, Operand R) {
  ComplexOperation Operation(F, L, R);
  return joinComplex(F, Op == BinaryOp::Mul   ? Operation.multiply()
                        : Op == BinaryOp::Div ? Operation.divide()
                                              : Operation.addOrSubtract(Op));
}
