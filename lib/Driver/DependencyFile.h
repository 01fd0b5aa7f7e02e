// The rule for Make that `-M` and its relatives write.

#ifndef ZL_LIB_DRIVER_DEPENDENCYFILE_H
#define ZL_LIB_DRIVER_DEPENDENCYFILE_H

#include "CommandLine.h"
#include "zl/Frontend/Compilation.h"
#include <string>

namespace zl::driver {

std::string escapeForMake(StringRef Path);

/// Files starts with the main file. DefaultTarget serves if no flag named one.
std::string formatDependencies(ArrayRef<frontend::Dependency> Files,
                               const DependencyOptions &Options,
                               StringRef DefaultTarget);

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_DEPENDENCYFILE_H
