// Defining a module or a user type, a member at a time.
//
// Members see later members, so function bodies and initializers wait until the
// outermost module that is being defined is finished.

#ifndef ZL_EXPAND_MODULES_H
#define ZL_EXPAND_MODULES_H

#include "zl/Expand/Environ.h"

namespace zl {

/// Begins the definition of a module or user type, which this scope may have
/// declared but not defined. Null on an error.
ModuleDecl *startModule(const Syntax *ModuleName, bool IsUserType,
                        Environ &Env);

/// Starts the definition of Module, and returns where its members are expanded.
Environ openModule(ModuleDecl &Module, Environ &Env);
void addMember(const Syntax *Member, Environ &Inside);
void closeModule(Environ &Inside);
/// For a definition that an error has cut short, before closeModule. Its bodies
/// are dropped, and its uses are silent.
void abandonModule(Environ &Inside);
/// Puts the special members that User has by now into effect.
void finishUserType(UserTypeDecl &User, Expander &X);

} // namespace zl

#endif // ZL_EXPAND_MODULES_H
