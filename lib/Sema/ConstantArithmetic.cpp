// Arithmetic on known numbers. Like Clang, this gives a value even where C
// leaves the result undefined (signed overflow wraps), except when an integer
// is divided by zero.

#include "ConstantArithmetic.h"

using namespace zl;
using llvm::APFloat;
using llvm::APInt;
using llvm::APSInt;
using ComplexInteger = ConstantComplex<APSInt>;
using ComplexFloat = ConstantComplex<APFloat>;

constexpr auto Nearest = APFloat::rmNearestTiesToEven;
constexpr unsigned PointerWidth = 64;

APSInt zl::makeInteger(QualType T, uint64_t Value) {
  const IntegerType &Integer = *T->getAsInteger();
  return APSInt(APInt(64, Value).zextOrTrunc(Integer.Width), !Integer.IsSigned);
}

ConstantValue zl::makeComplex(const ConstantValue &Real,
                              const ConstantValue &Imag) {
  if (const auto *Integer = std::get_if<APSInt>(&Real))
    return ComplexInteger{*Integer, std::get<APSInt>(Imag)};
  return ComplexFloat{std::get<APFloat>(Real), std::get<APFloat>(Imag)};
}

/// The real and imaginary parts of Value, if it is complex.
static std::optional<ConstantComplex<ConstantValue>>
splitComplex(const ConstantValue &Value) {
  if (const auto *Z = std::get_if<ComplexInteger>(&Value))
    return {{Z->Real, Z->Imag}};
  if (const auto *Z = std::get_if<ComplexFloat>(&Value))
    return {{Z->Real, Z->Imag}};
  return std::nullopt;
}

Folded zl::getZeroValue(QualType T) {
  if (T->getAsInteger())
    return makeInteger(T, 0);
  if (const auto *Floating = T->getAs<FloatingType>())
    return APFloat::getZero(Floating->getSemantics());
  if (T->isComplex()) {
    ConstantValue Part = *getZeroValue(T->getElement());
    return makeComplex(Part, Part);
  }
  if (T->isPointer() || T->isReference() || T->isNullPtr())
    return ConstantAddress();
  return std::nullopt;
}

std::optional<bool> zl::getTruth(const ConstantValue &Value) {
  if (const auto *Integer = std::get_if<APSInt>(&Value))
    return !Integer->isZero();
  if (const auto *Floating = std::get_if<APFloat>(&Value))
    return !Floating->isZero();
  if (auto Parts = splitComplex(Value))
    return *getTruth(Parts->Real) || *getTruth(Parts->Imag);
  return isNonNull(std::get<ConstantAddress>(Value));
}

static Folded convertInteger(const APSInt &Value, QualType To) {
  if (const IntegerType *Integer = To->getAsInteger())
    return APSInt(Value.extOrTrunc(Integer->Width), !Integer->IsSigned);
  if (const auto *Floating = To->getAs<FloatingType>()) {
    APFloat Result(Floating->getSemantics());
    Result.convertFromAPInt(Value, Value.isSigned(), Nearest);
    return Result;
  }
  return ConstantAddress{nullptr,
                         Value.extOrTrunc(PointerWidth).getSExtValue()};
}

static Folded convertFloating(APFloat Value, QualType To) {
  bool Ignored = false;
  if (const auto *Floating = To->getAs<FloatingType>()) {
    Value.convert(Floating->getSemantics(), Nearest, &Ignored);
    return Value;
  }
  APSInt Result = makeInteger(To, 0);
  Value.convertToInteger(Result, APFloat::rmTowardZero, &Ignored);
  return Result;
}

static Folded convertAddress(const ConstantAddress &Address, QualType To) {
  if (!To->isArithmetic())
    return Address.Minus ? Folded() : Address;
  const IntegerType *Integer = To->getAsInteger();
  if (!Integer)
    return std::nullopt;
  if (!Address.Base)
    return makeInteger(To, Address.Offset);
  // The linker can narrow the distance between two labels, but no address.
  bool Fits = Address.Minus ? Integer->Width <= PointerWidth
                            : Integer->Width == PointerWidth;
  return Fits ? Address : Folded();
}

