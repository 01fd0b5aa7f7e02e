// Views of a compilation's trees. A cursor is cheap to copy, and is valid
// for as long as the Compilation or Grammar that it came from.

#ifndef ZL_FRONTEND_CURSOR_H
#define ZL_FRONTEND_CURSOR_H

#include "zl/Frontend/Diagnostic.h"
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace zl {
struct Decl;
struct Stmt;
class Syntax;
struct TreeContext;
} // namespace zl

namespace zl::frontend {

/// Code as the parser and macros see it: `(if (exp x) ("{}" "f();"))`.
class SyntaxCursor {
public:
  enum class Kind {
    Atom,     ///< A name or a token.
    Node,     ///< Parts, the first of which usually says what it is, and flags.
    RawText,  ///< Text that will be parsed once it is known what it holds.
    Compiled, ///< An expression or a type that a macro has had compiled.
  };

  Kind getKind() const;
  Location getLocation() const;
  /// An atom's spelling, a node's first part if that is an atom, or the kind of
  /// brackets around raw text.
  std::string_view getName() const;
  std::vector<SyntaxCursor> getParts() const;
  std::vector<SyntaxCursor> getFlags() const;

  /// On one line, in ZL's notation as far as that can show it.
  std::string toSource() const;
  std::string toSExpr() const;

private:
  friend struct Access;
  SyntaxCursor(const TreeContext &Context, const Syntax &Item)
      : Context(&Context), Item(&Item) {}

  const TreeContext *Context;
  const Syntax *Item;
};

/// The expanded, typed program. Conversions that C implies are left out.
class ASTCursor {
public:
  /// Later versions may tell apart more of what are now the Other kinds.
  enum class Kind {
    Function,
    Variable,
    Parameter,
    OtherDeclaration,
    Block,
    If,
    Loop,
    Switch,
    Return,
    OtherStatement,
    Literal,
    Reference,
    Member,
    Operator,
    Call,
    Cast,
    OtherExpression,
  };

  Kind getKind() const;
  Location getLocation() const;
  /// What is declared or referred to, or an operator's spelling; else empty.
  std::string_view getName() const;
  /// As C writes it; empty for a statement.
  std::string getType() const;
  /// A function's parameters and body, a variable's initializer, and the
  /// operands or inner statements of anything else.
  std::vector<ASTCursor> getChildren() const;
  /// The declaration that a Reference or a Member means.
  std::optional<ASTCursor> getReferent() const;

private:
  friend struct Access;
  ASTCursor(const TreeContext &Context, const Decl &Declaration);
  ASTCursor(const TreeContext &Context, const Stmt &Statement);

  const TreeContext *Context;
  const Decl *Declaration = nullptr;
  const Stmt *Statement = nullptr;
};

/// One step of macro expansion.
struct MacroStep {
  std::string_view MacroName;
  /// One for a call that the user wrote, two for a call in its result, and so
  /// on.
  unsigned Depth;
  /// Whether the call was written in the prelude or a bundled header.
  bool IsInPrelude;
  SyntaxCursor Call;
  SyntaxCursor Result;

  /// The call and the result in source form. Names that are spelled alike but
  /// kept apart by hygiene are told apart, as in `tmp` and `tmp'1`.
  std::string toSource() const;
};

} // namespace zl::frontend

#endif // ZL_FRONTEND_CURSOR_H
