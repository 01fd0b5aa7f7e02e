// Builds a macro library from the translation unit, for `-C`.

#ifndef ZL_LIB_MACRO_LIBRARYWRITER_H
#define ZL_LIB_MACRO_LIBRARYWRITER_H

#include "Runtime.h"

namespace zl::macro {

/// Reports a failure and returns nothing.
std::optional<LibraryFile> buildLibrary(Runtime &Shared);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_LIBRARYWRITER_H
