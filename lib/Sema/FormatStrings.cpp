// Checks the arguments of `printf`, `scanf` and their kin against a format that
// is known while compiling (C17 7.21.6.1, 7.21.6.2, with what POSIX and glibc
// add). A difference only of sign, or one that promotion hides, is let pass.

#include "ConstantFolder.h"
#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;

constexpr Warning<StringRef, QualType, QualType> ArgumentMismatch{
    "format", WarningLevel::Default,
    "'{0}' needs an argument of type {1}, but this has type {2}"};
constexpr Warning<StringRef> IncompleteSpecifier{
    "format", WarningLevel::Default, "incomplete format specifier '{0}'"};
constexpr Warning<StringRef> InvalidLength{
    "format", WarningLevel::Default,
    "the length in '{0}' does not go with its conversion"};
constexpr Warning<StringRef> InvalidConversion{
    "format-invalid-specifier", WarningLevel::Default,
    "invalid format specifier '{0}'"};
constexpr Warning<StringRef> MissingArgument{"format-insufficient-args",
                                             WarningLevel::Default,
                                             "there is no argument for '{0}'"};
constexpr Warning<> ExtraArgument{"format-extra-args", WarningLevel::Default,
                                  "argument is not used by the format string"};
constexpr Warning<> UncheckedFormat{
    "format-nonliteral", WarningLevel::Off,
    "format string is not a literal, so its arguments cannot be checked"};
constexpr Warning<> InsecureFormat{
    "format-security", WarningLevel::Default,
    "format string is not a literal, and any '%' in it would read a missing "
    "argument; use \"%s\""};

namespace {

class FormatChecker {
public:
  FormatChecker(Sema &S, const DeclAttributes &Callee, ArrayRef<Expr *> Args)
      : S(S), IsScanf(Callee.FormatIsScanf),
        TakesList(Callee.FirstFormatted == 0),
        Data(Args.drop_front(
            TakesList
                ? Args.size()
                : std::min<size_t>(Callee.FirstFormatted - 1, Args.size()))) {}

  void checkCall(const Expr &Format);

private:
  void checkFormat(const Expr &Format);
  /// These read from Rest, and return false if it makes no sense to go on.
  bool checkSpecifier();
  bool checkAmount();
  bool checkArgument(std::optional<size_t> Position, QualType Expected);
  std::optional<size_t> readPosition();
  StringRef readLength();
  bool skipScanSet();

  /// Null if Length does not go with Conversion.
  QualType getExpectedType(char Conversion, StringRef Length) const;
  QualType getIntegerType(StringRef Length, bool IsSigned) const;
  StringRef getSpecifier() const { return Specifier.drop_back(Rest.size()); }

  Sema &S;
  bool IsScanf;
  bool TakesList; ///< The data is in a `va_list`, out of sight.
  ArrayRef<Expr *> Data;

  SourceRange FormatRange;
  StringRef Specifier; ///< From the current `%` to the end of the format.
  StringRef Rest;
  size_t NextArgument = 0;
  /// How many arguments some format reads; all of them, when in doubt.
  size_t NumUsed = 0;
};

} // namespace

/// Whether a value of type Actual can be read as an Expected.
static bool isInterchangeable(QualType Expected, QualType Actual) {
  const IntegerType *Wanted = Expected->getAsInteger();
  const IntegerType *Given = Actual->getAsInteger();
  if (Wanted && Given)
    return differOnlyInSign(Expected, Actual) ||
           (Given->Width == 1 && Wanted->Width == 8);
  if (!Expected->isPointer() || !(Actual->isPointer() || Actual->isNullPtr()))
    return isSameType(Expected.getUnqualified(), Actual.getUnqualified());
  QualType Object = Expected->getPointee();
  return Object->isVoid() || Actual->isNullPtr() ||
         Actual->getPointee()->isVoid() ||
         isInterchangeable(Object, Actual->getPointee());
}

