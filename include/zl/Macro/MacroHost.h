// Runs procedural macros inside the compiler, and builds macro libraries.
//
//   MacroHost Macros(X, Options); // Becomes X.Host.
//   X.expandFile(Main);
//
// Creating a host costs next to nothing: the JIT starts when the first
// procedural macro runs.

#ifndef ZL_MACRO_MACROHOST_H
#define ZL_MACRO_MACROHOST_H

#include "zl/CodeGen/Options.h"
#include "zl/Expand/ProcMacroHost.h"
#include <functional>
#include <memory>
#include <string>

namespace zl {

namespace macro {
class Runtime;
} // namespace macro

struct MacroHostOptions {
  /// Receives what macros write to standard output. Without it, that is lost.
  std::function<void(StringRef)> Output;
  /// Whether to turn a macro's fault into an error, by a process-wide signal
  /// handler that passes every other fault on to the handler before it.
  bool InstallFaultHandler = true;
  /// The processor, and under `-C` the optimisation level.
  CodeGenOptions CodeGen;
};

/// Must be destroyed before its expander, and used on the thread that expands.
class MacroHost : public ProcMacroHost {
public:
  MacroHost(Expander &X, MacroHostOptions Options);
  ~MacroHost() override;

  const Syntax *runTransformer(const MacroDecl &Macro, const Node &Call,
                               const Node &Args, Environ &Env) override;
  void importLibrary(const SourceBuffer &Interface, SourceRange Where,
                     Environ &Env) override;
  bool requireABI(Symbol ABI, SourceRange Where, Environ &Env) override;
  const ModuleDecl *getABIModule(Symbol ABI) override;
  StringRef mangle(const ValueDecl &D, Symbol ABI) override;
  void finishTranslationUnit() override;
  unsigned addLiteral(const Syntax &Literal) override;
  unsigned addSnapshot(Snapshot Here, const FunctionDecl *Function) override;

  /// For `-C`, once the file has been expanded without errors under
  /// LanguageOptions::MacroLibrary. Returns false if this reported an error.
  bool writeLibrary(raw_ostream &OS);

private:
  std::unique_ptr<macro::Runtime> Impl;
};

/// Where the macro library of a source or interface file is: `dir/x.zlh` gives
/// `dir/x-fct.zlm`.
std::string getMacroLibraryPath(StringRef SourcePath);

} // namespace zl

#endif // ZL_MACRO_MACROHOST_H
