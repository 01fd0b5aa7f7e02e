// Turns compile-time code into an object file that the compiler can load.

#ifndef ZL_LIB_MACRO_OBJECTCODE_H
#define ZL_LIB_MACRO_OBJECTCODE_H

#include "zl/CodeGen/CodeGen.h"
#include <optional>
#include <string>

namespace zl::macro {

/// The options for compile-time code, given those for the program: only the
/// processor and the rules of arithmetic carry over.
CodeGenOptions getCompileTimeOptions(const CodeGenOptions &Program);

/// Adds the checks of Guard.h to Code, and compiles it. Reports a failure and
/// returns nothing.
std::optional<std::string> compileGuarded(IncrementalEmitter::Piece &Code,
                                          IncrementalEmitter &Emitter,
                                          const ASTContext &AST,
                                          const CodeGenOptions &Options);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_OBJECTCODE_H