QualType FormatChecker::getIntegerType(StringRef Length, bool IsSigned) const {
  using enum IntegerKind;
  return S.AST.getIntegerType(
      llvm::StringSwitch<IntegerKind>(Length)
          .Case("hh", IsSigned ? SignedChar : UnsignedChar)
          .Case("h", IsSigned ? Short : UnsignedShort)
          .Case("", IsSigned ? Int : UnsignedInt)
          .Cases("ll", "q", "L", IsSigned ? LongLong : UnsignedLongLong)
          .Default(IsSigned ? Long : UnsignedLong));
}

QualType FormatChecker::getExpectedType(char Conversion,
                                        StringRef Length) const {
  ASTContext &AST = S.AST;
  auto IsOneOf = [&](StringRef Set) { return Set.contains(Conversion); };
  auto Pass = [&](QualType T) { return IsScanf ? AST.getPointerType(T) : T; };
  if (Conversion == 'n')
    return AST.getPointerType(getIntegerType(Length, /*IsSigned=*/true));
  if (IsOneOf("diouxXbB")) {
    bool IsPromoted = !IsScanf && Length.starts_with("h");
    return Pass(getIntegerType(IsPromoted ? "" : Length, IsOneOf("di")));
  }

  bool IsFloating = IsOneOf("aAeEfFgG");
  if (IsFloating && Length == "L")
    return Pass(AST.LongDoubleTy);
  if (!Length.empty() && (Length != "l" || IsOneOf("pCS")))
    return {};
  if (IsFloating)
    return Pass(IsScanf && Length.empty() ? AST.FloatTy : AST.DoubleTy);
  if (Conversion == 'p')
    return Pass(AST.VoidPtrTy);
  if (IsOneOf("cC") && !IsScanf)
    return AST.IntTy;
  bool IsWide = Length == "l" || IsOneOf("CS");
  return AST.getPointerType(IsWide ? AST.IntTy : AST.CharTy);
}

/// POSIX's `2$`, counting from zero.
std::optional<size_t> FormatChecker::readPosition() {
  StringRef After = Rest;
  size_t Position = 0;
  if (After.consumeInteger(10, Position) || !After.consume_front("$"))
    return std::nullopt;
  Rest = After;
  return Position - 1;
}

StringRef FormatChecker::readLength() {
  for (StringRef Length : {"hh", "ll", "h", "l", "L", "q", "j", "z", "Z", "t"})
    if (Rest.consume_front(Length))
      return Length;
  return "";
}

bool FormatChecker::skipScanSet() {
  Rest.consume_front("^");
  Rest.consume_front("]");
  Rest = Rest.substr(Rest.find(']'));
  return Rest.consume_front("]");
}

bool FormatChecker::checkArgument(std::optional<size_t> Position,
                                  QualType Expected) {
  if (TakesList)
    return true;
  size_t Index = Position ? *Position : NextArgument++;
  if (Index >= Data.size()) {
    S.Diags.report(FormatRange, MissingArgument, getSpecifier());
    return false;
  }
  NumUsed = std::max(NumUsed, Index + 1);

  const Expr &Argument = *Data[Index];
  const FieldDecl *BitField = getBitField(ignoreImplicitCasts(&Argument));
  if (isInterchangeable(Expected, Argument.ExprType) ||
      (BitField && isInterchangeable(Expected, BitField->DeclType)))
    return true;
  QualType Written = ignoreImplicitCasts(&Argument)->ExprType;
  S.Diags.report(Argument.getRange(), ArgumentMismatch, getSpecifier(),
                 Expected, getValueType(S.AST.getDecayedType(Written)));
  return true;
}

/// A width or a precision.
bool FormatChecker::checkAmount() {
  if (!IsScanf && Rest.consume_front("*"))
    return checkArgument(readPosition(), S.AST.IntTy);
  Rest = Rest.drop_while(llvm::isDigit);
  return true;
}

