// Keeps diagnostics as the values that a host sees.

#ifndef ZL_LIB_FRONTEND_DIAGNOSTICLIST_H
#define ZL_LIB_FRONTEND_DIAGNOSTICLIST_H

#include "Access.h"
#include "zl/Basic/DiagnosticPrinter.h"
#include "zl/Frontend/Diagnostic.h"
#include <functional>
#include <vector>

namespace zl {

struct DiagnosticList : DiagnosticConsumer {
  void handle(const Diagnostic &D, const SourceManager &Sources) override {
    Items.push_back(frontend::Access::make<frontend::Diagnostic>(
        std::make_shared<const LocatedDiagnostic>(D, Sources)));
    if (Handler)
      Handler(Items.back());
  }

  std::vector<frontend::Diagnostic> Items;
  std::function<void(const frontend::Diagnostic &)> Handler;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_DIAGNOSTICLIST_H
