// Modules, and the user types that join a module with a type.

#include "Declarations.h"
#include "Primitives.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Modules.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

namespace {

constexpr Error<Name> Redefinition{"module-redefinition",
                                   "redefinition of '{0}'"};
constexpr Error<Name> NotDefined{"module-not-defined",
                                 "'{0}' is declared, but not yet defined"};
constexpr Error<StringRef> OutsideUserType{
    "outside-user-type", "'{0}' is allowed only directly inside a user type"};
constexpr Error<Name> AlreadyAssociated{
    "already-associated", "'{0}' has a type associated with it already"};
constexpr Error<Name> ContainsItself{"user-type-cycle",
                                     "'{0}' cannot be made from itself"};
constexpr Error<Name> NotUserType{"not-a-user-type",
                                  "'{0}' is a module, not a user type"};
constexpr Error<Name> SecondSupertype{
    "second-supertype",
    "'{0}' has a supertype already; multiple inheritance is not supported"};
constexpr Error<Name, Name> NotMember{
    "not-a-member", "'{0}' does not declare a member '{1}' to define"};

} // namespace

static ParsedName inNamespace(ParsedName N, Namespace Space) {
  N.Key.Space = Space;
  return N;
}

static UserTypeDecl &createUserType(const ParsedName &N, Environ &Env) {
  UserTypeDecl &User = *Env.X.AST.createUserType(N.Key.Id, N.Range.Begin);
  bindName(inNamespace(N, Namespace::Outer), User, Env);
  bindName(inNamespace(N, Namespace::Default), User, Env);
  return User;
}

/// Finds the module or user type that this scope has declared by that name, or
/// declares it. Null on an error.
static ModuleDecl *declareModule(const Syntax *ModuleName, bool IsUserType,
                                 Environ &Env) {
  std::optional<ParsedName> N =
      parseDeclaredName(ModuleName, Namespace::Outer, Env);
  if (!N)
    return nullptr;
  auto *Earlier = dyn_cast_if_present<ModuleDecl>(findDeclaredHere(*N, Env));
  if (Earlier &&
      (!IsUserType || isa<UserTypeDecl>(Earlier) || Earlier->Members))
    return Earlier;
  if (IsUserType)
    return &createUserType(*N, Env);

  auto *Module = Env.X.AST.createDecl<ModuleDecl>(N->Key.Id, N->Range.Begin);
  bindName(*N, *Module, Env);
  return Module;
}

ModuleDecl *zl::startModule(const Syntax *ModuleName, bool IsUserType,
                            Environ &Env) {
  ModuleDecl *Module = declareModule(ModuleName, IsUserType, Env);
  if (!Module)
    return nullptr;
  if (Module->Members) {
    Env.X.Diags.report(ModuleName->getRange(), Redefinition, Module->DeclName)
        .note(Module->Loc, PreviousDefinition);
    return nullptr;
  }
  Module->Loc = ModuleName->getLoc();
  return Module;
}

static Environ enterModule(ModuleDecl &Module, const Environ &Env) {
  Environ Inside = Env;
  Inside.Names = Module.Members;
  Inside.Module = &Module;
  Inside.Function = nullptr;
  Inside.Statements = nullptr;
  Inside.Record = nullptr;
  Inside.KeepsValues = false;
  if (const auto *User = dyn_cast<UserTypeDecl>(&Module))
    Inside.ABI = Env.X.Tables->TypeABIs.lookup(User);
  return Inside;
}

Environ zl::openModule(ModuleDecl &Module, Environ &Env) {
  Module.Members = &Env.X.Bindings.createScope(ScopeKind::Module, Env.Names);
  ++Env.X.Tables->ModuleDepth;
  if (const auto *User = dyn_cast<UserTypeDecl>(&Module); User && Env.ABI)
    Env.X.Tables->TypeABIs[User] = Env.ABI;
  return enterModule(Module, Env);
}

void zl::addMember(const Syntax *Member, Environ &Inside) {
  llvm::SaveAndRestore OutsideFunctions(Inside.X.Rules.Function,
                                        static_cast<FunctionState *>(nullptr));
  expandStatement(Member, Inside);
}

