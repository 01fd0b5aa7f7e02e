// Checks calls of the builtins whose operands may have any of several types,
// such as `__builtin_isnan`, `__builtin_add_overflow` and the atomics.

#include "BuiltinTable.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"
#include "zl/Sema/Types.h"
#include "llvm/Support/MathExtras.h"

using namespace zl;

namespace {

constexpr Warning<StringRef> InvalidOrder{
    "atomic-memory-ordering", WarningLevel::Default,
    "this memory order is not valid for '{0}'"};

QualType getLaneType(QualType T) { return T->isVector() ? T->getElement() : T; }

bool isNumber(QualType T) { return getLaneType(T)->isReal() && !T->isBool(); }

/// GCC's numbering, which <tgmath.h> relies on.
unsigned classifyType(QualType T) {
  enum : unsigned {
    Void,
    Integer,
    Bool = 4,
    Pointer,
    Real = 8,
    Complex,
    Struct = 12,
    Union,
    BitInt = 18,
    Vector
  };
  if (const auto *Atomic = T->getAs<AtomicType>())
    return classifyType(Atomic->Value);
  if (const RecordDecl *Record = T->getAsRecord())
    return Record->IsUnion ? Union : Struct;
  if (T->isBool())
    return Bool;
  if (T->isInteger())
    return T->getAsInteger()->Which >= IntegerKind::BitInt ? BitInt : Integer;
  switch (T->getKind()) {
  case TypeKind::Void:
    return Void;
  case TypeKind::Floating:
    return Real;
  case TypeKind::Complex:
    return Complex;
  case TypeKind::Vector:
    return Vector;
  default:
    return Pointer;
  }
}

bool isKnownConstant(const ASTContext &AST, const Expr &Operand) {
  std::optional<ConstantValue> Value = foldScalar(AST, Operand);
  const auto *Address = Value ? std::get_if<ConstantAddress>(&*Value) : nullptr;
  if (!Address || !Address->Base)
    return Value.has_value();
  // Of all addresses, only that of a string literal counts.
  return isa<StringExpr>(Address->Base) && Address->Offset == 0;
}

Expr *buildConstantP(PendingBuiltinCall &Call) {
  Sema &S = Call.S;
  const Expr &Operand = *Call.Args[0];
  bool IsConstant =
      Operand.ExprType->isScalar() && isKnownConstant(S.AST, Operand);
  // Inlining may yet make it constant.
  if (!IsConstant && S.Language.Optimizing && S.Function &&
      Operand.ExprType->isReal() && !hasSideEffects(Operand))
    return Call.build(S.AST.IntTy);
  return buildInteger(S, IsConstant, S.AST.IntTy, Call.Loc);
}

bool requireFloating(PendingBuiltinCall &Call, unsigned Index) {
  return Call.require(Call.getType(Index)->isFloating(), Index,
                      "a floating-point number");
}

bool checkClassify(PendingBuiltinCall &Call) {
  constexpr unsigned NumClasses = 5;
  if (!Call.requireCount(NumClasses + 1))
    return false;
  for (unsigned I = 0; I != NumClasses; ++I)
    if (!Call.convert(I, Call.S.AST.IntTy))
      return false;
  return requireFloating(Call, NumClasses);
}

/// C17 7.12.14: one operand is floating, and both get the wider type.
bool checkComparison(PendingBuiltinCall &Call) {
  if (!Call.requireCount(2))
    return false;
  for (unsigned I : {0, 1})
    if (!Call.require(Call.getType(I)->isReal(), I, "a real number"))
      return false;
  if (!Call.getType(1)->isFloating() && !requireFloating(Call, 0))
    return false;
  const auto *Left = Call.getType(0)->getAs<FloatingType>();
  const auto *Right = Call.getType(1)->getAs<FloatingType>();
  QualType Common =
      Left && (!Right || Left->Which > Right->Which) ? Left : Right;
  for (Expr *&Arg : Call.Args)
    Arg = convertScalar(Call.S, Arg, Common);
  return true;
}

bool checkOverflow(PendingBuiltinCall &Call) {
  if (!Call.requireCount(3))
    return false;
  for (unsigned I : {0, 1})
    if (!Call.require(Call.getType(I)->isInteger(), I, "an integer"))
      return false;
  QualType Result = Call.getType(2)->getPointee();
  return Call.require(Result && Result->isInteger() && Result->isComplete() &&
                          !Result.isConst(),
                      2, "a pointer to an integer that is not const");
}

/// `__builtin_clzg(x, fallback)` and its kin.
bool checkBitCount(PendingBuiltinCall &Call) {
  if (!Call.requireCount(1, Call.Info.ID == BuiltinID::PopCount ? 1 : 2))
    return false;
  QualType T = Call.getType(0);
  return Call.require(T->isInteger() && !T->isSignedInteger(), 0,
                      "an unsigned integer") &&
         (Call.Args.size() == 1 || Call.convert(1, Call.S.AST.IntTy));
}

bool checkAligning(PendingBuiltinCall &Call) {
  if (!Call.requireCount(2))
    return false;
  QualType T = Call.getType(0);
  return Call.require(T->isPointer() || (T->isInteger() && !T->isBool()), 0,
                      "a pointer or an integer") &&
         Call.convert(1, Call.S.AST.SizeTy);
}

bool checkNontemporal(PendingBuiltinCall &Call) {
  unsigned Last = Call.Info.ID == BuiltinID::NontemporalStore;
  if (!Call.requireCount(Last + 1))
    return false;
  QualType T = Call.getType(Last)->getPointee();
  return Call.require(T && (isNumber(T) || T->isPointer()), Last,
                      "a pointer to a number, a pointer or a vector") &&
         (Last == 0 || Call.convert(0, T.getUnqualified()));
}

enum class Lanes { Any, Integer, Floating };

bool requireLanes(PendingBuiltinCall &Call, Lanes Wanted) {
  QualType T = Call.getType(0);
  if (!Call.require(isNumber(T), 0, "a number or a vector"))
    return false;
  if (Wanted == Lanes::Integer)
    return Call.require(getLaneType(T)->isInteger(), 0,
                        "an integer or a vector of integers");
  return Wanted == Lanes::Any ||
         Call.require(getLaneType(T)->isFloating(), 0,
                      "a floating-point number or a vector of them");
}

Expr *buildElementwise(PendingBuiltinCall &Call, unsigned Count, Lanes Wanted) {
  if (!Call.requireCount(Count))
    return Call.fail();
  for (Expr *&Arg : Call.Args)
    if (Count > 1 && Arg->ExprType->isInteger())
      Arg = promoteInteger(Call.S, Arg);
  if (!requireLanes(Call, Wanted))
    return Call.fail();
  for (unsigned I = 1; I != Count; ++I)
    if (!Call.requireSameType(0, I))
      return Call.fail();
  return Call.build(Call.getType(0));
}

Expr *buildReduction(PendingBuiltinCall &Call, Lanes Wanted) {
  if (!Call.requireCount(1) ||
      !Call.require(Call.getType(0)->isVector(), 0, "a vector") ||
      !requireLanes(Call, Wanted))
    return Call.fail();
  return Call.build(Call.getType(0)->getElement());
}

Expr *buildShuffle(PendingBuiltinCall &Call) {
  if (!Call.requireCount(3, UINT16_MAX) ||
      !Call.require(Call.getType(0)->isVector(), 0, "a vector") ||
      !Call.requireSameType(0, 1))
    return Call.fail();
  const auto &Source = Call.getType(0)->castAs<VectorType>();
  // An index of -1 leaves its element unspecified.
  for (unsigned I = 2; I != Call.Args.size(); ++I)
    if (!Call.requireConstant(I, -1, int64_t{2} * Source.Length - 1))
      return Call.fail();
  unsigned Length = Call.Args.size() - 2;
  return Call.build(Length == Source.Length
                        ? Call.getType(0)
                        : Call.S.AST.getVectorType(Source.Element, Length));
}

/// The type that the builtin loads or stores; null after an error.
QualType checkAtomicObject(PendingBuiltinCall &Call, StringRef Shape) {
  QualType Object = Call.getType(0)->getPointee();
  if (!Call.require(Object && Object->isComplete() &&
                        !Object->isVariableSize() &&
                        Call.S.AST.getSize(Object) != 0,
                    0, "a pointer to an object of known size"))
    return {};
  BuiltinID ID = Call.Info.ID;
  bool IsC11 = Call.getName().starts_with("__c11");
  bool OnlyReads =
      ID == BuiltinID::AtomicLoad || ID == BuiltinID::AtomicLoadIndirect;
  if (!Call.require(Object->isAtomic() == IsC11, 0,
                    IsC11 ? "a pointer to an atomic object"
                          : "a pointer to an object that is not '_Atomic'") ||
      !Call.require(OnlyReads || !Object.isConst(), 0,
                    "a pointer to an object that is not const"))
    return {};

  QualType T =
      IsC11 ? Object->castAs<AtomicType>().Value : Object.getUnqualified();
  bool IsWord = (T->isInteger() || T->isPointer()) &&
                llvm::isPowerOf2_64(Call.S.AST.getSize(T)) &&
                Call.S.AST.getSize(T) <= 16;
  bool IsFloat = T->isFloating() && Call.S.AST.getSize(T) <= 8;
  bool IsFine = true;
  if (Call.getName().starts_with("__sync"))
    IsFine = IsWord;
  else if (ID >= BuiltinID::FetchAdd)
    IsFine = Shape.contains('D') ? IsWord || IsFloat
                                 : IsWord && (T->isInteger() || !IsC11);
  else if (!IsC11 && Shape.contains('T'))
    IsFine = IsWord || IsFloat;
  if (!Call.require(IsFine, 0, "a pointer to an integer or a pointer"))
    return {};
  // Arithmetic on an atomic pointer counts in elements.
  if (IsC11 && Shape.contains('D') && T->isPointer() &&
      !Call.require(
          T->getPointee()->isComplete() && !T->getPointee()->isVariableSize(),
          0, "a pointer to an atomic pointer to an object of known size"))
    return {};
  return T;
}

/// C17 7.17.7.1p2, 7.17.7.2p2 and 7.17.7.4p2.
void checkMemoryOrder(PendingBuiltinCall &Call, unsigned Index,
                      bool IsForFailure) {
  std::optional<llvm::APSInt> Value =
      foldInteger(Call.S.AST, *Call.Args[Index]);
  if (!Value)
    return;
  BuiltinID ID = Call.Info.ID;
  auto Order = static_cast<MemoryOrder>(Value->getZExtValue());
  bool IsValid =
      Value->ule(static_cast<unsigned>(MemoryOrder::SequentiallyConsistent));
  if (IsForFailure || ID == BuiltinID::AtomicLoad ||
      ID == BuiltinID::AtomicLoadIndirect)
    IsValid &=
        Order != MemoryOrder::Release && Order != MemoryOrder::AcquireRelease;
  else if (ID == BuiltinID::AtomicStore || ID == BuiltinID::AtomicStoreIndirect)
    IsValid &= Order == MemoryOrder::Relaxed || Order == MemoryOrder::Release ||
               Order == MemoryOrder::SequentiallyConsistent;
  if (!IsValid)
    Call.S.Diags.report(Call.Args[Index]->getRange(), InvalidOrder,
                        Call.getName());
}

/// The type that a letter of a shape stands for.
QualType getShapeType(ASTContext &AST, char Letter, QualType T) {
  switch (Letter) {
  case 'D':
    return T->isPointer() ? AST.PtrDiffTy : T;
  case 'o':
    return AST.IntTy;
  case 'b':
    return AST.BoolTy;
  case 'v':
    return AST.VoidTy;
  default:
    return T;
  }
}

bool convertAtomicOperand(PendingBuiltinCall &Call, unsigned Index, char Letter,
                          QualType T) {
  ASTContext &AST = Call.S.AST;
  QualType Given = Call.getType(Index);
  if (Letter == 'A') {
    QualType Pointee = Given->getPointee();
    unsigned Qualifiers = Pointee ? Pointee.getQualifiers() : 0;
    return Call.convert(
        Index, AST.getPointerType(AST.getQualifiedType(T, Qualifiers)));
  }
  // The `__sync` builtins add one pointer to another, as numbers.
  if (Letter == 'D' && T->isPointer() && Given->isPointer() &&
      Call.getName().starts_with("__sync"))
    Call.Args[Index] = convertScalar(Call.S, Call.Args[Index], AST.PtrDiffTy);
  return Call.convert(Index, getShapeType(AST, Letter, T));
}

} // namespace

