// Raw text is printed without being parsed, since parsing could fail or run
// macros: each word in it is put through the substitutions and marks that the
// text is waiting with. Parsed nodes are printed from a table of templates, and
// what the table lacks as an S-expression.

#include "SourcePrinter.h"
#include "zl/Expand/Replace.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

constexpr size_t LongestItem = 4000;
constexpr unsigned DeepestNesting = 200;

namespace {

/// `%N` is the Nth argument; `%*` is all of them with spaces between, and `%,`
/// with commas. `%%` is a percent sign.
struct Template {
  StringRef Head;
  int NumArgs; ///< Negative for any number.
  StringRef Text;
};

constexpr Template Templates[] = {
    {"exp", -1, "%*"},
    {"stmt", -1, "%*;"},
    {"{...}", -1, "{ %* }"},
    {"block", -1, "{ %* }"},
    {"eblock", -1, "({ %* })"},
    {".", -1, "%,"},
    {"seq", -1, "(%,)"},
    {"id", 1, "%0"},
    {"mid", -1, "%0"},
    {"::", 2, "%0::%1"},
    {"`", 2, "%0`%1"},
    {"fluid", 1, "fluid %0"},
    {"noop", 0, ";"},
    {"if", 2, "if (%0) %1"},
    {"if", 3, "if (%0) %1 else %2"},
    {"while", 2, "while (%0) %1"},
    {"do", 2, "do %0 while (%1);"},
    {"for", 4, "for (%0 %1; %2) %3"},
    {"switch", 2, "switch (%0) %1"},
    {"return", 0, "return;"},
    {"return", 1, "return %0;"},
    {"break", 0, "break;"},
    {"continue", 0, "continue;"},
    {"goto", 1, "goto %0;"},
    {"lstmt", 2, "%0: %1"},
    {"lcstmt", 2, "%0: %1"},
    {"case", 1, "case %0"},
    {"case", 0, "default"},
    {"member", 2, "%0.%1"},
    {"->", 2, "%0->%1"},
    {"imember", 2, "%0..%1"},
    {".[]", 2, "%0[%1]"},
    {"assign", 2, "%0 = %1"},
    {"plus", 2, "%0 + %1"},
    {"minus", 2, "%0 - %1"},
    {"times", 2, "%0 * %1"},
    {"div", 2, "%0 / %1"},
    {"mod", 2, "%0 %% %1"},
    {"lshift", 2, "%0 << %1"},
    {"rshift", 2, "%0 >> %1"},
    {"lt", 2, "%0 < %1"},
    {"le", 2, "%0 <= %1"},
    {"gt", 2, "%0 > %1"},
    {"ge", 2, "%0 >= %1"},
    {"eq", 2, "%0 == %1"},
    {"ne", 2, "%0 != %1"},
    {"band", 2, "%0 & %1"},
    {"xor", 2, "%0 ^ %1"},
    {"bor", 2, "%0 | %1"},
    {"and", 2, "%0 && %1"},
    {"or", 2, "%0 || %1"},
    {"+=", 2, "%0 += %1"},
    {"-=", 2, "%0 -= %1"},
    {"*=", 2, "%0 *= %1"},
    {"/=", 2, "%0 /= %1"},
    {"%=", 2, "%0 %%= %1"},
    {"<<=", 2, "%0 <<= %1"},
    {">>=", 2, "%0 >>= %1"},
    {"&=", 2, "%0 &= %1"},
    {"^=", 2, "%0 ^= %1"},
    {"|=", 2, "%0 |= %1"},
    {"?", 2, "%0 ? %1"},
    {":", 2, "%0 : %1"},
    {"not", 1, "!%0"},
    {"bnot", 1, "~%0"},
    {"neg", 1, "-%0"},
    {"uplus", 1, "+%0"},
    {"addrof", 1, "&%0"},
    {"deref", 1, "*%0"},
    {"preinc", 1, "++%0"},
    {"predec", 1, "--%0"},
    {"postinc", 1, "%0++"},
    {"postdec", 1, "%0--"},
    {"()", 1, "(%0)"},
    {"eif", 3, "%0 ? %1 : %2"},
    {"cast", 2, "(%0)%1"},
    {"struct", 1, "struct %0"},
    {"struct", 2, "struct %0 %1"},
    {"class", 1, "class %0"},
    {"class", 2, "class %0 %1"},
};

/// Marks on these would only be noise.
constexpr llvm::StringLiteral Keywords =
    "break case char const continue default do double else enum extern float "
    "for "
    "goto if inline int long return short signed sizeof static struct switch "
    "typedef typeof union unsigned void volatile while";

/// The steps still to be applied: a chain, and then the chains of enclosing
/// text.
struct Steps {
  const Replacement *First = nullptr;
  const Steps *Outer = nullptr;
};

class SourcePrinter {
public:
  explicit SourcePrinter(const TreeContext &Context) : Context(Context) {}

