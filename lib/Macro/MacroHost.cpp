// The layer's public face, and the state behind it.

#include "zl/Macro/MacroHost.h"
#include "LibraryWriter.h"
#include "Loader.h"
#include "Roles.h"
#include <stdio_ext.h>

using namespace zl;
using namespace zl::macro;

constexpr Error<Name> MutedErrorInBody{
    "muted-error-in-body", "the body of '{0}' has an error, which was found "
                           "while 'symbol_exists' ran a macro that needs it"};
constexpr Error<Name> MutedErrorInMacro{
    "muted-error-in-macro",
    "macro '{0}' cannot run, because code that it needs has an error"};

/// So that a macro which prints for ever is stopped before it fills a disk.
constexpr int64_t StepsPerWrite = 1000;
constexpr int64_t StepsPerByte = 10;

Runtime::Runtime(Expander &X, MacroHostOptions Options)
    : X(X), Options(std::move(Options)) {}

Runtime::~Runtime() {
  if (StandardOutput)
    fclose(StandardOutput);
}

Loader &Runtime::getLoader() {
  if (!Code)
    Code = std::make_unique<Loader>(*this);
  return *Code;
}

void Runtime::print(StringRef Text) {
  Remaining.StepsLeft -= StepsPerWrite + StepsPerByte * Text.size();
  if (Options.Output)
    Options.Output(Text);
}

FILE *&Runtime::getStandardOutput() {
  if (StandardOutput)
    return StandardOutput;
  cookie_io_functions_t Functions = {};
  Functions.write = [](void *Self, const char *Bytes, size_t Size) -> ssize_t {
    static_cast<Runtime *>(Self)->print({Bytes, Size});
    return Size;
  };
  // The macro may have closed it, and then there is nothing left to close.
  Functions.close = [](void *Self) {
    static_cast<Runtime *>(Self)->StandardOutput = nullptr;
    return 0;
  };
  StandardOutput = fopencookie(this, "w", Functions);
  if (StandardOutput) {
    // A macro that is stopped halfway must leave no text or lock behind.
    setvbuf(StandardOutput, nullptr, _IONBF, 0);
    __fsetlocking(StandardOutput, FSETLOCKING_BYCALLER);
  }
  return StandardOutput;
}

MacroHost::MacroHost(Expander &X, MacroHostOptions Options)
    : Impl(std::make_unique<Runtime>(X, std::move(Options))) {
  X.Host = this;
}

MacroHost::~MacroHost() { Impl->X.Host = nullptr; }

const Syntax *MacroHost::runTransformer(const MacroDecl &Macro,
                                        const Node &Call, const Node &Args,
                                        Environ &Env) {
  const Syntax *Result = MacroCall(*Impl, Macro, Call, Env).expand(Args);
  DiagnosticEngine &Diags = Impl->X.Diags;
  if (!Result && !Diags.hasErrors() && !Diags.isStopped())
    Diags.report(Call.getRange(), MutedErrorInMacro, Macro.DeclName);
  return Result;
}

void MacroHost::importLibrary(const SourceBuffer &Interface, SourceRange Where,
                              Environ &Env) {
  Library &Imported =
      Impl->Libraries.emplace_back(Interface, Env.snapshot(), Impl->X);
  // A bundled one is read only when one of its macros first runs.
  if (Imported.isBundled() || !Impl->X.Context.Language.ProcMacros)
    return;
  Imported.open(Where);
  // It may give a part of the ABI that is in force.
  if (Env.ABI)
    Impl->ABIs.require(Env.ABI, Where, Env);
}

bool MacroHost::requireABI(Symbol ABI, SourceRange Where, Environ &Env) {
  return Impl->ABIs.require(ABI, Where, Env);
}

const ModuleDecl *MacroHost::getABIModule(Symbol ABI) {
  const SymbolInfo *Module = Impl->ABIs.get(ABI).Module;
  return Module ? dyn_cast<ModuleDecl>(Module->Described) : nullptr;
}

StringRef MacroHost::mangle(const ValueDecl &D, Symbol ABI) {
  return Impl->ABIs.mangle(D, ABI);
}

void MacroHost::finishTranslationUnit() {
  Expander &X = Impl->X;
  // A body is compiled once, and that may have been for a macro that ran while
  // errors were muted.
  for (const ValueDecl *D : X.AST.Globals)
    if (const auto *Function = dyn_cast<FunctionDecl>(D);
        Function && Function->HasErrors && !X.Diags.hasErrors())
      X.Diags.report(D->Loc, MutedErrorInBody, D->DeclName);
  if (!X.Context.Language.MacroLibrary)
    assignRoles(X.AST);
}

unsigned MacroHost::addLiteral(const Syntax &Literal) {
  Impl->Literals.Quoted.push_back(&Literal);
  return Impl->Literals.Quoted.size() - 1;
}

unsigned MacroHost::addSnapshot(Snapshot Here, const FunctionDecl *Function) {
  Impl->Literals.Snapshots.push_back({Here, Function});
  return Impl->Literals.Snapshots.size() - 1;
}

bool MacroHost::writeLibrary(raw_ostream &OS) {
  std::optional<LibraryFile> File = buildLibrary(*Impl);
  if (File)
    File->write(OS);
  return File.has_value();
}
