// Calls: each argument is put into the form that its Passing describes.

#include "BackendErrors.h"
#include "FunctionAttributes.h"
#include "FunctionEmitter.h"
#include "TargetFeatures.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

void FunctionEmitter::loadPieces(const Passing &P, Address Source,
                                 SmallVectorImpl<Value *> &Pieces) {
  for (const Passing::Piece &Part : P.Parts) {
    Address At = offsetBy(Source, Part.Offset);
    Pieces.push_back(
        Builder.CreateAlignedLoad(Part.Register, At.Pointer, At.Alignment));
  }
}

void FunctionEmitter::storePieces(const Passing &P, ArrayRef<Value *> Pieces,
                                  Address Target) {
  for (auto [Part, Piece] : llvm::zip_equal(P.Parts, Pieces)) {
    Address At = offsetBy(Target, Part.Offset);
    Builder.CreateAlignedStore(Piece, At.Pointer, At.Alignment);
  }
}

/// LLVM takes the alignment of a `byval` parameter to hold for its source too.
static Value *alignForCopy(FunctionEmitter &F, const LValue &Source) {
  QualType T = Source.ObjectType;
  llvm::Align Needed = F.Module.Convention.getStackAlignment(T);
  if (Source.Addr.Alignment >= Needed)
    return Source.Addr.Pointer;
  auto *Slot = dyn_cast<llvm::AllocaInst>(Source.Addr.Pointer);
  if (!Slot) {
    LValue Copy(F.createTemporary(T), T);
    F.copyAggregate(Copy, Source);
    Slot = cast<llvm::AllocaInst>(Copy.Addr.Pointer);
  }
  Slot->setAlignment(std::max(Slot->getAlign(), Needed));
  return Slot;
}

/// Unlike emitInMemory, this never gives a bit-field.
static LValue emitWholeObject(FunctionEmitter &F, const Expr &Arg) {
  if (isAggregate(Arg.ExprType))
    return F.emitInMemory(Arg);
  LValue Object(F.createTemporary(Arg.ExprType), Arg.ExprType);
  F.emitInto(Arg, Object);
  return Object;
}

static void emitArgument(FunctionEmitter &F, const Expr &Arg, const Passing &P,
                         SmallVectorImpl<Value *> &IRArgs) {
  switch (P.How) {
  case Passing::Ignored:
    return F.emitIgnored(Arg);
  case Passing::Direct:
    return IRArgs.push_back(F.emitValue(Arg));
  case Passing::Pieces:
    return F.loadPieces(P, emitWholeObject(F, Arg).Addr, IRArgs);
  case Passing::Memory:
    return IRArgs.push_back(alignForCopy(F, emitWholeObject(F, Arg)));
  case Passing::ByAddress:
    if (Arg.IsLValue)
      return IRArgs.push_back(F.emitLValue(Arg).Addr.Pointer);
    LValue Object(F.createTemporary(Arg.ExprType), Arg.ExprType);
    F.emitInto(Arg, Object);
    return IRArgs.push_back(Object.Addr.Pointer);
  }
}

namespace {

struct PreparedCall {
  const Signature &Sig;
  Value *Callee;
  SmallVector<Value *, 8> IRArgs = {};
  bool ReturnsTwice = false;
  bool MayUnwind = false;
  SourceLoc ForbiddenAt = {}; ///< Where, if the callee must not be called.
};

} // namespace

static llvm::CallBase *createCall(FunctionEmitter &F,
                                  const PreparedCall &Prepared) {
  const Signature &Sig = Prepared.Sig;
  llvm::CallBase *Call = nullptr;
  if (llvm::BasicBlock *Pad =
          Prepared.MayUnwind ? F.getLandingPad() : nullptr) {
    llvm::BasicBlock *Returned = F.createBlock("returned");
    Call = F.Builder.CreateInvoke(Sig.IRType, Prepared.Callee, Returned, Pad,
                                  Prepared.IRArgs);
    F.Builder.ClearInsertionPoint();
    F.startBlock(Returned);
  } else {
    Call = F.Builder.CreateCall(Sig.IRType, Prepared.Callee, Prepared.IRArgs);
  }
  Call->setAttributes(Sig.Attributes);
  Call->setCallingConv(Sig.Convention);
  if (Prepared.ReturnsTwice)
    Call->addFnAttr(llvm::Attribute::ReturnsTwice);
  if (F.Builder.getIsFPConstrained())
    Call->addFnAttr(llvm::Attribute::StrictFP);
  if (Prepared.ForbiddenAt.isValid())
    Call->setMetadata(
        "srcloc",
        llvm::MDNode::get(F.Module.Context,
                          llvm::ConstantAsMetadata::get(F.Builder.getInt64(
                              toLocationCookie(Prepared.ForbiddenAt)))));
  return Call;
}