  void printItem(const Syntax &Item, StringRef Before);
  std::string finish() const;

private:
  void print(const Syntax &Item, Steps Pending);
  void printName(Name N, Steps Pending);
  void printText(StringRef Text, Steps Pending);
  void printList(SyntaxList Items, StringRef Between, Steps Pending);
  void printNode(const Node &Form, Steps Pending);
  void printFlags(const Node &Form, bool AreArguments, Steps Pending);
  bool printLiteral(const Node &Form, StringRef Head);
  void printEntity(const Entity &Value);
  void groupOperand(size_t Start, StringRef After);
  bool isFull() const { return Out.size() - ItemStart > LongestItem; }

  const TreeContext &Context;
  std::string Out;
  size_t ItemStart = 0;
  unsigned Depth = 0;
  /// Each name printed, with the position just after it.
  std::vector<std::pair<size_t, Name>> Names;
};

} // namespace

static bool isWordCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '$' || C == '@' ||
         !llvm::isASCII(C);
}

void SourcePrinter::printName(Name N, Steps Pending) {
  for (const Steps *Chain = &Pending; Chain; Chain = Chain->Outer)
    for (const Replacement *Step = Chain->First; Step; Step = Step->Next) {
      const PatternVariable *Variable = Match::find(Step->Variables, N);
      if (Variable) {
        size_t Start = Out.size();
        if (Variable->Value)
          print(*Variable->Value, {Step->Next, Chain->Outer});
        // An empty list takes its comma with it.
        if (Out.size() == Start && StringRef(Out).ends_with(", "))
          Out.resize(Start - 2);
        return;
      }
      if (Step->Context)
        N.Marks = *Step->Context;
      if (Step->Mark != MarkID::None)
        N = Context.Marks->add(N, Step->Mark);
    }
  Out += N.str();
  if (!N.str().empty() && isWordCharacter(N.str().front()))
    Names.emplace_back(Out.size(), N);
}

/// The length of the string or character literal at the start of Text.
static size_t measureQuoted(StringRef Text) {
  size_t End = 1;
  while (End < Text.size() && Text[End] != Text.front() && Text[End] != '\n')
    End += Text[End] == '\\' ? 2 : 1;
  return std::min(End + 1, Text.size());
}

/// Whether Text is an expression with a binary operator outside all brackets.
static bool isCompound(StringRef Text) {
  if (Text.empty() || StringRef(";}*&>").contains(Text.back()))
    return false; // A statement or a type.
  bool FollowsOperand = false;
  for (int Open = 0; !Text.empty();) {
    char C = Text.front();
    if (Open == 0 && FollowsOperand && Text.size() > 2 &&
        !Text.starts_with("->") && StringRef("+-*/%<>=!&^|?").contains(C))
      return true;
    Open += StringRef("([{").contains(C) - StringRef(")]}").contains(C);
    FollowsOperand |= isWordCharacter(C) || Open != 0;
    Text = Text.substr(C == '"' || C == '\''    ? measureQuoted(Text)
                       : Text.starts_with("->") ? 2
                                                : 1);
  }
  return false;
}

