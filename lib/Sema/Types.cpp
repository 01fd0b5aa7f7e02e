// Checks each step by which a declaration builds a type (C17 6.7.2, 6.7.6).

#include "zl/Sema/Types.h"
#include "DeclRules.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Extensions.h"
#include <array>

using namespace zl;

constexpr Error<> BadTypeWords{"bad-type-specifiers",
                               "these type specifiers cannot be combined"};
constexpr Warning<> RepeatedTypeWord{"duplicate-decl-specifier",
                                     WarningLevel::Default,
                                     "duplicate type specifier"};
constexpr Error<unsigned, unsigned> BadBitIntWidth{
    "bad-bitint-width", "the width of this '_BitInt' must be from {0} to {1}"};
constexpr Error<QualType> BadRestrict{
    "bad-restrict", "'restrict' needs a pointer to an object, not {0}"};
constexpr Error<StringRef, QualType> BadDerivation{"bad-derived-type",
                                                   "{0} {1} is not allowed"};
constexpr Error<QualType> BadResult{"bad-result-type",
                                    "a function cannot return {0}"};
constexpr Error<QualType> LengthNotInteger{
    "array-length-type", "the size of an array must be an integer, not {0}"};
constexpr Error<> NegativeLength{"negative-array-length",
                                 "the size of the array is negative"};
constexpr Error<> ArrayTooLarge{"array-too-large", "the array is too large"};
constexpr Error<QualType, uint64_t, uint32_t> OveralignedElement{
    "overaligned-element",
    "the size of array element {0} ({1} byte{1:s}) is not a multiple of its "
    "alignment ({2})"};
constexpr Warning<> ZeroLength{"zero-length-array", WarningLevel::Pedantic,
                               "zero size arrays are an extension"};
constexpr Warning<> VariableLength{"vla", WarningLevel::Off,
                                   "variable length array used"};
constexpr Warning<> FoldedLength{
    "gnu-folding-constant", WarningLevel::Default,
    "variable length array folded to constant array as an extension"};
constexpr Error<StringRef> VariablyModified{
    "variably-modified", "{0} cannot have a variable length array in its type"};
constexpr Error<> BadVoidParameter{
    "void-parameter",
    "'void' must be the only parameter, with no name and no qualifier"};
constexpr Error<StringRef> TypeOfBitField{
    "type-of-bit-field", "'{0}' cannot be applied to a bit-field"};
constexpr Error<std::string, QualType> IncompleteType{
    "incomplete-type", "{0} has incomplete type {1}"};

namespace {

/// The keywords of a basic type, which are crossed off as they are understood.
class TypeWords {
public:
  explicit TypeWords(ArrayRef<TypeWord> Words) : Remaining(Words.size()) {
    for (TypeWord Word : Words)
      ++Counts[static_cast<size_t>(Word)];
  }

  bool take(TypeWord Word) {
    unsigned &Count = Counts[static_cast<size_t>(Word)];
    if (Count == 0)
      return false;
    --Count;
    --Remaining;
    return true;
  }
  /// For a word that may harmlessly be repeated.
  bool takeAll(TypeWord Word) {
    bool Found = take(Word);
    while (take(Word))
      HasRepeat = true;
    return Found;
  }
  bool empty() const { return Remaining == 0; }

  bool HasRepeat = false;

private:
  std::array<unsigned, static_cast<size_t>(TypeWord::Complex) + 1> Counts{};
  size_t Remaining;
};

} // namespace

static std::optional<FloatingKind> takeFloating(TypeWords &Words) {
  if (Words.take(TypeWord::Double))
    return Words.take(TypeWord::Long) ? FloatingKind::LongDouble
                                      : FloatingKind::Double;
  if (Words.take(TypeWord::Float))
    return FloatingKind::Float;
  if (Words.take(TypeWord::Half))
    return FloatingKind::Half;
  if (Words.take(TypeWord::BFloat))
    return FloatingKind::BFloat;
  if (Words.take(TypeWord::Quad))
    return FloatingKind::Quad;
  return std::nullopt;
}

