// A failed check aborts, which has libFuzzer save the input.

#include "Checks.h"
#include "zl/Frontend/Compilation.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Support/raw_ostream.h"
#include <cstdlib>

using namespace zl::frontend;

static void require(bool Holds, const char *Promise,
                    const std::vector<Diagnostic> &Diagnostics) {
  if (Holds)
    return;
  for (const Diagnostic &D : Diagnostics)
    llvm::errs() << D.format();
  llvm::errs() << "broken promise: " << Promise << '\n';
  std::abort();
}

void zl::fuzz::checkDiagnostics(bool Succeeded,
                                const std::vector<Diagnostic> &Diagnostics) {
  bool HasError = false;
  for (const Diagnostic &D : Diagnostics) {
    HasError |= D.getKind() == Diagnostic::Kind::Error;
    for (auto Style : {Diagnostic::Format::Text, Diagnostic::Format::JSON})
      require(!D.format(Style).empty(), "a message prints", Diagnostics);
  }
  require(Succeeded != HasError, "failure comes with an error", Diagnostics);
}

static Compilation prepare(const char *FileName, std::string_view Text) {
  // Random code must never run, and low limits keep runaway input quick.
  Compilation C(FileName, {"-fno-proc-macros", "-fmacro-depth=64",
                           "-fmacro-expansions=2000", "-fmacro-steps=1000000",
                           "-fcompiler-stack=8", "-Wall", "-Wextra", "-g",
                           "--prelude-dir=" ZL_PRELUDE_DIR});
  C.addFile(FileName, Text);
  C.declineFaultHandler();
  return C;
}

static bool emitsValidIR(Compilation &C) {
  llvm::LLVMContext Context;
  std::unique_ptr<llvm::Module> IR(C.emitModule(Context));
  zl::fuzz::checkDiagnostics(IR != nullptr, C.getDiagnostics());
  require(!IR || !llvm::verifyModule(*IR, &llvm::errs()), "the IR is valid",
          C.getDiagnostics());
  return IR != nullptr;
}

void zl::fuzz::checkCompilation(const char *FileName, std::string_view Text) {
  Compilation Original = prepare(FileName, Text);
  if (!emitsValidIR(Original))
    return;
  std::optional<std::string> Expanded = Original.emit(OutputKind::Expanded);
  checkDiagnostics(Expanded.has_value(), Original.getDiagnostics());
  if (!Expanded)
    return;
  Compilation Again = prepare("again.zls", *Expanded);
  bool Compiles = emitsValidIR(Again);
  require(Compiles, "the .zls form compiles", Again.getDiagnostics());
}