bool FormatChecker::checkSpecifier() {
  std::optional<size_t> Position = readPosition();
  bool IsSkipped = IsScanf && Rest.consume_front("*");
  Rest = Rest.ltrim(IsScanf ? "'" : "-+ #0'I");
  if (!checkAmount() || (!IsScanf && Rest.consume_front(".") && !checkAmount()))
    return false;
  bool Allocates = IsScanf && Rest.consume_front("m");
  StringRef Length = readLength();

  char Conversion = Rest.empty() ? '\0' : Rest.front();
  Rest = Rest.substr(1);
  if (Conversion == '\0' || (IsScanf && Conversion == '[' && !skipScanSet())) {
    S.Diags.report(FormatRange, IncompleteSpecifier, getSpecifier());
    return false;
  }
  if (Conversion == '%' || (Conversion == 'm' && !IsScanf))
    return true;
  if (!StringRef("diouxXbBaAeEfFgGcCsSpn").contains(Conversion) &&
      !(IsScanf && Conversion == '[')) {
    std::string Text;
    llvm::raw_string_ostream(Text).write_escaped(getSpecifier());
    S.Diags.report(FormatRange, InvalidConversion, Text);
    return false;
  }

  QualType Expected = getExpectedType(Conversion, Length);
  if (!Expected) {
    S.Diags.report(FormatRange, InvalidLength, getSpecifier());
    return false;
  }
  return IsSkipped ||
         checkArgument(Position,
                       Allocates ? S.AST.getPointerType(Expected) : Expected);
}

/// The characters that Pointer is known to point to, up to the first NUL.
static std::optional<StringRef> getKnownText(const ASTContext &AST,
                                             const Expr &Pointer) {
  Folded Value = ConstantFolder(AST).fold(Pointer);
  const auto *Address = getIf<ConstantAddress>(Value);
  if (!Address || !Address->Base)
    return std::nullopt;
  const auto *String =
      dyn_cast_if_present<StringExpr>(getLastingInitializer(*Address->Base));
  if (!String || AST.getSize(String->ExprType->getElement()) != 1)
    return std::nullopt;
  return String->Bytes.substr(Address->Offset).split('\0').first;
}

void FormatChecker::checkFormat(const Expr &Format) {
  const Expr *Written = ignoreImplicitCasts(&Format);
  std::optional<StringRef> Text = getKnownText(S.AST, Format);
  if (const auto *Choice = dyn_cast<ConditionalExpr>(Written);
      Choice && !Text && S.Context.hasStackSpace(Format.Loc)) {
    checkFormat(*Choice->Then);
    checkFormat(*Choice->Else);
    return;
  }

  const auto *Call = dyn_cast<CallExpr>(Written);
  if (const FunctionDecl *Translator = Call ? Call->getDirectCallee() : nullptr)
    if (size_t Position = Translator->getAttributes().TranslatedFormat;
        Position != 0 && Position <= Call->Args.size() &&
        getKnownText(S.AST, *Call->Args[Position - 1]))
      return checkFormat(*Call->Args[Position - 1]);
  if (!Text) {
    NumUsed = Data.size();
    // A call may be to `gettext`, which keeps the specifiers as they are.
    if (!IsScanf && !TakesList && Data.empty() && !Call &&
        foldCondition(S.AST, Format) != false)
      S.Diags.report(Format.getRange(), InsecureFormat);
    else if (!Data.empty() && !Call)
      S.Diags.report(Format.getRange(), UncheckedFormat);
    return;
  }

  FormatRange = Format.getRange();
  NextArgument = 0;
  for (Rest = *Text; Rest.contains('%');) {
    Specifier = Rest.substr(Rest.find('%'));
    Rest = Specifier.drop_front();
    if (!checkSpecifier()) {
      NumUsed = Data.size();
      return;
    }
  }
}

void FormatChecker::checkCall(const Expr &Format) {
  checkFormat(Format);
  if (NumUsed < Data.size())
    S.Diags.report(Data[NumUsed]->getRange(), ExtraArgument);
}

void zl::checkFormatCall(Sema &S, const DeclAttributes &Callee,
                         ArrayRef<Expr *> Args) {
  if (Callee.FormatIndex <= Args.size())
    FormatChecker(S, Callee, Args).checkCall(*Args[Callee.FormatIndex - 1]);
}