/// Makes the call, and takes its result to Result, or else returns it.
static Value *finishCall(FunctionEmitter &F, PreparedCall &Prepared,
                         Address Result) {
  const Passing &P = Prepared.Sig.Result;
  QualType T = P.PassedType;
  bool IsInMemory = P.How == Passing::Pieces || P.How == Passing::Memory;
  Address Place = Result;
  // The callee expects its result's usual alignment, which packing may deny.
  if (IsInMemory && (!Result || (P.How == Passing::Memory &&
                                 Result.Alignment < F.Module.getAlignment(T))))
    Place = F.createTemporary(T);
  if (P.How == Passing::Memory)
    Prepared.IRArgs.insert(Prepared.IRArgs.begin(), Place.Pointer);

  llvm::CallBase *Call = createCall(F, Prepared);
  if (!IsInMemory)
    return P.How == Passing::Direct ? Call : nullptr;

  if (P.Parts.size() == 1)
    F.storePieces(P, Call, Place);
  else if (P.Parts.size() == 2)
    F.storePieces(P,
                  {F.Builder.CreateExtractValue(Call, 0),
                   F.Builder.CreateExtractValue(Call, 1)},
                  Place);
  if (!isAggregate(T))
    return F.load({Place, T, {.MayAlias = true}});
  if (Result && Place.Pointer != Result.Pointer)
    F.copyAggregate({Result, T}, {Place, T});
  return nullptr;
}

/// For a call with arguments that no parameter describes.
static Signature getSignatureOfCall(FunctionEmitter &F, const CallExpr &E,
                                    const FunctionType &Called, Value *Callee) {
  SmallVector<QualType, 8> ArgTypes(Called.Params);
  for (const Expr *Arg : E.Args.drop_front(ArgTypes.size()))
    ArgTypes.push_back(Arg->ExprType);
  FunctionTraits Traits = Called.Traits;
  if (Traits.HasPrototype)
    return F.Module.Convention.computeSignature(Called.Result, ArgTypes,
                                                Called.Params.size(), Traits);

  // psABI 3.5.7: without a prototype the callee may be variadic, and need %al.
  auto *Known = dyn_cast<llvm::Function>(Callee);
  Traits.IsVariadic = !Known || Known->isVarArg();
  return F.Module.Convention.computeSignature(Called.Result, ArgTypes,
                                              ArgTypes.size(), Traits);
}

Value *FunctionEmitter::emitCall(const CallExpr &E, Address Result) {
  const auto &Called = E.Callee->ExprType->getPointee()->castAs<FunctionType>();
  const FunctionDecl *Direct = E.getDirectCallee();
  Value *Callee = Direct ? Module.getCallee(*Direct) : emitValue(*E.Callee);
  if (Direct)
    checkInlinedFeatures(*this, *Direct, E.Loc);

  std::optional<Signature> Own;
  if (!Called.Traits.HasPrototype || E.Args.size() != Called.Params.size())
    Own = getSignatureOfCall(*this, E, Called, Callee);
  PreparedCall Prepared{Own ? *Own : Module.Convention.getSignature(Called),
                        Callee};
  Prepared.MayUnwind =
      Direct ? mayUnwind(*Direct, Options) : Options.Exceptions;
  if (const DeclAttributes *Declared = Direct ? Direct->Attributes : nullptr) {
    Prepared.ReturnsTwice = Declared->ReturnsTwice;
    // The back end looks for such calls, but not for invokes.
    if (!Declared->ErrorIfCalled.empty() ||
        !Declared->WarningIfCalled.empty()) {
      Prepared.ForbiddenAt = E.Loc;
      Prepared.MayUnwind = false;
    }
  }
  for (auto [Arg, P] : llvm::zip_equal(E.Args, Prepared.Sig.Params))
    emitArgument(*this, *Arg, P, Prepared.IRArgs);

  setLocation(E.Loc);
  Value *Returned = finishCall(*this, Prepared, Result);
  if (Called.Traits.IsNoReturn || (Direct && Direct->getAttributes().NoReturn))
    emitUnreachable();
  return Returned;
}

Value *FunctionEmitter::emitRuntimeCall(StringRef SymbolName, QualType Result,
                                        ArrayRef<Operand> Args) {
  SmallVector<QualType, 4> ArgTypes;
  for (const Operand &Arg : Args)
    ArgTypes.push_back(Arg.ValueType);
  Signature Sig =
      Module.Convention.computeSignature(Result, ArgTypes, Args.size(), {});
  PreparedCall Prepared{
      Sig, Module.getRuntimeFunction(SymbolName, Sig.IRType).getCallee()};

  for (auto [Arg, P] : llvm::zip_equal(Args, Sig.Params)) {
    if (P.How == Passing::Direct) {
      Prepared.IRArgs.push_back(Arg.Value);
      continue;
    }
    LValue Object(createTemporary(Arg.ValueType), Arg.ValueType);
    store(Arg.Value, Object);
    if (P.How == Passing::Pieces)
      loadPieces(P, Object.Addr, Prepared.IRArgs);
    else
      Prepared.IRArgs.push_back(alignForCopy(*this, Object));
  }
  return finishCall(*this, Prepared, {});
}
