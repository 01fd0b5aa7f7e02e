// Syntax objects: what the parser produces and macros take apart.
//
//   Atom     a name with its marks        x
//   Node     parts, then flags            (var x (int) :static)
//   RawText  text that is not yet parsed  ("()" "x + 2")
//   Entity   something already compiled   an expression, a type, a pointer
//
// They are immutable, so a macro may share its input freely.

#ifndef ZL_SYNTAX_SYNTAX_H
#define ZL_SYNTAX_SYNTAX_H

#include "zl/Basic/Arena.h"
#include "zl/Basic/Name.h"
#include "zl/Basic/SourceLocation.h"

namespace zl {

class Atom;
class Grammar;
struct Replacement;

class Syntax {
public:
  enum class Kind : uint8_t { Atom, Node, RawText, Entity };

  Kind getKind() const { return static_cast<Kind>(KindBits); }
  SourceLoc getLoc() const { return Loc; }
  SourceRange getRange() const { return {Loc, Length}; }

  /// The atom that says what this is: an atom itself, the first part of a node,
  /// the bracket kind of raw text. Null if there is none.
  const Atom *getHead() const;

protected:
  Syntax(Kind K, SourceRange Range, uint32_t Payload)
      : Loc(Range.Begin), Length(Range.Length),
        KindBits(static_cast<uint32_t>(K)), Payload(Payload) {}

  uint32_t getPayload() const { return Payload; }

private:
  SourceLoc Loc;
  uint32_t Length : 30;
  uint32_t KindBits : 2;
  uint32_t Payload; ///< What would be padding; each kind keeps a field here.
};

using SyntaxList = ArrayRef<const Syntax *>;

class Atom : public Syntax {
public:
  Atom(Name N, SourceRange Range)
      : Syntax(Kind::Atom, Range, static_cast<uint32_t>(N.Marks)),
        Spelling(N.Spelling) {}

  Symbol getSpelling() const { return Spelling; }
  MarkSetID getMarks() const { return static_cast<MarkSetID>(getPayload()); }
  Name getName() const { return {Spelling, getMarks()}; }
  StringRef str() const { return Spelling.str(); }

  static bool classof(const Syntax *S) { return S->getKind() == Kind::Atom; }

private:
  Symbol Spelling;
};
static_assert(sizeof(Atom) == 24, "every token is an Atom");

/// Heads that the grammar supplies, such as `if` in `<if> …`, are shared
/// between nodes and have no location: ask the node for one.
class alignas(void *) Node : public Syntax {
public:
  static const Node *create(Arena &Memory, SourceRange Range, SyntaxList Parts,
                            SyntaxList Flags = {}) {
    void *Storage = Memory.allocate(
        sizeof(Node) + (Parts.size() + Flags.size()) * sizeof(void *),
        alignof(Node));
    auto *Result = new (Storage) Node(Range, Parts.size(), Flags.size());
    auto *Items = reinterpret_cast<const Syntax **>(Result + 1);
    llvm::copy(Flags, llvm::copy(Parts, Items));
    return Result;
  }

  SyntaxList getParts() const { return {getItems(), getPayload()}; }
  /// The parts after the head.
  SyntaxList getArgs() const {
    return getParts().drop_front(getPayload() != 0);
  }
  size_t getNumArgs() const { return getArgs().size(); }
  const Syntax *getArg(size_t Index) const { return getArgs()[Index]; }

  /// A flag is an atom, `:static`, or a node named by its head, `:(align 8)`.
  SyntaxList getFlags() const { return {getItems() + getPayload(), NumFlags}; }
  const Syntax *getFlag(Symbol FlagName) const {
    for (const Syntax *Flag : getFlags())
      if (const Atom *Head = Flag->getHead())
        if (Head->getSpelling() == FlagName)
          return Flag;
    return nullptr;
  }

  static bool classof(const Syntax *S) { return S->getKind() == Kind::Node; }

private:
  Node(SourceRange Range, uint32_t NumParts, uint32_t NumFlags)
      : Syntax(Kind::Node, Range, NumParts), NumFlags(NumFlags) {}

  const Syntax *const *getItems() const {
    return reinterpret_cast<const Syntax *const *>(this + 1);
  }

  uint32_t NumFlags;
};

/// A slice of a buffer, to be parsed when it is known what it should be.
/// getRange() includes the brackets; getInnerRange() is the text between them.
class RawText : public Syntax {
public:
  RawText(const Atom *Head, SourceRange Range, bool IsBracketed,
          const Grammar *WrittenIn, const Replacement *Pending = nullptr)
      : Syntax(Kind::RawText, Range, IsBracketed), Head(Head),
        WrittenIn(WrittenIn), Pending(Pending) {}

  bool isBracketed() const { return getPayload() != 0; }
  SourceRange getInnerRange() const {
    if (!isBracketed())
      return getRange();
    return {getLoc().advanced(1), getRange().Length - 2};
  }

  /// The grammar that delimited the text; may be null.
  const Grammar *getGrammar() const { return WrittenIn; }
  /// The marks and substitutions to apply once the text is parsed.
  const Replacement *getPending() const { return Pending; }

  static bool classof(const Syntax *S) { return S->getKind() == Kind::RawText; }

private:
  friend class Syntax;

  const Atom *Head; ///< `()`, `[]`, `{}`, `@{}`, `parm`, or a grammar's own.
  const Grammar *WrittenIn;
  const Replacement *Pending;
};

/// A value of a later layer, carried through macros untouched.
class Entity : public Syntax {
public:
  enum class Tag : uint8_t {
    Error,   ///< A mistake that has been reported already.
    Message, ///< A C string, to report as an error if this is compiled.
    Expr,    ///< An Expr.
    Type,    ///< The opaque value of a QualType.
    Decl,    ///< A Decl, which then needs no lookup.
    Pointer, ///< Whatever a macro stashed.
  };

  Entity(Tag T, const void *Value, SourceRange Range)
      : Syntax(Kind::Entity, Range, static_cast<uint32_t>(T)), Value(Value) {}

  Tag getTag() const { return static_cast<Tag>(getPayload()); }
  template <typename T> T *getValue() const {
    return static_cast<T *>(const_cast<void *>(Value));
  }

  static bool classof(const Syntax *S) { return S->getKind() == Kind::Entity; }

private:
  const void *Value;
};

inline const Atom *Syntax::getHead() const {
  switch (getKind()) {
  case Kind::Atom:
    return cast<Atom>(this);
  case Kind::Node: {
    SyntaxList Parts = cast<Node>(this)->getParts();
    return Parts.empty() ? nullptr : dyn_cast<Atom>(Parts.front());
  }
  case Kind::RawText:
    return cast<RawText>(this)->Head;
  case Kind::Entity:
    return nullptr;
  }
  llvm_unreachable("unknown syntax kind");
}

} // namespace zl

#endif // ZL_SYNTAX_SYNTAX_H
