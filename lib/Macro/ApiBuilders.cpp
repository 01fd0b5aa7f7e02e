// The API for defining a module or a user type one member at a time. It stays
// open until the macro returns, which is when its bodies are compiled.

#include "Api.h"
#include "zl/Expand/Modules.h"

using namespace zl;
using namespace zl::macro;

static UserTypeBuilder *createBuilder(MacroCall &Call, const Syntax &ModuleName,
                                      bool IsUserType, Environ &Env) {
  ModuleDecl *Module = startModule(&ModuleName, IsUserType, Env);
  if (!Module)
    return Call.abandon();
  auto *Inside = Call.create<Environ>(openModule(*Module, Env));
  Call.OpenModules.push_back(Inside);
  return Call.create<UserTypeBuilder>(Inside);
}

UserTypeBuilder *api::newUserTypeBuilder(MacroCall &Call,
                                         const Syntax &TypeName, Environ &Env) {
  return createBuilder(Call, TypeName, /*IsUserType=*/true, Env);
}

UserTypeBuilder *api::newModuleBuilder(MacroCall &Call,
                                       const Syntax &ModuleName, Environ &Env) {
  return createBuilder(Call, ModuleName, /*IsUserType=*/false, Env);
}

Environ *api::builderEnv(MacroCall &Call, UserTypeBuilder &Builder) {
  if (!llvm::is_contained(Call.OpenModules, Builder.Inside))
    return Call.fail("the builder belongs to another macro call");
  return Builder.Inside;
}

void api::builderAdd(MacroCall &Call, UserTypeBuilder &Builder,
                     const Syntax &Member) {
  unsigned ErrorsBefore = Call.X.Diags.getErrorCount();
  if (Environ *Inside = builderEnv(Call, Builder))
    addMember(&Member, *Inside);
  if (Call.X.Diags.getErrorCount() != ErrorsBefore)
    Call.abandon();
}

SymbolInfo *api::builderUserType(MacroCall &Call, UserTypeBuilder &Builder) {
  return describeSymbol(Call, dyn_cast<UserTypeDecl>(Builder.Inside->Module));
}

const Syntax *api::builderToSyntax(MacroCall &Call, UserTypeBuilder &Builder) {
  auto *User = dyn_cast<UserTypeDecl>(Builder.Inside->Module);
  if (!User)
    return Call.X.Make.node(Word::NoOp, Call.Form.getRange(), {});
  finishUserType(*User, Call.X);
  return Call.X.Make.type(User->DeclaredType, Call.Form.getRange());
}
