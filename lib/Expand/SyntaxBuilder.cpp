// Interns the expander's words, and joins heads to arguments.

#include "zl/Expand/SyntaxBuilder.h"

using namespace zl;

SyntaxBuilder::SyntaxBuilder(Session &S) : S(S) {
  static constexpr std::pair<Word, llvm::StringLiteral> Spellings[] = {
#define ZL_WORD(Name, Spelling) {Word::Name, Spelling},
#define ZL_ALIAS ZL_WORD
#include "zl/Expand/Words.def"
  };
  for (auto [W, Spelling] : Spellings) {
    Symbol Interned = S.Symbols.intern(Spelling);
    assert(Interned.entry().Word == 0 && "one spelling for two words");
    Interned.entry().Word = static_cast<uint16_t>(W);
    const Atom *&Shared = Words[static_cast<size_t>(W)];
    if (!Shared)
      Shared = atom(Name{Interned}, {});
  }
}

const Node *SyntaxBuilder::node(const Syntax *Head, SourceRange Range,
                                SyntaxList Args, SyntaxList Flags) const {
  SmallVector<const Syntax *, 8> Parts{Head};
  Parts.append(Args.begin(), Args.end());
  return parts(Range, Parts, Flags);
}
