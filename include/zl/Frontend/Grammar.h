// ZL's PEG parser alone, for a language of the host's own:
//
//   zl::frontend::Grammar Sums("SUM = <add> {SUM} '+' {N} / N; N = {[\\d]+};");
//   if (auto Tree = Sums.parse("SUM", "1+2+3"))
//     std::cout << Tree->toSExpr(); // (add (add 1 2) 3)

#ifndef ZL_FRONTEND_GRAMMAR_H
#define ZL_FRONTEND_GRAMMAR_H

#include "zl/Frontend/Cursor.h"
#include "zl/Frontend/Diagnostic.h"
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace zl::frontend {

class Grammar {
public:
  /// Faults in Productions become diagnostics, and make every parse fail.
  explicit Grammar(std::string_view Productions);
  Grammar(Grammar &&) noexcept;
  Grammar &operator=(Grammar &&) noexcept;
  ~Grammar();

  /// Matches all of Text, or adds a diagnostic that says what was expected.
  /// Texts and trees are kept for as long as the grammar is.
  std::optional<SyntaxCursor> parse(std::string_view Production,
                                    std::string_view Text,
                                    std::string_view FileName = "<text>");

  const std::vector<Diagnostic> &getDiagnostics() const;

private:
  struct State;
  std::unique_ptr<State> Impl;
};

} // namespace zl::frontend

#endif // ZL_FRONTEND_GRAMMAR_H
