// How the expander reaches compile-time code, which a later layer runs.

#ifndef ZL_EXPAND_PROCMACROHOST_H
#define ZL_EXPAND_PROCMACROHOST_H

#include "zl/Expand/Macros.h"

namespace zl {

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
  /// All bodies are compiled: decides which functions exist only while
  /// compiling.
  virtual void finishTranslationUnit() = 0;
};

} // namespace zl

#endif // ZL_EXPAND_PROCMACROHOST_H
