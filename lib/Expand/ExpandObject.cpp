// `new` and `delete`, and the raw primitives that they are made of:
//
//   new T(args)   p = (alloc T sizeof(T)), (construct *p T . args), p
//   delete p      p ? (destroy *p), (free T p) : (void)0

#include "Expressions.h"
#include "Objects.h"
#include "Primitives.h"
#include "Tables.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType> CannotAllocate{
    "cannot-allocate", "'new' cannot make an object of type {0}"};
constexpr Error<QualType> CannotDelete{
    "cannot-delete", "'delete' needs a pointer to an object, not {0}"};
constexpr Error<QualType, QualType> WrongTarget{
    "construct-wrong-type", "cannot construct {0} in an object of type {1}"};
constexpr Warning<QualType> DeleteIncomplete{
    "delete-incomplete", WarningLevel::Default,
    "{0} is incomplete, so deleting it runs no destructor"};

/// The value that `[E]` or `. ARGS` gives an object of type T; null if none.
static Expr *expandInitialValue(QualType T, SyntaxList Written, SourceLoc Loc,
                                Environ &Env) {
  Sema &Rules = Env.X.Rules;
  if (Written.empty())
    return buildDefaultValue(Rules, T, Loc);
  SmallVector<Expr *> Args;
  if (Written.size() == 1) {
    Arena Scratch;
    Initializer Init = expandInitializer(Written.front(), Scratch, Env);
    if (!Init.Value)
      return buildInitializer(Rules, T, Init);
    Args.push_back(Init.Value);
  } else if (!expandArguments(Written.back(), Args, Env)) {
    return Env.X.AST.createErrorExpr(Loc);
  }
  return buildConstruction(Rules, T, Args, Loc);
}

static Expr *expandLValue(const Syntax *S, Environ &Env) {
  Expr *Object = expandExpr(S, Env);
  if (Object->IsLValue || Object->isError())
    return Object;
  reportMalformed(*S, "an lvalue", Env);
  return Env.X.AST.createErrorExpr(S->getLoc());
}

/// If Object was reached through a reference, the lvalue of that reference.
static Expr *getReferenceItself(Expr *Object) {
  const auto *Deref = dyn_cast<UnaryExpr>(Object);
  const auto *Load = Deref ? dyn_cast<CastExpr>(Deref->Operand) : nullptr;
  return Load && Load->How == CastKind::Load && Load->ExprType->isReference()
             ? Load->Operand
             : Object;
}

// (construct LVALUE TYPE [E]) and (construct LVALUE TYPE . ARGS)
Expr *zl::expandConstruct(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  Expr *Target = expandLValue(Form.getArg(0), Env);
  QualType T = expandType(Form.getArg(1), Env);
  if (T->isReference())
    Target = getReferenceItself(Target);
  if (Target->isError() || T->isError())
    return X.AST.createErrorExpr(Form.getLoc());
  if (!isSameType(X.AST.getUnqualifiedType(T),
                  X.AST.getUnqualifiedType(Target->ExprType))) {
    X.Diags.report(Form.getRange(), WrongTarget, T, Target->ExprType);
    return X.AST.createErrorExpr(Form.getLoc());
  }
  SyntaxList Written = Form.getArgs().drop_front(2);
  SourceLoc Loc = Written.empty() ? Form.getLoc() : Written.back()->getLoc();
  return buildInitialization(X.Rules, Target,
                             expandInitialValue(T, Written, Loc, Env));
}

// (init-assign LVALUE E)
Expr *zl::expandInitAssign(const Node &Form, Environ &Env) {
  Expr *Target = expandLValue(Form.getArg(0), Env);
  return buildInitialization(
      Env.X.Rules, Target,
      expandInitialValue(Target->ExprType, Form.getArg(1), Form.getLoc(), Env));
}

Expr *zl::expandDestroy(const Node &Form, Environ &Env) {
  Expr *Object = expandLValue(Form.getArg(0), Env);
  Expr *Destruction = buildDestruction(Env.X.Rules, Object);
  return Destruction ? Destruction
                     : buildSteps(Env.X.Rules, Object, Form.getLoc());
}

static Decl *findMemberOf(QualType T, StringRef Spelling, const Expander &X) {
  const auto *User = T->getAs<UserType>();
  return User ? findMember(*User->User, Spelling, X) : nullptr;
}

namespace {
/// Who gets or releases memory: the type, else its ABI, else the prelude.
struct Allocator {
  StringRef OfType, OfABI, OfPrelude;
};
} // namespace

