// Finding the type of syntax without making it part of the program.

#ifndef ZL_LIB_MACRO_PROBE_H
#define ZL_LIB_MACRO_PROBE_H

#include "zl/Expand/Environ.h"

namespace zl::macro {

/// The type that S names, or has as an expression that is not evaluated; never
/// a reference. Reports a mistake and returns the error type.
QualType probeType(const Syntax &S, Environ &Env);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_PROBE_H
