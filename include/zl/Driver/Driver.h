// The `zl` command.

#ifndef ZL_DRIVER_DRIVER_H
#define ZL_DRIVER_DRIVER_H

#include "zl/Basic/LLVM.h"

namespace zl {

/// Does what a gcc-style command line says, and returns the exit status.
/// Arguments do not include the command's name.
int runDriver(ArrayRef<const char *> Arguments);

} // namespace zl

#endif // ZL_DRIVER_DRIVER_H