static Expr *callAllocator(const Allocator &Names, QualType T, Expr *Operand,
                           SourceRange Where, Environ &Env) {
  Expander &X = Env.X;
  if (Decl *Own = findMemberOf(T, Names.OfType, X))
    return callMember(nullptr, *Own, Operand, Where, Env);

  Symbol ABI = Env.ABI;
  if (const auto *User = T->getAs<UserType>())
    ABI = X.Tables->TypeABIs.lookup(User->User);
  const ModuleDecl *Module = ABI ? X.Host->getABIModule(ABI) : nullptr;
  if (Decl *Shared =
          Module ? lookupMember(*Module,
                                {{X.Context.Symbols.intern(Names.OfABI)}}, X)
                 : nullptr) {
    const Node *Args = X.Make.node(
        Word::Dot, Where, {X.Make.type(T, Where), X.Make.expr(Operand)});
    return expandExpr(
        X.Make.node(Word::Call, Where, {X.Make.decl(*Shared, Where), Args}),
        Env);
  }

  X.requirePrelude();
  const Binding *Default = BindingTable::findHere(
      X.PreludeScope, {{X.Context.Symbols.intern(Names.OfPrelude)}});
  return Default ? callMember(nullptr, *Default->Target, Operand, Where, Env)
                 : X.AST.createErrorExpr(Where.Begin);
}

static Expr *allocate(QualType T, Expr *Size, SourceRange Where, Environ &Env) {
  return callAllocator({"_new", "alloc", "zl_malloc"}, T, Size, Where, Env);
}

static Expr *release(QualType T, Expr *Pointer, SourceRange Where,
                     Environ &Env) {
  Expander &X = Env.X;
  Pointer = buildCast(X.Rules, CastStyle::Reinterpret, X.AST.VoidPtrTy, Pointer,
                      Where.Begin);
  return callAllocator({"_delete", "free", "zl_free"}, T, Pointer, Where, Env);
}

// (alloc TYPE SIZE) and (free TYPE POINTER)
Expr *zl::expandAllocation(const Node &Form, Environ &Env) {
  QualType T = expandType(Form.getArg(0), Env);
  Expr *Operand = expandExpr(Form.getArg(1), Env);
  return (getHeadWord(&Form) == Word::Alloc ? allocate : release)(
      T, Operand, Form.getRange(), Env);
}

// (new TYPE [. ARGS])
Expr *zl::expandNew(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  SourceLoc Loc = Form.getLoc();
  QualType T = expandType(Form.getArg(0), Env);
  bool IsObject = !T->isReference() && !T->isArray() && !T->isFunction();
  if (!IsObject)
    X.Diags.report(Form.getRange(), CannotAllocate, T);
  if (!IsObject ||
      !requireCompleteType(X.Rules, T, Form.getRange(), "the new object"))
    return X.AST.createErrorExpr(Loc);

  Expr *Memory =
      allocate(T, buildSizeOf(X.Rules, T, Loc), Form.getRange(), Env);
  Memory = buildCast(X.Rules, CastStyle::Reinterpret, X.AST.getPointerType(T),
                     Memory, Loc);
  return buildLet(X.Rules, Memory, [&](Expr *Pointer) {
    Expr *Made = buildInitialization(
        X.Rules, buildUnary(X.Rules, UnaryOp::Deref, Pointer, Loc),
        expandInitialValue(T, Form.getArgs().drop_front(), Loc, Env));
    return buildBinary(X.Rules, BinaryOp::Comma, buildSteps(X.Rules, Made, Loc),
                       Pointer, Loc);
  });
}

static Expr *deleteObject(Expr *Pointer, SourceRange Where, Environ &Env) {
  Sema &Rules = Env.X.Rules;
  QualType T = Pointer->ExprType->getPointee();
  if (!T->isComplete()) {
    Env.X.Diags.report(Where, DeleteIncomplete, T);
    return release(T, Pointer, Where, Env);
  }
  Expr *Object = buildUnary(Rules, UnaryOp::Deref, Pointer, Where.Begin);
  if (Decl *Deleting = findMemberOf(T, "_deleting_destructor", Env.X))
    return callMember(Object, *Deleting, {}, Where, Env);
  return buildSteps(
      Rules, {buildDestruction(Rules, Object), release(T, Pointer, Where, Env)},
      Where.Begin);
}

Expr *zl::expandDelete(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  SourceLoc Loc = Form.getLoc();
  Expr *Operand = convertToRValue(X.Rules, expandExpr(Form.getArg(0), Env));
  QualType T = Operand->ExprType->getPointee();
  if (!T || T->isFunction()) {
    if (!Operand->isError())
      X.Diags.report(Operand->getRange(), CannotDelete, Operand->ExprType);
    return X.AST.createErrorExpr(Loc);
  }
  Operand = buildCast(X.Rules, CastStyle::Reinterpret,
                      X.AST.getPointerType(X.AST.getUnqualifiedType(T)),
                      Operand, Loc);
  return buildLet(X.Rules, Operand, [&](Expr *Pointer) {
    Expr *Deleted =
        buildSteps(X.Rules, deleteObject(Pointer, Form.getRange(), Env), Loc);
    return Deleted->isError()
               ? Deleted
               : buildConditional(X.Rules, Pointer, Deleted,
                                  buildSteps(X.Rules, {}, Loc), Loc);
  });
}
