// Files that the driver writes. An output appears whole or not at all, and a
// temporary file is gone afterwards, even if the driver is interrupted.

#ifndef ZL_LIB_DRIVER_OUTPUTFILES_H
#define ZL_LIB_DRIVER_OUTPUTFILES_H

#include "Console.h"
#include <mutex>
#include <string>
#include <vector>

namespace zl::driver {

/// "-" is standard output. Reports a failure, and returns false.
bool writeOutput(StringRef Path, StringRef Contents, Console &Errors);

/// Removes what a failed step would have replaced, unless it is a device.
void removeOutput(StringRef Path);

/// Reports it, and returns true, if the two are the same regular file.
bool wouldOverwrite(StringRef Output, StringRef Input, Console &Errors);

class TemporaryFiles {
public:
  TemporaryFiles() = default;
  TemporaryFiles(const TemporaryFiles &) = delete;
  ~TemporaryFiles();

  /// Returns the name of a new empty file, or reports why not and returns "".
  std::string create(StringRef Extension, Console &Errors);

private:
  std::mutex Lock;
  std::vector<std::string> Paths;
};

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_OUTPUTFILES_H
