// An installed tree keeps the prelude in PREFIX/lib/zl, and a build folder in
// BUILD/prelude.

#include "PreludeLocation.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <dlfcn.h>
#include <link.h>

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// The shared library that holds this code, or else the executable.
static const char *getOwnFile() {
  Dl_info Info;
  void *Map = nullptr;
  if (dladdr1(reinterpret_cast<void *>(&getOwnFile), &Info, &Map,
              RTLD_DL_LINKMAP))
    if (const char *Name = static_cast<link_map *>(Map)->l_name; *Name)
      return Name;
  return "/proc/self/exe";
}

std::string zl::findPreludeDir() {
  llvm::SmallString<256> OwnFile;
  if (fs::real_path(getOwnFile(), OwnFile))
    return "";
  llvm::StringRef Up = path::parent_path(path::parent_path(OwnFile));
  for (llvm::StringRef Root : {Up, path::parent_path(Up)})
    for (llvm::StringRef Folder : {"lib/zl", "prelude"}) {
      llvm::SmallString<256> Candidate(Root);
      path::append(Candidate, Folder);
      if (fs::exists(Candidate + "/grammar.peg"))
        return std::string(Candidate);
    }
  return "";
}
