// What all declarations share, and the small kinds: typedefs, parameters and
// static assertions.

#include "zl/Sema/Declarations.h"
#include "DeclRules.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<Name> StaticAfterExternal{
    "static-after-non-static",
    "static declaration of '{0}' follows non-static declaration"};
constexpr Error<Name> ConflictingAsmLabel{
    "conflicting-asm-label", "'{0}' already has a different asm label"};
constexpr Error<> BadAsmLabel{"bad-asm-label",
                              "an asm label cannot be empty or hold a null"};
constexpr Error<Name> WeakWithoutLinkage{
    "weak-without-linkage", "'{0}' is weak, so it needs external linkage"};
constexpr Error<Name> BadWeakRef{
    "bad-weakref", "weakref '{0}' must be static and name its target"};
constexpr Error<std::string> StaticAssertFailed{"static-assertion",
                                                "static assertion failed{0}"};
constexpr Error<> BadStaticAssertMessage{
    "static-assertion-message",
    "the message of a static assertion must be a string literal"};

StringRef zl::getSpelling(StorageClass Storage) {
  static constexpr const char *Spellings[] = {"", "extern", "static", "auto",
                                              "register"};
  return Spellings[static_cast<size_t>(Storage)];
}

void zl::rejectFunctionSpecifiers(Sema &S, const Declaration &D,
                                  StringRef What) {
  if (D.IsInline || D.IsNoReturn)
    S.Diags.report(D.Loc, MisplacedSpecifier,
                   D.IsInline ? "inline" : "_Noreturn", What);
}

void zl::rejectObjectSpecifiers(Sema &S, const Declaration &D, StringRef What) {
  if (D.IsThreadLocal || D.IsConstexpr)
    S.Diags.report(D.Loc, MisplacedSpecifier,
                   D.IsThreadLocal ? "_Thread_local" : "constexpr", What);
}

void zl::addGlobal(Sema &S, ValueDecl &Entity, Linkage Link) {
  Entity.Link = Link;
  Entity.LinkageName = Entity.DeclName.str();
  S.AST.Globals.push_back(&Entity);
}

bool zl::checkStaticRedeclaration(Sema &S, const Declaration &D,
                                  const ValueDecl &Previous) {
  if (D.Storage != StorageClass::Static || Previous.Link == Linkage::Internal)
    return true;
  S.Diags.report(D.Loc, StaticAfterExternal, D.DeclName)
      .note(Previous.Loc, PreviousDeclaration);
  return false;
}

static void applyAsmLabel(Sema &S, ValueDecl &Entity, StringRef Label,
                          SourceLoc Loc) {
  if (Label.empty() || Label.contains('\0')) {
    S.Diags.report(Loc, BadAsmLabel);
  } else if (Entity.HasAsmLabel && Entity.LinkageName != Label) {
    S.Diags.report(Loc, ConflictingAsmLabel, Entity.DeclName);
  } else {
    Entity.HasAsmLabel = true;
    Entity.LinkageName = Label;
  }
}

void zl::applySymbolProperties(Sema &S, ValueDecl &Entity,
                               const Declaration &D) {
  if (D.AsmLabel)
    applyAsmLabel(S, Entity, *D.AsmLabel, D.Loc);
  applyDeclAttributes(S, Entity, D.Attributes);

  const DeclAttributes &Attributes = Entity.getAttributes();
  bool IsExternal = Entity.Link >= Linkage::External;
  if (Attributes.WeakRef) {
    if (Entity.Link != Linkage::Internal || Attributes.Alias.empty())
      S.Diags.report(D.Loc, BadWeakRef, D.DeclName);
  } else if (Attributes.Weak && !IsExternal) {
    S.Diags.report(D.Loc, WeakWithoutLinkage, D.DeclName);
  }

  Visibility FromPragma = S.Context.Sources.getTraits(D.Loc).PragmaVisibility;
  if (IsExternal && FromPragma != Visibility::Unspecified &&
      Attributes.SymbolVisibility == Visibility::Unspecified)
    S.AST.getMutableAttributes(Entity).SymbolVisibility = FromPragma;
}

