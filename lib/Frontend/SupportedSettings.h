// A flag that changes what a program means is honoured or refused, never
// dropped.

#ifndef ZL_LIB_FRONTEND_SUPPORTEDSETTINGS_H
#define ZL_LIB_FRONTEND_SUPPORTEDSETTINGS_H

#include "zl/Basic/LLVM.h"
#include "zl/CodeGen/Options.h"

namespace clang {
class CompilerInvocation;
class TargetInfo;
} // namespace clang

namespace zl {

/// Settings are what Clang's driver made of the flags, for its own compiler.
bool areSettingsSupported(ArrayRef<const char *> Settings);

CodeGenOptions getCodeGenOptions(const clang::CompilerInvocation &Parsed,
                                 const clang::TargetInfo &Target,
                                 StringRef MainFile);

} // namespace zl

#endif // ZL_LIB_FRONTEND_SUPPORTEDSETTINGS_H