Folded zl::convertValue(const ConstantValue &Value, QualType To) {
  if (To->isBool()) {
    std::optional<bool> Truth = getTruth(Value);
    return Truth ? makeInteger(To, *Truth) : Folded();
  }
  auto Parts = splitComplex(Value);
  if (To->isComplex()) {
    QualType Element = To->getElement();
    if (std::holds_alternative<ConstantAddress>(Value))
      return std::nullopt;
    return makeComplex(*convertValue(Parts ? Parts->Real : Value, Element),
                       Parts ? *convertValue(Parts->Imag, Element)
                             : *getZeroValue(Element));
  }
  if (Parts)
    return convertValue(Parts->Real, To);
  if (const auto *Integer = std::get_if<APSInt>(&Value))
    return convertInteger(*Integer, To);
  if (const auto *Floating = std::get_if<APFloat>(&Value))
    return convertFloating(*Floating, To);
  return convertAddress(std::get<ConstantAddress>(Value), To);
}

static ConstantValue negate(const ConstantValue &Number) {
  if (const auto *Integer = std::get_if<APSInt>(&Number))
    return -*Integer;
  if (auto Parts = splitComplex(Number))
    return makeComplex(negate(Parts->Real), negate(Parts->Imag));
  return -std::get<APFloat>(Number);
}

Folded zl::applyUnary(UnaryOp Op, const ConstantValue &Operand, QualType T) {
  if (Op == UnaryOp::Plus)
    return Operand;
  if (Op == UnaryOp::LogicalNot) {
    std::optional<bool> Truth = getTruth(Operand);
    return Truth ? makeInteger(T, !*Truth) : Folded();
  }
  if (std::holds_alternative<ConstantAddress>(Operand))
    return std::nullopt;

  auto Parts = splitComplex(Operand);
  switch (Op) {
  case UnaryOp::Minus:
    return negate(Operand);
  case UnaryOp::BitNot:
    return Parts ? makeComplex(Parts->Real, negate(Parts->Imag))
                 : ~std::get<APSInt>(Operand);
  case UnaryOp::Real:
    return Parts->Real;
  case UnaryOp::Imag:
    return Parts->Imag;
  case UnaryOp::Imaginary:
    return makeComplex(*getZeroValue(T->getElement()), Operand);
  default:
    return std::nullopt;
  }
}

bool zl::satisfies(BinaryOp Op, APFloat::cmpResult Order) {
  switch (Order) {
  case APFloat::cmpLessThan:
    return Op == BinaryOp::Less || Op == BinaryOp::LessEqual ||
           Op == BinaryOp::NotEqual;
  case APFloat::cmpEqual:
    return Op == BinaryOp::Equal || Op == BinaryOp::LessEqual ||
           Op == BinaryOp::GreaterEqual;
  case APFloat::cmpGreaterThan:
    return Op == BinaryOp::Greater || Op == BinaryOp::GreaterEqual ||
           Op == BinaryOp::NotEqual;
  case APFloat::cmpUnordered:
    return Op == BinaryOp::NotEqual;
  }
  llvm_unreachable("unknown order");
}

/// A negative count shifts the other way, and one too large shifts all it can.
static APSInt shift(const APSInt &Value, const APSInt &Count, bool IsLeft) {
  APInt Magnitude = Count.isNegative() ? Count.abs() : APInt(Count);
  unsigned Bits = Magnitude.getLimitedValue(Value.getBitWidth() - 1);
  return IsLeft != Count.isNegative() ? Value << Bits : Value >> Bits;
}

