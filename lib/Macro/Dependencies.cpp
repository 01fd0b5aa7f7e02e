// Walks definitions without recursion, since an expression may be very deep.

#include "Dependencies.h"
#include "zl/Expand/Expand.h"
#include "llvm/ADT/SetVector.h"

using namespace zl;
using namespace zl::macro;

bool macro::hasDefinition(const ValueDecl &D) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    return Function->Body != nullptr;
  return cast<VarDecl>(D).State != VarDecl::Definition::Declared;
}

/// The lengths of its variable-length arrays, which a type holds itself.
static void addLengths(QualType T, SmallVectorImpl<const Stmt *> &Pending) {
  for (; T && T->isVariablyModified();
       T = T->isArray() ? T->getElement() : T->getPointee())
    if (const auto *Array = T->getAs<ArrayType>())
      Pending.push_back(Array->LengthExpr);
}

static void forEachNode(const ValueDecl &D,
                        function_ref<void(const Stmt &)> Visit) {
  SmallVector<const Stmt *, 64> Pending;
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    Pending = {Function->Body};
  else
    Pending = {cast<VarDecl>(D).Destroy, cast<VarDecl>(D).Init};

  while (!Pending.empty()) {
    const Stmt *Next = Pending.pop_back_val();
    if (!Next)
      continue;
    Visit(*Next);
    size_t FirstChild = Pending.size();
    if (const auto *Declaration = dyn_cast<DeclStmt>(Next)) {
      if (const auto *Local = dyn_cast<VarDecl>(Declaration->Declared))
        addLengths(Local->DeclType, Pending);
    }
    forEachChild(*Next, [&](const Stmt &Child) { Pending.push_back(&Child); });
    std::reverse(Pending.begin() + FirstChild, Pending.end());
  }
}

void macro::forEachUse(const ValueDecl &D,
                       function_ref<void(ValueDecl &, SourceLoc)> Visit) {
  forEachNode(D, [&](const Stmt &S) {
    Decl *Used = nullptr;
    if (const auto *Reference = dyn_cast<DeclRefExpr>(&S))
      Used = Reference->Referent;
    else if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      Used = Declaration->Declared->getAttributes().Cleanup;

    const auto *Variable = dyn_cast_if_present<VarDecl>(Used);
    if (isa_and_present<FunctionDecl>(Used) ||
        (Variable && Variable->Storage != StorageDuration::Automatic))
      Visit(*cast<ValueDecl>(Used), S.Loc);
  });
}

namespace {

/// Finds what an error elsewhere has left in a definition that had none itself.
class ErrorFinder {
public:
  bool hasError(const ValueDecl &D);

private:
  void addType(QualType T) {
    if (T)
      Types.insert(T.getCanonical().getType());
  }
  bool typesHaveError();

  llvm::SetVector<const Type *> Types;
  size_t NumChecked = 0;
};

} // namespace

bool ErrorFinder::typesHaveError() {
  while (NumChecked < Types.size()) {
    const Type *T = Types[NumChecked++];
    if (T->isError())
      return true;
    addType(T->getElement());
    addType(T->getPointee());
    if (const auto *User = T->getAs<UserType>())
      addType(User->User->Underlying);
    if (const auto *Record = T->getAs<RecordType>())
      for (const FieldDecl *Field : Record->Record->Fields)
        addType(Field->DeclType);
    if (const auto *Function = T->getAs<FunctionType>()) {
      addType(Function->Result);
      for (QualType Param : Function->Params)
        addType(Param);
    }
  }
  return false;
}

bool ErrorFinder::hasError(const ValueDecl &D) {
  addType(D.DeclType);
  forEachNode(D, [&](const Stmt &S) {
    if (const auto *E = dyn_cast<Expr>(&S))
      addType(E->ExprType);
    else if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      if (const auto *Local = dyn_cast<VarDecl>(Declaration->Declared))
        addType(Local->DeclType);
  });
  return typesHaveError();
}

bool macro::prepareToEmit(ArrayRef<const ValueDecl *> Roots,
                          IncrementalEmitter &Emitter, Expander &X) {
  llvm::SetVector<const ValueDecl *> Reached(Roots.begin(), Roots.end());
  for (size_t Index = 0; Index != Reached.size(); ++Index) {
    const ValueDecl &D = *Reached[Index];
    if (const auto *Function = dyn_cast<FunctionDecl>(&D)) {
      expandPendingBody(const_cast<FunctionDecl &>(*Function), X);
      if (Function->HasErrors)
        return false;
    }
    // Another declaration of the same symbol may be the one that defines it.
    if (!hasDefinition(D))
      if (const ValueDecl *Provider = Emitter.getDecl(Emitter.getSymbol(D)))
        Reached.insert(Provider);
    forEachUse(D, [&](ValueDecl &Used, SourceLoc) { Reached.insert(&Used); });
  }

  ErrorFinder Finder;
  return !X.Diags.hasErrors() ||
         llvm::none_of(Reached,
                       [&](const ValueDecl *D) { return Finder.hasError(*D); });
}
