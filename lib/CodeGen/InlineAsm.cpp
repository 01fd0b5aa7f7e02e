// An asm statement becomes a call of an llvm::InlineAsm. Outputs in registers
// are its results, and everything else its arguments:
//
//   asm("addl %1, %0" : "+r"(x) : "m"(y));
//   %new = call i32 asm "addl $1, $0", "=r,*m,0,…"(ptr %y, i32 %x)

#include "zl/AST/InlineAsm.h"
#include "BackendErrors.h"
#include "Builtins.h"
#include "zl/Sema/Constants.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/InlineAsm.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

namespace {

constexpr Error<StringRef> BadConstraints{
    "asm-constraints", "these asm constraints cannot be met: {0}"};

/// Removes the letters that allow memory from "rm" or "{ax}m".
std::string withoutMemory(StringRef Code) {
  std::string Result;
  for (char Letter : Code)
    if (!StringRef("moV<>").contains(Letter) ||
        StringRef(Result).ends_with("^Y"))
      Result += Letter == 'X' ? 'r' : Letter;
  return Result;
}

/// The constraint of an operand that is declared `register … asm("r10")`.
std::string getPinnedRegister(const Expr &E) {
  const auto *Named = dyn_cast<DeclRefExpr>(ignoreImplicitCasts(&E));
  const auto *Var = Named ? dyn_cast<VarDecl>(Named->Referent) : nullptr;
  if (!Var || !Var->IsRegister || !Var->HasAsmLabel)
    return "";
  return ("{" + getRegisterName(Var->LinkageName) + "}").str();
}

class AsmEmitter {
public:
  AsmEmitter(FunctionEmitter &F, const AsmStmt &S)
      : F(F), Builder(F.Builder), S(S) {}

  void emit();

private:
  struct Argument {
    std::string Constraint;
    Value *Passed;
    llvm::Type *Pointee = nullptr; ///< If it is the address of the operand.
  };
  struct RegisterOutput {
    LValue Target;
    llvm::Type *Register;
  };

  llvm::Type *getRegisterType(QualType T) const;
  Value *loadRegister(LValue Source);
  Value *resize(Value *V, llvm::Type *To, bool IsSigned = false);
  Argument passAddress(std::string Constraint, const LValue &Object);

  void addOutput(unsigned Index);
  void addInput(const AsmOperand &Input);
  void addArgument(Argument New);
  llvm::CallBase *emitCall(ArrayRef<llvm::BasicBlock *> Exits);
  void storeOutputs(llvm::CallBase &Call);

