// A grammar as it was written: productions, and the tree of each definition.

#ifndef ZL_LIB_PARSE_PATTERN_H
#define ZL_LIB_PARSE_PATTERN_H

#include "ByteSet.h"
#include "zl/Basic/LanguageOptions.h"
#include "zl/Syntax/Syntax.h"

namespace zl::peg {

struct Definition;

/// A production's identity. Its definition depends on the grammar in force.
struct Production {
  Symbol Name;
  /// The definition in every grammar that has not changed it.
  const Definition *Original = nullptr;
  /// Some grammar has changed it, so compiled code may assume nothing about it.
  bool IsOpen = false;
  /// It is all of some repetition's body, and so must never match nothing.
  bool IsRepeated = false;

  /// Counted for the grammar profile only.
  uint64_t Calls = 0;
  uint64_t RepeatedCalls = 0;
  uint64_t MemoHits = 0;
};

struct Pattern {
  enum class Kind : uint8_t {
    Empty,     ///< `__`
    Class,     ///< `[a-z]`, `_`
    Literal,   ///< `'abc'`
    Token,     ///< `"abc"`
    Call,      ///< `NAME`
    Previous,  ///< `_cur`
    Sequence,  ///< `A B`
    Choice,    ///< `A / B`
    Optional,  ///< `A?`
    Star,      ///< `A*`
    Plus,      ///< `A+`
    Not,       ///< `!A`
    And,       ///< `&A`
    Capture,   ///< `{A}`
    Node,      ///< `<h> A`
    Flag,      ///< `:<k> A`
    Fold,      ///< `<<>> A`
    FoldHead,  ///< `= <h>`
    Mid,       ///< `<<mid P>> A`
    RawText,   ///< `<<reparse h>> A`
    Group,     ///< `<<group>> A`
    Condition, ///< `<<mode c>>` and the like
    Error,     ///< `<<error "message">>`
  };

  enum class Test : uint8_t { Mode, Goal, After, InNumber, Template };

  const Pattern &getChild() const { return *Children.front(); }
  bool isKeyword() const {
    StringRef Spelling = Text.str();
    Spelling.consume_front("@");
    return K == Kind::Token && !Spelling.empty() &&
           WordBytes.skip(Spelling.begin(), Spelling.end()) == Spelling.end();
  }

  /// Whether its first and its last item are single characters.
  bool isInBrackets() const {
    auto IsBracket = [](const Pattern *P) {
      return (P->K == Kind::Literal || P->K == Kind::Token) &&
             P->Text.str().size() == 1;
    };
    if (K == Kind::Group)
      return getChild().isInBrackets();
    return K == Kind::Sequence && IsBracket(Children.front()) &&
           IsBracket(Children.back());
  }

  Kind K = Kind::Empty;
  Test Asks = Test::Mode;
  SourceMode Mode = SourceMode::C;
  bool StartsDefinition = false; ///< Token: nothing is consumed before it.
  bool IsBracketed = false;      ///< RawText.
  bool IsHeadless = false;       ///< Node and Flag: `<>`.
  SourceRange Range;
  ArrayRef<Pattern *> Children;
  /// A literal's bytes, a production's name, a word or a message.
  Symbol Text;
  const ByteSet *Bytes = nullptr;
  /// The atoms that the grammar supplies to a node: a head and fixed parts.
  SyntaxList Parts;
  Production *Callee = nullptr;
  const Definition *Owner = nullptr;
};

struct Definition {
  Production *Defines = nullptr;
  SourceRange NameRange;
  Symbol Description; ///< What to call it in an error message.
  Pattern *Body = nullptr;
  const Definition *Previous = nullptr; ///< What `_cur` means.
  bool IsUserWritten = false;           ///< It came from `new_syntax`.
  bool AsksForMemo = false;             ///< `<<memo>>`

  /// What the checker found, in the grammar that this was written for.
  bool CanBeEmpty = false;
  bool CanFinish = false;
};

} // namespace zl::peg

#endif // ZL_LIB_PARSE_PATTERN_H
