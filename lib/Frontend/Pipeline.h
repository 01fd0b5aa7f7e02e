// The stages of one compilation. Each runs at most once, when a later one or
// the host first needs it.

#ifndef ZL_LIB_FRONTEND_PIPELINE_H
#define ZL_LIB_FRONTEND_PIPELINE_H

#include "ClangSources.h"
#include "DiagnosticList.h"
#include "Invocation.h"
#include "SourceFiles.h"
#include "zl/CodeGen/Compile.h"
#include "zl/Frontend/Compilation.h"
#include "zl/Macro/LoadedProgram.h"
#include "zl/Macro/MacroHost.h"
#include "clang/Basic/TargetInfo.h"

namespace zl {

class Pipeline final : private ExpansionObserver {
public:
  Pipeline(std::string FileName, std::vector<std::string> Arguments);
  ~Pipeline() override;

  void addFile(StringRef Path, StringRef Text);

  /// Reads the flags and, if they are sound, runs Stage on the compilation's
  /// own stack. The stages below must be called from within it.
  void enter(function_ref<void()> Stage);

  // Each of these yields false, null or nothing after an error.
  std::optional<std::string> preprocess();
  std::optional<std::vector<const Syntax *>> parse();
  const ASTContext *expand();
  std::optional<std::string> printExpanded();
  std::optional<std::string> buildMacroLibrary();
  llvm::Module *emitModule(llvm::LLVMContext &Context); ///< The caller owns it.
  std::optional<std::string> emit(OutputFormat Format);
  LoadedProgram *load();

  // What the host has set up.
  std::vector<std::pair<std::string, frontend::MacroFunction>> HostMacros;
  std::vector<LoadedProgram::HostSymbol> HostSymbols;
  std::function<void(const frontend::MacroStep &)> StepHandler;
  MacroHostOptions MacroOptions;

  DiagnosticList Diagnostics;
  Session S{Diagnostics};
  TreeContext Trees{S};
  Invocation Flags;
  std::string TimeTrace;
  std::string GrammarProfile;

  const DependencyList &getDependencies() const { return Files.Dependencies; }

private:
  bool configure();
  const SourceBuffer *readMainFile();
  void didExpand(const MacroDecl &Macro, const Syntax &Call,
                 const Syntax &Result, Environ &) override;

  std::vector<std::string> Arguments;
  llvm::IntrusiveRefCntPtr<llvm::vfs::OverlayFileSystem> FileSystem;
  llvm::IntrusiveRefCntPtr<llvm::vfs::InMemoryFileSystem> HostFiles;
  ClangSources Clang{S.Diags, FileSystem};
  SourceFiles Files{S, Flags, *FileSystem};
  llvm::IntrusiveRefCntPtr<clang::TargetInfo> Target;
  CodeGenOptions CodeGen;

  const SourceBuffer *MainFile = nullptr;
  std::optional<ASTContext> AST;
  std::optional<Expander> TheExpander;
  std::optional<Parser> PlainParser;
  std::optional<std::string> MacroLibrary;
  std::unique_ptr<LoadedProgram> Program;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_PIPELINE_H