static IntegerKind takeInteger(TypeWords &Words) {
  using enum IntegerKind;
  bool IsUnsigned = Words.takeAll(TypeWord::Unsigned);
  bool IsSigned = !IsUnsigned && Words.takeAll(TypeWord::Signed);
  if (Words.take(TypeWord::Char))
    return IsUnsigned ? UnsignedChar : IsSigned ? SignedChar : Char;
  if (Words.take(TypeWord::Int128))
    return IsUnsigned ? UnsignedInt128 : Int128;
  Words.take(TypeWord::Int);
  if (Words.takeAll(TypeWord::Short))
    return IsUnsigned ? UnsignedShort : Short;
  if (!Words.take(TypeWord::Long))
    return IsUnsigned ? UnsignedInt : Int;
  if (!Words.take(TypeWord::Long))
    return IsUnsigned ? UnsignedLong : Long;
  return IsUnsigned ? UnsignedLongLong : LongLong;
}

static QualType takeBasicType(ASTContext &AST, TypeWords &Words) {
  if (Words.take(TypeWord::Void))
    return AST.VoidTy;
  if (Words.take(TypeWord::Bool))
    return AST.BoolTy;
  bool IsComplex = Words.takeAll(TypeWord::Complex);
  QualType Real;
  if (IsComplex && Words.empty())
    Real = AST.DoubleTy;
  else if (std::optional<FloatingKind> Floating = takeFloating(Words))
    Real = AST.getFloatingType(*Floating);
  else
    Real = AST.getIntegerType(takeInteger(Words));
  return IsComplex ? AST.getComplexType(Real) : Real;
}

QualType zl::buildBasicType(Sema &S, ArrayRef<TypeWord> Written,
                            SourceLoc Loc) {
  TypeWords Words(Written);
  QualType T = takeBasicType(S.AST, Words);
  if (!Words.empty()) {
    S.Diags.report(Loc, BadTypeWords);
    return S.AST.ErrorTy;
  }
  if (Words.HasRepeat)
    S.Diags.report(Loc, RepeatedTypeWord);
  return T;
}

QualType zl::buildBitIntType(Sema &S, Expr *Width, bool IsSigned,
                             SourceLoc Loc) {
  constexpr unsigned MaxWidth = 1U << 23; // That of LLVM's integers.
  unsigned MinWidth = IsSigned ? 2 : 1;
  auto Bits = requireInteger(S, Width, "the width of a '_BitInt'");
  if (!Bits)
    return S.AST.ErrorTy;
  if (*Bits < MinWidth || *Bits > MaxWidth) {
    S.Diags.report(Loc, BadBitIntWidth, MinWidth, MaxWidth);
    return S.AST.ErrorTy;
  }
  return S.AST.getBitIntType(Bits->getZExtValue(), IsSigned);
}

QualType zl::buildQualifiedType(Sema &S, QualType T, unsigned Qualifiers,
                                SourceLoc Loc) {
  if (T->isError())
    return T;
  if (Qualifiers & Restrict) {
    QualType Element = T;
    while (Element->isArray())
      Element = Element->getElement();
    QualType Pointee = Element->getPointee();
    if (!Pointee || Pointee->isFunction()) {
      S.Diags.report(Loc, BadRestrict, T);
      Qualifiers &= ~Restrict;
    }
  }
  if (T->isFunction() || T->isReference())
    return T;
  return S.AST.getQualifiedType(T, Qualifiers);
}

static QualType rejectDerivation(Sema &S, StringRef How, QualType From,
                                 SourceLoc Loc) {
  S.Diags.report(Loc, BadDerivation, How, From);
  return S.AST.ErrorTy;
}

QualType zl::buildAtomicType(Sema &S, QualType T, SourceLoc Loc) {
  if (T->isError() || T->isAtomic())
    return T;
  if (T->isArray() || T->isReference() || !T->isComplete())
    return rejectDerivation(S, "an atomic", T, Loc);
  return {S.AST.getAtomicType(T.getUnqualified()).getType(), T.getQualifiers()};
}

QualType zl::buildPointerType(Sema &S, QualType Pointee, SourceLoc Loc) {
  if (Pointee->isError())
    return Pointee;
  if (Pointee->isReference())
    return rejectDerivation(S, "a pointer to", Pointee, Loc);
  return S.AST.getPointerType(Pointee);
}

