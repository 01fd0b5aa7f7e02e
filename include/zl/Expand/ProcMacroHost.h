// How the expander reaches compile-time code, which a later layer runs.

#ifndef ZL_EXPAND_PROCMACROHOST_H
#define ZL_EXPAND_PROCMACROHOST_H

#include "zl/Expand/Macros.h"
#include <optional>

namespace zl {

/// Starts the symbol of each `__ct_callback`, which keeps `error` and `replace`
/// apart from those of libc and of the program.
constexpr StringRef CallbackPrefix = "__zl_api_";

/// Which of `Syntax *f([Syntax *call,] Syntax *args [, const Environ *])` a
/// transformer is.
struct TransformerForm {
  bool TakesCall = false;
  bool TakesEnviron = false;
};

/// Nothing, if Function cannot be a transformer.
std::optional<TransformerForm> getTransformerForm(const FunctionDecl &Function,
                                                  const Expander &X);

class ProcMacroHost {
public:
  virtual ~ProcMacroHost() = default;

  /// Calls Macro's transformer. Reports a failure and returns null.
  virtual const Syntax *runTransformer(const MacroDecl &Macro, const Node &Call,
                                       const Node &Args, Environ &Env) = 0;
  /// Interface has been read by the `import_file` at Where, so its macro
  /// library is wanted, if it has one.
  virtual void importLibrary(const SourceBuffer &Interface, SourceRange Where,
                             Environ &Env) = 0;
  /// Whether a macro library has registered this ABI. Reports it if none has.
  virtual bool requireABI(Symbol ABI, SourceRange Where, Environ &Env) = 0;
  /// The module that holds the ABI's `alloc`, `free` and other names; may be
  /// null.
  virtual const ModuleDecl *getABIModule(Symbol ABI) = 0;
  /// The symbol that the ABI's mangler gives D; failing that, the one it has.
  virtual StringRef mangle(const ValueDecl &D, Symbol ABI) = 0;
  /// All bodies are compiled: decides which functions exist only while
  /// compiling.
  virtual void finishTranslationUnit() = 0;

  /// These keep a value that compile-time code has written down, and return the
  /// number by which that code asks for it.
  virtual unsigned addLiteral(const Syntax &Literal) = 0;
  /// Function is the one that `environ_snapshot()` stands in, or null.
  virtual unsigned addSnapshot(Snapshot Here, const FunctionDecl *Function) = 0;
};

} // namespace zl

#endif // ZL_EXPAND_PROCMACROHOST_H
