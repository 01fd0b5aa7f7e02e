// Checks calls of the builtins that have a signature, and of those that take a
// type. What can be answered at once, such as `__builtin_LINE()`, becomes a
// literal.

#include "BuiltinTable.h"
#include "ExprWarnings.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"
#include "zl/Sema/Types.h"
#include "llvm/Support/MathExtras.h"

using namespace zl;

namespace {

constexpr Error<StringRef, StringRef, size_t, size_t> WrongCount{
    "builtin-argument-count", "'{0}' takes {1}{2} argument{2:s}, not {3}"};
constexpr Error<unsigned, StringRef, StringRef, QualType> WrongType{
    "builtin-argument-type", "argument {0} of '{1}' must be {2}, not {3}"};
constexpr Error<StringRef, QualType, QualType> TypesDiffer{
    "builtin-argument-mismatch",
    "the arguments of '{0}' must have the same type, not {1} and {2}"};
constexpr Error<unsigned, StringRef, int64_t, int64_t> OutOfRange{
    "builtin-argument-range",
    "argument {0} of '{1}' must be between {2} and {3}"};
constexpr Error<> MicrosoftVAStart{
    "va-start-ms-abi", "'va_start' cannot be used in an 'ms_abi' function"};
constexpr Warning<Name, int64_t> BadImmediate{
    "argument-outside-range", WarningLevel::Error,
    "this argument of '{0}' must be between 0 and {1}"};
constexpr Error<Name> MustBeCalled{
    "builtin-address", "builtin '{0}' has no address; it can only be called"};
constexpr Error<unsigned, StringRef> NotPowerOfTwo{
    "builtin-power-of-two", "argument {0} of '{1}' must be a power of two"};
constexpr Error<> BadProbability{
    "builtin-probability",
    "a probability must be a constant between 0.0 and 1.0"};
constexpr Error<> NotVariadic{
    "va-start-not-variadic",
    "'va_start' can only be used in a function that takes '...'"};
constexpr Warning<> NotLastParameter{
    "varargs", WarningLevel::Default,
    "the second argument of 'va_start' is not the last named parameter"};
constexpr Error<QualType> NotAVAList{
    "va-arg-not-list",
    "the first argument of 'va_arg' must be a 'va_list', not {0}"};
constexpr Error<QualType> BadVAArgType{
    "va-arg-type", "an argument of type {0} cannot be passed through '...'"};
constexpr Warning<QualType, QualType> PromotedVAArg{
    "varargs", WarningLevel::Default,
    "{0} is promoted to {1} when it is passed through '...'"};
constexpr Error<QualType, QualType> BadConvertVector{
    "convert-vector", "'__builtin_convertvector' needs two vector types of one "
                      "length, not {0} and {1}"};
constexpr Error<QualType, QualType> BadBitCast{
    "bit-cast-size",
    "'__builtin_bit_cast' needs two types of one size, not {0} and {1}"};

constexpr int64_t MaxAlignment = int64_t{1} << 32;

bool checkVAStart(PendingBuiltinCall &Call) {
  Sema &S = Call.S;
  if (!Call.requireCount(2))
    return false;
  if (!S.Function ||
      !S.Function->Function.getFunctionType().Traits.IsVariadic) {
    S.Diags.report(Call.Loc, NotVariadic);
    return false;
  }
  if (S.Function->Function.getFunctionType().Traits.IsMicrosoftABI) {
    S.Diags.report(Call.Loc, MicrosoftVAStart);
    return false;
  }
  // C23's `va_start(ap)` passes a zero in place of the parameter.
  const Expr *Last = ignoreImplicitCasts(Call.Args[1]);
  const auto *Named = dyn_cast<DeclRefExpr>(Last);
  ArrayRef<VarDecl *> Params = S.Function->Function.Params;
  if (Named && (Params.empty() || Named->Referent != Params.back()))
    S.Diags.report(Last->getRange(), NotLastParameter);
  Call.Args[1] = buildInteger(S, 0, S.AST.IntTy, Call.Loc);
  return true;
}

bool requirePowerOfTwo(PendingBuiltinCall &Call, unsigned Index, int64_t Least,
                       int64_t Most) {
  std::optional<int64_t> Value = Call.requireConstant(Index, Least, Most);
  if (Value && !llvm::isPowerOf2_64(*Value)) {
    Call.S.Diags.report(Call.Args[Index]->getRange(), NotPowerOfTwo, Index + 1,
                        Call.getName());
    return false;
  }
  return Value.has_value();
}

bool checkProbability(PendingBuiltinCall &Call) {
  std::optional<ConstantValue> Value = foldScalar(Call.S.AST, *Call.Args[2]);
  double Probability =
      Value ? std::get<llvm::APFloat>(*Value).convertToDouble() : -1;
  if (Probability >= 0 && Probability <= 1)
    return true;
  Call.S.Diags.report(Call.Args[2]->getRange(), BadProbability);
  return false;
}

bool requireLiteral(PendingBuiltinCall &Call) {
  std::optional<ConstantValue> Value = foldScalar(Call.S.AST, *Call.Args[0]);
  ConstantAddress Address =
      Value ? std::get<ConstantAddress>(*Value) : ConstantAddress();
  return Call.require(isa_and_present<StringExpr>(Address.Base) &&
                          Address.Offset == 0,
                      0, "a string literal");
}

/// An x86 immediate of type `int` is a byte, or the number of an element. One
/// that does not fit is cut, so it does no harm in code that never runs.
void checkImmediates(PendingBuiltinCall &Call, uint32_t ConstantParams) {
  Sema &S = Call.S;
  StringRef Stem = Call.getName().rsplit("ia32_").second;
  int64_t Most = UINT8_MAX;
  if (Stem.starts_with("vec_ext_") || Stem.starts_with("vec_set_"))
    Most = Call.getType(0)->castAs<VectorType>().Length - 1;
  for (auto [Index, Arg] : llvm::enumerate(Call.Args)) {
    if (!(ConstantParams >> Index & 1) ||
        !isSameType(Arg->ExprType, S.AST.IntTy))
      continue;
    if (llvm::APSInt Value = *foldInteger(S.AST, *Arg);
        Value < 0 || Value > Most)
      warnIfReached(
          S, *Arg, [&S, Arg = Arg, Most, Called = Call.Callee.DeclName] {
            S.Diags.report(Arg->getRange(), BadImmediate, Called, Most);
          });
  }
}

/// A scale cannot be cut to fit.
bool checkScale(PendingBuiltinCall &Call) {
  StringRef Stem = Call.getName().rsplit("ia32_").second;
  bool HasScale = Stem.starts_with("gather") || Stem.starts_with("scatter");
  return !HasScale || Call.Args.size() != 5 || requirePowerOfTwo(Call, 4, 1, 8);
}

/// The rules that a signature cannot express.
bool checkOperands(PendingBuiltinCall &Call) {
  size_t NumArgs = Call.Args.size();
  switch (Call.Info.ID) {
  case BuiltinID::VAStart:
    return checkVAStart(Call);
  case BuiltinID::AllocaWithAlign:
    return requirePowerOfTwo(Call, 1, 8, MaxAlignment);
  case BuiltinID::AssumeAligned:
    return Call.requireCount(2, 3) &&
           requirePowerOfTwo(Call, 1, 1, MaxAlignment) &&
           (NumArgs == 2 || Call.convert(2, Call.S.AST.SizeTy));
  case BuiltinID::FrameAddress:
  case BuiltinID::ReturnAddress:
    return Call.requireConstant(0, 0, UINT16_MAX).has_value();
  case BuiltinID::CPUSupports:
  case BuiltinID::CPUIs:
    return requireLiteral(Call);
  case BuiltinID::Target:
    return checkScale(Call);
  case BuiltinID::LongJump:
    return Call.requireConstant(1, 1, 1).has_value();
  case BuiltinID::ExpectWithProbability:
    return checkProbability(Call);
  case BuiltinID::Prefetch:
    return Call.requireCount(1, 3) &&
           (NumArgs < 2 || Call.requireConstant(1, 0, 1)) &&
           (NumArgs < 3 || Call.requireConstant(2, 0, 3));
  case BuiltinID::ObjectSize:
  case BuiltinID::DynamicObjectSize:
    return Call.requireConstant(1, 0, 3).has_value();
  default:
    return true;
  }
}

bool convertOperands(PendingBuiltinCall &Call,
                     const BuiltinSignature &Signature) {
  for (auto [Index, Param] : llvm::enumerate(Signature.Params)) {
    if (!Call.convert(Index, Param))
      return false;
    if ((Signature.ConstantParams >> Index & 1) && !Call.requireConstant(Index))
      return false;
  }
  return true;
}

Expr *buildFileName(Sema &S, SourceLoc Loc) {
  StringRef File = S.Context.Sources.getPosition(Loc).File;
  auto *Text = S.AST.createExpr<StringExpr>(
      S.AST.getArrayType(S.AST.CharTy, File.size() + 1), Loc);
  Text->IsLValue = true;
  Text->Bytes = S.Context.Memory.save(File);
  return Text;
}

/// Whether `__memcpy_chk` and its kin are known not to overflow.
bool isKnownToFit(PendingBuiltinCall &Call) {
  std::optional<llvm::APSInt> Size = foldInteger(Call.S.AST, *Call.Args[2]);
  std::optional<llvm::APSInt> Room = foldInteger(Call.S.AST, *Call.Args[3]);
  return Room && (Room->isAllOnes() || (Size && Size->ule(*Room)));
}

/// The node for a call whose operands are checked. Null for a library call.
Expr *buildChecked(PendingBuiltinCall &Call, QualType Result) {
  Sema &S = Call.S;
  auto Unary = [&](UnaryOp Op) {
    return convertToRValue(S, buildUnary(S, Op, Call.Args[0], Call.Loc));
  };
  switch (Call.Info.ID) {
  case BuiltinID::Line:
    return buildInteger(S, S.Context.Sources.getPosition(Call.Loc).Line, Result,
                        Call.Loc);
  case BuiltinID::File:
    return convertScalar(S, convertToRValue(S, buildFileName(S, Call.Loc)),
                         Result);
  case BuiltinID::Function:
    return convertToRValue(S, buildFunctionName(S, Call.Loc));
  case BuiltinID::RealPart:
    return Unary(UnaryOp::Real);
  case BuiltinID::ImaginaryPart:
    return Unary(UnaryOp::Imag);
  case BuiltinID::Conjugate:
    return Unary(UnaryOp::BitNot);
  case BuiltinID::CheckedMemCopy:
  case BuiltinID::CheckedMemMove:
  case BuiltinID::CheckedMemSet:
    return isKnownToFit(Call) ? Call.build(Result) : nullptr;
  case BuiltinID::StringLength:
  case BuiltinID::StringCompare:
  case BuiltinID::MemCompare:
  case BuiltinID::QuietNaN:
  case BuiltinID::SignalingNaN: {
    auto *Node = cast<BuiltinCallExpr>(Call.build(Result));
    if (foldBuiltinCall(S.AST, *Node))
      return Node;
    bool HasFallback = Call.Info.ID != BuiltinID::SignalingNaN;
    return Call.require(HasFallback, 0, "a string literal that holds a number")
               ? nullptr
               : Call.fail();
  }
  default:
    return Call.build(Result);
  }
}

Expr *buildTypedBuiltin(Sema &S, BuiltinID ID, Expr *Operand, QualType To,
                        SourceLoc Loc) {
  auto *Call = S.AST.createExpr<BuiltinCallExpr>(To.getUnqualified(), Loc);
  Call->Builtin = ID;
  Call->Args = S.Context.Memory.copy(ArrayRef(Operand));
  return Call;
}

} // namespace

