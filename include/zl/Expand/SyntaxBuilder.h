// Shorthand for making syntax objects.

#ifndef ZL_EXPAND_SYNTAXBUILDER_H
#define ZL_EXPAND_SYNTAXBUILDER_H

#include "zl/AST/Expr.h"
#include "zl/Basic/Session.h"
#include "zl/Expand/Words.h"
#include <array>

namespace zl {

class SyntaxBuilder {
public:
  /// Also teaches the symbol table which spellings are words.
  explicit SyntaxBuilder(Session &S);

  Symbol symbol(Word W) const { return word(W)->getSpelling(); }
  /// Unmarked and without a location.
  const Atom *word(Word W) const { return Words[static_cast<size_t>(W)]; }
  const Atom *word(Word W, MarkSetID Marks) const {
    return Marks == MarkSetID::Empty ? word(W) : atom({symbol(W), Marks}, {});
  }

  const Atom *atom(Name N, SourceRange Range) const {
    return S.Memory.create<Atom>(N, Range);
  }
  const Atom *atom(StringRef Spelling, SourceRange Range,
                   MarkSetID Marks = MarkSetID::Empty) const {
    return atom({S.Symbols.intern(Spelling), Marks}, Range);
  }

  const Node *parts(SourceRange Range, SyntaxList Parts,
                    SyntaxList Flags = {}) const {
    return Node::create(S.Memory, Range, Parts, Flags);
  }
  const Node *node(const Syntax *Head, SourceRange Range, SyntaxList Args,
                   SyntaxList Flags = {}) const;
  const Node *node(Word Head, SourceRange Range, SyntaxList Args,
                   SyntaxList Flags = {}) const {
    return node(word(Head), Range, Args, Flags);
  }
  /// A node in the place and the context of Original.
  const Node *rewrite(const Syntax &Original, Word Head, SyntaxList Args,
                      SyntaxList Flags = {}) const {
    return node(word(Head, getContext(Original)), Original.getRange(), Args,
                Flags);
  }

  const Syntax *entity(Entity::Tag Tag, const void *Value,
                       SourceRange Range) const {
    return S.Memory.create<Entity>(Tag, Value, Range);
  }
  const Syntax *error(SourceRange Range) const {
    return entity(Entity::Tag::Error, nullptr, Range);
  }
  const Syntax *expr(Expr *E) const {
    return entity(Entity::Tag::Expr, E, E->getRange());
  }
  const Syntax *type(QualType T, SourceRange Range) const {
    return entity(Entity::Tag::Type, T.getOpaqueValue(), Range);
  }
  const Syntax *decl(Decl &D, SourceRange Range) const {
    return entity(Entity::Tag::Decl, &D, Range);
  }

private:
  Session &S;
  std::array<const Atom *, static_cast<size_t>(Word::Count)> Words{};
};

} // namespace zl

#endif // ZL_EXPAND_SYNTAXBUILDER_H
