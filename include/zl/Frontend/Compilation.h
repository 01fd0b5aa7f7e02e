// Compiles one source file, as far as the host asks:
//
//   zl::frontend::Compilation C("answer.zl", {"-O2"});
//   C.addFile("answer.zl", "extern \"C\" int answer() { return 42; }");
//   if (auto *Answer = C.lookup<int()>("answer"))
//     return Answer();
//   for (const zl::frontend::Diagnostic &D : C.getDiagnostics())
//     std::cerr << D.format();
//
// The library never prints or exits. Compilations share nothing, so each thread
// may have its own.

#ifndef ZL_FRONTEND_COMPILATION_H
#define ZL_FRONTEND_COMPILATION_H

#include "zl/Frontend/Cursor.h"
#include "zl/Frontend/Diagnostic.h"
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace llvm {
class LLVMContext;
class Module;
} // namespace llvm

namespace zl {
class Pipeline;
} // namespace zl

namespace zl::frontend {

/// The version of this library, such as "0.1.0".
std::string_view getVersion();

enum class OutputKind {
  Preprocessed, ///< As from `-E`.
  Expanded,     ///< As from `--emit=zls`.
  IR,
  Bitcode,
  Assembly,
  Object,
  MacroLibrary, ///< Needs the flag `-C`.
};

struct Dependency {
  std::string Path;
  bool IsSystem = false;
};

/// What a macro written in C++ makes of a call.
struct MacroResult {
  /// The body of a pattern macro whose parameters are `$1`, `$2` and so on. Its
  /// other names are hygienic.
  std::string Code;
  /// If not empty, an error to report at the call instead.
  std::string Error = "";
};

using MacroFunction =
    std::function<MacroResult(const std::vector<SyntaxCursor> &Arguments)>;

class Compilation {
public:
  /// Flags are those of the `zl` command, less any that name an input, an
  /// output or an action. Nothing is read until a result is asked for.
  explicit Compilation(std::string FileName,
                       std::vector<std::string> Flags = {});
  Compilation(Compilation &&) noexcept;
  Compilation &operator=(Compilation &&) noexcept;
  ~Compilation();

  // Set-up, which must come before the first result. Handlers are called on a
  // thread of the compilation's own while the caller waits, and must not throw.

  /// Has the main file, or one that it includes, read from memory.
  void addFile(std::string_view Path, std::string_view Text);
  void addMacro(std::string_view Name, MacroFunction Function);
  /// Lets code that runs in this process use a function or variable of the
  /// host.
  void addSymbol(std::string_view Name, void *Address);
  void onDiagnostic(std::function<void(const Diagnostic &)> Handler);
  void onMacroStep(std::function<void(const MacroStep &)> Handler);
  /// Receives what procedural macros write to standard output.
  void onMacroOutput(std::function<void(std::string_view)> Handler);
  /// Leaves the process's signal handlers alone. A procedural macro that faults
  /// then brings the host down, instead of giving an error.
  void declineFaultHandler();

  // Results. Each does whatever earlier work is still to do, and yields false,
  // null or nothing if there has been an error.

  /// The main file's statements, with what is in brackets left as raw text. No
  /// macro runs, so only a `new_syntax` among them changes the grammar.
  std::optional<std::vector<SyntaxCursor>> parse();
  /// Expands macros and checks types.
  bool check();
  /// The functions and variables with linkage, in order of first declaration.
  std::optional<std::vector<ASTCursor>> getDeclarations();
  std::optional<std::string> emit(OutputKind Kind);
  /// The program before optimisation. The caller owns the result; it is a plain
  /// pointer so that this header needs none of LLVM's.
  llvm::Module *emitModule(llvm::LLVMContext &Context);

  /// Loads the program into this process, runs its constructors, and finds a
  /// symbol, which is valid for as long as the compilation is. A ZL function
  /// keeps its own name as a symbol only under `extern "C"`.
  void *lookup(std::string_view Symbol);
  template <typename T> T *lookup(std::string_view Symbol) {
    return reinterpret_cast<T *>(lookup(Symbol));
  }
  /// Loads the program, and calls `main` with the file's name and Arguments.
  std::optional<int> run(const std::vector<std::string> &Arguments = {});

  const std::vector<Diagnostic> &getDiagnostics() const;
  /// The files read so far, the main one first.
  const std::vector<Dependency> &getDependencies() const;
  /// The folders that `#include <…>` searches, in order.
  std::vector<std::string> getIncludePath();
  /// Under `-ftime-trace`, the last result's profile in Chrome's JSON format.
  std::string_view getTimeTrace() const;
  /// Under `-fgrammar-profile`, a table of the productions that were called.
  std::string_view getGrammarProfile() const;

private:
  std::unique_ptr<Pipeline> Impl;
};

} // namespace zl::frontend

#endif // ZL_FRONTEND_COMPILATION_H
