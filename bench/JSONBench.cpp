// Races the PEG engine against a hand-written recursive-descent parser on 10 MB
// of JSON. Both build the same nodes, with the same ranges, in the same arena.
//
//   JSONBench bench/json.peg

#include "Harness.h"
#include "zl/Parse/Parser.h"
#include "zl/Syntax/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <random>

using namespace zl;
using namespace zl::bench;

namespace {

/// Relies on the NUL after the buffer. Each method returns false on bad input,
/// and otherwise leaves one more item on the stack.
class HandWrittenParser {
public:
  HandWrittenParser(Session &S, SourceRange Text)
      : S(S), Base(Text.Begin), Begin(S.Sources.getText(Text).data()),
        Pos(Begin) {}

  const Syntax *parse() {
    return parseValue() && *Pos == '\0' ? Stack.back() : nullptr;
  }

private:
  const Atom *makeHead(StringRef Text) {
    return S.Memory.create<Atom>(Name{S.Symbols.intern(Text)}, SourceRange());
  }
  SourceRange getRange(const char *From, const char *To) const {
    return {Base.advanced(From - Begin), static_cast<uint32_t>(To - From)};
  }
  void pushAtom(const char *From) {
    Symbol Text = S.Symbols.intern(StringRef(From, Pos - From));
    Stack.push_back(S.Memory.create<Atom>(Name{Text}, getRange(From, Pos)));
  }
  void skipSpacing() {
    TokenEnd = Pos;
    while (*Pos == ' ' || *Pos == '\n' || *Pos == '\t' || *Pos == '\r')
      ++Pos;
  }
  bool consume(char C) {
    if (*Pos != C)
      return false;
    ++Pos;
    skipSpacing();
    return true;
  }
  bool skipDigits() {
    const char *From = Pos;
    while (llvm::isDigit(*Pos))
      ++Pos;
    return Pos != From;
  }

  template <typename PartsT> bool parseNode(const Atom *Head, PartsT Parts) {
    const char *From = Pos;
    size_t First = Stack.size();
    Stack.push_back(Head);
    if (!Parts())
      return false;
    const Node *Made = Node::create(S.Memory, getRange(From, TokenEnd),
                                    ArrayRef(Stack).drop_front(First));
    Stack.truncate(First);
    Stack.push_back(Made);
    return true;
  }

  template <typename ItemT> bool parseList(char Closer, ItemT Item) {
    consume(*Pos);
    if (consume(Closer))
      return true;
    do {
      if (!Item())
        return false;
    } while (consume(','));
    return consume(Closer);
  }

  bool parseString() {
    if (*Pos != '"')
      return false;
    const char *From = ++Pos;
    for (; *Pos != '"'; ++Pos) {
      Pos += *Pos == '\\';
      if (static_cast<unsigned char>(*Pos) < ' ')
        return false;
    }
    pushAtom(From);
    return consume('"');
  }

  bool parseNumber() {
    const char *From = Pos;
    Pos += *Pos == '-';
    if (!skipDigits() || (*Pos == '.' && (++Pos, !skipDigits())))
      return false;
    if (*Pos == 'e' || *Pos == 'E') {
      Pos += Pos[1] == '+' || Pos[1] == '-' ? 2 : 1;
      if (!skipDigits())
        return false;
    }
    pushAtom(From);
    skipSpacing();
    return true;
  }

  bool parseWord() {
    const char *From = Pos;
    while (llvm::isLower(*Pos))
      ++Pos;
    StringRef Word(From, Pos - From);
    pushAtom(From);
    skipSpacing();
    return Word == "true" || Word == "false" || Word == "null";
  }

  bool parseMember() {
    return parseNode(
        Member, [&] { return parseString() && consume(':') && parseValue(); });
  }

  bool parseValue() {
    switch (*Pos) {
    case '"':
      return parseNode(String, [&] { return parseString(); });
    case '{':
      return parseNode(Object, [&] {
        return parseList('}', [&] { return parseMember(); });
      });
    case '[':
      return parseNode(
          Array, [&] { return parseList(']', [&] { return parseValue(); }); });
    default:
      return llvm::isLower(*Pos)
                 ? parseWord()
                 : parseNode(Number, [&] { return parseNumber(); });
    }
  }

