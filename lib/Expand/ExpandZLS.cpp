// The primitives that `--emit=zls` needs and C has no syntax for. They say
// outright what Sema would otherwise work out: where a value is read, when a
// length is evaluated, and how each object is made and destroyed.

#include "Declarations.h"
#include "Expressions.h"
#include "Primitives.h"
#include "Tables.h"
#include "zl/AST/ZLSPrinter.h"
#include "zl/Expand/Macros.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

constexpr Error<std::string, unsigned> NewerFormat{
    "zls-version", "this file has .zls format {0}, and this compiler reads "
                   "formats up to {1}; use a newer compiler"};

static Expr *rejectForm(const Syntax &Where, StringRef Expected, Environ &Env) {
  reportMalformed(Where, Expected, Env);
  return Env.X.AST.createErrorExpr(Where.getLoc());
}

/// Makes the name Written stand for the very node Value.
static void bindExpr(const Syntax *Written, Expr *Value, Environ &Env) {
  auto N = parseDeclaredName(Written, Namespace::Default, Env);
  if (!N)
    return;
  auto *Alias = Env.X.AST.createDecl<AliasDecl>(N->Key.Id, N->Range.Begin);
  Alias->DeclType = Value->ExprType;
  Alias->Value = Env.X.Make.expr(Value);
  bindName(*N, *Alias, Env);
}

static OpaqueExpr *createOpaque(QualType T, bool IsLValue, const Node &Form,
                                Environ &Env) {
  auto *Opaque = Env.X.AST.createExpr<OpaqueExpr>(T, Form.getLoc());
  Opaque->IsLValue = IsLValue;
  return Opaque;
}

/// Expands Body, in which the name Written stands for Opaque.
static Expr *expandWith(const Syntax *Written, OpaqueExpr *Opaque,
                        const Syntax *Body, Environ &Env) {
  Environ Inside = Env.nested();
  bindExpr(Written, Opaque, Inside);
  return expandExpr(Body, Inside);
}

static Expr *castToVoid(Expr *Action, Environ &Env) {
  if (Action->ExprType->isVoid())
    return Action;
  return buildCast(Env.X.Rules, CastStyle::C, Env.X.AST.VoidTy, Action,
                   Action->Loc);
}

static VarDecl *requireVariable(const Syntax *Written, Environ &Env) {
  Decl *D = requireName(Written, Namespace::Default, Env);
  if (D && !isa<VarDecl>(D))
    reportMalformed(*Written, "the name of a variable", Env);
  return dyn_cast_if_present<VarDecl>(D);
}

/// Whether an object of type T can be made without more being known.
static bool checkObjectType(QualType T, const Syntax &Where, Environ &Env) {
  if (!requireCompleteType(Env.X.Rules, T, Where.getRange(), "the object"))
    return false;
  if (!T->isVariableSize() && !T->isReference())
    return true;
  reportMalformed(Where, "an object type of fixed size", Env);
  return false;
}

// (zls_version N)
void zl::expandFormatVersion(const Node &Form, Environ &Env) {
  auto Version = requireInteger(Env.X.Rules, expandExpr(Form.getArg(0), Env),
                                "the version");
  if (Version && *Version > ZLSVersion)
    Env.X.Diags.reportFatal(Form.getRange(), NewerFormat,
                            llvm::toString(*Version, 10), ZLSVersion);
}

// (.value E) and (.value TYPE INITIALIZER)
Expr *zl::expandValue(const Node &Form, Environ &Env) {
  Sema &Rules = Env.X.Rules;
  if (Form.getNumArgs() == 1)
    return convertToRValue(Rules, expandExpr(Form.getArg(0), Env));
  QualType T = expandType(Form.getArg(0), Env);
  if (!checkObjectType(T, *Form.getArg(0), Env))
    return Env.X.AST.createErrorExpr(Form.getLoc());
  Arena Scratch;
  return buildInitializer(Rules, T,
                          expandInitializer(Form.getArg(1), Scratch, Env));
}

// (.length NAME E)
Expr *zl::expandSharedLength(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  Expr *Length = convertImplicitly(X.Rules, expandExpr(Form.getArg(1), Env),
                                   X.AST.SizeTy, ConversionContext::Initialize);
  // The type of a statement expression may take the length out of its block.
  Environ Home = Env;
  if (Env.Function)
    Home.Names = &Env.Function->Labels;
  bindExpr(Form.getArg(0), Length, Home);
  return Length;
}

// (.let NAME VALUE BODY)
Expr *zl::expandLet(const Node &Form, Environ &Env) {
  Expr *Value = expandExpr(Form.getArg(1), Env);
  if (Value->isError())
    return Value;
  if (!Value->IsLValue && !Value->ExprType->isScalar())
    return rejectForm(*Form.getArg(1), "a scalar or an lvalue", Env);
  if (Value->IsLValue && !isAddressable(*Value))
    return rejectForm(*Form.getArg(1), "an lvalue that has an address", Env);
  OpaqueExpr *Bound = createOpaque(Value->ExprType, Value->IsLValue, Form, Env);
  Expr *Body = expandWith(Form.getArg(0), Bound, Form.getArg(2), Env);
  if (Body->IsLValue && !isAddressable(*Body))
    Body = convertToRValue(Env.X.Rules, Body);
  if (Body->isError())
    return Body;

  auto *Let = Env.X.AST.createExpr<LetExpr>(Body->ExprType, Form.getLoc());
  Let->IsLValue = Body->IsLValue;
  Let->Bound = Bound;
  Let->Value = Value;
  Let->Body = Body;
  return Let;
}

