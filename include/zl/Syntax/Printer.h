// Prints syntax objects as S-expressions:
//
//   (var x (int) ("()" "1 + 2") :static)

#ifndef ZL_SYNTAX_PRINTER_H
#define ZL_SYNTAX_PRINTER_H

#include "zl/Basic/SourceManager.h"
#include "zl/Syntax/Syntax.h"
#include <string>

namespace zl {

struct PrintOptions {
  /// Follows a marked atom with the number of its set of marks, as in `x'1`.
  bool ShowMarks = false;
};

/// Prints on one line, unless raw text holds line ends.
std::string toSExpr(const Syntax &Root, const SourceManager &Sources,
                    PrintOptions Options = {});

} // namespace zl

#endif // ZL_SYNTAX_PRINTER_H