  Session &S;
  SourceLoc Base;
  const char *Begin;
  const char *Pos;
  const char *TokenEnd = nullptr;
  SmallVector<const Syntax *, 0> Stack;
  const Atom *Object = makeHead("object");
  const Atom *Member = makeHead("member");
  const Atom *Array = makeHead("array");
  const Atom *String = makeHead("s");
  const Atom *Number = makeHead("n");
};

} // namespace

/// An array of records such as a web service might send.
static std::string generateJSON(size_t Size) {
  static constexpr const char *Words[] = {
      "harbour", "ledger", "quartz", "meadow", "signal", "\\\"north\\\"",
      "copper",  "willow", "a",      "of",     "the",    "caf\\u00e9"};
  std::minstd_rand Random;
  auto GetPhrase = [&](unsigned MaxWords) {
    std::string Phrase = Words[Random() % std::size(Words)];
    for (unsigned More = Random() % MaxWords; More != 0; --More)
      Phrase += std::string(" ") + Words[Random() % std::size(Words)];
    return '"' + Phrase + '"';
  };
  auto GetNumber = [&](unsigned Bound) {
    return std::to_string(Random() % Bound);
  };

  std::string Text = "[";
  while (Text.size() < Size) {
    Text += "\n  {\n    \"id\": " + GetNumber(100'000);
    Text += ",\n    \"title\": " + GetPhrase(6);
    Text += Random() % 2 ? ",\n    \"open\": true" : ",\n    \"open\": null";
    Text += ",\n    \"place\": {\"x\": -" + GetNumber(90) + ".5";
    Text += ", \"y\": " + GetNumber(180) + "e-1},\n    \"tags\": [";
    for (unsigned More = Random() % 4; More != 0; --More)
      Text += GetPhrase(1) + ", ";
    Text += GetNumber(10) + "]\n  },";
  }
  Text.back() = ']';
  return Text;
}

int main(int NumArgs, char **Args) {
  if (NumArgs != 2)
    fail("usage: JSONBench GRAMMAR");
  keepMemory();
  std::string GrammarText = readFile(Args[1]);
  std::string JSON = generateJSON(10'000'000);

  auto ParseByHand = [](Workspace &W, SourceRange Text) {
    return HandWrittenParser(W.S, Text).parse();
  };
  auto ParseByGrammar = [&](Workspace &W, SourceRange Text) {
    Parser Engine(W.S);
    ParseContext Context;
    return Engine.parseAll(*Engine.readGrammar(W.add(GrammarText), nullptr),
                           W.S.Symbols.intern("VALUE"), Text, Context);
  };

  std::string FirstTree;
  auto Time = [&](auto Parse, bool ChecksTree) {
    Workspace W;
    SourceRange Text = W.add(JSON);
    double Start = getSeconds();
    const Syntax *Tree = Parse(W, Text);
    double Elapsed = getSeconds() - Start;
    if (!Tree)
      fail("the input did not parse");
    if (FirstTree.empty())
      FirstTree = toSExpr(*Tree, W.S.Sources);
    else if (ChecksTree && FirstTree != toSExpr(*Tree, W.S.Sources))
      fail("the two parsers built different trees");
    return Elapsed;
  };

  double ByHand = Time(ParseByHand, true);
  double ByGrammar = Time(ParseByGrammar, true);
  for (int Run = 1; Run != NumRuns; ++Run) {
    ByHand = std::min(ByHand, Time(ParseByHand, false));
    ByGrammar = std::min(ByGrammar, Time(ParseByGrammar, false));
  }
  double Megabytes = static_cast<double>(JSON.size()) / 1e6;
  llvm::outs() << llvm::formatv(
      "JSON: PEG engine {0:f0} MB/s, hand-written {1:f0} MB/s, time ratio "
      "{2:f2}\n",
      Megabytes / ByGrammar, Megabytes / ByHand, ByGrammar / ByHand);
}
