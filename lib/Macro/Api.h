// The functions behind the macro API, as the prelude's prototypes declare them.
// Their handles have been checked by the time they run, and the pointers that
// they return become handles. They give up with `return Call.fail("why")`.

#ifndef ZL_LIB_MACRO_API_H
#define ZL_LIB_MACRO_API_H

#include "MacroCall.h"

namespace zl::macro {

namespace api {
#define ZL_CALLBACK(Spelling, Function, Result, Parameters)                    \
  Result Function Parameters;
#include "Macro/Callbacks.inc"
} // namespace api

/// The one handle for D; null for null.
SymbolInfo *describeSymbol(MacroCall &Call, const Decl *D);

/// What compile-time code calls for a callback's symbol; null for any other.
void *findCallback(StringRef SymbolName);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_API_H
