// Finds symbols in the system's shared libraries, each opened when first
// needed.

#include "SystemLibraries.h"
#include <cstdlib>
#include <dlfcn.h>
#include <pthread.h>
#include <string>

void *zl::macro::findSystemSymbol(StringRef SymbolName) {
  // glibc has these only in the part of it that is linked statically.
  if (SymbolName == "at_quick_exit")
    return reinterpret_cast<void *>(&at_quick_exit);
  if (SymbolName == "pthread_atfork")
    return reinterpret_cast<void *>(&pthread_atfork);

  std::string Terminated = SymbolName.str();
  for (const char *File :
       {"libc.so.6", "libm.so.6", "libgcc_s.so.1", "libatomic.so.1"}) {
    void *Library = dlopen(File, RTLD_LAZY | RTLD_NODELETE);
    if (!Library)
      continue;
    void *Address = dlsym(Library, Terminated.c_str());
    dlclose(Library);
    if (!Address)
      continue;
    // The process may use another `malloc`, or its own copy of a variable.
    void *InUse = dlsym(RTLD_DEFAULT, Terminated.c_str());
    return InUse ? InUse : Address;
  }
  return nullptr;
}
