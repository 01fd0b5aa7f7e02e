// Integer and floating constants (C17 6.4.4.1, 6.4.4.2), with C23's binary
// digits, separators and `wb`, and GNU's imaginary suffix.

#include "Operands.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Literals.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Error.h"

using namespace zl;
using llvm::APFloat;
using llvm::APInt;

constexpr Error<StringRef, StringRef> InvalidSuffix{
    "invalid-number-suffix", "invalid suffix '{0}' on {1} constant"};
constexpr Error<StringRef, StringRef> InvalidDigit{
    "invalid-digit", "invalid digit '{0}' in {1} constant"};
constexpr Error<> IntegerTooLarge{
    "integer-too-large", "integer constant is too large for any integer type"};
constexpr Error<> EmptyExponent{"empty-exponent", "exponent has no digits"};
constexpr Error<StringRef> IncompleteHexFloat{
    "incomplete-hex-float", "hexadecimal floating constant needs {0}"};
constexpr Error<> MisplacedSeparator{
    "misplaced-digit-separator",
    "a digit separator must stand between two digits"};
constexpr Error<> SeparatorBeforeC23{"digit-separator-before-c23",
                                     "digit separators need -std=c23"};
constexpr Warning<> ImplicitlyUnsigned{
    "implicitly-unsigned-literal", WarningLevel::Default,
    "integer constant is too large for a signed type, so it is unsigned"};
constexpr Warning<StringRef, QualType> FloatOutOfRange{
    "literal-range", WarningLevel::Default,
    "floating constant is too {0} for type {1}"};

namespace {

/// `0x1.8p3f` has radix 16, the digits `1.8`, the exponent `p3` and suffix `f`.
struct NumberParts {
  unsigned Radix = 10;
  StringRef Digits, Exponent, Suffix;
};

struct IntegerSuffix {
  bool IsUnsigned = false;
  bool IsBitPrecise = false;
  bool IsImaginary = false;
  unsigned Longs = 0;
};

} // namespace

static NumberParts splitNumber(StringRef Text) {
  NumberParts Parts;
  if (Text.size() > 2 && Text[0] == '0') {
    char Marker = llvm::toLower(Text[1]);
    if (Marker == 'x' && (llvm::isHexDigit(Text[2]) || Text[2] == '.'))
      Parts.Radix = 16;
    else if (Marker == 'b' && llvm::isDigit(Text[2]))
      Parts.Radix = 2;
    if (Parts.Radix != 10)
      Text = Text.drop_front(2);
  }

  auto IsDigit = Parts.Radix == 16 ? llvm::isHexDigit : llvm::isDigit;
  StringRef Rest = Text.drop_while(IsDigit);
  if (Parts.Radix != 2 && Rest.consume_front("."))
    Rest = Rest.drop_while(IsDigit);
  Parts.Digits = Text.drop_back(Rest.size());

  Parts.Suffix = Rest;
  if (Parts.Radix != 2 &&
      Rest.consume_front_insensitive(Parts.Radix == 16 ? "p" : "e")) {
    if (!Rest.consume_front("+"))
      Rest.consume_front("-");
    Rest = Rest.drop_while(llvm::isDigit);
    Parts.Exponent = Parts.Suffix.drop_back(Rest.size());
    Parts.Suffix = Rest;
  }
  return Parts;
}

static bool isImaginaryMark(char C) { return StringRef("ijIJ").contains(C); }

static Expr *makeImaginary(Sema &S, Expr *Real) {
  if (isBroken(Real))
    return Real;
  return makeUnary(S, UnaryOp::Imaginary, Real,
                   S.AST.getComplexType(Real->ExprType), Real->Loc);
}

static std::optional<IntegerSuffix> parseIntegerSuffix(StringRef Text) {
  IntegerSuffix Suffix;
  while (!Text.empty()) {
    bool HasSize = Suffix.Longs != 0 || Suffix.IsBitPrecise;
    if (!Suffix.IsUnsigned && Text.consume_front_insensitive("u")) {
      Suffix.IsUnsigned = true;
    } else if (!HasSize &&
               (Text.consume_front("ll") || Text.consume_front("LL"))) {
      Suffix.Longs = 2;
    } else if (!HasSize && Text.consume_front_insensitive("l")) {
      Suffix.Longs = 1;
    } else if (!HasSize &&
               (Text.consume_front("wb") || Text.consume_front("WB"))) {
      Suffix.IsBitPrecise = true;
    } else if (!Suffix.IsImaginary && isImaginaryMark(Text.front())) {
      Suffix.IsImaginary = true;
      Text = Text.drop_front();
    } else {
      return std::nullopt;
    }
  }
  return Suffix;
}

