// Character constants and string literals (C17 6.4.4.4, 6.4.5). Source text is
// UTF-8; a wide literal is UTF-16 or UTF-32 by the size of its elements.

#include "Operands.h"
#include "zl/Sema/Literals.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/Unicode.h"

using namespace zl;

constexpr Error<StringRef> EmptyEscape{
    "empty-escape", "'\\{0}' is not followed by enough digits"};
constexpr Error<> EscapeOutOfRange{
    "escape-out-of-range",
    "escape sequence is out of range for the literal's character type"};
constexpr Error<> InvalidUniversalCharacter{"invalid-universal-character",
                                            "invalid universal character name"};
constexpr Error<> InvalidEncoding{"invalid-encoding",
                                  "literal is not valid UTF-8"};
constexpr Error<> EmptyCharacter{"empty-character", "empty character constant"};
constexpr Error<> CharacterTooLarge{
    "character-too-large",
    "character is too large for the type of this character constant"};
constexpr Error<> SeveralWideCharacters{
    "several-wide-characters",
    "a character constant with a prefix holds only one character"};
constexpr Error<StringRef> PrefixTooNew{
    "literal-prefix-too-new", "this literal's prefix needs -std={0} or later"};
constexpr Warning<StringRef> UnknownEscape{"unknown-escape-sequence",
                                           WarningLevel::Default,
                                           "unknown escape sequence '\\{0}'"};
constexpr Warning<> MultiCharacter{"multichar", WarningLevel::Default,
                                   "multi-character character constant"};
constexpr Warning<> FunctionNameOutsideFunction{
    "predefined-identifier-outside-function", WarningLevel::Default,
    "there is no function to name here"};

namespace {

/// Turns quoted text into little-endian code units.
class TextDecoder {
public:
  TextDecoder(Sema &S, unsigned UnitSize) : S(S), UnitSize(UnitSize) {}

  /// Returns false after reporting a mistake.
  bool decode(QuotedText Piece);

  StringRef getBytes() const { return Bytes; }
  size_t getNumUnits() const { return Bytes.size() / UnitSize; }
  /// Whether some character took more than one unit.
  bool hasSplitCharacter() const { return HasSplitCharacter; }

private:
  bool decodePlain(StringRef Run, SourceLoc Loc);
  bool decodeEscape(StringRef &Rest, SourceLoc Loc);
  bool decodeNumeric(StringRef Digits, unsigned Radix, SourceLoc Loc);
  bool decodeDelimited(StringRef Letter, StringRef &Rest, SourceLoc Loc);
  bool decodeUniversal(StringRef Digits, SourceLoc Loc);
  void addUnit(uint32_t Unit);
  void addCodePoint(uint32_t CodePoint);

  Sema &S;
  unsigned UnitSize;
  llvm::SmallString<128> Bytes;
  bool HasSplitCharacter = false;
};

} // namespace

void TextDecoder::addUnit(uint32_t Unit) {
  for (unsigned I = 0; I != UnitSize; ++I)
    Bytes.push_back(static_cast<char>(Unit >> (8 * I)));
}

