// Finds antiquotes by scanning text, since a template cannot be parsed until it
// is used. Those of a nested quasiquote, or in the parameters of a nested `proc
// macro`, belong to that and are left alone.

#include "Antiquotes.h"
#include "zl/Expand/EditedText.h"
#include "zl/Expand/Reparse.h"
#include "zl/Expand/Replace.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace zl;

namespace {

bool isWordCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '$' || !llvm::isASCII(C);
}

/// `$1` is a variable of `match_local`.
bool isNamedAntiquote(StringRef Spelling) {
  return Spelling.size() > 1 && Spelling[0] == '$' &&
         !llvm::isDigit(Spelling[1]) && llvm::all_of(Spelling, isWordCharacter);
}

class Scanner {
public:
  Scanner(StringRef Text, SourceMode Mode) : Rest(Text), Mode(Mode) {}

  /// The antiquotes, as slices of the text.
  SmallVector<StringRef> scan();

private:
  void skipSpacing();
  StringRef takeToken();
  void skipGroup();

  StringRef Rest;
  SourceMode Mode;
};

} // namespace

void Scanner::skipSpacing() {
  while (true) {
    Rest = Rest.ltrim();
    if (Rest.consume_front("/*"))
      Rest = Rest.substr(std::min(Rest.find("*/"), Rest.size()) + 2);
    else if (Rest.starts_with("//") ||
             (Mode != SourceMode::C && Rest.starts_with("#")))
      Rest = Rest.substr(Rest.find('\n'));
    else
      return;
  }
}

/// A word, a number, a quoted literal or one other character; empty at the end.
StringRef Scanner::takeToken() {
  skipSpacing();
  if (Rest.empty())
    return Rest;
  char First = Rest.front();
  size_t Size = 1;
  if (First == '"' || First == '\'') {
    while (Size < Rest.size() && Rest[Size] != First)
      Size += Rest[Size] == '\\' ? 2 : 1;
    ++Size;
  } else if (isWordCharacter(First)) {
    while (Size < Rest.size() && (isWordCharacter(Rest[Size]) ||
                                  (Rest[Size] == '\'' && llvm::isDigit(First))))
      ++Size;
  }
  StringRef Token = Rest.take_front(Size);
  Rest = Rest.substr(Size);
  return Token;
}

/// Skips one token, and if that is an opening bracket, up to its partner.
void Scanner::skipGroup() {
  size_t Depth = 0;
  do {
    StringRef Token = takeToken();
    if (Token.empty())
      return;
    if (StringRef("([{").contains(Token.front()))
      ++Depth;
    else if (Depth != 0 && StringRef(")]}").contains(Token.front()))
      --Depth;
  } while (Depth != 0);
}

SmallVector<StringRef> Scanner::scan() {
  SmallVector<StringRef> Found;
  bool InProcMacroHeader = false;
  StringRef Previous;
  while (true) {
    skipSpacing();
    if (InProcMacroHeader && Rest.starts_with("(")) {
      skipGroup();
      InProcMacroHeader = false;
    }
    StringRef Token = takeToken();
    if (Token.empty())
      return Found;

    if (Token == "`") {
      Rest.consume_front("`");
      skipGroup();
    } else if (Token == "$" && Rest.starts_with("(")) {
      skipGroup();
      Found.emplace_back(Token.data(), Rest.data() - Token.data());
    } else if (isNamedAntiquote(Token)) {
      Found.push_back(Token);
    } else if (Previous == "proc" && (Token == "macro" || Token == "smacro")) {
      InProcMacroHeader = true;
    }
    Previous = Token;
  }
}

/// A name of at most four characters that no antiquote or `match_local`
/// variable has, for each Number below 62 * 62.
static std::string getFreshName(size_t Number) {
  constexpr StringRef Digits =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::string Fresh = "$0";
  do
    Fresh += Digits[Number % Digits.size()];
  while (Number /= Digits.size());
  return Fresh;
}

/// Keeps the length and the line ends, and so the position of all that follows.
static void overwrite(MutableArrayRef<char> Text, StringRef With) {
  for (char &Old : Text)
    Old = Old == '\n' ? Old : ' ';
  llvm::copy(With, Text.begin());
}

static QuotedTemplate readText(const RawText &Text, Environ &Env) {
  Expander &X = Env.X;
  SourceManager &Sources = X.Context.Sources;
  StringRef Whole = Sources.getText(Text.getRange());
  const Replacement *Pending = Text.getPending();
  MarkSetID Marks = getPendingMarks(Text, X.Marks);

  QuotedTemplate Result{&Text, {}};
  llvm::StringSet<> Seen;
  std::string Edited;
  size_t NumRenamed = 0;
  for (StringRef Written :
       Scanner(Whole, Sources.getMode(Text.getLoc())).scan()) {
    if (Pending &&
        isPatternVariable(X.Context.Symbols.intern(Written), *Pending, X))
      continue;
    size_t Offset = Written.data() - Whole.data();
    bool IsGroup = Written[1] == '(';
    std::string Spelling = IsGroup ? getFreshName(NumRenamed++) : Written.str();
    if (!Seen.insert(Spelling).second || Spelling.size() > Written.size())
      continue;
    if (IsGroup) {
      if (Edited.empty())
        Edited = Whole;
      overwrite({&Edited[Offset], Written.size()}, Spelling);
    }

    SourceRange Range(Text.getLoc().advanced(Offset), Written.size());
    Result.Antiquotes.push_back(
        {X.Make.atom(Spelling, Range, Marks),
         X.Context.Memory.create<RawText>(
             X.Make.word(IsGroup ? Word::Parens : Word::Parm),
             SourceRange(Range.Begin.advanced(1), Range.Length - 1), IsGroup,
             Text.getGrammar(), Pending)});
  }

  if (!Edited.empty())
    if (auto Copy = addEditedText(X.Context, Text.getRange(), Edited))
      Result.Template = X.Context.Memory.create<RawText>(
          Text.getHead(), *Copy, Text.isBracketed(), Text.getGrammar(),
          Pending);
  return Result;
}

/// For what is parsed already: a name after two backquotes, or a pattern that a
/// macro built.
static void findInSyntax(const Syntax &S, QuotedTemplate &Result, Expander &X) {
  if (const auto *Parent = dyn_cast<Node>(&S)) {
    if (X.Context.hasStackSpace(S.getLoc()))
      for (SyntaxList Items : {Parent->getParts(), Parent->getFlags()})
        for (const Syntax *Item : Items)
          findInSyntax(*Item, Result, X);
  } else if (const auto *Leaf = dyn_cast<Atom>(&S)) {
    StringRef Spelling = Leaf->str();
    Spelling.consume_front("@");
    if (isNamedAntiquote(Spelling))
      Result.Antiquotes.push_back(
          {X.Make.atom(Spelling, S.getRange(), Leaf->getMarks()),
           X.Make.atom(Spelling.drop_front(), S.getRange(), Leaf->getMarks())});
  }
}

QuotedTemplate zl::readQuasiquote(const Syntax *Quoted, Environ &Env) {
  const auto *Text = dyn_cast<RawText>(Quoted);
  if (!Text) {
    QuotedTemplate Result{Quoted, {}};
    findInSyntax(*Quoted, Result, Env.X);
    return Result;
  }
  QuotedTemplate Result = readText(*Text, Env);
  if (const RawText *SExpr = asRawText(Result.Template, Word::Parens))
    Result.Template = reparseSExpr(*SExpr, Env);
  return Result;
}