// (.construct TYPE NAME ACTION)
Expr *zl::expandConstruction(const Node &Form, Environ &Env) {
  QualType T = expandType(Form.getArg(0), Env).getUnqualified();
  if (!checkObjectType(T, *Form.getArg(0), Env))
    return Env.X.AST.createErrorExpr(Form.getLoc());
  auto *Result = Env.X.AST.createExpr<ConstructExpr>(T, Form.getLoc());
  Result->Object = createOpaque(T, /*IsLValue=*/true, Form, Env);
  Result->Action = castToVoid(
      expandWith(Form.getArg(1), Result->Object, Form.getArg(2), Env), Env);
  return Result->Action->isError() ? Result->Action : Result;
}

// (.initialize LVALUE INITIALIZER)
Expr *zl::expandInitialization(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  Expr *Target = expandExpr(Form.getArg(0), Env);
  QualType T = Target->ExprType;
  if (!checkObjectType(T, *Form.getArg(0), Env))
    return X.AST.createErrorExpr(Form.getLoc());
  if (!Target->IsLValue)
    return rejectForm(*Form.getArg(0), "an lvalue", Env);
  Arena Scratch;
  auto *Result = X.AST.createExpr<InitializeExpr>(X.AST.VoidTy, Form.getLoc());
  Result->Target = Target;
  Initializer Init = expandInitializer(Form.getArg(1), Scratch, Env);
  // A generated copy constructor copies an array whole, which C cannot.
  Result->Value = T->isArray() && Init.Value
                      ? buildConstruction(X.Rules, T, Init.Value, Form.getLoc())
                      : buildInitializer(X.Rules, T, Init);
  return Result->Value->isError() ? Result->Value : Result;
}

// (.temporary VALUE [NAME DESTROY] [:(extends VARIABLE)])
Expr *zl::expandTemporary(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  if (Form.getNumArgs() == 2)
    return rejectForm(Form, "both a name and what destroys it", Env);
  Expr *Value = expandExpr(Form.getArg(0), Env);
  if (Value->IsLValue)
    Value = convertToRValue(X.Rules, Value);
  if (!checkObjectType(Value->ExprType, *Form.getArg(0), Env))
    return X.AST.createErrorExpr(Form.getLoc());

  auto *Result =
      X.AST.createExpr<TemporaryExpr>(Value->ExprType, Form.getLoc());
  Result->IsLValue = true;
  Result->Value = Value;
  if (Form.getNumArgs() == 3) {
    Result->Object =
        createOpaque(Value->ExprType, /*IsLValue=*/true, Form, Env);
    Result->Destroy = castToVoid(
        expandWith(Form.getArg(1), Result->Object, Form.getArg(2), Env), Env);
  }
  if (const Syntax *Owner = getFlagValue(Form, Word::Extends))
    Result->ExtendedBy = requireVariable(Owner, Env);
  return Result;
}

static VarDecl *findOwnLocal(const BlockStmt &Body, const Syntax *Written) {
  const auto *Wanted = dyn_cast<Atom>(Written);
  for (const Stmt *S : Body.Body)
    if (const auto *Declaration = dyn_cast<DeclStmt>(S))
      if (auto *V = dyn_cast<VarDecl>(Declaration->Declared))
        if (Wanted && V->DeclName == Wanted->getName() &&
            V->Storage == StorageDuration::Automatic)
          return V;
  return nullptr;
}

// (.eblock STMT… [:extends] [:(elide LOCAL)])
Expr *zl::expandExplicitStatementExpr(const Node &Form, Environ &Env) {
  Expr *Result = expandStatementExpr(Form, Env);
  auto *Block = dyn_cast<StatementExpr>(Result);
  if (!Block)
    return Result;
  Block->ExtendsLocals = getFlag(Form, Word::Extends) != nullptr;
  if (const Syntax *Elided = getFlagValue(Form, Word::Elide)) {
    VarDecl *Local = findOwnLocal(*Block->Body, Elided);
    if (!Local || Block->Result)
      return rejectForm(*Elided, "a local of a block that has no value", Env);
    if (!checkObjectType(Local->DeclType, *Elided, Env))
      return Env.X.AST.createErrorExpr(Form.getLoc());
    Block->ElidedLocal = Local;
    Block->ExprType = Local->DeclType.getUnqualified();
  }
  return Block;
}

static bool wasJustDefined(const VarDecl &V, const Environ &Env) {
  if (V.Link != Linkage::None)
    return !Env.Function && V.State != VarDecl::Definition::Declared;
  const auto *Last = Env.Statements && !Env.Statements->empty()
                         ? dyn_cast<DeclStmt>(Env.Statements->back())
                         : nullptr;
  return Last && Last->Declared == &V;
}

// (.destroy_with VARIABLE E)
void zl::expandDestruction(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  VarDecl *V = requireVariable(Form.getArg(0), Env);
  if (!V || V->DeclType->isError())
    return;
  if (V->Destroy || !wasJustDefined(*V, Env))
    return reportMalformed(*Form.getArg(0),
                           "the variable that has just been defined", Env);
  V->Destroy = castToVoid(expandExpr(Form.getArg(1), Env), Env);
  if (V->Link == Linkage::None)
    X.Rules.Function->HasProtectedScope = true;
  else if (!V->HasDynamicInit)
    X.AST.DynamicGlobals.push_back(V);
}
