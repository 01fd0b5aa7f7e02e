// A finished translation unit, linked into this process so that it can run. It
// may call libc, libm and the compiler's runtime helpers.

#ifndef ZL_MACRO_LOADEDPROGRAM_H
#define ZL_MACRO_LOADEDPROGRAM_H

#include "zl/Basic/Diagnostics.h"
#include <memory>
#include <string>

namespace zl {

class LoadedProgram {
public:
  /// A function or variable of the host that the program may refer to.
  struct HostSymbol {
    std::string SymbolName;
    void *Address;
  };

  /// Links Objects, each the bytes of a position-independent object file with
  /// emulated TLS. Runs none of it. Reports a failure, such as an undefined
  /// symbol, and returns null. The result needs neither Diags nor its session.
  static std::unique_ptr<LoadedProgram> load(ArrayRef<StringRef> Objects,
                                             ArrayRef<HostSymbol> HostSymbols,
                                             DiagnosticEngine &Diags);
  /// Runs the program's destructors and `atexit` functions, if it was started.
  ~LoadedProgram();

  /// Runs the program's constructors, unless that is done already.
  void start();
  /// The address of an external symbol; null if the program defines none.
  void *lookup(StringRef SymbolName);
  /// Starts the program and calls `main`, which must exist. Arguments begin
  /// with the program's name.
  int runMain(ArrayRef<std::string> Arguments);

private:
  struct State;

  explicit LoadedProgram(std::unique_ptr<State> Impl);

  std::unique_ptr<State> Impl;
};

} // namespace zl

#endif // ZL_MACRO_LOADEDPROGRAM_H
