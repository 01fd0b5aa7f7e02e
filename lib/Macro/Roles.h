// Tells the code that exists only while compiling from the program's own.

#ifndef ZL_LIB_MACRO_ROLES_H
#define ZL_LIB_MACRO_ROLES_H

#include "zl/AST/ASTContext.h"

namespace zl::macro {

/// Sets IsCompileTimeOnly on whatever uses the macro API, directly or not, and
/// reports any such use by code that has to run with the program.
void assignRoles(ASTContext &AST);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_ROLES_H
