// What the driver says on standard error: diagnostics, as text or as one JSON
// array, and plain text such as traces.

#ifndef ZL_LIB_DRIVER_CONSOLE_H
#define ZL_LIB_DRIVER_CONSOLE_H

#include "zl/Basic/Diagnostics.h"
#include "zl/Frontend/Diagnostic.h"
#include <string>
#include <vector>

namespace zl::driver {

class Console : private DiagnosticConsumer {
public:
  using Format = frontend::Diagnostic::Format;

  /// A held console keeps what it is told until another one takes it over, so
  /// that jobs can run at once and still be heard in order.
  explicit Console(bool IsHeld = false) : IsHeld(IsHeld) {}

  void show(const frontend::Diagnostic &D);
  void print(StringRef Text);
  void takeOver(Console &Held);
  /// Prints the JSON array, if that is the format.
  void finish();

  bool hasErrors() const { return HasErrors; }

  template <typename KindT, typename... ArgTs>
  void report(const KindT &Kind, const ArgTs &...Args) {
    Diags.report({}, Kind, Args...);
  }
  WarningPolicy &getWarningPolicy() { return Diags.getWarningPolicy(); }

  Format Style = Format::Text;

private:
  void handle(const Diagnostic &D, const SourceManager &) override;
  void addFormatted(std::string Formatted, bool IsError);

  SourceManager NoSources;
  DiagnosticEngine Diags{NoSources, *this};
  bool IsHeld;
  bool HasErrors = false;
  std::string HeldText;
  std::vector<std::string> JSONObjects;
};

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_CONSOLE_H
