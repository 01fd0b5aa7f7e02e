// Makes a transformer ready to run. It compiles or loads the object file that
// holds it, finds what that imports, and so on; only when nothing is missing is
// any of it linked, so a call that comes too early spoils no later one.

#ifndef ZL_LIB_MACRO_LOADER_H
#define ZL_LIB_MACRO_LOADER_H

#include "MacroCall.h"
#include "zl/CodeGen/CodeGen.h"
#include "llvm/ADT/StringMap.h"

namespace zl::macro {

class Loader {
public:
  struct EntryPoint {
    void *Address = nullptr; ///< Null after a failure, which has been reported.
    const Library *From = nullptr;
  };

  explicit Loader(Runtime &Shared);
  ~Loader();

  EntryPoint loadTransformer(MacroCall &Call);
  /// The address of something that From defines. Reports a failure and returns
  /// null.
  void *loadSymbol(Library &From, StringRef SymbolName, MacroCall &Call);

private:
  /// Where a symbol is: in a unit, or else at an address.
  struct Provider {
    CodeUnit *Unit = nullptr;
    void *Address = nullptr;
    bool IsBroken = false; ///< Its definition has an error.

    explicit operator bool() const { return Unit || Address || IsBroken; }
  };
  struct PlannedUnit {
    CodeUnit *Unit;
    std::vector<Provider> Providers; ///< One for each of its imports.
  };

  Provider findTransformer(MacroCall &Call, StringRef &SymbolName);
  Provider compile(const ValueDecl &D);
  Provider resolve(StringRef SymbolName, const CodeUnit &User, MacroCall &Call);
  Provider findInTranslationUnit(StringRef SymbolName, const CodeUnit &User);
  void reportUndefined(StringRef SymbolName, const CodeUnit &User,
                       MacroCall &Call);

  void *load(CodeUnit &Unit, StringRef SymbolName, MacroCall &Call);
  bool plan(CodeUnit &Root, std::vector<PlannedUnit> &Plan, MacroCall &Call);
  llvm::Error link(ArrayRef<PlannedUnit> Plan);
  bool initialize(ArrayRef<PlannedUnit> Plan, MacroCall &Call);

  Runtime &Shared;
  Expander &X;
  const CodeGenOptions Options;
  IncrementalEmitter Emitter;
  std::unique_ptr<Linker> Code;
  /// What has been compiled of the translation unit, and by symbol.
  std::deque<CodeUnit> Pieces;
  llvm::StringMap<CodeUnit *> Compiled;
  absl::flat_hash_map<const FunctionDecl *, EntryPoint> Loaded;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_LOADER_H