/// C17 6.4.4.1p5: the first type of the list that can hold the value.
static IntegerKind chooseIntegerKind(Sema &S, uint64_t Value, bool IsDecimal,
                                     IntegerSuffix Suffix, SourceLoc Loc) {
  bool MayBeUnsigned = Suffix.IsUnsigned || !IsDecimal;
  if (Suffix.Longs == 0) {
    if (!Suffix.IsUnsigned && Value <= INT32_MAX)
      return IntegerKind::Int;
    if (MayBeUnsigned && Value <= UINT32_MAX)
      return IntegerKind::UnsignedInt;
  }
  if (!Suffix.IsUnsigned && Value <= INT64_MAX)
    return Suffix.Longs == 2 ? IntegerKind::LongLong : IntegerKind::Long;
  if (Suffix.Longs != 2 &&
      (MayBeUnsigned || S.Language.Standard == CStandard::C89))
    return IntegerKind::UnsignedLong;
  if (!MayBeUnsigned)
    S.Diags.report(Loc, ImplicitlyUnsigned);
  return IntegerKind::UnsignedLongLong;
}

/// C23 6.4.4.2p6: the narrowest `_BitInt` that holds the value.
static Expr *buildBitPrecise(Sema &S, APInt Value, bool IsUnsigned,
                             SourceLoc Loc) {
  unsigned Width = std::max(Value.getActiveBits(), 1U) + !IsUnsigned;
  if (Width > 128)
    return reject(S, Loc, IntegerTooLarge);
  QualType T = S.AST.getBitIntType(Width, !IsUnsigned);
  Value = Value.zextOrTrunc(128);
  Expr *Low = buildInteger(S, Value.extractBitsAsZExtValue(64, 0), T, Loc);
  if (Value.getActiveBits() <= 64)
    return Low;

  // An IntegerExpr holds 64 bits.
  Expr *High = buildInteger(S, Value.extractBitsAsZExtValue(64, 64), T, Loc);
  High = makeBinary(S, BinaryOp::Shl, High,
                    buildInteger(S, 64, S.AST.IntTy, Loc), T, Loc);
  return makeBinary(S, BinaryOp::BitOr, High, Low, T, Loc);
}

static Expr *buildIntegerNumber(Sema &S, NumberParts Parts, SourceLoc Loc) {
  if (Parts.Radix == 2)
    warnOfExtension(S, Extension::BinaryLiteral, Loc);
  if (Parts.Radix == 10 && Parts.Digits.starts_with("0"))
    Parts.Radix = 8;
  if (Parts.Radix < 10)
    for (const char &Digit : Parts.Digits)
      if (llvm::hexDigitValue(Digit) >= Parts.Radix)
        return reject(S, Loc, InvalidDigit, StringRef(&Digit, 1),
                      Parts.Radix == 8 ? "an octal" : "a binary");

  std::optional<IntegerSuffix> Suffix = parseIntegerSuffix(Parts.Suffix);
  if (!Suffix)
    return reject(S, Loc, InvalidSuffix, Parts.Suffix, "an integer");

  Expr *Result = nullptr;
  if (APInt Wide;
      Suffix->IsBitPrecise && !Parts.Digits.getAsInteger(Parts.Radix, Wide)) {
    Result = buildBitPrecise(S, Wide, Suffix->IsUnsigned, Loc);
  } else {
    uint64_t Value = 0;
    if (Parts.Digits.getAsInteger(Parts.Radix, Value))
      return reject(S, Loc, IntegerTooLarge);
    IntegerKind Kind =
        chooseIntegerKind(S, Value, Parts.Radix == 10, *Suffix, Loc);
    Result = buildInteger(S, Value, S.AST.getIntegerType(Kind), Loc);
  }
  return Suffix->IsImaginary ? makeImaginary(S, Result) : Result;
}

