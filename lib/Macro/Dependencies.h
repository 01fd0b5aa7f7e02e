// Which functions and variables a definition uses.

#ifndef ZL_LIB_MACRO_DEPENDENCIES_H
#define ZL_LIB_MACRO_DEPENDENCIES_H

#include "zl/CodeGen/CodeGen.h"
#include "zl/Expand/Expander.h"

namespace zl::macro {

bool hasDefinition(const ValueDecl &D);

/// Calls Visit on each use, by D's body or initializer, of a function or of a
/// variable that outlives its block.
void forEachUse(const ValueDecl &D,
                function_ref<void(ValueDecl &Used, SourceLoc Where)> Visit);

/// Compiles the waiting bodies of Roots and of all that they reach, so that
/// Emitter can emit them. Returns false if any of it has an error, which has
/// been reported.
bool prepareToEmit(ArrayRef<const ValueDecl *> Roots,
                   IncrementalEmitter &Emitter, Expander &X);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_DEPENDENCIES_H
