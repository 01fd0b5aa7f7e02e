// The system's assembler and linker, run as Clang's driver library says.

#ifndef ZL_LIB_DRIVER_TOOLCHAIN_H
#define ZL_LIB_DRIVER_TOOLCHAIN_H

#include "CommandLine.h"

namespace zl::driver {

// These report any failure to Errors.
void assemble(const CommandLine &Command, StringRef Source, StringRef Object,
              Console &Errors);
/// Arguments are Command's LinkArguments, with objects in place of sources.
void link(const CommandLine &Command, ArrayRef<std::string> Arguments,
          StringRef Output, Console &Errors);
/// Answers `-print-search-dirs` and the like, on standard output.
void answerQuery(const CommandLine &Command, Console &Errors);

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_TOOLCHAIN_H
