// Words a parse error: "expected ')' before '}'".

#include "Failure.h"
#include "ByteSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;
using namespace zl::peg;

constexpr Error<StringRef, StringRef> ExpectedBefore{"parse-expected",
                                                     "expected {0} before {1}"};
constexpr Error<StringRef> Unexpected{"parse-unexpected", "unexpected {0}"};
constexpr Error<StringRef> GrammarMessage{"parse-error", "{0}"};
constexpr Note<StringRef> LeftOpen{"this '{0}' is still open"};

void Failure::add(Expectation Missing) {
  if (!Missing.Text.empty() && !llvm::is_contained(Expected, Missing))
    Expected.push_back(Missing);
}

void Failure::abort(const char *At, StringRef Why) {
  if (Why.empty()) {
    reach(At);
    return;
  }
  reset(At);
  Message = Why;
}

static std::string listInWords(ArrayRef<Failure::Expectation> Items) {
  constexpr size_t MaxListed = 8;
  std::string Result;
  for (auto [Index, Item] : llvm::enumerate(Items)) {
    if (Index == MaxListed)
      return Result + " or the like";
    if (Index != 0)
      Result += Index + 1 == Items.size() ? " or " : ", ";
    Result += Item.IsQuoted ? ("'" + Item.Text + "'").str() : Item.Text.str();
  }
  return Result;
}

/// The token at the start of Rest. Past the end of raw text comes its closing
/// bracket, or else the NUL that ends every buffer.
static StringRef getFirstToken(StringRef Rest) {
  if (Rest.empty())
    return {Rest.begin(), StringRef(")]},").contains(*Rest.begin()) ? 1U : 0U};
  constexpr size_t MaxShown = 40;
  Rest = Rest.take_front(MaxShown);
  for (const ByteSet *Run : {&WordBytes, &OperatorBytes})
    if (Run->contains(Rest.front()))
      return Rest.take_front(Run->skip(Rest.begin(), Rest.end()) -
                             Rest.begin());
  return Rest.take_front();
}

static std::string describeToken(StringRef Token) {
  if (Token.empty())
    return "end of input";
  if (Token.front() == '"')
    return "string literal";
  if (Token.front() == '\'')
    return "character literal";
  if (!llvm::isPrint(Token.front()) && !Letters.contains(Token.front()))
    return "character 0x" + llvm::toHex(Token);
  return ("'" + Token + "'").str();
}

void Failure::report(DiagnosticEngine &Diags, SourceLoc Base) const {
  auto GetLoc = [&](const char *At) {
    return Base.advanced(At - Text.begin());
  };
  if (!Message.empty()) {
    Diags.report(GetLoc(Pos), GrammarMessage, Message);
    return;
  }

  StringRef Token = getFirstToken(Text.drop_front(Pos - Text.begin()));
  SourceRange Where(GetLoc(Pos), Token.size());
  // A missing ';' belongs after the last token, which may be lines above.
  bool LacksSemicolon = llvm::is_contained(Expected, Expectation{";", true});
  if (Token.empty() || (LacksSemicolon && StringRef(")]}").contains(Token)))
    Where = GetLoc(EndOfLastToken);

  DiagnosticBuilder Report =
      Expected.empty()
          ? Diags.report(Where, Unexpected, describeToken(Token))
          : Diags.report(Where, ExpectedBefore, listInWords(Expected),
                         describeToken(Token));
  if (OpenGroup)
    Report.note({GetLoc(OpenGroup), 1}, LeftOpen, StringRef(OpenGroup, 1));
}
