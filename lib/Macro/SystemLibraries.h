// The libraries that code running inside the compiler may call: libc, libm and
// the compiler's runtime helpers. What else the process has is out of reach, so
// that a macro works in every host.

#ifndef ZL_LIB_MACRO_SYSTEMLIBRARIES_H
#define ZL_LIB_MACRO_SYSTEMLIBRARIES_H

#include "zl/Basic/LLVM.h"

namespace zl::macro {

/// Null if none of them defines it.
void *findSystemSymbol(StringRef SymbolName);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_SYSTEMLIBRARIES_H