/// Lets `typedef struct {…} T;` be called T in messages and mangled names.
static void nameAnonymousTag(const TypedefDecl &Typedef) {
  auto Adopt = [&](auto &Tag) {
    if (!Tag.DeclName && !Tag.NamingTypedef)
      Tag.NamingTypedef = &Typedef;
  };
  if (const auto *Record = dyn_cast<RecordType>(Typedef.Aliased.getType()))
    Adopt(*Record->Record);
  else if (const auto *Enum = dyn_cast<EnumType>(Typedef.Aliased.getType()))
    Adopt(*Enum->Enum);
}

/// C17 6.7p3: a typedef may be repeated with the same type.
static bool checkRepeatedTypedef(Sema &S, const Declaration &D, QualType T,
                                 const TypedefDecl &Previous) {
  if (T->isError() || Previous.Aliased->isError())
    return false;
  if (T->isVariablyModified())
    S.Diags.report(D.Loc, Redefinition, D.DeclName)
        .note(Previous.Loc, PreviousDeclaration);
  else if (!isSameType(T, Previous.Aliased))
    S.Diags.report(D.Loc, ConflictingTypes, D.DeclName, T, Previous.Aliased)
        .note(Previous.Loc, PreviousDeclaration);
  else
    return true;
  return false;
}

TypedefDecl *zl::declareTypedef(Sema &S, const Declaration &D,
                                TypedefDecl *Previous) {
  rejectFunctionSpecifiers(S, D, "a typedef");
  rejectObjectSpecifiers(S, D, "a typedef");

  QualType T = D.DeclType;
  if (D.IsGlobal || !S.Function)
    T = requireFixedLengths(S, T, D.Loc, "a typedef at file scope");
  else if (T->isVariablyModified())
    S.Function->HasProtectedScope = true;

  TypedefDecl *Typedef = Previous && checkRepeatedTypedef(S, D, T, *Previous)
                             ? Previous
                             : S.AST.createTypedef(D.DeclName, D.Loc, T);
  if (Typedef == Previous &&
      !S.Context.Sources.getTraits(Previous->Loc).IsSystem)
    warnOfExtension(S, Extension::RepeatedTypedef, D.Loc);
  applyDeclAttributes(S, *Typedef, D.Attributes);
  nameAnonymousTag(*Typedef);
  return Typedef;
}

VarDecl *zl::declareParameter(Sema &S, const Declaration &D,
                              unsigned ArrayQualifiers) {
  rejectFunctionSpecifiers(S, D, "a parameter");
  rejectObjectSpecifiers(S, D, "a parameter");
  if (D.Storage != StorageClass::None && D.Storage != StorageClass::Register)
    S.Diags.report(D.Loc, MisplacedSpecifier, getSpelling(D.Storage),
                   "a parameter");

  auto *Param = S.AST.createDecl<VarDecl>(D.DeclName, D.Loc);
  Param->IsParameter = true;
  Param->IsRegister = D.Storage == StorageClass::Register;
  Param->WrittenType = D.DeclType;
  // C17 6.7.6.3p7-8.
  Param->DeclType =
      S.AST.getQualifiedType(S.AST.getDecayedType(D.DeclType), ArrayQualifiers);
  applyDeclAttributes(S, *Param, D.Attributes);
  return Param;
}

void zl::checkStaticAssert(Sema &S, Expr *Condition, Expr *Message,
                           SourceLoc Loc) {
  warnOfExtension(S, Extension::StaticAssert, Loc);
  const auto *Text = dyn_cast_if_present<StringExpr>(Message);
  if (Message && !Text && !Message->isError())
    S.Diags.report(Message->getRange(), BadStaticAssertMessage);
  auto Value = requireInteger(S, Condition, "a static assertion");
  if (Value && Value->isZero())
    S.Diags
        .report(Loc, StaticAssertFailed, Text ? ": " + Text->Bytes.str() : "")
        .highlight(Condition->getRange());
}
