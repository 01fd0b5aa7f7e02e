// Reading the tokens of a `stmt` or an `exp`. A token is an atom, a literal, a
// bracketed group as raw text, or whatever a macro put there.

#ifndef ZL_LIB_EXPAND_TOKENS_H
#define ZL_LIB_EXPAND_TOKENS_H

#include "zl/Expand/Environ.h"

namespace zl {

Word getContextualKeyword(const Atom &Token, const Environ &Env);

/// The word that Token is, where `typeof`, `inline` and the like count as their
/// reserved spellings in the modes that have them.
inline Word getKeyword(const Syntax *Token, const Environ &Env) {
  Word W = getWord(Token);
  return isContextualKeyword(W) ? getContextualKeyword(*cast<Atom>(Token), Env)
                                : W;
}

inline bool isIdentifier(const Syntax *Token, const Environ &Env) {
  const auto *A = dyn_cast_if_present<Atom>(Token);
  if (!A)
    return false;
  auto First = static_cast<unsigned char>(*A->getSpelling().entry().Text);
  bool IsLetter = (First | 0x20) >= 'a' && (First | 0x20) <= 'z';
  return (IsLetter || First == '_' || First == '$' || First >= 0x80) &&
         !isKeyword(getKeyword(A, Env));
}

inline bool isAttribute(const Syntax *Token) {
  return asForm(Token, Word::Attribute) || asForm(Token, Word::StdAttribute);
}

/// The tokens between a pair of brackets, as an `exp`. Null on an error.
const Node *tokenize(const RawText &Group, Environ &Env);

/// From the start of First to the end of Last; or just Middle, if macros have
/// brought them together from different places.
SourceRange joinRanges(SourceRange First, SourceRange Middle, SourceRange Last);

/// The place just after S.
inline SourceLoc getEnd(const Syntax &S) {
  return S.getLoc().advanced(S.getRange().Length);
}

class TokenCursor {
public:
  /// Origin is the node or the group that the tokens come from.
  TokenCursor(SyntaxList Tokens, const Syntax &Origin, Environ &Env)
      : Env(Env), Tokens(Tokens), Origin(Origin) {}

  bool atEnd() const { return Tokens.empty(); }
  /// Null past the end.
  const Syntax *peek(size_t Ahead = 0) const {
    return Ahead < Tokens.size() ? Tokens[Ahead] : nullptr;
  }
  Word peekWord(size_t Ahead = 0) const { return getKeyword(peek(Ahead), Env); }
  const RawText *peekGroup(Word Brackets, size_t Ahead = 0) const {
    return asRawText(peek(Ahead), Brackets);
  }

  const Syntax *take() {
    Previous = Tokens.front();
    Tokens = Tokens.drop_front();
    return Previous;
  }
  bool consume(Word W) { return peekWord() == W && take(); }
  const RawText *takeGroup(Word Brackets) {
    return peekGroup(Brackets) ? cast<RawText>(take()) : nullptr;
  }
  /// Reports if they do not come next, and returns null.
  const RawText *expectParens() {
    return peekGroup(Word::Parens) ? cast<RawText>(take()) : expected("'('");
  }

  /// The tokens up to the next comma, semicolon or Stop that is not inside
  /// `? :`, as one node; it is an empty `exp` if there are none.
  const Syntax *takeUntilComma(Word Stop = Word::Comma);

  /// The tokens not yet taken. A macro among them may be replaced by its
  /// result.
  SyntaxList &rest() { return Tokens; }
  /// From First to the last token taken.
  SourceRange rangeFrom(const Syntax &First) const {
    return Previous ? First.getRange().through(Previous->getRange())
                    : First.getRange();
  }
  /// That of the next token, or the place where one is missing.
  SourceRange getNextRange() const;
  const Syntax &getOrigin() const { return Origin; }
  bool isC() const { return Env.isC(getNextRange().Begin); }

  /// Reports that What should come next. Returns null for the caller to return.
  std::nullptr_t expected(const Twine &What) const;
  /// Reports that What should come next, unless the tokens are used up.
  bool expectEnd(const Twine &What) const {
    return atEnd() || expected(What) != nullptr;
  }

  /// A node in the context of the tokens.
  const Node *node(Word Head, SourceRange Range, SyntaxList Args,
                   SyntaxList Flags = {}) const {
    return Env.X.Make.node(Env.X.Make.word(Head, getContext(Origin)), Range,
                           Args, Flags);
  }

  Environ &Env;

private:
  /// Whether the next token is on a later line than the last one taken.
  bool startsLine() const;

  SyntaxList Tokens;
  const Syntax &Origin;
  const Syntax *Previous = nullptr;
};

/// What `( Tokens )` is as an expression.
const Syntax *rewriteParenthesized(const RawText &Group, SyntaxList Tokens,
                                   Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_TOKENS_H