static Folded applyToIntegers(BinaryOp Op, const APSInt &L, const APSInt &R,
                              QualType T) {
  switch (Op) {
  case BinaryOp::Mul:
    return L * R;
  case BinaryOp::Div:
    return R.isZero() ? Folded() : L / R;
  case BinaryOp::Rem:
    return R.isZero() ? Folded() : L % R;
  case BinaryOp::Add:
    return L + R;
  case BinaryOp::Sub:
    return L - R;
  case BinaryOp::Shl:
  case BinaryOp::Shr:
    return shift(L, R, Op == BinaryOp::Shl);
  case BinaryOp::BitAnd:
    return L & R;
  case BinaryOp::BitXor:
    return L ^ R;
  case BinaryOp::BitOr:
    return L | R;
  default:
    return makeInteger(T, satisfies(Op, getOrder(L, R)));
  }
}

static Folded applyToFloats(BinaryOp Op, const APFloat &L, const APFloat &R,
                            QualType T) {
  switch (Op) {
  case BinaryOp::Mul:
    return L * R;
  case BinaryOp::Div:
    return L / R;
  case BinaryOp::Add:
    return L + R;
  case BinaryOp::Sub:
    return L - R;
  default:
    return makeInteger(T, satisfies(Op, L.compare(R)));
  }
}

static bool isInfinite(const ComplexFloat &Z) {
  return Z.Real.isInfinity() || Z.Imag.isInfinity();
}

static bool isFinite(const ComplexFloat &Z) {
  return Z.Real.isFinite() && Z.Imag.isFinite();
}

static bool isNaN(const ComplexFloat &Z) {
  return Z.Real.isNaN() && Z.Imag.isNaN();
}

/// Where Z points, without its NaNs: if it is infinite, each part as 1 or 0.
static ComplexFloat getDirection(const ComplexFloat &Z) {
  auto Reduce = [&](const APFloat &Part) {
    if (!isInfinite(Z) && !Part.isNaN())
      return Part;
    return APFloat::copySign(APFloat(Part.getSemantics(), Part.isInfinity()),
                             Part);
  };
  return {Reduce(Z.Real), Reduce(Z.Imag)};
}

template <typename T>
static ConstantComplex<T> multiplyParts(const ConstantComplex<T> &L,
                                        const ConstantComplex<T> &R) {
  return {L.Real * R.Real - L.Imag * R.Imag, L.Real * R.Imag + L.Imag * R.Real};
}

static ComplexFloat scale(const ComplexFloat &Z, const APFloat &Factor) {
  return {Z.Real * Factor, Z.Imag * Factor};
}

// C17 G.5.1p4: an infinity times anything but zero is an infinity.
static Folded multiplyComplex(const ComplexFloat &L, const ComplexFloat &R) {
  ComplexFloat Product = multiplyParts(L, R);
  if (!isNaN(Product) || (!isInfinite(L) && !isInfinite(R)))
    return Product;
  return scale(multiplyParts(getDirection(L), getDirection(R)),
               APFloat::getInf(L.Real.getSemantics()));
}

// C17 G.5.1p4, p8. The divisor is scaled so that its square cannot overflow.
static Folded divideComplex(const ComplexFloat &L, const ComplexFloat &R) {
  APFloat Largest = maxnum(abs(R.Real), abs(R.Imag));
  int Exponent = Largest.isFiniteNonZero() ? ilogb(Largest) : 0;
  auto Shrink = [&](const APFloat &X) { return scalbn(X, -Exponent, Nearest); };
  ComplexFloat Conjugate{Shrink(R.Real), -Shrink(R.Imag)};
  APFloat Norm =
      Conjugate.Real * Conjugate.Real + Conjugate.Imag * Conjugate.Imag;
  ComplexFloat Product = multiplyParts(L, Conjugate);
  ComplexFloat Quotient{Shrink(Product.Real / Norm),
                        Shrink(Product.Imag / Norm)};
  if (!isNaN(Quotient))
    return Quotient;

  const llvm::fltSemantics &Semantics = Norm.getSemantics();
  if (Norm.isZero() && !isNaN(L))
    return scale(L, APFloat::getInf(Semantics, R.Real.isNegative()));
  if (isInfinite(L) && isFinite(R))
    return scale(multiplyParts(getDirection(L), Conjugate),
                 APFloat::getInf(Semantics));
  if (isFinite(L) && isInfinite(R))
    return scale(multiplyParts(L, getDirection(Conjugate)),
                 APFloat::getZero(Semantics));
  return Quotient;
}

