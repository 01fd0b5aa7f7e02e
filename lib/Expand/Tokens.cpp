// Token lists: which words are keywords, and saying what was expected.

#include "Tokens.h"
#include "NameErrors.h"
#include "Primitives.h"
#include "zl/Expand/Reparse.h"

using namespace zl;

Word zl::getContextualKeyword(const Atom &Token, const Environ &Env) {
  const LanguageOptions &Language = Env.X.Context.Language;
  // The C that a .zls file came from may have used any of these as a name.
  if (Env.getMode(Token.getLoc()) == SourceMode::ZLS)
    return getWord(&Token);
  bool IsC = Env.isC(Token.getLoc());
  bool IsGNU = !IsC || Language.GNUExtensions;
  bool IsC99 = !IsC || Language.Standard >= CStandard::C99;
  bool IsC23 = IsC && Language.Standard >= CStandard::C23;
  // ZL reserves no word of its own: these count only while they are unbound.
  auto IsFree = [&] {
    return !IsC && !Env.X.Bindings.lookup({Token.getName()}, Env.live());
  };

  Word Written = getWord(&Token);
  auto Choose = [&](bool IsKeyword, Word Keyword) {
    return IsKeyword ? Keyword : Written;
  };
  switch (Written) {
  case Word::PlainTypeOf:
    return Choose(IsGNU || IsC23, Word::TypeOf);
  case Word::PlainTypeOfUnqual:
    return Choose(IsC23 || IsFree(), Word::TypeOfUnqual);
  case Word::PlainAsm:
    return Choose(IsGNU, Word::Asm);
  case Word::PlainInline:
    return Choose(IsGNU || IsC99, Word::Inline);
  case Word::PlainRestrict:
    return Choose(IsC99, Word::Restrict);
  case Word::PlainBool:
    return Choose(IsC23, Word::Bool);
  case Word::PlainAlignAs:
    return Choose(IsC23 || IsFree(), Word::AlignAs);
  case Word::PlainAlignOf:
    return Choose(IsC23 || IsFree(), Word::AlignOf);
  case Word::PlainStaticAssert:
    return Choose(IsC23 || IsFree(), Word::StaticAssert);
  case Word::PlainThreadLocal:
    return Choose(IsC23 || IsFree(), Word::ThreadLocal);
  case Word::PlainConstexpr:
    return Choose(IsC23, Word::Constexpr);
  default:
    return Written; // `virtual` and `explicit` depend on what follows them.
  }
}

const Node *zl::tokenize(const RawText &Group, Environ &Env) {
  const Syntax *Tokens = reparse(Group, Word::TokensRule, Env);
  if (!isa<Node>(Tokens))
    reportMalformed(*Tokens, "a list of tokens", Env);
  return dyn_cast<Node>(Tokens);
}

SourceRange zl::joinRanges(SourceRange First, SourceRange Middle,
                           SourceRange Last) {
  ExpansionID Here = Middle.Begin.Expansion;
  if (First.Begin.Expansion != Here ||
      First.Begin.Offset > Middle.Begin.Offset || !First.Begin.isValid())
    First = Middle;
  return First.through(Middle).through(Last);
}

const Syntax *TokenCursor::takeUntilComma(Word Stop) {
  size_t Count = 0;
  for (unsigned OpenConditionals = 0; Count != Tokens.size(); ++Count) {
    Word W = getWord(Tokens[Count]);
    if (W == Word::Question)
      ++OpenConditionals;
    else if (W == Word::Colon && OpenConditionals != 0)
      --OpenConditionals;
    else if (OpenConditionals == 0 &&
             (W == Word::Comma || W == Word::Semicolon || W == Stop))
      break;
  }

  SyntaxList Taken = Tokens.take_front(Count);
  if (Taken.empty())
    return node(Word::Exp, getNextRange(), {});
  Tokens = Tokens.drop_front(Count - 1);
  take();
  return Count == 1 && getWord(Previous) != Word::FunctionName
             ? Previous
             : node(Word::Exp, rangeFrom(*Taken.front()), Taken);
}

SourceRange TokenCursor::getNextRange() const {
  if (!atEnd())
    return peek()->getRange();
  SourceRange Whole = Origin.getRange();
  if (const auto *Group = dyn_cast<RawText>(&Origin);
      Group && Group->isBracketed())
    return {Whole.Begin.advanced(Whole.Length - 1), 1};
  if (!Previous)
    return Whole.Begin;
  return getEnd(*Previous);
}

bool TokenCursor::startsLine() const {
  const SourceManager &Sources = Env.X.Context.Sources;
  return Previous && !atEnd() &&
         Previous->getLoc().Expansion == peek()->getLoc().Expansion &&
         Sources.getPosition(getEnd(*Previous)).Line <
             Sources.getPosition(peek()->getLoc()).Line;
}

std::nullptr_t TokenCursor::expected(const Twine &What) const {
  static constexpr Error<StringRef> Expected{"expected-token", "expected {0}"};
  static constexpr Note<> MissingSemicolon{"a ';' may be missing here"};
  if (isError(peek()) || reportFaultyKeywordStatement(Origin, Env))
    return nullptr;
  std::string Wanted = What.str();
  DiagnosticBuilder Report =
      Env.X.Diags.report(getNextRange(), Expected, Wanted);
  if (StringRef(Wanted).contains("';'") && startsLine())
    Report.note(getEnd(*Previous), MissingSemicolon);
  return nullptr;
}
