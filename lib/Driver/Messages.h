// What `--help`, `--version` and `-ftime-report` print.

#ifndef ZL_LIB_DRIVER_MESSAGES_H
#define ZL_LIB_DRIVER_MESSAGES_H

#include "zl/Basic/LLVM.h"
#include <string>

namespace zl::driver {

std::string getHelpText();
std::string getVersionText();
/// A table of the totals in a profile that is in Chrome's trace format.
std::string getTimeReport(StringRef FileName, StringRef Trace);

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_MESSAGES_H