bool PendingBuiltinCall::requireCount(size_t Least, size_t Most) {
  if (Args.size() >= Least && Args.size() <= Most)
    return true;
  bool TooFew = Args.size() < Least;
  StringRef Bound = TooFew ? "at least " : "at most ";
  S.Diags.report(Loc, WrongCount, getName(), Least == Most ? "" : Bound,
                 TooFew ? Least : Most, Args.size());
  return false;
}

bool PendingBuiltinCall::require(bool Holds, unsigned Index,
                                 StringRef Expected) {
  if (!Holds)
    S.Diags.report(Args[Index]->getRange(), WrongType, Index + 1, getName(),
                   Expected, getType(Index));
  return Holds;
}

bool PendingBuiltinCall::requireSameType(unsigned First, unsigned Second) {
  if (isSameType(getType(First), getType(Second)))
    return true;
  S.Diags.report(Args[Second]->getRange(), TypesDiffer, getName(),
                 getType(First), getType(Second));
  return false;
}

bool PendingBuiltinCall::convert(unsigned Index, QualType To) {
  Args[Index] =
      convertImplicitly(S, Args[Index], To, ConversionContext::Argument);
  return !Args[Index]->isError();
}

bool PendingBuiltinCall::convertAllToRValues() {
  for (Expr *&Arg : Args)
    if ((Arg = convertToRValue(S, Arg))->isError())
      return false;
  return true;
}

