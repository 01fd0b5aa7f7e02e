// The public face of a Pipeline.

#include "zl/Frontend/Compilation.h"
#include "Pipeline.h"
#include "llvm/Support/FileSystem.h"

namespace zl::frontend {

constexpr Error<StringRef> NoMain{"no-main", "'{0}' has no 'main' to run"};

std::string_view getVersion() { return ZL_VERSION; }

/// What Stage returns, or an empty value if the compilation has failed.
template <typename StageT> static auto reach(Pipeline &P, StageT Stage) {
  std::invoke_result_t<StageT, Pipeline &> Result{};
  P.enter([&] { Result = std::invoke(Stage, P); });
  return Result;
}

template <typename CursorT, typename RangeT>
static std::vector<CursorT> makeCursors(Pipeline &P, const RangeT &Nodes) {
  std::vector<CursorT> Cursors;
  for (const auto *Node : Nodes)
    Cursors.push_back(Access::make<CursorT>(P.Trees, *Node));
  return Cursors;
}

Compilation::Compilation(std::string FileName, std::vector<std::string> Flags)
    : Impl(std::make_unique<Pipeline>(std::move(FileName), std::move(Flags))) {}

Compilation::Compilation(Compilation &&) noexcept = default;
Compilation &Compilation::operator=(Compilation &&) noexcept = default;
Compilation::~Compilation() = default;

void Compilation::addFile(std::string_view Path, std::string_view Text) {
  Impl->addFile(Path, Text);
}

void Compilation::addMacro(std::string_view Name, MacroFunction Function) {
  Impl->HostMacros.emplace_back(Name, std::move(Function));
}

void Compilation::addSymbol(std::string_view Name, void *Address) {
  Impl->HostSymbols.push_back({std::string(Name), Address});
}

void Compilation::onDiagnostic(
    std::function<void(const Diagnostic &)> Handler) {
  Impl->Diagnostics.Handler = std::move(Handler);
}

void Compilation::onMacroStep(std::function<void(const MacroStep &)> Handler) {
  Impl->StepHandler = std::move(Handler);
}

void Compilation::onMacroOutput(std::function<void(std::string_view)> Handler) {
  Impl->MacroOptions.Output = std::move(Handler);
}

void Compilation::declineFaultHandler() {
  Impl->MacroOptions.InstallFaultHandler = false;
}

std::optional<std::vector<SyntaxCursor>> Compilation::parse() {
  if (auto Statements = reach(*Impl, &Pipeline::parse))
    return makeCursors<SyntaxCursor>(*Impl, *Statements);
  return std::nullopt;
}

bool Compilation::check() { return reach(*Impl, &Pipeline::expand) != nullptr; }

std::optional<std::vector<ASTCursor>> Compilation::getDeclarations() {
  if (const ASTContext *AST = reach(*Impl, &Pipeline::expand))
    return makeCursors<ASTCursor>(*Impl, AST->Globals);
  return std::nullopt;
}

std::optional<std::string> Compilation::emit(OutputKind Kind) {
  return reach(*Impl, [Kind](Pipeline &P) {
    switch (Kind) {
    case OutputKind::Preprocessed:
      return P.preprocess();
    case OutputKind::Expanded:
      return P.printExpanded();
    case OutputKind::IR:
      return P.emit(OutputFormat::IRText);
    case OutputKind::Bitcode:
      return P.emit(OutputFormat::Bitcode);
    case OutputKind::Assembly:
      return P.emit(OutputFormat::Assembly);
    case OutputKind::Object:
      return P.emit(OutputFormat::Object);
    case OutputKind::MacroLibrary:
      return P.buildMacroLibrary();
    }
    llvm_unreachable("unknown kind of output");
  });
}

llvm::Module *Compilation::emitModule(llvm::LLVMContext &Context) {
  return reach(*Impl, [&](Pipeline &P) { return P.emitModule(Context); });
}

void *Compilation::lookup(std::string_view Symbol) {
  LoadedProgram *Program = reach(*Impl, &Pipeline::load);
  if (!Program)
    return nullptr;
  Program->start();
  return Program->lookup(Symbol);
}

std::optional<int> Compilation::run(const std::vector<std::string> &Arguments) {
  LoadedProgram *Program = reach(*Impl, &Pipeline::load);
  if (!Program)
    return std::nullopt;
  if (!Program->lookup("main")) {
    Impl->S.Diags.report({}, NoMain, Impl->Flags.FileName);
    return std::nullopt;
  }
  std::vector<std::string> Argv = {Impl->Flags.FileName};
  llvm::append_range(Argv, Arguments);
  return Program->runMain(Argv);
}

const std::vector<Diagnostic> &Compilation::getDiagnostics() const {
  return Impl->Diagnostics.Items;
}

const std::vector<Dependency> &Compilation::getDependencies() const {
  return Impl->getDependencies().getFiles();
}

std::vector<std::string> Compilation::getIncludePath() {
  return reach(*Impl, [](Pipeline &P) {
    using namespace clang::frontend;
    std::vector<std::string> Folders =
        P.Flags.getSearchPath({Angled, System, ExternCSystem, After});
    std::erase_if(Folders, [](const std::string &Folder) {
      return !llvm::sys::fs::is_directory(Folder);
    });
    return Folders;
  });
}

std::string_view Compilation::getTimeTrace() const { return Impl->TimeTrace; }

std::string_view Compilation::getGrammarProfile() const {
  return Impl->GrammarProfile;
}

} // namespace zl::frontend
