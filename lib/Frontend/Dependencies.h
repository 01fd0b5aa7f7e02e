// The files that a compilation has read, for build systems.

#ifndef ZL_LIB_FRONTEND_DEPENDENCIES_H
#define ZL_LIB_FRONTEND_DEPENDENCIES_H

#include "zl/Basic/LLVM.h"
#include "zl/Frontend/Compilation.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"
#include <vector>

namespace zl {

class DependencyList {
public:
  void add(StringRef Path, bool IsSystem) {
    Path = llvm::sys::path::remove_leading_dotslash(Path);
    if (Seen.insert(Path).second)
      Files.push_back({Path.str(), IsSystem});
  }

  /// In the order in which they were first read.
  const std::vector<frontend::Dependency> &getFiles() const { return Files; }

private:
  llvm::StringSet<> Seen;
  std::vector<frontend::Dependency> Files;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_DEPENDENCIES_H