std::optional<int64_t> PendingBuiltinCall::requireConstant(unsigned Index,
                                                           int64_t Least,
                                                           int64_t Most) {
  Args[Index] = convertToRValue(S, Args[Index]);
  std::optional<llvm::APSInt> Value = requireInteger(
      S, Args[Index],
      ("argument " + Twine(Index + 1) + " of '" + getName() + "'").str());
  if (!Value)
    return std::nullopt;
  int64_t Number = Value->extOrTrunc(64).getSExtValue();
  if (Number < Least || Number > Most) {
    S.Diags.report(Args[Index]->getRange(), OutOfRange, Index + 1, getName(),
                   Least, Most);
    return std::nullopt;
  }
  return Number;
}

Expr *PendingBuiltinCall::build(QualType Result) const {
  auto *Call = S.AST.createExpr<BuiltinCallExpr>(Result, Loc);
  Call->Builtin = Info.ID;
  Call->Callee = &Callee;
  Call->Args = S.Context.Memory.copy(Args);
  return Call;
}

Expr *zl::buildBuiltinCall(Sema &S, FunctionDecl &Callee, ArrayRef<Expr *> Args,
                           SourceLoc Loc) {
  // A definition, such as a fortified inline one, or another symbol's name
  // means that the user wants that function.
  if (Callee.Builtin == BuiltinID::Library ||
      Callee.Builtin == BuiltinID::Math || Callee.IsDefined ||
      Callee.HasAsmLabel)
    return nullptr;
  PendingBuiltinCall Call{S, Callee,
                          *findBuiltin(S.Context, Callee.DeclName.str()),
                          SmallVector<Expr *, 6>(Args), Loc};
  if (llvm::any_of(Args, [](Expr *Arg) {
        return Arg->isError() || Arg->ExprType->isError();
      }))
    return Call.fail();
  if (Call.Info.hasShape())
    return buildAtomicBuiltin(Call);
  if (!Call.Info.hasSignature())
    return buildGenericBuiltin(Call);

  BuiltinSignature Signature = decodeSignature(S.AST, Call.Info);
  size_t NumParams = Signature.Params.size();
  size_t Most = Signature.IsVariadic ? SIZE_MAX : NumParams;
  // The user's own declaration says whether that is a mistake.
  if (Call.Info.Spelled == BuiltinInfo::Form::Library &&
      (Args.size() < NumParams || Args.size() > Most))
    return nullptr;
  if (!Call.requireCount(NumParams, Most) ||
      !convertOperands(Call, Signature) || !checkOperands(Call))
    return Call.fail();
  warnOfArguments(S, Callee, Call.Args);
  if (Call.Info.ID == BuiltinID::Target && Signature.ConstantParams)
    checkImmediates(Call, Signature.ConstantParams);
  return buildChecked(Call, Callee.getFunctionType().Result);
}

