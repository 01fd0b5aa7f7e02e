// Links object files into this process, through ORC. Nothing is found by
// searching: whoever adds an object says where each of its imports comes from.

#ifndef ZL_LIB_MACRO_LINKER_H
#define ZL_LIB_MACRO_LINKER_H

#include "zl/Basic/LLVM.h"
#include "llvm/Support/Error.h"
#include <memory>
#include <string>
#include <vector>

namespace llvm::orc {
class JITDylib;
} // namespace llvm::orc

namespace zl::macro {

/// A namespace of linked symbols.
using Image = llvm::orc::JITDylib;

struct ObjectSymbols {
  struct Import {
    std::string SymbolName;
    bool IsWeak;
  };

  static llvm::Expected<ObjectSymbols> read(StringRef Object);

  std::vector<Import> Imports;
  std::vector<std::string> Exports;
};

class Linker {
public:
  /// An entry of `.init_array` or `.fini_array`.
  struct StartupFunction {
    void *Address;
    unsigned Priority;
    bool IsDestructor;
  };

  static llvm::Expected<std::unique_ptr<Linker>> create();
  ~Linker();

  Image &createImage();
  llvm::Error addObject(Image &To, StringRef Object);
  /// Makes SymbolName in To mean an address, or the same name in another image.
  llvm::Error import(Image &To, StringRef SymbolName, void *Address);
  llvm::Error import(Image &To, StringRef SymbolName, Image &From);

  /// Links the objects added since the last call, which may refer to each
  /// other.
  llvm::Error link();
  /// Null if Within has no such symbol.
  void *lookup(Image &Within, StringRef SymbolName);
  /// Of all that is linked, in the order of linking.
  ArrayRef<StartupFunction> getStartupFunctions() const;

private:
  struct State;

  explicit Linker(std::unique_ptr<State> Impl);

  std::unique_ptr<State> Impl;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_LINKER_H
