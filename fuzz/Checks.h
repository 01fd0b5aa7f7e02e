// What must hold of any input, beyond that the sanitizers stay quiet.

#ifndef ZL_FUZZ_CHECKS_H
#define ZL_FUZZ_CHECKS_H

#include "zl/Frontend/Diagnostic.h"
#include <string_view>
#include <vector>

namespace zl::fuzz {

/// There is an error if and only if the work failed, and every message prints.
void checkDiagnostics(bool Succeeded,
                      const std::vector<frontend::Diagnostic> &Diagnostics);

/// Text gives an error, or else valid IR and a `.zls` form that compiles again.
/// FileName chooses its language.
void checkCompilation(const char *FileName, std::string_view Text);

} // namespace zl::fuzz

#endif // ZL_FUZZ_CHECKS_H