bool zl::checkHasAddress(Sema &S, const Expr &Function) {
  const auto *Ref = dyn_cast<DeclRefExpr>(&Function);
  const auto *Named = Ref ? dyn_cast<FunctionDecl>(Ref->Referent) : nullptr;
  if (!Named || Named->Builtin == BuiltinID::None || Named->IsDefined)
    return true;
  std::optional<BuiltinInfo> Info =
      findBuiltin(S.Context, Named->DeclName.str());
  // The library has the `f128` functions too, though they need the prefix.
  if (Info->Spelled == BuiltinInfo::Form::Library ||
      StringRef(Info->Spelling).ends_with("f128"))
    return true;
  S.Diags.report(Function.getRange(), MustBeCalled, Named->DeclName);
  return false;
}

Expr *zl::buildVAArg(Sema &S, Expr *List, QualType T, SourceLoc Loc) {
  List = convertToRValue(S, List);
  if (List->isError() ||
      !requireCompleteType(S, T, Loc, "the result of 'va_arg'"))
    return S.AST.createErrorExpr(Loc);
  QualType Tag = List->ExprType->getPointee();
  if (!Tag || !isSameType(Tag, S.AST.VAListTagTy)) {
    S.Diags.report(List->getRange(), NotAVAList, List->ExprType);
    return S.AST.createErrorExpr(Loc);
  }
  T = T.getUnqualified();
  const auto *User = T->getAs<UserType>();
  if (T->isArray() || T->isReference() || T->isAtomic() ||
      (User && User->User->IsPassedByAddress)) {
    S.Diags.report(Loc, BadVAArgType, T);
    return S.AST.createErrorExpr(Loc);
  }
  if (QualType Promoted = getPromotedArgumentType(S, T);
      S.AST.getSize(Promoted) > S.AST.getSize(T))
    S.Diags.report(Loc, PromotedVAArg, T, Promoted);
  auto *Result = S.AST.createExpr<VAArgExpr>(T, Loc);
  Result->List = List;
  return Result;
}