Expr *zl::buildAtomicBuiltin(PendingBuiltinCall &Call) {
  StringRef Shape = Call.Info.Signature;
  // The `__sync` builtins may end with a list of variables, which is ignored.
  if (Call.getName().starts_with("__sync") && Call.Args.size() > Shape.size())
    Call.Args.truncate(Shape.size());
  if (!Call.requireCount(Shape.size()) || !Call.convertAllToRValues())
    return Call.fail();
  QualType T = checkAtomicObject(Call, Shape);
  if (!T)
    return Call.fail();
  for (unsigned I = 1; I != Shape.size(); ++I) {
    if (!convertAtomicOperand(Call, I, Shape[I], T))
      return Call.fail();
    if (Shape[I] == 'o')
      checkMemoryOrder(Call, I, /*IsForFailure=*/Shape[I - 1] == 'o');
  }
  return Call.build(getShapeType(Call.S.AST, Shape[0], T));
}

Expr *zl::buildGenericBuiltin(PendingBuiltinCall &Call) {
  Sema &S = Call.S;
  ASTContext &AST = S.AST;
  if (Call.Info.ID == BuiltinID::AddressOf)
    return Call.requireCount(1)
               ? buildUnary(S, UnaryOp::AddressOf, Call.Args[0], Call.Loc)
               : Call.fail();
  if (!Call.convertAllToRValues())
    return Call.fail();

  auto BuildIf = [&](bool IsValid, QualType Result) {
    return IsValid ? Call.build(Result) : Call.fail();
  };
  switch (Call.Info.ID) {
  case BuiltinID::ConstantP:
    return Call.requireCount(1) ? buildConstantP(Call) : Call.fail();
  case BuiltinID::ClassifyType:
    return Call.requireCount(1) ? buildInteger(S, classifyType(Call.getType(0)),
                                               AST.IntTy, Call.Loc)
                                : Call.fail();
  case BuiltinID::NontemporalLoad:
    return checkNontemporal(Call)
               ? Call.build(Call.getType(0)->getPointee().getUnqualified())
               : Call.fail();
  case BuiltinID::NontemporalStore:
    return BuildIf(checkNontemporal(Call), AST.VoidTy);
  case BuiltinID::IsAligned:
    return BuildIf(checkAligning(Call), AST.BoolTy);
  case BuiltinID::AlignUp:
  case BuiltinID::AlignDown:
    return checkAligning(Call) ? Call.build(Call.getType(0)) : Call.fail();
  case BuiltinID::CountLeadingZeros:
  case BuiltinID::CountTrailingZeros:
  case BuiltinID::PopCount:
    return BuildIf(checkBitCount(Call), AST.IntTy);
  case BuiltinID::AddOverflow:
  case BuiltinID::SubOverflow:
  case BuiltinID::MulOverflow:
    return BuildIf(checkOverflow(Call), AST.BoolTy);
  case BuiltinID::IsNaN:
  case BuiltinID::IsInfinite:
  case BuiltinID::IsInfiniteSigned:
  case BuiltinID::IsFinite:
  case BuiltinID::IsNormal:
  case BuiltinID::IsSubnormal:
  case BuiltinID::IsZero:
  case BuiltinID::IsSignaling:
  case BuiltinID::SignBit:
    return BuildIf(Call.requireCount(1) && requireFloating(Call, 0), AST.IntTy);
  case BuiltinID::IsInClass:
    return BuildIf(Call.requireCount(2) && requireFloating(Call, 0) &&
                       Call.requireConstant(1, 0, llvm::fcAllFlags),
                   AST.IntTy);
  case BuiltinID::Classify:
    return BuildIf(checkClassify(Call), AST.IntTy);
  case BuiltinID::IsGreater:
  case BuiltinID::IsGreaterEqual:
  case BuiltinID::IsLess:
  case BuiltinID::IsLessEqual:
  case BuiltinID::IsLessGreater:
  case BuiltinID::IsUnordered:
    return BuildIf(checkComparison(Call), AST.IntTy);
  case BuiltinID::MakeComplex:
    if (!Call.requireCount(2) || !requireFloating(Call, 0) ||
        !Call.requireSameType(0, 1))
      return Call.fail();
    return Call.build(AST.getComplexType(Call.getType(0).getCanonical()));
  case BuiltinID::ShuffleVector:
    return buildShuffle(Call);
  case BuiltinID::AnyValue:
  case BuiltinID::Abs:
    return buildElementwise(Call, 1, Lanes::Any);
  case BuiltinID::Min:
  case BuiltinID::Max:
    return buildElementwise(Call, 2, Lanes::Any);
  case BuiltinID::BitReverse:
    return buildElementwise(Call, 1, Lanes::Integer);
  case BuiltinID::AddSaturated:
  case BuiltinID::SubSaturated:
    return buildElementwise(Call, 2, Lanes::Integer);
  case BuiltinID::Sqrt:
  case BuiltinID::Ceil:
  case BuiltinID::Floor:
  case BuiltinID::Trunc:
  case BuiltinID::Round:
  case BuiltinID::RoundEven:
  case BuiltinID::Rint:
  case BuiltinID::NearbyInt:
    return buildElementwise(Call, 1, Lanes::Floating);
  case BuiltinID::CopySign:
    return buildElementwise(Call, 2, Lanes::Floating);
  case BuiltinID::FusedMultiplyAdd:
    return buildElementwise(Call, 3, Lanes::Floating);
  case BuiltinID::ReduceAdd:
  case BuiltinID::ReduceMul:
  case BuiltinID::ReduceAnd:
  case BuiltinID::ReduceOr:
  case BuiltinID::ReduceXor:
    return buildReduction(Call, Lanes::Integer);
  case BuiltinID::ReduceMin:
  case BuiltinID::ReduceMax:
    return buildReduction(Call, Lanes::Any);
  default:
    llvm_unreachable("this builtin has a signature");
  }
}