void zl::abandonModule(Environ &Inside) {
  Expander &X = Inside.X;
  absl::erase_if(X.Tables->PendingBodies, [&](const auto &Pending) {
    return Pending.first->Owner == Inside.Module;
  });
  X.Bindings.bind(*Inside.Names->getParent(), {Inside.Module->DeclName},
                  X.Context.Memory.create<Decl>(DeclKind::Error));
}

void zl::closeModule(Environ &Inside) {
  Expander &X = Inside.X;
  if (auto *User = dyn_cast<UserTypeDecl>(Inside.Module))
    finishUserType(*User, X);
  if (--X.Tables->ModuleDepth != 0)
    return;
  llvm::SaveAndRestore OutsideFunctions(X.Rules.Function,
                                        static_cast<FunctionState *>(nullptr));
  llvm::SaveAndRestore Innermost(X.InnermostEnv, &Inside);
  for (llvm::unique_function<void()> &Finish :
       std::exchange(X.Tables->Deferred, {}))
    Finish();
}

// (module NAME [BODY]), (user_type NAME [BODY]) and (declare_user_type NAME)
void zl::expandModule(const Node &Form, Environ &Env) {
  const Syntax *Body = getOptionalArg(Form, 1);
  if (const ModuleDecl *Known = Env.X.Tables->MentionedClass;
      Known && !Body && lookupModule(Form.getArg(0), Env) == Known)
    return;
  ModuleDecl *Module = (Body ? startModule : declareModule)(
      Form.getArg(0), getHeadWord(&Form) != Word::Module, Env);
  if (!Module || !Body)
    return;
  Module->IsAsmHidden = getFlag(Form, Word::AsmHidden) != nullptr;
  Environ Inside = openModule(*Module, Env);
  addMember(Body, Inside);
  closeModule(Inside);
  if (auto *User = dyn_cast<UserTypeDecl>(Module);
      User && getFlag(Form, Word::ByAddress))
    User->IsPassedByAddress = true;
}

static ModuleDecl *requireDefinedModule(const Syntax *ModuleName,
                                        Environ &Env) {
  ModuleDecl *Module = requireModule(ModuleName, Env);
  if (!Module || Module->Members)
    return Module;
  Env.X.Diags.report(ModuleName->getRange(), NotDefined, Module->DeclName);
  return nullptr;
}

// The members get the marks that had to be dropped to find the module, so they
// are visible to whoever wrote its name.
void zl::expandImport(const Node &Form, Environ &Env) {
  const ModuleDecl *Module = requireDefinedModule(Form.getArg(0), Env);
  if (!Module)
    return;
  const Syntax *Outermost = unwrapName(Form.getArg(0), Env);
  while (const Node *Qualified = asForm(Outermost, Word::ColonColon))
    Outermost = unwrapName(Qualified->getArg(0), Env);

  MarkSetID Written = MarkSetID::Empty, Found = MarkSetID::Empty;
  if (std::optional<ParsedName> N =
          isName(Outermost, Env) && !isa<Entity>(Outermost)
              ? parseName(Outermost, Namespace::Outer, Env)
              : std::nullopt) {
    const Binding *B = Env.X.Bindings.lookup(N->Key, Env.live());
    if (!B)
      B = Env.X.Bindings.lookup({N->Key.Id}, Env.live());
    Written = N->Key.Id.Marks;
    Found = B ? B->Key.Id.Marks : MarkSetID::Empty;
  }
  Env.X.Bindings.import(*Env.Names, *Module->Members, Written, Found);
}

// (memberdecl MODULE DECL): DECL defines what the module has declared.
void zl::expandMemberDefinition(const Node &Form, Environ &Env) {
  ModuleDecl *Module = requireDefinedModule(Form.getArg(0), Env);
  if (!Module)
    return;
  const auto *Definition = dyn_cast<Node>(Form.getArg(1));
  if (!Definition || Definition->getNumArgs() == 0)
    return reportMalformed(*Form.getArg(1), "a declaration", Env);

  Environ Inside = enterModule(*Module, Env);
  std::optional<ParsedName> N =
      parseName(Definition->getArg(0), Namespace::Default, Inside);
  if (N && !findDeclaredHere(*N, Inside))
    Env.X.Diags.report(N->Range, NotMember, Module->DeclName, N->Key.Id);
  else if (N)
    addMember(Definition, Inside);
}