/// What was printed from Start on is one tree, and After comes next. Adds
/// parentheses if it would not read as one.
void SourcePrinter::groupOperand(size_t Start, StringRef After) {
  if (Start >= Out.size())
    return;
  StringRef Before = StringRef(Out).slice(ItemStart, Start).rtrim();
  After = After.ltrim();
  bool OpensAlone = Before.empty() ||
                    StringRef("([{},;:").contains(Before.back()) ||
                    Before.ends_with(" =") || isWordCharacter(Before.back());
  bool ClosesAlone =
      After.empty() || StringRef(")]},;").contains(After.front());
  if ((OpensAlone && ClosesAlone) || !isCompound(StringRef(Out).substr(Start)))
    return;
  Out.insert(Start, "(");
  Out += ')';
  for (auto &[End, N] : llvm::reverse(Names)) {
    if (End <= Start)
      break;
    ++End;
  }
}

/// The length of the blank or comment at the start of Text; zero if none.
static size_t measureSpacing(StringRef Text) {
  if (Text.starts_with("//") || Text.starts_with("#"))
    return std::min(Text.find('\n'), Text.size());
  if (Text.starts_with("/*"))
    return std::min(Text.find("*/", 2), Text.size() - 2) + 2;
  return llvm::isSpace(Text.front());
}

void SourcePrinter::printText(StringRef Text, Steps Pending) {
  size_t Start = Out.size();
  bool NeedsSpace = false;
  for (size_t Length; !Text.empty() && !isFull(); Text = Text.substr(Length)) {
    if ((Length = measureSpacing(Text))) {
      NeedsSpace = Out.size() != Start;
      continue;
    }
    if (std::exchange(NeedsSpace, false))
      Out += ' ';
    StringRef Word = Text.take_while(isWordCharacter);
    bool IsQuote = Text.front() == '"' || Text.front() == '\'';
    Length = IsQuote ? measureQuoted(Text) : std::max<size_t>(Word.size(), 1);
    if (Word.empty() || llvm::isDigit(Word.front())) {
      Out += Text.take_front(Length);
      continue;
    }
    size_t WordStart = Out.size();
    printName({Context.S.Symbols.intern(Word)}, Pending);
    groupOperand(WordStart, Text.substr(Length));
  }
}

void SourcePrinter::printList(SyntaxList Items, StringRef Between,
                              Steps Pending) {
  for (size_t I = 0; I != Items.size() && !isFull(); ++I) {
    const Atom *Head = Items[I]->getHead();
    bool Hugs =
        Between == " " && Head &&
        (Head->str() == "," || Head->str() == "[]" ||
         (Head->str() == "()" && !Out.empty() && isWordCharacter(Out.back())));
    if (I != 0 && !Hugs)
      Out += Between;
    size_t Start = Out.size();
    print(*Items[I], Pending);
    // Among tokens, an `exp` is a macro's argument.
    if (Between == " " && Head && Head->str() == "exp") {
      const Atom *Next =
          I + 1 == Items.size() ? nullptr : Items[I + 1]->getHead();
      groupOperand(Start, Next ? Next->str() : "");
    }
  }
}

bool SourcePrinter::printLiteral(const Node &Form, StringRef Head) {
  if (Head.size() != 1 || !StringRef("nfcs").contains(Head))
    return false;
  StringRef Quote = Head == "s" ? "\"" : Head == "c" ? "'" : "";
  Out += Quote;
  for (const Syntax *Piece : Form.getArgs().take_front(Head == "s" ? -1 : 1))
    if (const auto *Text = dyn_cast<Atom>(Piece))
      Out += Text->str();
  Out += Quote;
  return true;
}

