// What `-pedantic` objects to: GNU's additions to C, and what a later standard
// added to the one in force.

#ifndef ZL_SEMA_EXTENSIONS_H
#define ZL_SEMA_EXTENSIONS_H

#include "zl/Sema/Sema.h"

namespace zl {

enum class Extension : uint8_t {
#define ZL_LANGUAGE_EXTENSION(Name, Origin, Group, Description) Name,
#include "zl/Sema/Extensions.def"
};

void warnOfExtension(Sema &S, Extension Used, SourceRange Where);

} // namespace zl

#endif // ZL_SEMA_EXTENSIONS_H
