// The values of builtins whose operands are constant, so that they can stand
// where C wants a constant: `enum { Bits = __builtin_popcount(MASK) };`.

#include "Operands.h"
#include "zl/AST/Builtins.h"
#include "zl/Sema/Builtins.h"
#include "llvm/ADT/FloatingPointMode.h"
#include "llvm/Support/MathExtras.h"

using namespace zl;
using llvm::APFloat;
using llvm::APInt;
using llvm::APSInt;

namespace {

using Folded = std::optional<ConstantValue>;

/// The bytes from a pointer to the end of what it points into, where known.
struct Extent {
  std::optional<uint64_t> Whole; ///< The complete object.
  std::optional<uint64_t> Part;  ///< The nearest enclosing array or member.

  Extent advanced(uint64_t Bytes) const {
    auto Shorten =
        [&](std::optional<uint64_t> Size) -> std::optional<uint64_t> {
      if (!Size)
        return std::nullopt;
      return *Size - std::min(*Size, Bytes);
    };
    return {Shorten(Whole), Shorten(Part)};
  }
};

/// Follows a pointer expression back to its object, for `object_size`.
class ObjectMeasurer {
public:
  explicit ObjectMeasurer(const ASTContext &AST) : AST(AST) {}

  Extent measurePointer(const Expr &E) {
    if (!AST.getSession().hasStackSpace(E.Loc))
      return {};
    if (const auto *Cast = dyn_cast<CastExpr>(&E)) {
      if (Cast->How == CastKind::Decay)
        return narrow(measureObject(*Cast->Operand), *Cast->Operand);
      if (Cast->How != CastKind::Load && Cast->Operand->ExprType->isPointer())
        return measurePointer(*Cast->Operand);
    }
    if (const auto *Unary = dyn_cast<UnaryExpr>(&E);
        Unary && Unary->Op == UnaryOp::AddressOf)
      return measureObject(*Unary->Operand);
    if (const auto *Sum = dyn_cast<BinaryExpr>(&E);
        Sum && Sum->Op == BinaryOp::Add && Sum->LHS->ExprType->isPointer())
      return measureElement(*Sum->LHS, *Sum->RHS);
    return {};
  }

private:
  Extent measureElement(const Expr &Pointer, const Expr &Index) {
    std::optional<APSInt> Count = foldInteger(AST, Index);
    QualType Element = Pointer.ExprType->getPointee();
    if (!Count || Count->isNegative() || Element->isVariableSize())
      return {};
    return measurePointer(Pointer).advanced(llvm::SaturatingMultiply(
        Count->getLimitedValue(), AST.getSize(Element)));
  }

  Extent measureObject(const Expr &E) {
    if (!AST.getSession().hasStackSpace(E.Loc))
      return {};
    if (const auto *Member = dyn_cast<MemberExpr>(&E))
      return narrow(
          measureObject(*Member->Base).advanced(Member->Field->getByteOffset()),
          E);
    if (const auto *Subscript = dyn_cast<SubscriptExpr>(&E);
        Subscript && Subscript->Base->ExprType->isPointer())
      return measureElement(*Subscript->Base, *Subscript->Index);
    if (const auto *Unary = dyn_cast<UnaryExpr>(&E);
        Unary && Unary->Op == UnaryOp::Deref)
      return measurePointer(*Unary->Operand);
    const RecordDecl *Record = E.ExprType->getAsRecord();
    if (!isa<DeclRefExpr, StringExpr, CompoundLiteralExpr>(E) ||
        !hasFixedSize(E) || (Record && Record->HasFlexibleArray))
      return {};
    uint64_t Size = AST.getSize(E.ExprType);
    return {Size, Size};
  }

  static bool hasFixedSize(const Expr &E) {
    return E.ExprType->isComplete() && !E.ExprType->isVariableSize();
  }

  /// Makes the lvalue E the part of Outer that counts.
  Extent narrow(Extent Outer, const Expr &E) const {
    const auto *Member = dyn_cast<MemberExpr>(&E);
    bool MayGoOn = Member && mayGoOnPastEnd(AST, *Member->Field);
    if (!hasFixedSize(E) || (!Outer.Whole && (MayGoOn || !Member)))
      return Outer;
    return {Outer.Whole, std::min(AST.getSize(E.ExprType),
                                  Outer.Whole.value_or(UINT64_MAX))};
  }