QualType zl::buildReferenceType(Sema &S, QualType Pointee, SourceLoc Loc) {
  if (Pointee->isError() || Pointee->isReference())
    return Pointee;
  if (Pointee->isVoid())
    return rejectDerivation(S, "a reference to", Pointee, Loc);
  return S.AST.getReferenceType(Pointee);
}

/// C17 6.7.6.2p1.
static bool checkElement(Sema &S, QualType Element, SourceLoc Loc) {
  if (Element->isFunction() || Element->isReference()) {
    rejectDerivation(S, "an array of", Element, Loc);
    return false;
  }
  if (!requireCompleteType(S, Element, Loc, "the array's element"))
    return false;
  auto [Size, Alignment] = S.AST.getLayout(Element);
  if (Size % Alignment == 0)
    return true;
  S.Diags.report(Loc, OveralignedElement, Element, Size, Alignment);
  return false;
}

QualType zl::buildFixedArrayType(Sema &S, QualType Element, uint64_t Length,
                                 SourceLoc Loc) {
  if (Length > MaxObjectSize / std::max<uint64_t>(S.AST.getSize(Element), 1)) {
    S.Diags.report(Loc, ArrayTooLarge);
    return S.AST.ErrorTy;
  }
  return S.AST.getArrayType(Element, Length);
}

static QualType buildArrayOfLength(Sema &S, QualType Element,
                                   const llvm::APSInt &Length, SourceLoc Loc) {
  if (Length.isNegative()) {
    S.Diags.report(Loc, NegativeLength);
    return S.AST.ErrorTy;
  }
  if (Length.isZero())
    S.Diags.report(Loc, ZeroLength);
  return buildFixedArrayType(S, Element, Length.getLimitedValue(), Loc);
}

QualType zl::buildArrayType(Sema &S, QualType Element, Expr *Length,
                            SourceLoc Loc) {
  if (!checkElement(S, Element, Loc))
    return S.AST.ErrorTy;
  if (!Length)
    return S.AST.getArrayType(Element, std::nullopt);

  Length = convertToRValue(S, Length);
  if (Length->isError())
    return S.AST.ErrorTy;
  if (!Length->ExprType->isInteger()) {
    S.Diags.report(Length->getRange(), LengthNotInteger, Length->ExprType);
    return S.AST.ErrorTy;
  }
  if (isIntegerConstantExpr(S.AST, *Length))
    if (std::optional<llvm::APSInt> Value = foldInteger(S.AST, *Length))
      return buildArrayOfLength(S, Element, *Value, Length->getRange().Begin);
  if (S.Diags.isEnabled(VariableLength, Length->Loc))
    S.Diags.report(Length->getRange(), VariableLength);
  else
    warnOfExtension(S, Extension::VariableLength, Length->getRange());
  return S.AST.getVariableArrayType(Element,
                                    convertScalar(S, Length, S.AST.SizeTy));
}

QualType zl::buildUnspecifiedArrayType(Sema &S, QualType Element,
                                       SourceLoc Loc) {
  if (!checkElement(S, Element, Loc))
    return S.AST.ErrorTy;
  return S.AST.getVariableArrayType(Element, nullptr);
}

bool zl::hasUnspecifiedLength(QualType T) {
  while (T && T->isVariablyModified()) {
    const auto *Array = T->getAs<ArrayType>();
    if (Array && Array->IsVariable && !Array->LengthExpr)
      return true;
    T = Array ? Array->Element : T->getPointee();
  }
  return false;
}

/// Null if a length does not fold.
static QualType foldLengths(Sema &S, QualType T, SourceLoc Loc) {
  if (!T->isVariablyModified())
    return T;
  const auto *Array = T->getAs<ArrayType>();
  if (!Array && !T->isPointer())
    return {};
  QualType Inner =
      foldLengths(S, Array ? Array->Element : T->getPointee(), Loc);
  if (!Inner || Inner->isError())
    return Inner;
  if (!Array)
    return {S.AST.getPointerType(Inner).getType(), T.getQualifiers()};
  if (!Array->IsVariable)
    return Array->Length ? buildFixedArrayType(S, Inner, *Array->Length, Loc)
                         : S.AST.getArrayType(Inner, std::nullopt);
  if (Array->LengthExpr)
    if (auto Length = foldInteger(S.AST, *Array->LengthExpr))
      return buildArrayOfLength(S, Inner, llvm::APSInt(*Length, false), Loc);
  return {};
}

