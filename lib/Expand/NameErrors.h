// Explaining why a name was not found.

#ifndef ZL_LIB_EXPAND_NAMEERRORS_H
#define ZL_LIB_EXPAND_NAMEERRORS_H

#include "zl/Expand/Names.h"

namespace zl {

/// Reports the undeclared What, such as "identifier", with a likely cause.
/// Later uses of the name in the same function are silent.
void reportUnbound(const ParsedName &N, StringRef What, Environ &Env);
void reportNoField(const RecordDecl &Record, QualType Written,
                   const ParsedName &Field, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_NAMEERRORS_H