  const ASTContext &AST;
};

class BuiltinFolder {
public:
  BuiltinFolder(const ASTContext &AST, const BuiltinCallExpr &Call)
      : AST(AST), Call(Call) {}

  Folded fold();

private:
  template <typename T> std::optional<T> get(unsigned Index) const {
    const Expr &Arg = *Call.Args[Index];
    Folded Value = Arg.ExprType->isScalar() && !Arg.IsLValue
                       ? foldScalar(AST, Arg)
                       : std::nullopt;
    if (!Value || !std::holds_alternative<T>(*Value))
      return std::nullopt;
    return std::get<T>(std::move(*Value));
  }
  Folded fromBits(const APInt &Bits) const {
    const IntegerType &Result = *Call.ExprType->getAsInteger();
    return APSInt(Bits.zextOrTrunc(Result.Width), !Result.IsSigned);
  }
  Folded fromNumber(int64_t Number) const {
    return fromBits(APInt(64, Number));
  }
  const llvm::fltSemantics &getSemantics() const {
    return Call.ExprType->castAs<FloatingType>().getSemantics();
  }

  std::optional<std::string> getBytes(unsigned Index) const;
  Folded foldInteger(const APSInt &X) const;
  Folded foldIntegers(const APSInt &X, const APSInt &Y) const;
  Folded foldFloat(const APFloat &X) const;
  Folded foldFloats(const APFloat &X, const APFloat &Y) const;
  Folded foldClassify() const;
  Folded foldNaN() const;
  Folded foldComparison() const;
  Folded foldObjectSize() const;
  Folded foldLockFree() const;
  Folded foldBitCast() const;

