// Reads the grammar notation, which docs/grammar.md describes, into patterns:
//
//   CUSTOM_STMT := _cur / <unless> "unless" "(" {EXP} ")" {STMT};
//
// After an error the reader moves to the end of the text, so that every caller
// unwinds without checks of its own.

#include "GrammarReader.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::peg;

namespace {

constexpr Error<StringRef> ExpectedInGrammar{"grammar-expected",
                                             "expected {0} in this grammar"};
constexpr Error<StringRef> UnknownOperator{
    "grammar-unknown-operator", "unknown grammar operator '<<{0}>>'"};
constexpr Error<> EmptyToken{"grammar-empty-token",
                             "a token cannot be empty; '__' matches nothing"};
constexpr Error<> BackwardRange{"grammar-backward-range",
                                "this range of characters runs backwards"};
constexpr Error<> StrayFoldHead{
    "grammar-stray-head",
    "'= <...>' must be part of a sequence that starts with '<<>>'"};
constexpr Error<unsigned> PatternTooDeep{
    "grammar-too-deep",
    "this pattern is nested more than {0} deep; split it into productions"};

constexpr unsigned MaxPatternDepth = 256;

using Kind = Pattern::Kind;

class Reader {
public:
  Reader(Session &S, SourceRange Range)
      : S(S), Whole(S.Sources.getText(Range)), Rest(Whole), Base(Range.Begin) {}

  std::optional<std::vector<Equation>> readAll();

private:
  void skipSpacing();
  bool consume(StringRef Text);
  void expect(StringRef Text);
  StringRef readName();
  char readCharacter();
  Symbol readQuoted();
  Symbol readHeadWord();

  Equation readEquation();
  Pattern *readChoice();
  Pattern *readSequence();
  Pattern *readPrefixed();
  Pattern *readRepeated();
  Pattern *readPrimary();
  Pattern *readClass();
  SyntaxList readHead();
  Pattern *readNodeBody();
  Pattern *readNode(Kind K, const char *Start);
  Pattern *readOperator(const char *Start);
  Pattern *readCondition(StringRef Name, const char *Start);
  Pattern *readMid(const char *Start);
  Pattern *readRawText(const char *Start);

  Pattern *make(Kind K, const char *Start, ArrayRef<Pattern *> Children = {});
  Pattern *makeList(Kind K, const char *Start, ArrayRef<Pattern *> Items);
  Pattern *makeNode(StringRef Head, const char *Start);
  const Syntax *makeAtom(Symbol Spelling) {
    return S.Memory.create<Atom>(Name{Spelling}, SourceRange());
  }
  SourceRange getRangeFrom(const char *Start) const {
    return {Base.advanced(Start - Whole.begin()),
            static_cast<uint32_t>(
                StringRef(Start, Rest.begin() - Start).rtrim().size())};
  }

  template <typename... ArgTs>
  void fail(const char *Start, const Error<ArgTs...> &Fault,
            const std::type_identity_t<ArgTs> &...Args) {
    if (!std::exchange(Failed, true))
      S.Diags.report(getRangeFrom(Start), Fault, Args...);
    Rest = Rest.drop_front(Rest.size());
  }
  void failExpecting(StringRef What) {
    fail(Rest.begin(), ExpectedInGrammar, What);
  }
  void deepen() {
    if (++Depth > MaxPatternDepth)
      fail(Rest.begin(), PatternTooDeep, MaxPatternDepth);
  }

  Session &S;
  StringRef Whole;
  StringRef Rest;
  SourceLoc Base;
  Definition *Current = nullptr;
  Symbol CurrentName;
  unsigned Depth = 0;
  bool InFold = false;
  bool Failed = false;
};

} // namespace

void Reader::skipSpacing() {
  while (true) {
    Rest =
        Rest.drop_front(Blanks.skip(Rest.begin(), Rest.end()) - Rest.begin());
    if (Rest.starts_with("#") || Rest.starts_with("//"))
      Rest = Rest.drop_until([](char C) { return C == '\n' || C == '\r'; });
    else if (Rest.starts_with("/*"))
      Rest = Rest.substr(std::min(Rest.find("*/", 2), Rest.size()) + 2);
    else
      return;
  }
}

bool Reader::consume(StringRef Text) {
  if (!Rest.consume_front(Text))
    return false;
  skipSpacing();
  return true;
}

void Reader::expect(StringRef Text) {
  if (!consume(Text))
    failExpecting(("'" + Text + "'").str());
}

StringRef Reader::readName() {
  StringRef Name =
      Rest.take_front(WordBytes.skip(Rest.begin(), Rest.end()) - Rest.begin());
  consume(Name);
  return Name;
}

