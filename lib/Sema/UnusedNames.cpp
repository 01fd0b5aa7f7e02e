// Warnings about what is declared and never used. A macro cannot know what its
// caller will need, so its own declarations are left alone.

#include "BodyChecks.h"
#include "DeclRules.h"

using namespace zl;

constexpr Warning<Name> UnusedVariable{"unused-variable", WarningLevel::All,
                                       "unused variable '{0}'"};
constexpr Warning<Name> UnusedConstant{
    "unused-const-variable", WarningLevel::All, "unused variable '{0}'"};
constexpr Warning<Name> UnusedParameter{"unused-parameter", WarningLevel::Extra,
                                        "unused parameter '{0}'"};
constexpr Warning<Name> UnusedFunction{"unused-function", WarningLevel::All,
                                       "unused function '{0}'"};

static bool looksUnused(const Decl &D) {
  const DeclAttributes &Attributes = D.getAttributes();
  return !D.IsReferenced && D.DeclName && !Attributes.Unused &&
         !Attributes.Used && !isMacroWritten(D.Loc);
}

static bool isUnusedVariable(const VarDecl &V) {
  // An object of a user type may be there for its constructor or destructor.
  if (!looksUnused(V) || V.Destroy || V.HasDynamicInit ||
      V.DeclType->isUser() || V.DeclType->isError())
    return false;
  for (const auto *Sugar = dyn_cast<TypedefType>(V.DeclType.getType()); Sugar;
       Sugar = dyn_cast<TypedefType>(Sugar->Typedef->Aliased.getType()))
    if (Sugar->Typedef->getAttributes().Unused)
      return false;
  const RecordDecl *Record = V.DeclType->getAsRecord();
  return !Record || !Record->getAttributes().Unused;
}

void zl::warnOfUnusedLocals(Sema &S, const FunctionState &State) {
  const FunctionDecl &Function = State.Function;
  if (!Function.getAttributes().Naked)
    for (const VarDecl *Param : Function.Params)
      if (looksUnused(*Param))
        S.Diags.report(Param->Loc, UnusedParameter, Param->DeclName);
  for (const VarDecl *Local : State.Locals)
    if (isUnusedVariable(*Local))
      S.Diags.report(Local->Loc, UnusedVariable, Local->DeclName);
}

static bool isInHeader(const SourceManager &Sources, SourceLoc Loc) {
  const SourceBuffer *Buffer = Sources.getBuffer(Loc);
  if (!Buffer || Buffer->getName().ends_with(".zlh"))
    return true;
  const OriginMap *Origins = Buffer->getOrigins();
  return Origins &&
         !Origins->getIncluders(Loc.Offset - Buffer->getStart().Offset).empty();
}

void zl::warnIfUnusedGlobal(Sema &S, const ValueDecl &Global) {
  const DeclAttributes &Attributes = Global.getAttributes();
  if (Global.Link != Linkage::Internal || !looksUnused(Global) ||
      Global.IsCompileTimeOnly || Attributes.WeakRef)
    return;
  if (const auto *Function = dyn_cast<FunctionDecl>(&Global)) {
    if (!Function->IsInline && !Attributes.ConstructorPriority &&
        !Attributes.DestructorPriority)
      S.Diags.report(Global.Loc, UnusedFunction, Global.DeclName);
    return;
  }

  // A header offers its variables to many files, and each needs only some.
  if (!isUnusedVariable(cast<VarDecl>(Global)) ||
      isInHeader(S.Context.Sources, Global.Loc))
    return;
  QualType Element = Global.DeclType;
  while (Element->isArray())
    Element = Element->getElement();
  S.Diags.report(Global.Loc,
                 Element.isConst() ? UnusedConstant : UnusedVariable,
                 Global.DeclName);
}
