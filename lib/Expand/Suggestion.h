// Guessing what was meant by a name that is not bound.

#ifndef ZL_LIB_EXPAND_SUGGESTION_H
#define ZL_LIB_EXPAND_SUGGESTION_H

#include "zl/Expand/Environ.h"

namespace zl {

/// The end of a message about a well-known name of a library, which asks for
/// its header. Empty for any other name.
std::string suggestHeader(StringRef Spelling, SourceMode Mode);

/// Finds the declaration or keyword whose name is closest to a missing one.
class Suggestion {
public:
  explicit Suggestion(Name Missing)
      : Missing(Missing), Distance((Missing.str().size() + 2) / 3) {}

  void consider(Name Candidate, const Decl &D);
  /// Returns whether one of them is the closest so far.
  bool consider(ArrayRef<Word> Keywords, const SyntaxBuilder &Make);
  void consider(const Environ &Env, Namespace Space);
  void consider(const Scope &S, Namespace Space);
  void consider(const RecordDecl &Record);

  /// "; did you mean …?", or nothing.
  std::string getQuestion() const;
  /// A well-known name is likelier to lack its header than to be misspelt.
  std::string getAdvice(SourceMode Mode) const;
  /// Adds a note if only hygiene hides the name.
  void explain(DiagnosticBuilder &&Report, const SourceManager &Sources) const;

private:
  void consider(Symbol Candidate);

  Name Missing;
  unsigned Distance;
  Symbol Closest;
  const Decl *Twin = nullptr; ///< Spelled the same, with other marks.
};

} // namespace zl

#endif // ZL_LIB_EXPAND_SUGGESTION_H