Expr *zl::buildConvertVector(Sema &S, Expr *Operand, QualType To,
                             SourceLoc Loc) {
  Operand = convertToRValue(S, Operand);
  if (Operand->isError() || To->isError())
    return S.AST.createErrorExpr(Loc);
  const auto *Source = Operand->ExprType->getAs<VectorType>();
  const auto *Result = To->getAs<VectorType>();
  if (!Source || !Result || Source->Length != Result->Length) {
    S.Diags.report(Loc, BadConvertVector, Operand->ExprType, To);
    return S.AST.createErrorExpr(Loc);
  }
  return buildTypedBuiltin(S, BuiltinID::ConvertVector, Operand, To, Loc);
}

Expr *zl::buildBitCast(Sema &S, QualType To, Expr *Operand, SourceLoc Loc) {
  if (Operand->isError() ||
      !requireCompleteType(S, To, Loc, "the result of '__builtin_bit_cast'"))
    return S.AST.createErrorExpr(Loc);
  // The bytes of an array are wanted, and not its address.
  if (!Operand->ExprType->isArray() &&
      (Operand = convertToRValue(S, Operand))->isError())
    return Operand;
  QualType From = Operand->ExprType;
  if (!From->isComplete() || From->isVariableSize() || To->isArray() ||
      To->isAtomic() || S.AST.getSize(From) != S.AST.getSize(To)) {
    S.Diags.report(Loc, BadBitCast, To, From);
    return S.AST.createErrorExpr(Loc);
  }
  return buildTypedBuiltin(S, BuiltinID::BitCast, Operand, To, Loc);
}