  const ASTContext &AST;
  const BuiltinCallExpr &Call;
};

/// What an operand points at in a string literal, its terminator included.
std::optional<std::string> BuiltinFolder::getBytes(unsigned Index) const {
  std::optional<ConstantAddress> Address = get<ConstantAddress>(Index);
  const auto *Literal =
      Address ? dyn_cast_if_present<StringExpr>(Address->Base) : nullptr;
  if (!Literal ||
      static_cast<uint64_t>(Address->Offset) > Literal->Bytes.size())
    return std::nullopt;
  return Literal->Bytes.drop_front(Address->Offset).str() + '\0';
}

Folded BuiltinFolder::foldInteger(const APSInt &X) const {
  switch (Call.Builtin) {
  case BuiltinID::Identity:
    return X;
  case BuiltinID::CountLeadingZeros:
    return X.isZero() ? std::nullopt : fromNumber(X.countl_zero());
  case BuiltinID::CountTrailingZeros:
    return X.isZero() ? std::nullopt : fromNumber(X.countr_zero());
  case BuiltinID::CountRedundantSignBits:
    return fromNumber(X.getNumSignBits() - 1);
  case BuiltinID::FindFirstSet:
    return fromNumber(X.isZero() ? 0 : X.countr_zero() + 1);
  case BuiltinID::PopCount:
    return fromNumber(X.popcount());
  case BuiltinID::Parity:
    return fromNumber(X.popcount() % 2);
  case BuiltinID::ByteSwap:
    return fromBits(X.byteSwap());
  case BuiltinID::BitReverse:
    return fromBits(X.reverseBits());
  case BuiltinID::Abs:
    return fromBits(X.isNegative() ? -X : X);
  default:
    return std::nullopt;
  }
}

Folded BuiltinFolder::foldIntegers(const APSInt &X, const APSInt &Y) const {
  switch (Call.Builtin) {
  case BuiltinID::Expect:
  case BuiltinID::ExpectWithProbability:
    return X;
  case BuiltinID::CountLeadingZeros:
  case BuiltinID::CountTrailingZeros:
    return X.isZero() ? Y : foldInteger(X);
  case BuiltinID::RotateLeft:
    return fromBits(X.rotl(Y));
  case BuiltinID::RotateRight:
    return fromBits(X.rotr(Y));
  case BuiltinID::IsAligned:
    return fromNumber(!X.intersects(Y.zextOrTrunc(X.getBitWidth()) - 1));
  case BuiltinID::AlignUp:
  case BuiltinID::AlignDown: {
    APInt Mask = Y.zextOrTrunc(X.getBitWidth()) - 1;
    const APInt &Bits = X;
    return fromBits((Call.Builtin == BuiltinID::AlignUp ? Bits + Mask : Bits) &
                    ~Mask);
  }
  default:
    return std::nullopt;
  }
}

Folded BuiltinFolder::foldFloat(const APFloat &X) const {
  if (llvm::FPClassTest Classes = getTestedClasses(Call.Builtin))
    return fromNumber((X.classify() & Classes) != 0);
  switch (Call.Builtin) {
  case BuiltinID::IsInfiniteSigned:
    return fromNumber(X.isInfinity() * (X.isNegative() ? -1 : 1));
  case BuiltinID::IsInClass:
    return fromNumber((X.classify() & get<APSInt>(1)->getZExtValue()) != 0);
  case BuiltinID::SignBit:
    return fromNumber(X.isNegative());
  case BuiltinID::Abs:
    return llvm::abs(X);
  default:
    std::optional<APFloat> Y =
        Call.Args.size() == 2 ? get<APFloat>(1) : std::nullopt;
    return Y ? foldFloats(X, *Y) : std::nullopt;
  }
}

Folded BuiltinFolder::foldFloats(const APFloat &X, const APFloat &Y) const {
  switch (Call.Builtin) {
  case BuiltinID::IsGreater:
    return fromNumber(X > Y);
  case BuiltinID::IsGreaterEqual:
    return fromNumber(X >= Y);
  case BuiltinID::IsLess:
    return fromNumber(X < Y);
  case BuiltinID::IsLessEqual:
    return fromNumber(X <= Y);
  case BuiltinID::IsLessGreater:
    return fromNumber(X < Y || X > Y);
  case BuiltinID::IsUnordered:
    return fromNumber(X.isNaN() || Y.isNaN());
  case BuiltinID::CopySign:
    return APFloat::copySign(X, Y);
  case BuiltinID::Min:
    return llvm::minnum(X, Y);
  case BuiltinID::Max:
    return llvm::maxnum(X, Y);
  case BuiltinID::MakeComplex:
    return ConstantComplex<APFloat>{X, Y};
  default:
    return std::nullopt;
  }
}

Folded BuiltinFolder::foldClassify() const {
  std::optional<APFloat> X = get<APFloat>(std::size(ClassifyOrder));
  for (auto [Index, Classes] : llvm::enumerate(ClassifyOrder))
    if (X && (X->classify() & Classes))
      return foldScalar(AST, *Call.Args[Index]);
  return std::nullopt;
}

Folded BuiltinFolder::foldNaN() const {
  std::optional<std::string> Text = getBytes(0);
  if (!Text)
    return std::nullopt;
  APInt Payload(64, 0);
  if (StringRef Digits = Text->c_str();
      !Digits.empty() && Digits.getAsInteger(0, Payload))
    return std::nullopt;
  auto *Make =
      Call.Builtin == BuiltinID::QuietNaN ? APFloat::getQNaN : APFloat::getSNaN;
  return Make(getSemantics(), /*Negative=*/false, &Payload);
}

/// `strcmp`, `strncmp` and `memcmp`.
Folded BuiltinFolder::foldComparison() const {
  std::optional<std::string> Left = getBytes(0), Right = getBytes(1);
  std::optional<APSInt> Limit =
      Call.Args.size() == 3 ? get<APSInt>(2)
                            : APSInt::getMaxValue(64, /*Unsigned=*/true);
  if (!Left || !Right || !Limit)
    return std::nullopt;
  size_t Size = Limit->getZExtValue();
  if (Call.Builtin == BuiltinID::StringCompare)
    return fromNumber(StringRef(Left->c_str())
                          .take_front(Size)
                          .compare(StringRef(Right->c_str()).take_front(Size)));
  if (Size > std::min(Left->size(), Right->size()))
    return std::nullopt;
  return fromNumber(
      StringRef(Left->data(), Size).compare({Right->data(), Size}));
}

Folded BuiltinFolder::foldObjectSize() const {
  enum : unsigned { OnlyPart = 1, LowerBound = 2 };
  uint64_t Mode = get<APSInt>(1)->getZExtValue();
  // The operand is never evaluated, so its effects leave the size unknown.
  if (hasSideEffects(*Call.Args[0]))
    return fromNumber(Mode & LowerBound ? 0 : -1);
  Extent Known = ObjectMeasurer(AST).measurePointer(*Call.Args[0]);
  if (std::optional<uint64_t> Size = Mode & OnlyPart ? Known.Part : Known.Whole)
    return fromBits(APInt(64, *Size));
  // LLVM may find the whole object later, which is no lower bound on a part.
  return Mode == (OnlyPart | LowerBound) ? fromNumber(0) : std::nullopt;
}

Folded BuiltinFolder::foldLockFree() const {
  std::optional<APSInt> Size = get<APSInt>(0);
  if (!Size)
    return std::nullopt;
  bool IsAligned = true;
  if (Call.Args.size() == 2) {
    std::optional<ConstantAddress> Address = get<ConstantAddress>(1);
    QualType Object = ignoreImplicitCasts(Call.Args[1])->ExprType->getPointee();
    IsAligned =
        Address && !Address->Base
            ? Size->isPowerOf2() && Address->Offset % Size->getExtValue() == 0
            : Size->ule(Object ? AST.getAlignment(Object) : 1);
  }
  if (Size->isPowerOf2() && Size->ule(8) && IsAligned)
    return fromNumber(true);
  // For the rest, only the run-time library knows.
  return Call.Builtin == BuiltinID::IsAlwaysLockFree ? fromNumber(false)
                                                     : std::nullopt;
}

Folded BuiltinFolder::foldBitCast() const {
  std::optional<APInt> Bits = get<APSInt>(0);
  if (std::optional<APFloat> Number = get<APFloat>(0))
    Bits = Number->bitcastToAPInt();
  if (Bits && Call.ExprType->isInteger())
    return fromBits(*Bits);
  if (Bits && Call.ExprType->isFloating())
    return APFloat(getSemantics(),
                   Bits->zextOrTrunc(APFloat::getSizeInBits(getSemantics())));
  return std::nullopt;
}

Folded BuiltinFolder::fold() {
  switch (Call.Builtin) {
  case BuiltinID::ConstantP:
    return fromNumber(false); // Or Sema would have answered it.
  case BuiltinID::Infinity:
    return APFloat::getInf(getSemantics());
  case BuiltinID::QuietNaN:
  case BuiltinID::SignalingNaN:
    return foldNaN();
  case BuiltinID::Classify:
    return foldClassify();
  case BuiltinID::StringLength:
    if (std::optional<std::string> Text = getBytes(0))
      return fromBits(APInt(64, Text->find('\0')));
    return std::nullopt;
  case BuiltinID::StringCompare:
  case BuiltinID::MemCompare:
    return foldComparison();
  case BuiltinID::ObjectSize:
  case BuiltinID::DynamicObjectSize:
    return foldObjectSize();
  case BuiltinID::IsLockFree:
  case BuiltinID::IsAlwaysLockFree:
    return foldLockFree();
  case BuiltinID::BitCast:
    return foldBitCast();
  default:
    break;
  }
  if (Call.Args.empty() || !Call.ExprType->isArithmetic())
    return std::nullopt;
  if (Call.Args[0]->ExprType->isFloating()) {
    std::optional<APFloat> X = get<APFloat>(0);
    return X ? foldFloat(*X) : std::nullopt;
  }
  std::optional<APSInt> X = get<APSInt>(0);
  if (!X || Call.Args.size() == 1)
    return X ? foldInteger(*X) : std::nullopt;
  std::optional<APSInt> Y = get<APSInt>(1);
  return Y ? foldIntegers(*X, *Y) : std::nullopt;
}

} // namespace

std::optional<ConstantValue> zl::foldBuiltinCall(const ASTContext &AST,
                                                 const BuiltinCallExpr &Call) {
  return BuiltinFolder(AST, Call).fold();
}