static std::optional<FloatingKind> parseFloatingSuffix(StringRef Text) {
  return llvm::StringSwitch<std::optional<FloatingKind>>(Text)
      .Case("", FloatingKind::Double)
      .CaseLower("f", FloatingKind::Float)
      .CaseLower("l", FloatingKind::LongDouble)
      .CaseLower("q", FloatingKind::Quad)
      .CaseLower("f16", FloatingKind::Half)
      .Default(std::nullopt);
}

static Expr *buildFloatingNumber(Sema &S, StringRef Text, NumberParts Parts,
                                 SourceLoc Loc) {
  if (Parts.Radix == 16 && Parts.Exponent.empty())
    return reject(S, Loc, IncompleteHexFloat, "an exponent");
  if (!Parts.Exponent.empty() && !llvm::isDigit(Parts.Exponent.back()))
    return reject(S, Loc, EmptyExponent);

  StringRef Size = Parts.Suffix;
  if (!Size.empty() && isImaginaryMark(Size.front()))
    Size = Size.drop_front();
  else if (!Size.empty() && isImaginaryMark(Size.back()))
    Size = Size.drop_back();
  std::optional<FloatingKind> Kind = parseFloatingSuffix(Size);
  if (!Kind)
    return reject(S, Loc, InvalidSuffix, Parts.Suffix, "a floating");

  QualType T = S.AST.getFloatingType(*Kind);
  APFloat Value(T->castAs<FloatingType>().getSemantics());
  std::optional<APFloat::opStatus> Status =
      llvm::expectedToOptional(Value.convertFromString(
          Text.drop_back(Parts.Suffix.size()), APFloat::rmNearestTiesToEven));
  if (!Status)
    return reject(S, Loc, IncompleteHexFloat, "a digit");
  if (*Status & APFloat::opOverflow)
    S.Diags.report(Loc, FloatOutOfRange, "large", T);
  else if ((*Status & APFloat::opUnderflow) && Value.isZero())
    S.Diags.report(Loc, FloatOutOfRange, "small", T);

  auto *Result = S.AST.createExpr<FloatingExpr>(T, Loc);
  Result->Value = std::move(Value);
  return Size.size() != Parts.Suffix.size() ? makeImaginary(S, Result) : Result;
}

/// Copies Text without its digit separators. False if one is out of place.
static bool removeSeparators(StringRef Text, SmallVectorImpl<char> &Result) {
  auto IsDigit =
      Text.starts_with_insensitive("0x") ? llvm::isHexDigit : llvm::isDigit;
  for (auto [I, C] : llvm::enumerate(Text)) {
    if (C != '\'')
      Result.push_back(C);
    else if (I == 0 || I + 1 == Text.size() || !IsDigit(Text[I - 1]) ||
             !IsDigit(Text[I + 1]))
      return false;
  }
  return true;
}

/// The value of a plain decimal `int`, which is what most numbers are.
static std::optional<uint32_t> readSmallDecimal(StringRef Text) {
  if (Text.size() > 9 || (Text.size() > 1 && Text[0] == '0'))
    return std::nullopt;
  uint32_t Value = 0;
  for (char C : Text) {
    if (!llvm::isDigit(C))
      return std::nullopt;
    Value = Value * 10 + (C - '0');
  }
  return Value;
}

Expr *zl::buildNumber(Sema &S, StringRef Text, SourceLoc Loc) {
  if (std::optional<uint32_t> Value = readSmallDecimal(Text))
    return buildInteger(S, *Value, S.AST.IntTy, Loc);

  llvm::SmallString<32> Joined;
  if (Text.contains('\'')) {
    if (S.Language.Standard < CStandard::C23 && S.isC(Loc))
      return reject(S, Loc, SeparatorBeforeC23);
    if (!removeSeparators(Text, Joined))
      return reject(S, Loc, MisplacedSeparator);
    Text = Joined;
  }
  NumberParts Parts = splitNumber(Text);
  if (Parts.Exponent.empty() && !Parts.Digits.contains('.'))
    return buildIntegerNumber(S, Parts, Loc);
  return buildFloatingNumber(S, Text, Parts, Loc);
}

Expr *zl::buildInteger(Sema &S, uint64_t Value, QualType T, SourceLoc Loc) {
  auto *Result = S.AST.createExpr<IntegerExpr>(T, Loc);
  Result->Value = Value;
  return Result;
}
