// The ABIs that `extern "C++" : "name"` can choose. A macro library registers
// some in its `_abi_list`; several libraries may each give a part of one.

#ifndef ZL_LIB_MACRO_ABIS_H
#define ZL_LIB_MACRO_ABIS_H

#include "Handles.h"
#include "llvm/ADT/StringMap.h"

namespace zl::macro {

class Runtime;

/// Laid out as the API's `AbiInfo`.
struct ABIInfo {
  const char *ABIName = nullptr;
  const void *(*Mangler)(SymbolInfo *) = nullptr;
  void *ParseClass = nullptr;
  const char *ModuleName = nullptr;
  SymbolInfo *Module = nullptr;
};

class ABIRegistry {
public:
  explicit ABIRegistry(Runtime &Shared) : Shared(Shared) {}

  /// As ProcMacroHost::requireABI.
  bool require(Symbol ABI, SourceRange Where, Environ &Env);
  /// ZL's own, which has no parts, for the null name.
  ABIInfo &get(Symbol ABI);
  StringRef mangle(const ValueDecl &D, Symbol ABI);

private:
  void readNewLibraries(Symbol ABI, SourceRange Where, Environ &Env);

  Runtime &Shared;
  ABIInfo Own{"zl"};
  llvm::StringMap<ABIInfo> Registered;
  size_t NumLibrariesRead = 0;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_ABIS_H
