// `va_arg`, by section 3.5.7 of the x86-64 psABI.
//
// A variadic function's prologue saves the argument registers in one area. The
// list holds how far into that area each class of register has been read, and
// where the next argument on the stack is.

#include "FunctionEmitter.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

namespace {

/// The members of `struct __va_list_tag`.
enum ListField : uint8_t { GeneralOffset, SSEOffset, OverflowArea, SaveArea };

/// The saved registers of one class.
struct RegisterBank {
  ListField Cursor;
  unsigned SlotSize;
  unsigned End;
  unsigned Needed;
  Value *Offset = nullptr;
};

class ArgumentReader {
public:
  ArgumentReader(FunctionEmitter &F, const LValue &List, const Passing &P)
      : F(F), Builder(F.Builder), List(List), P(P),
        Banks{{GeneralOffset, 8, 48, P.NumGeneral},
              {SSEOffset, 16, 176, P.NumSSE}} {}

  Address read();

private:
  LValue getField(ListField Field) {
    return F.getMember(List, *F.AST.VAListTagTy->getAsRecord()->Fields[Field]);
  }
  Value *fitsInRegisters();
  Address takeFromRegisters();
  Address takeFromStack();

  FunctionEmitter &F;
  IRBuilder &Builder;
  LValue List;
  const Passing &P;
  RegisterBank Banks[2];
};

} // namespace

Value *ArgumentReader::fitsInRegisters() {
  Value *Fits = nullptr;
  for (RegisterBank &Bank : Banks) {
    if (Bank.Needed == 0)
      continue;
    Bank.Offset = F.load(getField(Bank.Cursor));
    Value *HasRoom = Builder.CreateICmpULE(
        Bank.Offset, Builder.getInt32(Bank.End - Bank.Needed * Bank.SlotSize));
    Fits = Fits ? Builder.CreateAnd(Fits, HasRoom) : HasRoom;
  }
  return Fits;
}

Address ArgumentReader::takeFromRegisters() {
  Value *Area = F.load(getField(SaveArea));
  auto Take = [&](RegisterBank &Bank) {
    Address Slot{Builder.CreatePtrAdd(Area, Bank.Offset), llvm::Align(8)};
    Bank.Offset =
        Builder.CreateAdd(Bank.Offset, Builder.getInt32(Bank.SlotSize));
    F.store(Bank.Offset, getField(Bank.Cursor));
    return Slot;
  };
  if (P.How != Passing::Pieces)
    return Take(Banks[P.NumSSE]);

  // The pieces need not be next to each other, so gather them.
  SmallVector<Value *, 2> Pieces;
  for (const Passing::Piece &Part : P.Parts) {
    Address Slot = Take(Banks[!Part.Register->isIntOrPtrTy()]);
    Pieces.push_back(
        Builder.CreateAlignedLoad(Part.Register, Slot.Pointer, Slot.Alignment));
  }
  Address Whole = F.createSlot(P.PassedType, "vaarg");
  F.storePieces(P, Pieces, Whole);
  return Whole;
}

Address ArgumentReader::takeFromStack() {
  QualType T = P.How == Passing::ByAddress ? F.AST.VoidPtrTy : P.PassedType;
  llvm::Align Alignment = F.Module.Convention.getStackAlignment(T);
  LValue Cursor = getField(OverflowArea);
  Address Argument{F.load(Cursor), Alignment};
  if (Alignment > 8)
    Argument.Pointer = Builder.CreateIntrinsic(
        llvm::Intrinsic::ptrmask, {Builder.getPtrTy(), Builder.getInt64Ty()},
        {F.offsetBy(Argument, Alignment.value() - 1).Pointer,
         Builder.getInt64(-Alignment.value())});
  F.store(F.offsetBy(Argument, llvm::alignTo(F.AST.getSize(T), 8)).Pointer,
          Cursor);
  return Argument;
}

Address ArgumentReader::read() {
  if (P.How == Passing::Ignored)
    return F.createSlot(P.PassedType);
  Value *Fits = fitsInRegisters();
  if (!Fits)
    return takeFromStack();

  llvm::BasicBlock *Registers = F.createBlock("vaarg.registers");
  llvm::BasicBlock *Stack = F.createBlock("vaarg.stack");
  llvm::BasicBlock *End = F.createBlock("vaarg.end");
  Builder.CreateCondBr(Fits, Registers, Stack);
  Builder.ClearInsertionPoint();
  F.startBlock(Registers);
  Address InRegisters = takeFromRegisters();
  F.branchTo(End);
  F.startBlock(Stack);
  Address OnStack = takeFromStack();
  F.startBlock(End);
  llvm::PHINode *Phi = Builder.CreatePHI(Builder.getPtrTy(), 2);
  Phi->addIncoming(InRegisters.Pointer, Registers);
  Phi->addIncoming(OnStack.Pointer, Stack);
  return {Phi, std::min(InRegisters.Alignment, OnStack.Alignment)};
}

LValue FunctionEmitter::emitVAArg(const VAArgExpr &E) {
  QualType T = stripAtomic(E.ExprType);
  emitArrayLengths(T);
  LValue List = emitPointee(*E.List);
  setLocation(E.Loc);
  Passing P = Module.Convention.classifyArgument(T, /*IsNamed=*/false);
  Address Argument = ArgumentReader(*this, List, P).read();
  if (P.How == Passing::ByAddress)
    Argument = {load({Argument, AST.VoidPtrTy, {.MayAlias = true}}),
                Module.getAlignment(T)};
  return {Argument, T, {.MayAlias = true}};
}
