// The farthest point that a failed parse reached, and what it lacked there.

#ifndef ZL_LIB_PARSE_FAILURE_H
#define ZL_LIB_PARSE_FAILURE_H

#include "zl/Basic/Diagnostics.h"

namespace zl::peg {

struct Failure {
  struct Expectation {
    StringRef Text;
    bool IsQuoted = false; ///< It is the input itself, and not a description.

    friend bool operator==(const Expectation &, const Expectation &) = default;
  };

  void reset(const char *To) {
    Pos = To;
    OpenGroup = nullptr;
    Message = {};
    Expected.clear();
  }

  /// Returns whether To is the farthest point.
  bool reach(const char *To) {
    if (To > Pos)
      reset(To);
    return To == Pos;
  }

  void add(Expectation Missing);
  void abort(const char *At, StringRef Why);

  /// Base is the location of Text.
  void report(DiagnosticEngine &Diags, SourceLoc Base) const;

  StringRef Text; ///< All that was to be parsed.
  const char *Pos = nullptr;
  const char *EndOfLastToken = nullptr;
  const char *OpenGroup = nullptr; ///< Its closing bracket was expected.
  StringRef Message;               ///< From `<<error>>`; it replaces Expected.
  SmallVector<Expectation, 4> Expected;
};

} // namespace zl::peg

#endif // ZL_LIB_PARSE_FAILURE_H
