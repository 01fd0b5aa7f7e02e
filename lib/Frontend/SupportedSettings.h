// A flag that changes what a program means is honoured or refused, never
// dropped.

#ifndef ZL_LIB_FRONTEND_SUPPORTEDSETTINGS_H
#define ZL_LIB_FRONTEND_SUPPORTEDSETTINGS_H

#include "zl/Basic/Diagnostics.h"
#include "zl/CodeGen/Options.h"

namespace clang {
class CompilerInvocation;
class TargetInfo;
} // namespace clang

namespace zl {

/// Settings are what Clang's driver made of Flags, for its own compiler.
void checkSettingsAreSupported(ArrayRef<const char *> Flags,
                               ArrayRef<const char *> Settings,
                               clang::CompilerInvocation &Parsed,
                               DiagnosticEngine &Diags);

CodeGenOptions getCodeGenOptions(const clang::CompilerInvocation &Parsed,
                                 const clang::TargetInfo &Target,
                                 StringRef MainFile);

} // namespace zl

#endif // ZL_LIB_FRONTEND_SUPPORTEDSETTINGS_H
