// The builtins that Clang's x86 intrinsic headers are written in.

#ifndef ZL_LIB_FRONTEND_TARGETBUILTINS_H
#define ZL_LIB_FRONTEND_TARGETBUILTINS_H

#include "zl/Basic/Session.h"

namespace zl {

/// For Session::TargetBuiltins.
ArrayRef<TargetBuiltin> getTargetBuiltins();

} // namespace zl

#endif // ZL_LIB_FRONTEND_TARGETBUILTINS_H