static UserTypeDecl *getEnclosingUserType(const Node &Form, Environ &Env) {
  auto *User =
      Env.Function ? nullptr : dyn_cast_if_present<UserTypeDecl>(Env.Module);
  if (!User)
    Env.X.Diags.report(Form.getRange(), OutsideUserType, Form.getHead()->str());
  return User;
}

static void associate(UserTypeDecl &User, QualType T, SourceRange Where,
                      Environ &Env) {
  static constexpr Error<QualType> NotObject{
      "bad-associated-type", "a user type cannot be made from {0}"};

  QualType Inner = T;
  while (Inner && (Inner->isArray() || Inner->isUser()) &&
         Inner.getCanonical().getType() != User.DeclaredType)
    Inner = Inner->isArray() ? Inner->getElement()
                             : Inner->castAs<UserType>().User->Underlying;

  if (User.Underlying)
    Env.X.Diags.report(Where, AlreadyAssociated, User.DeclName);
  else if (Inner && Inner->isUser())
    Env.X.Diags.report(Where, ContainsItself, User.DeclName);
  else if (T->isFunction() || T->isVoid() || T->isReference() ||
           T->isVariablyModified())
    Env.X.Diags.report(Where, NotObject, T);
  else if (!T->isError())
    User.Underlying = T.getUnqualified();
}

void zl::expandAssociateType(const Node &Form, Environ &Env) {
  if (UserTypeDecl *User = getEnclosingUserType(Form, Env))
    associate(*User, expandType(Form.getArg(0), Env), Form.getRange(), Env);
}

// (make_user_type NAME [TYPE]): joins a module with TYPE, or with `struct
// NAME`.
void zl::expandMakeUserType(const Node &Form, Environ &Env) {
  const Syntax *ModuleName = Form.getArg(0);
  ModuleDecl *Module = requireDefinedModule(ModuleName, Env);
  std::optional<ParsedName> N =
      Module ? parseDeclaredName(ModuleName, Namespace::Outer, Env)
             : std::nullopt;
  if (!N)
    return;

  const Syntax *Type = getOptionalArg(Form, 1);
  QualType T =
      Type ? expandType(Type, Env)
           : expandTag(*Env.X.Make.rewrite(Form, Word::Struct, {ModuleName}),
                       Env);
  auto *User = dyn_cast<UserTypeDecl>(Module);
  if (!User) {
    User = &createUserType(*N, Env);
    User->Members = Module->Members;
  }
  associate(*User, T, Form.getRange(), Env);
  finishUserType(*User, Env.X);
}

// (make_subtype PARENT UP [DOWN])
void zl::expandMakeSubtype(const Node &Form, Environ &Env) {
  UserTypeDecl *User = getEnclosingUserType(Form, Env);
  ModuleDecl *Parent = User ? requireModule(Form.getArg(0), Env) : nullptr;
  if (!Parent)
    return;

  auto *Supertype = dyn_cast<UserTypeDecl>(Parent);
  const UserTypeDecl *Ancestor = Supertype;
  while (Ancestor && Ancestor != User)
    Ancestor = Ancestor->Supertype;
  if (!Supertype) {
    Env.X.Diags.report(Form.getArg(0)->getRange(), NotUserType,
                       Parent->DeclName);
  } else if (User->Supertype || Ancestor) {
    Env.X.Diags.report(Form.getRange(),
                       Ancestor ? ContainsItself : SecondSupertype,
                       User->DeclName);
  } else if ((User->UpCast =
                  requireName(Form.getArg(1), Namespace::Default, Env))) {
    User->Supertype = Supertype;
    if (const Syntax *Down = getOptionalArg(Form, 2))
      User->DownCast = requireName(Down, Namespace::Default, Env);
  }
}
