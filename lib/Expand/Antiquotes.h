// Finding the antiquotes of a quasiquote. Each becomes a pattern variable, so
// the template itself can stay unparsed, and `replace` does the rest. `$v` is a
// name already; `$(e)` is overwritten with one, in a copy of the text.

#ifndef ZL_LIB_EXPAND_ANTIQUOTES_H
#define ZL_LIB_EXPAND_ANTIQUOTES_H

#include "zl/Expand/Environ.h"

namespace zl {

struct Antiquote {
  const Atom *Variable;     ///< As the template has it, without any `@`.
  const Syntax *Expression; ///< `v` or `(e)`, as the enclosing function's code.
};

struct QuotedTemplate {
  const Syntax *Template;
  /// In order of appearance. A repeated `$v` is listed once.
  SmallVector<Antiquote> Antiquotes;
};

/// Quoted is what follows the backquotes.
QuotedTemplate readQuasiquote(const Syntax *Quoted, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_ANTIQUOTES_H
