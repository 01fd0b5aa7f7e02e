// Macros that a host writes in C++.

#ifndef ZL_LIB_FRONTEND_HOSTMACRO_H
#define ZL_LIB_FRONTEND_HOSTMACRO_H

#include "Access.h"
#include "SourceFiles.h"
#include "zl/Frontend/Compilation.h"

namespace zl {

/// The arguments must outlive X's work.
void defineHostMacro(Expander &X, StringRef MacroName,
                     const frontend::MacroFunction &Function,
                     const TreeContext &Trees, SourceFiles &Files);

} // namespace zl

#endif // ZL_LIB_FRONTEND_HOSTMACRO_H
