// The PEG parser as the expander sees it.
//
// Parsing deepens iteratively. One call parses one production at one place,
// and leaves bracketed groups as raw text; the expander asks for those later,
// when it knows what they hold and which grammar is in force.

#ifndef ZL_PARSE_PARSER_H
#define ZL_PARSE_PARSER_H

#include "zl/Basic/Session.h"
#include "zl/Syntax/Syntax.h"
#include <memory>

namespace zl {

/// An immutable set of productions, compiled. `new_syntax` derives a new one.
class Grammar;

/// What a grammar may ask about the place where text is being parsed. The
/// answers must not come from using the same Parser.
class ParseContext {
public:
  virtual ~ParseContext() = default;

  /// For `<<mid>>`. Asked only if HasPatternVariables is set.
  virtual bool isPatternVariable(Symbol) { return false; }
  /// For `<<tid>>`: whether `template` has declared the name. Asked only if
  /// HasTemplates is set.
  virtual bool isTemplateName(Symbol) { return false; }
  /// In C text, a rule that starts with a word that C lacks is skipped while
  /// the word is bound as a variable, function or type.
  virtual bool isBoundInC(Symbol) { return false; }

  bool HasPatternVariables = false;
  bool HasTemplates = false;
};

struct ParserOptions {
  /// Counts calls and memo hits, for printProfile. Turns inlining off.
  bool Profile = false;

  /// Each of these undoes one optimisation, so that its worth can be measured.
  bool KeepErrorState = false;
  bool ForgetGroups = false;
  bool MemoizeEverything = false;
};

class Parser {
public:
  explicit Parser(Session &S, ParserOptions Options = {});
  ~Parser();

  /// Reads the productions in Text as changes to Base, or as a whole grammar if
  /// Base is null. Reports faults where they are written, and returns null.
  const Grammar *readGrammar(SourceRange Text, const Grammar *Base);

  /// Whether Derived is Base, or was made from it by any number of changes.
  static bool extends(const Grammar &Derived, const Grammar &Base);
  static bool hasProduction(const Grammar &G, Symbol Production);

  /// Parses Production at the start of Text, after any spacing, and drops what
  /// it matched from Text. Returns null, silently, if it does not match. All
  /// locations in the result have the expansion of Text.
  const Syntax *parsePrefix(const Grammar &G, Symbol Production,
                            SourceRange &Text, ParseContext &Context);
  /// As parsePrefix, but nothing other than spacing may follow.
  const Syntax *parseAll(const Grammar &G, Symbol Production, SourceRange Text,
                         ParseContext &Context);
  /// Drops spacing and comments from the start of Text.
  void skipSpacing(const Grammar &G, SourceRange &Text);

  /// After a failed parse: parses again, this time tracking the farthest point
  /// reached, and reports what was expected there.
  void reportFailure(const Grammar &G, Symbol Production, SourceRange Text,
                     ParseContext &Context, bool MustReachEnd);
  /// Whether Production can start with the text of Word as a keyword.
  bool startsWithKeyword(const Grammar &G, Symbol Production, SourceRange Word);

  /// Turns ParserOptions::Profile on from here.
  void startProfile();
  /// Prints a line for each production that was called, busiest first.
  void printProfile(raw_ostream &OS) const;

private:
  struct State;
  std::unique_ptr<State> Impl;
};

} // namespace zl

#endif // ZL_PARSE_PARSER_H
