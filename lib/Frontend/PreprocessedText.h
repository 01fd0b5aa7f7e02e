// The preprocessor's tokens, written out again as compact text for the PEG,
// with a record of where each came from and of the pragmas in force.

#ifndef ZL_LIB_FRONTEND_PREPROCESSEDTEXT_H
#define ZL_LIB_FRONTEND_PREPROCESSEDTEXT_H

#include "ClangSources.h"
#include "zl/Basic/Session.h"
#include "clang/Lex/Preprocessor.h"
#include <string>
#include <vector>

namespace zl {

class PreprocessedText {
public:
  /// From Offset on, the text runs in step with the source from Origin on.
  struct Run {
    uint32_t Offset;
    clang::SourceLocation Origin;
  };

  /// A `#pragma GCC diagnostic`.
  struct WarningPragma {
    enum Action : uint8_t { Push, Pop, Set } What;
    std::string Group = "";
    Severity Level = Severity::Ignored;
  };

  explicit PreprocessedText(SourceMode Mode)
      : Initial{.Mode = Mode}, Current(Initial) {}

  /// Writes every token that PP has left.
  void readAll(clang::Preprocessor &PP, Session &S);

  // While reading, these apply from the next token on.
  TextTraits getTraits() const { return Current; }
  void setTraits(TextTraits Traits);
  /// For a floating-point pragma, whose unit is the function. Within one it can
  /// only ask for more care, and holds until the function ends.
  void setForFunctions(bool TextTraits::*Trait, bool Value);
  void addWarningPragma(WarningPragma Pragma);
  /// Puts a statement after the last token.
  void addAtEnd(std::string Statement, clang::SourceLocation Origin);

  /// Hands the text over to S. Returns null if there is no room for it.
  const SourceBuffer *finish(Session &S, StringRef Name,
                             const ClangSources &Clang) &&;

private:
  void write(const clang::Token &Tok, StringRef Spelling);
  void writeEmbeddedBytes(const clang::Token &Tok);
  void closeBrace();

  std::string Text;
  std::vector<Run> Runs;
  /// The runs that stand for a single place, such as that of an `#embed`.
  std::vector<uint32_t> PinnedRuns;
  clang::SourceLocation PreviousEnd;

  const TextTraits Initial;
  TextTraits Current;
  unsigned BraceDepth = 0;
  /// The traits that the current function has set.
  std::vector<bool TextTraits::*> FunctionTraits;
  std::vector<std::pair<uint32_t, TextTraits>> TraitChanges;
  std::vector<std::pair<uint32_t, WarningPragma>> WarningPragmas;
  std::vector<std::pair<std::string, clang::SourceLocation>> Trailers;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_PREPROCESSEDTEXT_H
