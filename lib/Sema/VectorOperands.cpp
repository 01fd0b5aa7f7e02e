// The operands of operators on GNU vectors. Vectors of one size mix freely, and
// a scalar stands for a vector of copies of itself if no value is lost.

#include "Operands.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Types.h"

using namespace zl;
using llvm::APFloat;
using llvm::APSInt;

bool zl::canReinterpretVector(const ASTContext &AST, QualType A, QualType B) {
  // A vector of three elements is padded to four, which does not count.
  auto GetBytes = [&](QualType T) -> uint64_t {
    if (const auto *Vector = T->getAs<VectorType>())
      return AST.getSize(Vector->Element) * Vector->Length;
    return T->isReal() ? AST.getSize(T) : 0;
  };
  return (A->isVector() || B->isVector()) && GetBytes(A) == GetBytes(B);
}

static bool fitsIntegerElement(const ASTContext &AST, const Expr &Scalar,
                               const IntegerType &Element) {
  if (Scalar.ExprType->isFloating())
    return AST.getSize(Scalar.ExprType) == AST.getSize(&Element);
  if (Scalar.ExprType->getAsInteger()->Width <= Element.Width)
    return true;
  std::optional<APSInt> Value = foldInteger(AST, Scalar);
  return Value &&
         (Value->isNegative() ? Value->getSignificantBits()
                              : Value->getActiveBits()) <= Element.Width;
}

static bool fitsFloatingElement(const ASTContext &AST, const Expr &Scalar,
                                const FloatingType &Element) {
  const llvm::fltSemantics &Semantics = Element.getSemantics();
  std::optional<ConstantValue> Value = foldScalar(AST, Scalar);
  if (auto *Floating = Value ? std::get_if<APFloat>(&*Value) : nullptr) {
    bool LosesInfo = false;
    Floating->convert(Semantics, APFloat::rmNearestTiesToEven, &LosesInfo);
    return !LosesInfo;
  }
  if (auto *Integer = Value ? std::get_if<APSInt>(&*Value) : nullptr)
    return APFloat(Semantics).convertFromAPInt(*Integer, Integer->isSigned(),
                                               APFloat::rmTowardZero) ==
           APFloat::opOK;
  if (const IntegerType *Integer = Scalar.ExprType->getAsInteger())
    return Integer->Width <= APFloat::semanticsPrecision(Semantics);
  return Scalar.ExprType->castAs<FloatingType>().Which <= Element.Which;
}

static Expr *splat(Sema &S, Expr *Scalar, QualType Vector) {
  return makeCast(S, CastKind::Splat,
                  convertScalar(S, Scalar, Vector->getElement()), Vector);
}

/// Null if Other cannot stand for a Vector.
static Expr *convertToVector(Sema &S, Expr *Other, QualType Vector) {
  if (isSameType(Other->ExprType, Vector))
    return Other;
  if (Other->ExprType->isReal()) {
    QualType Element = Vector->getElement();
    if (Element->isInteger()
            ? fitsIntegerElement(S.AST, *Other, *Element->getAsInteger())
            : fitsFloatingElement(S.AST, *Other,
                                  Element->castAs<FloatingType>()))
      return splat(S, Other, Vector);
  }
  if (canReinterpretVector(S.AST, Other->ExprType, Vector))
    return makeCast(S, CastKind::BitCast, Other, Vector);
  return nullptr;
}

QualType zl::convertVectorOperands(Sema &S, Expr *&LHS, Expr *&RHS) {
  bool LeftDecides = LHS->ExprType->isVector();
  QualType Vector = (LeftDecides ? LHS : RHS)->ExprType;
  Expr *&Other = LeftDecides ? RHS : LHS;
  Expr *Converted = convertToVector(S, Other, Vector);
  if (!Converted)
    return {};
  Other = Converted;
  return Vector;
}

QualType zl::convertVectorShiftOperands(Sema &S, Expr *&LHS, Expr *&RHS) {
  auto HoldsIntegers = [](QualType T) {
    return (T->isVector() ? T->getElement() : T)->isInteger();
  };
  QualType Left = LHS->ExprType;
  QualType Right = RHS->ExprType;
  if (!HoldsIntegers(Left) || !HoldsIntegers(Right))
    return {};
  if (!Left->isVector())
    LHS = splat(S, LHS, Right);
  else if (!Right->isVector())
    RHS = splat(S, RHS, Left);
  else if (Left->castAs<VectorType>().Length !=
           Right->castAs<VectorType>().Length)
    return {};
  return convertVectorOperands(S, LHS, RHS);
}

QualType zl::getVectorComparisonType(ASTContext &AST, QualType Vector) {
  const auto &Compared = Vector->castAs<VectorType>();
  QualType Element;
  for (IntegerKind Kind :
       {IntegerKind::Char, IntegerKind::Short, IntegerKind::Int,
        IntegerKind::LongLong, IntegerKind::Int128}) {
    Element = AST.getIntegerType(Kind);
    if (AST.getSize(Element) == AST.getSize(Compared.Element))
      break;
  }
  return AST.getVectorType(Element, Compared.Length);
}
