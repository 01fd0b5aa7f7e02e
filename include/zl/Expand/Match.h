// Matching syntax against a pattern, which binds pattern variables.
//
//   v  _  (reparse v [DEFAULT])   one item
//   (pattern (HEAD ITEM…))        one item, taken apart
//   @                             the items after it are optional
//   @v                            the remaining items and flags, as a list
//   :k  :(k ITEM)                 a flag; never required

#ifndef ZL_EXPAND_MATCH_H
#define ZL_EXPAND_MATCH_H

#include "zl/Expand/Environ.h"

namespace zl {

struct PatternVariable {
  Name Variable;
  const Syntax *Value; ///< Null for an optional item that is absent.
};

/// Immutable; a match extends an earlier one, whose variables it may hide.
struct Match {
  static const Match *create(Arena &Memory, ArrayRef<PatternVariable> Variables,
                             const Match *Earlier) {
    return Memory.create<Match>(Memory.copy(Variables), Earlier);
  }

  /// M may be null.
  static const PatternVariable *find(const Match *M, Name Variable) {
    for (; M; M = M->Earlier)
      for (const PatternVariable &V : M->Variables)
        if (V.Variable == Variable)
          return &V;
    return nullptr;
  }

  ArrayRef<PatternVariable> Variables;
  const Match *Earlier;
};

struct MatchOptions {
  bool IncludesHead = false;
  /// Applied to the defaults that are used.
  MarkID Mark = MarkID::None;
  /// Names in the pattern that match only an argument with the binding they
  /// have under Mark.
  ArrayRef<Name> Literals = {};
};

/// A pattern as a node whose parts are its items; raw text is parsed as a list.
/// Null if it is neither, which has been reported.
const Node *parsePattern(const Syntax *Pattern, Environ &Env);

/// Null on a mismatch. A pattern that is a single name binds the whole subject.
const Match *match(const Match *Earlier, const Syntax *Pattern,
                   const Syntax *Subject, Environ &Env,
                   const MatchOptions &Options = {});

} // namespace zl

#endif // ZL_EXPAND_MATCH_H