/// Reads one character of a literal or class, which may be an escape.
char Reader::readCharacter() {
  bool IsEscape = Rest.size() > 1 && Rest.consume_front("\\");
  char Result = Rest.front();
  Rest = Rest.drop_front();
  if (!IsEscape)
    return Result;
  uint8_t Code = 0;
  if (Result == 'x' && Rest.size() > 1 &&
      llvm::tryGetHexFromNibbles(Rest[0], Rest[1], Code)) {
    Rest = Rest.drop_front(2);
    return static_cast<char>(Code);
  }
  size_t Control = StringRef("fnrtv").find(Result);
  return Control == StringRef::npos ? Result : "\f\n\r\t\v"[Control];
}

Symbol Reader::readQuoted() {
  StringRef Quote = Rest.take_front();
  Rest = Rest.drop_front();
  std::string Text;
  while (!Rest.empty() && !Rest.starts_with(Quote) && Rest.front() != '\n')
    Text += readCharacter();
  if (!consume(Quote))
    failExpecting("a closing quote");
  return S.Symbols.intern(Text);
}

/// Reads one word between angle brackets; null if there are no more.
Symbol Reader::readHeadWord() {
  if (Rest.starts_with("\""))
    return readQuoted();
  StringRef Word = Rest.take_until(
      [](char C) { return C == '>' || C == ';' || Blanks.contains(C); });
  consume(Word);
  return Word.empty() ? Symbol() : S.Symbols.intern(Word);
}

Pattern *Reader::make(Kind K, const char *Start, ArrayRef<Pattern *> Children) {
  auto *Result = S.Memory.create<Pattern>();
  Result->K = K;
  Result->Range = getRangeFrom(Start);
  Result->Children = S.Memory.copy(Children);
  Result->Owner = Current;
  return Result;
}

Pattern *Reader::makeList(Kind K, const char *Start,
                          ArrayRef<Pattern *> Items) {
  if (Items.size() == 1)
    return Items.front();
  return make(Items.empty() ? Kind::Empty : K, Start, Items);
}

std::optional<std::vector<Equation>> Reader::readAll() {
  std::vector<Equation> Equations;
  for (skipSpacing(); !Rest.empty();)
    Equations.push_back(readEquation());
  if (Failed)
    return std::nullopt;
  return Equations;
}

/// Marks the tokens that P can start with.
static void markStart(Pattern &P) {
  P.StartsDefinition = true;
  if (P.K == Kind::Not || P.K == Kind::And)
    return;
  for (Pattern *Child : P.Children) {
    markStart(*Child);
    if (P.K == Kind::Sequence && Child->K != Kind::Not &&
        Child->K != Kind::And && Child->K != Kind::Condition)
      return;
  }
}

// NAME (':' STRING)? ('=' / ':=' / '==') CHOICE ';'
Equation Reader::readEquation() {
  Current = S.Memory.create<Definition>();
  const char *Start = Rest.begin();
  CurrentName = S.Symbols.intern(readName());
  Current->NameRange = getRangeFrom(Start);
  if (CurrentName.str().empty())
    failExpecting("the name of a production");
  if (!Rest.starts_with(":=") && consume(":")) {
    if (Rest.starts_with("\""))
      Current->Description = readQuoted();
    else
      failExpecting("a description in double quotes");
  }

  Equation Result{Equation::Kind::Define, CurrentName, Current};
  if (consume(":="))
    Result.K = Equation::Kind::Redefine;
  else if (consume("=="))
    Result.K = Equation::Kind::Alias;
  else if (!consume("="))
    failExpecting("'=' or ':='");

  Current->AsksForMemo = consume("<<memo>>");
  Start = Rest.begin();
  Current->Body = readChoice();
  if (Result.K == Equation::Kind::Alias && Current->Body->K != Kind::Call)
    fail(Start, ExpectedInGrammar, "the name of a production");
  markStart(*Current->Body);
  expect(";");
  return Result;
}

Pattern *Reader::readChoice() {
  const char *Start = Rest.begin();
  SmallVector<Pattern *, 8> Alternatives;
  do
    Alternatives.push_back(readSequence());
  while (consume("/"));
  return makeList(Kind::Choice, Start, Alternatives);
}

Pattern *Reader::readSequence() {
  const char *Start = Rest.begin();
  SmallVector<Pattern *, 8> Items;
  while (!Rest.empty() && !StringRef("/;)}").contains(Rest.front()))
    Items.push_back(readPrefixed());
  return makeList(Kind::Sequence, Start, Items);
}

Pattern *Reader::readPrefixed() {
  llvm::SaveAndRestore Nesting(Depth);
  deepen();
  const char *Start = Rest.begin();
  if (consume("!"))
    return make(Kind::Not, Start, readPrefixed());
  if (consume("&"))
    return make(Kind::And, Start, readPrefixed());
  return readRepeated();
}

