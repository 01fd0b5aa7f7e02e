// Shows syntax as the ZL that a person would have written.

#ifndef ZL_LIB_FRONTEND_SOURCEPRINTER_H
#define ZL_LIB_FRONTEND_SOURCEPRINTER_H

#include "Access.h"
#include "zl/Syntax/Syntax.h"
#include <string>

namespace zl {

/// Each item goes on one line, cut short if it is very long. A name is followed
/// by `'N` if it has marks and the same spelling also occurs with others.
std::string printAsSource(SyntaxList Items, StringRef Separator,
                          const TreeContext &Context);

} // namespace zl

#endif // ZL_LIB_FRONTEND_SOURCEPRINTER_H
