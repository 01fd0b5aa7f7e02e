// The driver's own errors look like the compiler's, less the location.

#include "Console.h"
#include "zl/Basic/DiagnosticPrinter.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;
using namespace zl::driver;

void Console::print(StringRef Text) {
  if (IsHeld) {
    HeldText += Text;
    return;
  }
  llvm::errs() << Text;
  llvm::errs().clear_error(); // There is nowhere left to report it.
}

void Console::addFormatted(std::string Formatted, bool IsError) {
  HasErrors |= IsError;
  if (Style == Format::JSON)
    JSONObjects.push_back(std::move(Formatted));
  else
    print(Formatted);
}

void Console::show(const frontend::Diagnostic &D) {
  addFormatted(D.format(Style),
               D.getKind() == frontend::Diagnostic::Kind::Error);
}

void Console::handle(const Diagnostic &D, const SourceManager &) {
  std::string Formatted;
  llvm::raw_string_ostream OS(Formatted);
  if (Style == Format::JSON)
    printAsJSON(OS, {D, NoSources});
  else
    printAsText(OS, {D, NoSources}, {.Color = Style == Format::ColoredText});
  addFormatted(std::move(Formatted), D.Level == Severity::Error);
}

void Console::takeOver(Console &Held) {
  print(std::exchange(Held.HeldText, ""));
  llvm::append_range(JSONObjects, std::exchange(Held.JSONObjects, {}));
  HasErrors |= Held.HasErrors;
}

void Console::finish() {
  if (Style == Format::JSON)
    print("[" + llvm::join(JSONObjects, ",") + "]\n");
}