static Folded multiplyComplex(const ComplexInteger &L,
                              const ComplexInteger &R) {
  return multiplyParts(L, R);
}

static Folded divideComplex(const ComplexInteger &L, const ComplexInteger &R) {
  APSInt Norm = R.Real * R.Real + R.Imag * R.Imag;
  if (Norm.isZero())
    return std::nullopt;
  ComplexInteger Product = multiplyParts(L, {R.Real, -R.Imag});
  return ComplexInteger{Product.Real / Norm, Product.Imag / Norm};
}

template <typename PartT>
static Folded applyToComplex(BinaryOp Op, const ConstantComplex<PartT> &L,
                             const ConstantComplex<PartT> &R, QualType T) {
  switch (Op) {
  case BinaryOp::Mul:
    return multiplyComplex(L, R);
  case BinaryOp::Div:
    return divideComplex(L, R);
  case BinaryOp::Add:
    return ConstantComplex<PartT>{L.Real + R.Real, L.Imag + R.Imag};
  case BinaryOp::Sub:
    return ConstantComplex<PartT>{L.Real - R.Real, L.Imag - R.Imag};
  default:
    bool AreEqual = L.Real == R.Real && L.Imag == R.Imag;
    return makeInteger(T, AreEqual == (Op == BinaryOp::Equal));
  }
}

// C17 G.5.1p2, G.5.2p2: a real operand has no imaginary part, not even zero.
static Folded applyToMixed(BinaryOp Op, const ComplexFloat &Z, const APFloat &X,
                           bool IsComplexFirst) {
  switch (Op) {
  case BinaryOp::Mul:
    return scale(Z, X);
  case BinaryOp::Add:
    return ComplexFloat{Z.Real + X, Z.Imag};
  case BinaryOp::Sub:
    return IsComplexFirst ? ComplexFloat{Z.Real - X, Z.Imag}
                          : ComplexFloat{X - Z.Real, -Z.Imag};
  default:
    if (IsComplexFirst)
      return ComplexFloat{Z.Real / X, Z.Imag / X};
    return divideComplex({X, APFloat::getZero(X.getSemantics())}, Z);
  }
}

Folded zl::applyBinary(const ASTContext &AST, const BinaryExpr &E,
                       const ConstantValue &LHS, const ConstantValue &RHS) {
  if (std::holds_alternative<ConstantAddress>(LHS) ||
      std::holds_alternative<ConstantAddress>(RHS))
    return applyToAddresses(AST, E, LHS, RHS);
  if (const auto *L = std::get_if<APSInt>(&LHS))
    return applyToIntegers(E.Op, *L, std::get<APSInt>(RHS), E.ExprType);
  if (const auto *L = std::get_if<ComplexInteger>(&LHS))
    return applyToComplex(E.Op, *L, std::get<ComplexInteger>(RHS), E.ExprType);

  const auto *L = std::get_if<ComplexFloat>(&LHS);
  const auto *R = std::get_if<ComplexFloat>(&RHS);
  if (L && R)
    return applyToComplex(E.Op, *L, *R, E.ExprType);
  if (L || R)
    return applyToMixed(E.Op, L ? *L : *R, std::get<APFloat>(L ? RHS : LHS),
                        /*IsComplexFirst=*/L != nullptr);
  return applyToFloats(E.Op, std::get<APFloat>(LHS), std::get<APFloat>(RHS),
                       E.ExprType);
}
