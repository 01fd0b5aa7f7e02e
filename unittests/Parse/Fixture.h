// Parses text and shows the outcome as a string: an S-expression, or the error.

#ifndef ZL_UNITTESTS_PARSE_FIXTURE_H
#define ZL_UNITTESTS_PARSE_FIXTURE_H

#include "zl/Parse/Parser.h"
#include <set>
#include <string>

namespace zl {

struct ParseFixture : DiagnosticConsumer, ParseContext {
  /// Starts with the grammar in RootText, or else with the prelude's.
  explicit ParseFixture(StringRef RootText = "", bool MayBeFaulty = false);

  /// Applies a `new_syntax`, and returns its errors.
  std::string change(StringRef Text);
  /// Also checks that the compiler's optimisations make no difference.
  std::string tryParse(StringRef Production, StringRef Text);
  /// The same, but gives the error in place of "no match".
  std::string parse(StringRef Production, StringRef Text);
  SourceRange addText(StringRef Text);

  void handle(const Diagnostic &D, const SourceManager &) override;
  bool isPatternVariable(Symbol S) override { return has(Variables, S); }
  bool isTemplateName(Symbol S) override { return has(Templates, S); }
  bool isBoundInC(Symbol S) override { return has(Bound, S); }
  static bool has(const std::set<std::string> &Names, Symbol S) {
    return Names.contains(S.str().str());
  }

  Session S{*this};
  SourceMode Mode = SourceMode::ZL;
  std::set<std::string> Variables, Templates, Bound;
  std::string Errors; ///< As `COLUMN: MESSAGE`, with notes in brackets.
  Parser Fast{S};
  Parser Plain{S, {.KeepErrorState = true, .MemoizeEverything = true}};
  const Grammar *FastGrammar = nullptr;
  const Grammar *PlainGrammar = nullptr;
};

} // namespace zl

#endif // ZL_UNITTESTS_PARSE_FIXTURE_H