void SourcePrinter::printNode(const Node &Form, Steps Pending) {
  StringRef Head = Form.getHead() ? Form.getHead()->str() : "";
  SyntaxList Args = Form.getArgs();
  if (printLiteral(Form, Head))
    return;

  StringRef Text;
  for (const Template &T : Templates)
    if (T.Head == Head && (T.NumArgs < 0 ? !Args.empty() || Head != "mid"
                                         : size_t(T.NumArgs) == Args.size()))
      Text = T.Text;
  if (Head == "call" && Args.size() == 2)
    Text = isa<RawText>(Args[1]) ? "%0%1" : "%0(%1)";
  if (Head == "@") // Statements end themselves; arguments need commas.
    Text = !Args.empty() &&
                   (isa<Entity>(Args[0]) ||
                    (Args[0]->getHead() && Args[0]->getHead()->str() == "parm"))
               ? "%,"
               : "%*";
  if (Text.empty()) {
    Args = Form.getParts();
    Text = "(%*)";
  }

  for (size_t I = 0; I != Text.size(); ++I) {
    size_t Start = Out.size();
    if (Text[I] != '%' || Text[++I] == '%') {
      Out += Text[I];
    } else if (llvm::isDigit(Text[I])) {
      print(*Args[Text[I] - '0'], Pending);
      // The arms of `?` are one node.
      if (Head != "?" || Text[I] == '0')
        groupOperand(Start, Text.substr(I + 1));
    } else {
      printList(Args, Text[I] == ',' ? ", " : " ", Pending);
    }
  }
  printFlags(Form, /*AreArguments=*/Head == "." || Head == "@", Pending);
}

void SourcePrinter::printFlags(const Node &Form, bool AreArguments,
                               Steps Pending) {
  bool IsFirst = Form.getNumArgs() == 0;
  for (const Syntax *Flag : Form.getFlags()) {
    Out += !AreArguments ? " :" : std::exchange(IsFirst, false) ? ":" : ", :";
    if (const auto *Keyword = AreArguments ? dyn_cast<Node>(Flag) : nullptr)
      printList(Keyword->getParts(), " ", Pending);
    else
      print(*Flag, Pending);
  }
}

void SourcePrinter::printEntity(const Entity &Value) {
  if (Value.getTag() == Entity::Tag::Type)
    Out += printType(QualType::fromOpaqueValue(Value.getValue<void>()));
  else if (Value.getTag() == Entity::Tag::Decl)
    Out += Value.getValue<Decl>()->DeclName.str();
  else if (StringRef Written = Context.S.Sources.getText(Value.getRange());
           !Written.empty())
    printText(Written, {});
  else
    Out += "<compiled>";
}

void SourcePrinter::print(const Syntax &Item, Steps Pending) {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (Depth > DeepestNesting)
    Out += "...";
  else if (const auto *Token = dyn_cast<Atom>(&Item))
    printName(Token->getName(), Pending);
  else if (const auto *Form = dyn_cast<Node>(&Item))
    printNode(*Form, Pending);
  else if (const auto *Raw = dyn_cast<RawText>(&Item))
    printText(Context.S.Sources.getText(Raw->getHead()->str() == "@{}"
                                            ? Raw->getInnerRange()
                                            : Raw->getRange()),
              {Raw->getPending(), &Pending});
  else
    printEntity(cast<Entity>(Item));
}

void SourcePrinter::printItem(const Syntax &Item, StringRef Before) {
  Out += Before;
  ItemStart = Out.size();
  print(Item, {});
  if (isFull())
    Out += " ...";
}

std::string SourcePrinter::finish() const {
  llvm::StringMap<SmallVector<MarkSetID, 2>> Variants;
  for (auto [End, N] : Names)
    if (!llvm::is_contained(Variants[N.str()], N.Marks))
      Variants[N.str()].push_back(N.Marks);
  for (StringRef Keyword : llvm::split(Keywords, ' '))
    Variants.erase(Keyword);

  std::string Result;
  size_t Copied = 0;
  for (auto [End, N] : Names) {
    if (N.Marks == MarkSetID::Empty || Variants.lookup(N.str()).size() < 2)
      continue;
    Result.append(Out, Copied, End - Copied);
    Result += '\'' + std::to_string(static_cast<uint32_t>(N.Marks));
    Copied = End;
  }
  return Result.append(Out, Copied);
}

std::string zl::printAsSource(SyntaxList Items, StringRef Separator,
                              const TreeContext &Context) {
  SourcePrinter Printer(Context);
  for (size_t I = 0; I != Items.size(); ++I)
    Printer.printItem(*Items[I], I == 0 ? "" : Separator);
  return Printer.finish();
}
