// Choosing among the functions and typed macros of one name.
//
// Each argument fits a parameter exactly, by promotion, by conversion or
// through `...`. The winner fits no argument worse than any rival does, and one
// better.

#ifndef ZL_SEMA_OVERLOADS_H
#define ZL_SEMA_OVERLOADS_H

#include "zl/Sema/Sema.h"

namespace zl {

struct OverloadCandidate {
  Decl *Declared;
  const FunctionType *Signature;
  unsigned NumRequired; ///< The other parameters have defaults.
};

/// The arguments are unconverted. Reports that none fits, or that there is a
/// tie, and returns null.
Decl *resolveOverload(Sema &S, ArrayRef<OverloadCandidate> Candidates,
                      ArrayRef<Expr *> Args, SourceRange Call);

} // namespace zl

#endif // ZL_SEMA_OVERLOADS_H
