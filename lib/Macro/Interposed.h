// The parts of libc that would act on the compiler's whole process, and so mean
// something else in a macro: standard output goes to the host, and `exit` ends
// only the expansion.

#ifndef ZL_LIB_MACRO_INTERPOSED_H
#define ZL_LIB_MACRO_INTERPOSED_H

#include "Runtime.h"

namespace zl::macro {

/// Null if the symbol is to be libc's own.
void *findInterposedSymbol(StringRef SymbolName, Runtime &Shared);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_INTERPOSED_H