QualType zl::requireFixedLengths(Sema &S, QualType T, SourceLoc Loc,
                                 StringRef What) {
  if (!T->isVariablyModified())
    return T;
  QualType Folded = foldLengths(S, T, Loc);
  if (!Folded) {
    S.Diags.report(Loc, VariablyModified, What);
    return S.AST.ErrorTy;
  }
  if (!Folded->isError())
    S.Diags.report(Loc, FoldedLength);
  return Folded;
}

QualType zl::buildFunctionType(Sema &S, QualType Result,
                               ArrayRef<VarDecl *> Params,
                               FunctionTraits Traits, SourceLoc Loc) {
  // A wrong part becomes an error type, so that a body can still be checked.
  if (Result->isArray() || Result->isFunction()) {
    S.Diags.report(Loc, BadResult, Result);
    Result = S.AST.ErrorTy;
  }
  if (Params.size() == 1 && !Params[0]->DeclName && !Traits.IsVariadic &&
      isSameType(Params[0]->DeclType, S.AST.VoidTy))
    Params = {};

  SmallVector<QualType, 8> Types;
  for (VarDecl *Param : Params) {
    if (Param->DeclType->isVoid()) {
      S.Diags.report(Param->Loc, BadVoidParameter);
      Param->DeclType = S.AST.ErrorTy;
    }
    if (Traits.HasPrototype)
      Types.push_back(Param->DeclType.getUnqualified());
  }

  return S.AST.getFunctionType(Result.getUnqualified(), Types, Traits);
}

static QualType getTypeOfOperand(Sema &S, const Expr &E, StringRef Keyword) {
  if (isa<MemberExpr>(E) && getBitField(&E)) {
    S.Diags.report(E.getRange(), TypeOfBitField, Keyword);
    return S.AST.ErrorTy;
  }
  return E.ExprType;
}

/// The variably modified T, with Action run just before its first length.
static QualType evaluateWithLengths(Sema &S, QualType T, Expr *Action) {
  if (T->isPointer())
    return {
        S.AST.getPointerType(evaluateWithLengths(S, T->getPointee(), Action))
            .getType(),
        T.getQualifiers()};
  const auto *Array = T->getAs<ArrayType>();
  if (!Array)
    return T;
  if (!Array->IsVariable)
    return S.AST.getArrayType(evaluateWithLengths(S, Array->Element, Action),
                              Array->Length);

  // The length may have been evaluated already, so it is read from the size.
  SourceLoc Loc = Action->Loc;
  Expr *Length = buildSizeOf(S, T, Loc);
  if (Array->Element->isVariableSize() || S.AST.getSize(Array->Element) != 0)
    Length = buildBinary(S, BinaryOp::Div, Length,
                         buildSizeOf(S, Array->Element, Loc), Loc);
  return S.AST.getVariableArrayType(
      Array->Element, buildBinary(S, BinaryOp::Comma, Action, Length, Loc));
}

QualType zl::buildTypeOf(Sema &S, Expr *Operand) {
  QualType T = getTypeOfOperand(S, *Operand, "typeof");
  // C23 6.7.3.6p4: an operand of variably modified type is evaluated.
  if (!T->isVariablyModified() || hasUnspecifiedLength(T) ||
      !hasSideEffects(*Operand))
    return T;
  return evaluateWithLengths(
      S, T, buildCast(S, CastStyle::C, S.AST.VoidTy, Operand, Operand->Loc));
}

QualType zl::deduceAutoType(Sema &S, Expr *Init) {
  return S.AST.getDecayedType(getTypeOfOperand(S, *Init, "__auto_type"))
      .getUnqualified();
}

bool zl::requireCompleteType(Sema &S, QualType T, SourceRange Where,
                             const Twine &What) {
  if (T->isComplete())
    return true;
  if (!T->isError())
    S.Diags.report(Where, IncompleteType, What.str(), T);
  return false;
}