Pattern *Reader::readRepeated() {
  const char *Start = Rest.begin();
  Pattern *Result = readPrimary();
  while (!Rest.empty() && StringRef("?*+").contains(Rest.front())) {
    Kind K = Rest.front() == '?'   ? Kind::Optional
             : Rest.front() == '*' ? Kind::Star
                                   : Kind::Plus;
    consume(Rest.take_front());
    deepen();
    // `X* . Y` is `(!Y X)*`.
    if (consume("."))
      Result = make(Kind::Sequence, Start,
                    {make(Kind::Not, Start, readPrefixed()), Result});
    Result = make(K, Start, Result);
  }
  return Result;
}

Pattern *Reader::readPrimary() {
  const char *Start = Rest.begin();
  if (consume("(")) {
    Pattern *Inner = readChoice();
    expect(")");
    return Inner;
  }
  if (consume("{")) {
    Pattern *Inner = readChoice();
    expect("}");
    return make(Kind::Capture, Start, Inner);
  }
  if (Rest.starts_with("["))
    return readClass();
  if (Rest.starts_with("'") || Rest.starts_with("\"")) {
    Kind K = Rest.front() == '"' ? Kind::Token : Kind::Literal;
    Symbol Text = readQuoted();
    if (Text.str().empty() && K == Kind::Token)
      fail(Start, EmptyToken);
    Pattern *Result = make(Text.str().empty() ? Kind::Empty : K, Start);
    Result->Text = Text;
    return Result;
  }
  if (consume("<<"))
    return readOperator(Start);
  if (Rest.starts_with("<"))
    return readNode(Kind::Node, Start);
  if (consume(":"))
    return readNode(Kind::Flag, Start);
  if (consume("=")) {
    if (!Rest.starts_with("<"))
      fail(Start, ExpectedInGrammar, "';' before the next production");
    SyntaxList Head = readHead();
    if (!InFold)
      fail(Start, StrayFoldHead);
    Pattern *Result = make(Kind::FoldHead, Start);
    Result->Parts = Head;
    return Result;
  }

  StringRef Name = readName();
  if (Name.empty())
    failExpecting("a pattern");
  Pattern *Result = make(llvm::StringSwitch<Kind>(Name)
                             .Case("_", Kind::Class)
                             .Case("__", Kind::Empty)
                             .Case("_cur", Kind::Previous)
                             .Default(Kind::Call),
                         Start);
  Result->Text = S.Symbols.intern(Name);
  Result->Bytes = &AllBytes;
  return Result;
}

static const ByteSet *getNamedClass(StringRef Escape) {
  return llvm::StringSwitch<const ByteSet *>(Escape)
      .Case("\\a", &Letters)
      .Case("\\d", &Digits)
      .Case("\\s", &Blanks)
      .Case("\\w", &WordBytes)
      .Case("\\y", &Punctuation)
      .Default(nullptr);
}

Pattern *Reader::readClass() {
  const char *Start = Rest.begin();
  Rest = Rest.drop_front();
  bool IsNegated = Rest.consume_front("^");
  ByteSet Members;
  while (!Rest.empty() && Rest.front() != ']' && Rest.front() != '\n') {
    if (const ByteSet *Named = getNamedClass(Rest.take_front(2))) {
      Members |= *Named;
      Rest = Rest.drop_front(2);
      continue;
    }
    const char *RangeStart = Rest.begin();
    uint8_t First = readCharacter();
    uint8_t Last = First;
    if (Rest.size() > 1 && !Rest.starts_with("-]") && Rest.consume_front("-"))
      Last = readCharacter();
    if (Last < First)
      fail(RangeStart, BackwardRange);
    Members |= ByteSet::range(First, Last);
  }
  expect("]");
  Pattern *Result = make(Kind::Class, Start);
  Result->Bytes = S.Memory.create<ByteSet>(IsNegated ? ~Members : Members);
  return Result;
}

// '<' WORD* '>'. The head `%` leaves the place to the first capture.
SyntaxList Reader::readHead() {
  if (!Rest.consume_front("<"))
    failExpecting("'<'");
  Rest = Rest.ltrim();
  SmallVector<const Syntax *, 2> Parts;
  if (!consume("%"))
    while (Symbol Word = readHeadWord())
      Parts.push_back(makeAtom(Word));
  expect(">");
  return S.Memory.copy(Parts);
}

/// What builds a node applies to the rest of its sequence.
Pattern *Reader::readNodeBody() {
  llvm::SaveAndRestore Outside(InFold, false);
  return readSequence();
}

Pattern *Reader::readNode(Kind K, const char *Start) {
  bool IsHeadless = Rest.starts_with("<>");
  SyntaxList Head = readHead();
  Pattern *Result = make(K, Start, readNodeBody());
  Result->Parts = Head;
  Result->IsHeadless = IsHeadless;
  return Result;
}