  FunctionEmitter &F;
  IRBuilder &Builder;
  const AsmStmt &S;
  SmallVector<std::string> Constraints;
  SmallVector<Argument> Arguments;
  /// The hidden inputs of `+` outputs, which follow the written ones.
  SmallVector<Argument> Rereads;
  SmallVector<RegisterOutput> Results;
  /// For each output, its place in Results, if it has one.
  SmallVector<unsigned> ResultIndex;
};

/// Null for a type that no register holds.
llvm::Type *AsmEmitter::getRegisterType(QualType T) const {
  uint64_t Size = F.AST.getSize(T);
  if (T->isFloating() || T->isVector() || T->isPointer())
    return F.Types.getValueType(T);
  return llvm::isPowerOf2_64(Size) && Size <= 16 ? Builder.getIntNTy(Size * 8)
                                                 : nullptr;
}

Value *AsmEmitter::loadRegister(LValue Source) {
  QualType T = Source.ObjectType;
  if (isAggregate(T) || T->isComplex())
    return Builder.CreateAlignedLoad(getRegisterType(T), Source.Addr.Pointer,
                                     Source.Addr.Alignment);
  return resize(F.load(Source), getRegisterType(T), T->isSignedInteger());
}

/// Between the types of an input and an output that share a register.
Value *AsmEmitter::resize(Value *V, llvm::Type *To, bool IsSigned) {
  llvm::Type *From = V->getType();
  if (From == To)
    return V;
  if (From->isFloatingPointTy() && To->isFloatingPointTy())
    return Builder.CreateFPCast(V, To);
  if (From->isVectorTy() && To->isVectorTy())
    return Builder.CreateBitCast(V, To);
  const llvm::DataLayout &Layout = F.Module.IR.getDataLayout();
  auto AsInteger = [&](llvm::Type *T) {
    return Builder.getIntNTy(Layout.getTypeSizeInBits(T));
  };
  V = Builder.CreateBitOrPointerCast(V, AsInteger(From));
  return Builder.CreateBitOrPointerCast(
      Builder.CreateIntCast(V, AsInteger(To), IsSigned), To);
}

AsmEmitter::Argument AsmEmitter::passAddress(std::string Constraint,
                                             const LValue &Object) {
  QualType T = Object.ObjectType;
  bool HasSize = T->isComplete() && !T->isVariableSize();
  return {std::move(Constraint), Object.Addr.Pointer,
          HasSize ? F.Types.getMemoryType(T) : Builder.getInt8Ty()};
}

void AsmEmitter::addArgument(Argument New) {
  Constraints.push_back(New.Constraint);
  Arguments.push_back(std::move(New));
}

void AsmEmitter::addOutput(unsigned Index) {
  const AsmOperand &Output = S.Outputs[Index];
  AsmConstraint Constraint = *readOutputConstraint(Output.Constraint);
  LValue Target = F.emitLValue(*Output.Value);
  std::string Prefix = Constraint.IsEarlyClobber ? "&" : "";
  ResultIndex.push_back(Results.size());

  llvm::Type *Register =
      Constraint.AllowsRegister ? getRegisterType(Target.ObjectType) : nullptr;
  if (!Register) {
    addArgument(passAddress("=*" + Prefix + "m", Target));
    if (Constraint.IsReadWrite)
      Rereads.push_back(passAddress("*m", Target));
    return;
  }
  // Where both are allowed a register is used, since LLVM would pick memory.
  std::string Code = getPinnedRegister(*Output.Value);
  if (Code.empty())
    Code = Constraint.AllowsMemory ? withoutMemory(Constraint.Code)
                                   : Constraint.Code;
  Constraints.push_back("=" + Prefix + Code);
  Results.push_back({Target, Register});
  if (Constraint.IsReadWrite)
    Rereads.push_back({std::to_string(Index), loadRegister(Target)});
}

void AsmEmitter::addInput(const AsmOperand &Input) {
  AsmConstraint Constraint = *readInputConstraint(Input.Constraint, S);
  const Expr &E = *Input.Value;
  QualType T = E.ExprType;
  llvm::Type *Register = getRegisterType(T);
  if (Constraint.isMemoryOnly())
    return addArgument(passAddress("*" + Constraint.Code, F.emitLValue(E)));
  if (!Register)
    return addArgument(passAddress("*m", F.emitInMemory(E)));

  Value *Passed;
  if (isAggregate(T) || T->isComplex())
    Passed = loadRegister(F.emitInMemory(E));
  else if (std::optional<llvm::APSInt> Known =
               T->isInteger() ? foldInteger(F.AST, E) : std::nullopt)
    Passed = Builder.getInt(Known->extOrTrunc(Register->getIntegerBitWidth()));
  else
    Passed = resize(F.emitValue(E), Register, T->isSignedInteger());

  if (Constraint.TiedOutput) {
    llvm::Type *&Shared = Results[ResultIndex[*Constraint.TiedOutput]].Register;
    const llvm::DataLayout &Layout = F.Module.IR.getDataLayout();
    if (Layout.getTypeSizeInBits(Register) > Layout.getTypeSizeInBits(Shared))
      Shared = Register;
    return addArgument({Constraint.Code, resize(Passed, Shared)});
  }
  std::string Pinned = Constraint.AllowsRegister ? getPinnedRegister(E) : "";
  addArgument({Pinned.empty() ? Constraint.Code : Pinned, Passed});
}

/// For asm goto, Exits has the block that follows and then one for each label.
llvm::CallBase *AsmEmitter::emitCall(ArrayRef<llvm::BasicBlock *> Exits) {
  Constraints.append(S.Labels.size(), "!i");
  for (StringRef Clobber : S.Clobbers)
    Constraints.push_back(
        ("~{" +
         (Clobber == "memory" || Clobber == "cc" ? Clobber
                                                 : getRegisterName(Clobber)) +
         "}")
            .str());
  // As in GCC, every asm statement may change the flags.
  Constraints.push_back("~{dirflag},~{fpsr},~{flags}");

  SmallVector<llvm::Type *> ResultTypes, ArgTypes;
  SmallVector<Value *> Args;
  for (const RegisterOutput &Result : Results)
    ResultTypes.push_back(Result.Register);
  for (const Argument &Arg : Arguments) {
    Args.push_back(Arg.Passed);
    ArgTypes.push_back(Arg.Passed->getType());
  }
  llvm::Type *ResultType =
      ResultTypes.empty() ? Builder.getVoidTy() : ResultTypes.front();
  if (ResultTypes.size() > 1)
    ResultType = llvm::StructType::get(Builder.getContext(), ResultTypes);
  auto *AsmType =
      llvm::FunctionType::get(ResultType, ArgTypes, /*isVarArg=*/false);
  std::string Joined = llvm::join(Constraints, ",");
  if (llvm::Error Problem = llvm::InlineAsm::verify(AsmType, Joined)) {
    F.Module.Diags.report(S.Loc, BadConstraints, toString(std::move(Problem)));
    return nullptr;
  }

  bool HasEffects = S.IsVolatile || S.Outputs.empty() || !S.Labels.empty();
  auto *Asm = llvm::InlineAsm::get(AsmType, cantFail(readAsmTemplate(S)),
                                   Joined, HasEffects);
  F.setLocation(S.Loc);
  llvm::CallBase *Call;
  if (Exits.empty())
    Call = Builder.CreateCall(Asm, Args);
  else
    Call = Builder.CreateCallBr(Asm, Exits.front(), Exits.drop_front(), Args);

  Call->setDoesNotThrow();
  bool TouchesMemory = HasEffects || llvm::is_contained(S.Clobbers, "memory");
  for (auto [Index, Arg] : llvm::enumerate(Arguments)) {
    if (Arg.Pointee)
      Call->addParamAttr(Index, llvm::Attribute::get(
                                    Builder.getContext(),
                                    llvm::Attribute::ElementType, Arg.Pointee));
    TouchesMemory |= Arg.Pointee != nullptr;
  }
  if (!TouchesMemory)
    Call->setDoesNotAccessMemory();
  Call->setMetadata(
      "srcloc",
      llvm::MDNode::get(Builder.getContext(),
                        llvm::ConstantAsMetadata::get(
                            Builder.getInt64(toLocationCookie(S.Loc)))));
  return Call;
}

void AsmEmitter::storeOutputs(llvm::CallBase &Call) {
  for (auto [Index, Result] : llvm::enumerate(Results)) {
    Value *Output =
        Results.size() == 1 ? &Call : Builder.CreateExtractValue(&Call, Index);
    QualType T = Result.Target.ObjectType;
    if (isAggregate(T) || T->isComplex())
      Builder.CreateAlignedStore(resize(Output, getRegisterType(T)),
                                 Result.Target.Addr.Pointer,
                                 Result.Target.Addr.Alignment);
    else
      F.store(resize(Output, F.Types.getValueType(T)), Result.Target);
  }
}

void AsmEmitter::emit() {
  for (unsigned I = 0; I != S.Outputs.size(); ++I)
    addOutput(I);
  for (const AsmOperand &Input : S.Inputs)
    addInput(Input);
  for (Argument &Reread : Rereads)
    addArgument(std::move(Reread));

  if (S.Labels.empty()) {
    if (llvm::CallBase *Call = emitCall({}))
      storeOutputs(*Call);
    return;
  }
  // Each way out has a block of its own, in which to store the outputs.
  SmallVector<llvm::BasicBlock *> Exits;
  for (size_t I = 0; I <= S.Labels.size(); ++I)
    Exits.push_back(F.createBlock("asm.exit"));
  llvm::CallBase *Call = emitCall(Exits);
  if (Call)
    Builder.ClearInsertionPoint();
  for (size_t I = Exits.size(); I-- != 0;) {
    F.startBlock(Exits[I]);
    if (Call)
      storeOutputs(*Call);
    if (I != 0)
      F.emitJump(*S.Labels[I - 1]);
  }
}

} // namespace

void codegen::emitAsm(FunctionEmitter &F, const AsmStmt &S) {
  AsmEmitter(F, S).emit();
}