void TextDecoder::addCodePoint(uint32_t CodePoint) {
  if (UnitSize == 1 && CodePoint > 0x7F) {
    char Buffer[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char *End = Buffer;
    llvm::ConvertCodePointToUTF8(CodePoint, End);
    Bytes.append(Buffer, End);
    HasSplitCharacter = true;
  } else if (UnitSize == 2 && CodePoint > 0xFFFF) {
    addUnit(0xD800 + ((CodePoint - 0x10000) >> 10));
    addUnit(0xDC00 + (CodePoint & 0x3FF));
    HasSplitCharacter = true;
  } else {
    addUnit(CodePoint);
  }
}

bool TextDecoder::decodePlain(StringRef Run, SourceLoc Loc) {
  const llvm::UTF8 *Next = Run.bytes_begin();
  while (Next != Run.bytes_end()) {
    llvm::UTF32 CodePoint = *Next;
    if (CodePoint <= 0x7F) {
      addUnit(*Next++);
    } else if (const llvm::UTF8 *After = Next;
               llvm::convertUTF8Sequence(&After, Run.bytes_end(), &CodePoint,
                                         llvm::strictConversion) ==
               llvm::conversionOK) {
      addCodePoint(CodePoint);
      Next = After;
    } else if (UnitSize == 1) {
      addUnit(*Next++); // Text in another encoding passes through.
    } else {
      S.Diags.report(Loc, InvalidEncoding);
      return false;
    }
  }
  return true;
}

bool TextDecoder::decodeNumeric(StringRef Digits, unsigned Radix,
                                SourceLoc Loc) {
  uint64_t Value = 0;
  if (Digits.getAsInteger(Radix, Value) ||
      !llvm::isUIntN(8 * UnitSize, Value)) {
    S.Diags.report(Loc, EscapeOutOfRange);
    return false;
  }
  addUnit(Value);
  return true;
}

// C17 6.4.3p2; C23 lifts the ban on the basic character set.
bool TextDecoder::decodeUniversal(StringRef Digits, SourceLoc Loc) {
  uint32_t Value = 0;
  bool IsValid = !Digits.getAsInteger(16, Value) && Value <= 0x10FFFF &&
                 (Value < 0xD800 || Value > 0xDFFF);
  bool IsBasic = Value < 0xA0 && Value != '$' && Value != '@' && Value != '`';
  if (!IsValid || (IsBasic && S.Language.Standard < CStandard::C23)) {
    S.Diags.report(Loc, InvalidUniversalCharacter);
    return false;
  }
  addCodePoint(Value);
  return true;
}

/// `\x{41}`, `\o{101}`, `\u{3B1}` and `\N{GREEK SMALL LETTER ALPHA}`.
bool TextDecoder::decodeDelimited(StringRef Letter, StringRef &Rest,
                                  SourceLoc Loc) {
  if (!Rest.contains('}')) {
    S.Diags.report(Loc, EmptyEscape, Letter);
    return false;
  }
  StringRef Inside;
  std::tie(Inside, Rest) = Rest.split('}');
  if (Letter == "N")
    return decodeUniversal(
        llvm::utohexstr(
            llvm::sys::unicode::nameToCodepointStrict(Inside).value_or(
                UINT32_MAX)),
        Loc);
  return Letter == "u" ? decodeUniversal(Inside, Loc)
                       : decodeNumeric(Inside, Letter == "x" ? 16 : 8, Loc);
}

/// Rest starts after the backslash at Loc.
bool TextDecoder::decodeEscape(StringRef &Rest, SourceLoc Loc) {
  auto TakeDigits = [&](size_t AtMost, unsigned Radix) {
    StringRef Digits = Rest.take_front(AtMost).take_while(
        [&](char C) { return llvm::hexDigitValue(C) < Radix; });
    Rest = Rest.drop_front(Digits.size());
    return Digits;
  };
  if (StringRef Digits = TakeDigits(3, 8); !Digits.empty())
    return decodeNumeric(Digits, 8, Loc);

  StringRef Letter = Rest.take_front();
  Rest = Rest.substr(1);
  if (StringRef("xouN").contains(Letter) && Rest.consume_front("{"))
    return decodeDelimited(Letter, Rest, Loc);
  if (Letter == "x" || Letter.equals_insensitive("u")) {
    size_t Needed = Letter == "x" ? 1 : Letter == "u" ? 4 : 8;
    StringRef Digits = TakeDigits(Letter == "x" ? Rest.size() : Needed, 16);
    if (Digits.size() < Needed) {
      S.Diags.report(Loc, EmptyEscape, Letter);
      return false;
    }
    return Letter == "x" ? decodeNumeric(Digits, 16, Loc)
                         : decodeUniversal(Digits, Loc);
  }

  constexpr StringRef Letters = "abeEfnrtv\\'\"?([{%";
  constexpr StringRef Meanings = "\a\b\033\033\f\n\r\t\v\\'\"?([{%";
  if (size_t Index = Letters.find(Letter); Index != StringRef::npos) {
    addUnit(Meanings[Index]);
  } else if (Letter != "\n") { // A line splice that no preprocessor removed.
    S.Diags.report(Loc, UnknownEscape, llvm::isPrint(Letter[0]) ? Letter : "");
    Rest = StringRef(Letter.data(), Rest.size() + 1);
  }
  return true;
}

bool TextDecoder::decode(QuotedText Piece) {
  StringRef Rest = Piece.Text;
  while (true) {
    StringRef Run = Rest.substr(0, Rest.find('\\'));
    if (!decodePlain(Run, Piece.Loc))
      return false;
    Rest = Rest.drop_front(Run.size());
    if (Rest.empty())
      return true;
    SourceLoc Loc = Piece.Loc;
    if (Loc.isValid())
      Loc = Loc.advanced(Piece.Text.size() - Rest.size());
    Rest = Rest.drop_front();
    if (!decodeEscape(Rest, Loc))
      return false;
  }
}

static QualType getElementType(Sema &S, Encoding Prefix) {
  switch (Prefix) {
  case Encoding::Plain:
    return S.AST.CharTy;
  case Encoding::UTF8:
    return S.Language.Standard >= CStandard::C23
               ? S.AST.getIntegerType(IntegerKind::UnsignedChar)
               : S.AST.CharTy;
  case Encoding::UTF16:
    return S.AST.getIntegerType(IntegerKind::UnsignedShort);
  case Encoding::UTF32:
    return S.AST.UnsignedIntTy;
  case Encoding::Wide:
    return S.AST.IntTy;
  }
  llvm_unreachable("unknown encoding");
}

static bool lacksPrefix(Sema &S, Encoding Prefix, CStandard Since,
                        SourceLoc Loc) {
  return Prefix != Encoding::Plain && Prefix != Encoding::Wide &&
         S.Language.Standard < Since && S.isC(Loc);
}

Expr *zl::buildCharacter(Sema &S, QuotedText Text, Encoding Prefix,
                         SourceLoc Loc) {
  bool IsUTF8 = Prefix == Encoding::UTF8;
  if (lacksPrefix(S, Prefix, IsUTF8 ? CStandard::C23 : CStandard::C11, Loc))
    return reject(S, Loc, PrefixTooNew, IsUTF8 ? "c23" : "c11");
  QualType T = getElementType(S, Prefix);
  TextDecoder Decoder(S, S.AST.getSize(T));
  if (!Decoder.decode(Text))
    return S.AST.createErrorExpr(Loc);
  if (Decoder.getNumUnits() == 0)
    return reject(S, Loc, EmptyCharacter);
  if (Decoder.hasSplitCharacter())
    return reject(S, Loc, CharacterTooLarge);

  uint32_t Value = 0;
  if (Decoder.getNumUnits() > 1) {
    if (Prefix != Encoding::Plain)
      return reject(S, Loc, SeveralWideCharacters);
    S.Diags.report(Loc, MultiCharacter);
    for (uint8_t Byte : Decoder.getBytes())
      Value = Value << 8 | Byte;
    return buildInteger(S, Value, S.AST.IntTy, Loc);
  }

  for (uint8_t Byte : llvm::reverse(Decoder.getBytes()))
    Value = Value << 8 | Byte;
  if (Prefix != Encoding::Plain || !S.isC(Loc))
    return buildInteger(S, Value, T, Loc);
  // C17 6.4.4.4p10: the value of a `char`, converted to `int`.
  if (S.Language.SignedChar)
    Value = llvm::SignExtend32<8>(Value);
  return buildInteger(S, Value, S.AST.IntTy, Loc);
}

static Expr *makeString(Sema &S, StringRef Bytes, QualType Element,
                        SourceLoc Loc) {
  uint64_t Length = Bytes.size() / S.AST.getSize(Element) + 1;
  auto *Result =
      S.AST.createExpr<StringExpr>(S.AST.getArrayType(Element, Length), Loc);
  Result->Bytes = S.Context.Memory.save(Bytes);
  Result->IsLValue = true;
  return Result;
}

Expr *zl::buildString(Sema &S, ArrayRef<QuotedText> Pieces, Encoding Prefix,
                      SourceLoc Loc) {
  if (lacksPrefix(S, Prefix, CStandard::C11, Loc))
    return reject(S, Loc, PrefixTooNew, "c11");
  QualType Element = getElementType(S, Prefix);
  TextDecoder Decoder(S, S.AST.getSize(Element));
  for (QuotedText Piece : Pieces)
    if (!Decoder.decode(Piece))
      return S.AST.createErrorExpr(Loc);
  if (S.Language.ConstStrings && S.isC(Loc))
    Element = S.AST.getQualifiedType(Element, Const);
  return makeString(S, Decoder.getBytes(), Element, Loc);
}

Expr *zl::buildFunctionName(Sema &S, SourceLoc Loc, bool WithType) {
  if (!S.Function)
    S.Diags.report(Loc, FunctionNameOutsideFunction);
  std::string Text;
  if (S.Function) {
    const FunctionDecl &F = S.Function->Function;
    // That of a method is ``f`internal``.
    StringRef Spelling = F.DeclName.str().split('`').first;
    Text = WithType ? printType(F.DeclType, Spelling) : Spelling.str();
  }
  return makeString(S, Text, S.AST.getQualifiedType(S.AST.CharTy, Const), Loc);
}
