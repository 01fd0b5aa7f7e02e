// Blocks and labels, for the constructs that contain them.

#ifndef ZL_LIB_EXPAND_STATEMENTS_H
#define ZL_LIB_EXPAND_STATEMENTS_H

#include "zl/Expand/Environ.h"

namespace zl {

/// The statements between the braces, without the scope that a block opens.
const RawText *asStatementList(const RawText &Braces, Environ &Env);
/// `(block STMT…)`, with every statement parsed at once.
const Node *parseBlock(const RawText &Braces, Environ &Env);

/// Compiles Body, a block or a list, in Env's own scope.
BlockStmt *expandBlockContents(const Syntax &Body, Environ &Env);

/// Makes *Slot the label that LabelName means, now or at the end of the
/// function.
void useLabel(const Syntax *LabelName, LabelDecl **Slot, Environ &Env);
/// Fills in the uses of labels that were not yet defined.
void resolveLabels(FunctionContext &Function, Expander &X);

} // namespace zl

#endif // ZL_LIB_EXPAND_STATEMENTS_H
