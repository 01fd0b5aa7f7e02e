// Being compile-time only spreads from the API to its users, and to theirs. A
// function that macros merely call stays in the program.

#include "Roles.h"
#include "Dependencies.h"
#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "llvm/ADT/SetVector.h"

using namespace zl;
using namespace zl::macro;

constexpr Error<Name, Name> UsedAtRunTime{
    "compile-time-only",
    "'{0}' exists only at compile time, so '{1}' cannot use it at run time"};
constexpr Error<Name> ApiUsedAtRunTime{
    "macro-api-at-run-time",
    "the macro API exists only at compile time, so '{0}' cannot use it at run "
    "time"};
constexpr Note<Name, Name> UsesHere{"'{0}' uses '{1}' here"};
constexpr Note<Name> UsesApiHere{"'{0}' uses the macro API here"};
constexpr Note<Name> HasApiType{"'{0}' has a type of the macro API"};
constexpr Note<Name> DeclaredForCompileTime{
    "'{0}' is a macro's transformer, or is declared '__for_ct'"};

namespace {

struct Use {
  ValueDecl *Other;
  SourceLoc Where;
};

class RoleAssigner {
public:
  explicit RoleAssigner(ASTContext &AST)
      : AST(AST), Sources(AST.getSession().Sources) {}

  void run();

private:
  void findApiTypes();
  bool mentionsApiType(QualType T) const;
  bool isApi(const ValueDecl &D) const;
  void reportUse(const ValueDecl &User, Use First) const;

  ASTContext &AST;
  const SourceManager &Sources;
  absl::flat_hash_set<const Type *> ApiTypes;
  /// For what is compile-time only because of a use: the use.
  absl::flat_hash_map<const ValueDecl *, Use> Reasons;
};

} // namespace

static bool isCallback(const ValueDecl &D) {
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  return Function && Function->IsCallback;
}

static bool mustRunWithProgram(const ValueDecl &D) {
  const DeclAttributes &Attributes = D.getAttributes();
  return !D.IsCompileTimeOnly &&
         (D.LinkageName == "main" || Attributes.Used ||
          Attributes.ConstructorPriority || Attributes.DestructorPriority);
}

void RoleAssigner::findApiTypes() {
  for (const ValueDecl *D : AST.Globals) {
    if (!isCallback(*D))
      continue;
    QualType Pointee =
        cast<FunctionDecl>(D)->getFunctionType().Result->getPointee();
    if (Pointee && Pointee->isUser())
      ApiTypes.insert(Pointee.getCanonical().getType());
  }
}

bool RoleAssigner::mentionsApiType(QualType T) const {
  while (T->isArray() || T->getPointee())
    T = T->isArray() ? T->getElement() : T->getPointee();
  const auto *Function = T->getAs<FunctionType>();
  if (!Function)
    return ApiTypes.contains(T.getCanonical().getType());
  auto IsHandle = [&](QualType Part) {
    QualType Pointee = Part->getPointee();
    return Pointee && ApiTypes.contains(Pointee.getCanonical().getType());
  };
  return IsHandle(Function->Result) || llvm::any_of(Function->Params, IsHandle);
}

bool RoleAssigner::isApi(const ValueDecl &D) const {
  return Sources.getTraits(D.Loc).IsPrelude;
}

void RoleAssigner::reportUse(const ValueDecl &User, Use First) const {
  DiagnosticEngine &Diags = AST.getSession().Diags;
  if (isApi(*First.Other)) {
    Diags.report(First.Where, ApiUsedAtRunTime, User.DeclName);
    return;
  }
  DiagnosticBuilder Report = Diags.report(First.Where, UsedAtRunTime,
                                          First.Other->DeclName, User.DeclName);
  const ValueDecl *D = First.Other;
  for (auto Why = Reasons.find(D); Why != Reasons.end();
       Why = Reasons.find(D)) {
    auto [Used, Where] = Why->second;
    // A use that one of the prelude's macros wrote is shown at its call.
    while (Sources.getTraits(Where).IsPrelude && Sources.getExpansion(Where))
      Where = Sources.getExpansion(Where)->Call.Begin;
    if (isApi(*Used)) {
      Report.note(Where, UsesApiHere, D->DeclName);
      return;
    }
    Report.note(Where, UsesHere, D->DeclName, Used->DeclName);
    D = Used;
  }
  Report.note(D->Loc,
              D->IsCompileTimeOnly ? DeclaredForCompileTime : HasApiType,
              D->DeclName);
}

void RoleAssigner::run() {
  findApiTypes();
  llvm::SetVector<ValueDecl *> CompileTime;
  llvm::SetVector<ValueDecl *> All(AST.Globals.begin(), AST.Globals.end());
  absl::flat_hash_map<const ValueDecl *, SmallVector<Use, 2>> Users;
  for (size_t Index = 0; Index != All.size(); ++Index) {
    ValueDecl *D = All[Index];
    if (D->IsCompileTimeOnly || isCallback(*D) || mentionsApiType(D->DeclType))
      CompileTime.insert(D);
    forEachUse(*D, [&](ValueDecl &Used, SourceLoc Where) {
      All.insert(&Used);
      Users[&Used].push_back({D, Where});
    });
  }

  // Breadth first, so that each explanation is as short as can be.
  for (size_t Index = 0; Index != CompileTime.size(); ++Index) {
    ValueDecl *Used = CompileTime[Index];
    for (auto [User, Where] : Users[Used])
      if (!mustRunWithProgram(*User) && CompileTime.insert(User))
        Reasons[User] = {Used, Where};
  }

  for (const ValueDecl *D : AST.Globals) {
    if (!mustRunWithProgram(*D))
      continue;
    // What follows the first use mostly handles its result.
    bool IsReported = false;
    forEachUse(*D, [&](ValueDecl &Used, SourceLoc Where) {
      if (CompileTime.contains(&Used) && !std::exchange(IsReported, true))
        reportUse(*D, {&Used, Where});
    });
  }
  for (ValueDecl *D : CompileTime)
    D->IsCompileTimeOnly = true;
}

void macro::assignRoles(ASTContext &AST) {
  const SourceManager &Sources = AST.getSession().Sources;
  bool HasMacroCode = llvm::any_of(AST.Globals, [&](const ValueDecl *D) {
    if (Sources.getTraits(D->Loc).IsPrelude)
      return isCallback(*D) && D->IsReferenced;
    return D->IsCompileTimeOnly;
  });
  if (HasMacroCode)
    RoleAssigner(AST).run();
}
