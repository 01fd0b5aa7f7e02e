// The spellings that the expander knows, as an enum to switch on.

#ifndef ZL_EXPAND_WORDS_H
#define ZL_EXPAND_WORDS_H

#include "zl/Syntax/Syntax.h"

namespace zl {

enum class Word : uint16_t {
  None,
#define ZL_WORD(Name, Spelling) Name,
#include "zl/Expand/Words.def"
  Count
};

inline Word getWord(Symbol Spelling) {
  return static_cast<Word>(Spelling.entry().Word);
}

/// The word that S is, if it is an atom. S may be null.
inline Word getWord(const Syntax *S) {
  const auto *A = dyn_cast_if_present<Atom>(S);
  return A ? getWord(A->getSpelling()) : Word::None;
}

/// The head of S, if it is a node or raw text. S may be null.
inline Word getHeadWord(const Syntax *S) {
  return S && !isa<Atom>(S) ? getWord(S->getHead()) : Word::None;
}

/// S, if it is a node with this head.
inline const Node *asForm(const Syntax *S, Word Head) {
  return getHeadWord(S) == Head ? dyn_cast<Node>(S) : nullptr;
}

/// S, if it is raw text with this head.
inline const RawText *asRawText(const Syntax *S, Word Head) {
  return getHeadWord(S) == Head ? dyn_cast<RawText>(S) : nullptr;
}

/// The value of S, if it is an entity with this tag.
template <typename T> T *asEntity(const Syntax *S, Entity::Tag Tag) {
  const auto *E = dyn_cast_if_present<Entity>(S);
  return E && E->getTag() == Tag ? E->getValue<T>() : nullptr;
}

/// Whether S stands for a mistake that has been reported.
inline bool isError(const Syntax *S) {
  const auto *E = dyn_cast_if_present<Entity>(S);
  return E && E->getTag() == Entity::Tag::Error;
}

inline const Syntax *getFlag(const Node &Form, Word FlagName) {
  for (const Syntax *Flag : Form.getFlags())
    if (getWord(Flag->getHead()) == FlagName)
      return Flag;
  return nullptr;
}

/// V, of the flag `:(FlagName V)`; else null.
inline const Syntax *getFlagValue(const Node &Form, Word FlagName) {
  const auto *Flag = dyn_cast_if_present<Node>(getFlag(Form, FlagName));
  return Flag && Flag->getNumArgs() != 0 ? Flag->getArg(0) : nullptr;
}

/// An argument that may be absent.
inline const Syntax *getOptionalArg(const Node &Form, size_t Index) {
  return Index < Form.getNumArgs() ? Form.getArg(Index) : nullptr;
}

/// The marks of S's head: the context that S was written in.
inline MarkSetID getContext(const Syntax &S) {
  const Atom *Head = S.getHead();
  return Head ? Head->getMarks() : MarkSetID::Empty;
}

// The groups of Words.def.
inline bool isWordIn(Word W, Word First, Word Last) {
  return W >= First && W <= Last;
}
inline bool isPunctuation(Word W) {
  return isWordIn(W, Word::Comma, Word::Backquote);
}
inline bool isBasicTypeKeyword(Word W) {
  return isWordIn(W, Word::Void, Word::Complex);
}
inline bool isTypeKeyword(Word W) {
  return isWordIn(W, Word::Void, Word::Nullability);
}
inline bool isSpecifierKeyword(Word W) {
  return isWordIn(W, Word::Void, Word::Constexpr);
}
inline bool isKeyword(Word W) {
  return isWordIn(W, Word::Void, Word::PragmaRename);
}
inline bool isContextualKeyword(Word W) {
  return isWordIn(W, Word::PlainTypeOf, Word::PlainExplicit);
}

} // namespace zl

#endif // ZL_EXPAND_WORDS_H
