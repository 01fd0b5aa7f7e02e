// Parsing raw text, now that it is known what it should be.

#ifndef ZL_EXPAND_REPARSE_H
#define ZL_EXPAND_REPARSE_H

#include "zl/Expand/Expand.h"

namespace zl {

/// Parses all the text between the brackets, and applies its pending steps.
/// Reports a failure and returns an error entity.
const Syntax *reparse(const RawText &Text, Symbol Production, Environ &Env);
inline const Syntax *reparse(const RawText &Text, Word Production,
                             Environ &Env) {
  return reparse(Text, Env.X.Make.symbol(Production), Env);
}
/// Returns null, silently, on a failure.
const Syntax *tryReparse(const RawText &Text, Symbol Production, Environ &Env);
/// Text as an S-expression, its own parentheses included.
const Syntax *reparseSExpr(const RawText &Text, Environ &Env);

/// The arguments of a macro call as `(. ARG…)`, each still unparsed. Args is
/// raw text or such a node already. Null on an error.
const Node *splitArguments(const Syntax *Args, Environ &Env);

/// Parses statements one by one, each with the grammar in force by then.
class StatementReader {
public:
  explicit StatementReader(const RawText &Text)
      : Text(Text), Rest(Text.getInnerRange()) {}

  /// Null at the end. A statement that does not parse is reported and skipped,
  /// and gives an error entity.
  const Syntax *next(Position Where, Environ &Env);
  bool atEnd(Environ &Env);

private:
  const RawText &Text;
  SourceRange Rest;
  bool LastFailed = false;
};

/// Calls Visit on each item of a list, statement list or `{...}` body, without
/// looking inside the items; on S itself if it is none of those.
void forEachItem(const Syntax *S, Position Where, Environ &Env,
                 function_ref<void(const Syntax *)> Visit);

} // namespace zl

#endif // ZL_EXPAND_REPARSE_H
