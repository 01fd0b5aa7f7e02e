// The two steps from a grammar's text to a Grammar: reading, then checking.

#ifndef ZL_LIB_PARSE_GRAMMARREADER_H
#define ZL_LIB_PARSE_GRAMMARREADER_H

#include "Grammar.h"
#include "zl/Basic/Session.h"
#include <optional>
#include <vector>

namespace zl::peg {

/// One statement of a grammar, with its names not yet looked up.
struct Equation {
  enum class Kind : uint8_t {
    Define,   ///< `N = …;`
    Redefine, ///< `N := …;`
    Alias,    ///< `N == M;`, whose body is the call of M.
  };

  Kind K;
  Symbol Name;
  Definition *Value;
};

/// Reports the first syntax error, if there is one.
std::optional<std::vector<Equation>> readEquations(Session &S,
                                                   SourceRange Text);

/// Adds the equations to G. Returns false after reporting any faults.
bool checkAndDefine(Session &S, ArrayRef<Equation> Equations, Grammar &G);

} // namespace zl::peg

#endif // ZL_LIB_PARSE_GRAMMARREADER_H