Pattern *Reader::makeNode(StringRef Head, const char *Start) {
  Pattern *Result = make(Kind::Node, Start, readNodeBody());
  Result->Parts = S.Memory.copy(std::array{makeAtom(S.Symbols.intern(Head))});
  return Result;
}

// '<<' NAME? ARGUMENT* '>>'
Pattern *Reader::readOperator(const char *Start) {
  StringRef Name = readName();
  if (Name == "mid")
    return readMid(Start);
  if (Name == "reparse")
    return readRawText(Start);
  if (!llvm::is_contained({"", "group", "tid", "quasiquote", "antiquote"},
                          Name))
    return readCondition(Name, Start);

  expect(">>");
  if (Name.empty()) {
    llvm::SaveAndRestore Inside(InFold, true);
    return make(Kind::Fold, Start, readSequence());
  }
  if (Name == "group")
    return make(Kind::Group, Start, readSequence());
  if (Name != "tid")
    return makeNode(Name, Start);
  Pattern *IsTemplate = make(Kind::Condition, Start);
  IsTemplate->Asks = Pattern::Test::Template;
  return make(Kind::Sequence, Start, {IsTemplate, makeNode(Name, Start)});
}

Pattern *Reader::readCondition(StringRef Name, const char *Start) {
  using Test = Pattern::Test;
  auto Asks = llvm::StringSwitch<std::optional<Test>>(Name)
                  .Case("mode", Test::Mode)
                  .Case("goal", Test::Goal)
                  .Case("after", Test::After)
                  .Case("in_number", Test::InNumber)
                  .Default(std::nullopt);
  if (!Asks && Name != "error")
    fail(Start, UnknownOperator, Name);
  const char *ArgumentStart = Rest.begin();
  Symbol Argument = Asks == Test::InNumber ? Symbol() : readHeadWord();
  auto Mode = llvm::StringSwitch<std::optional<SourceMode>>(Argument.str())
                  .Case("c", SourceMode::C)
                  .Case("zl", SourceMode::ZL)
                  .Case("cxx", SourceMode::CXX)
                  .Default(std::nullopt);
  if (Asks == Test::Mode && !Mode)
    fail(ArgumentStart, ExpectedInGrammar, "'c', 'zl' or 'cxx'");
  if (Asks && Asks != Test::InNumber && !Argument)
    failExpecting("a name");
  expect(">>");

  Pattern *Result = make(Asks ? Kind::Condition : Kind::Error, Start);
  Result->Asks = Asks.value_or(Test::Mode);
  Result->Mode = Mode.value_or(SourceMode::C);
  Result->Text = Argument;
  return Result;
}

// The item after the operator is the variable's name.
Pattern *Reader::readMid(const char *Start) {
  Symbol ParseAs = readHeadWord();
  expect(">>");
  llvm::SaveAndRestore Outside(InFold, false);
  Pattern *Result = make(Kind::Mid, Start, readPrefixed());
  SmallVector<const Syntax *, 2> Parts{makeAtom(S.Symbols.intern("mid"))};
  if (ParseAs.str() != "_") {
    Result->Text = ParseAs;
    Parts.push_back(makeAtom(ParseAs ? ParseAs : CurrentName));
  }
  Result->Parts = S.Memory.copy(Parts);
  return Result;
}

static bool hasCapture(const Pattern *P) {
  return P->K == Kind::Capture || llvm::any_of(P->Children, hasCapture);
}

// The raw text is what lies between a first and a last item of one character,
// or else the items that have captures, or else all that the sequence matches.
Pattern *Reader::readRawText(const char *Start) {
  Symbol Head = readHeadWord();
  if (!Head)
    failExpecting("a head for the raw text");
  Symbol ParseAs = readHeadWord();
  expect(">>");

  Pattern *Body = readNodeBody();
  ArrayRef<Pattern *> Items =
      Body->K == Kind::Sequence ? Body->Children : ArrayRef(Body);
  ArrayRef<Pattern *> Inner = Items;
  if (!Body->isInBrackets() && hasCapture(Body)) {
    Inner = Items.drop_until(hasCapture);
    while (!hasCapture(Inner.back()))
      Inner = Inner.drop_back();
  }

  Pattern *Text =
      make(Kind::RawText, Start, makeList(Kind::Sequence, Start, Inner));
  Text->Parts = S.Memory.copy(std::array{makeAtom(Head)});
  Text->Text = ParseAs;

  SmallVector<Pattern *, 8> Result(Items.begin(), Inner.begin());
  Result.push_back(Text);
  Result.append(Inner.end(), Items.end());
  return makeList(Kind::Sequence, Start, Result);
}

std::optional<std::vector<Equation>> peg::readEquations(Session &S,
                                                        SourceRange Text) {
  return Reader(S, Text).readAll();
}
