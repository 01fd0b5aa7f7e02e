// Variables, fields and typedefs, and the declarations that declare no name.

#include "Declarations.h"
#include "Expressions.h"
#include "Primitives.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Tags.h"
#include "zl/Sema/Types.h"

using namespace zl;

namespace {

constexpr Error<> FieldInitializer{"field-initializer",
                                   "a field cannot have an initializer"};
constexpr Error<> BitsOutsideRecord{"bits-outside-record",
                                    "only a field can have a width"};
constexpr Error<> TypedefInRecord{"typedef-in-record",
                                  "a struct or union cannot hold a typedef"};
constexpr Error<Name> AutoNeedsValue{
    "auto-needs-value",
    "'{0}' needs one initializing expression to take its type from"};

} // namespace

static void expandField(const Node &Form, ParsedName N, Environ &Env) {
  Expander &X = Env.X;
  if (Form.getNumArgs() > 2)
    X.Diags.report(Form.getArg(2)->getRange(), FieldInitializer);
  // Uses of a field drop marks as needed, so an exported one needs none.
  if (N.Key.Id && !N.IsHidden &&
      X.Marks.getExport(N.Key.Id, nullptr, /*IsTopLevel=*/true))
    N.Key.Id.Marks = MarkSetID::Empty;

  Declaration D =
      readDeclaration(Form, N, expandType(Form.getArg(1), Env), Env);
  const Syntax *Width = getFlagValue(Form, Word::Bits);
  if (FieldDecl *Field = declareField(X.Rules, Env.Record->Record, D,
                                      Width ? expandExpr(Width, Env) : nullptr))
    Env.Record->Fields.push_back(Field);
}

/// The initializer of `(var NAME TYPE INIT)` or `(var NAME TYPE . ARGS)`, if
/// any. T is null if it is yet to be deduced.
static std::optional<Initializer> expandVariableInitializer(const Node &Form,
                                                            QualType T,
                                                            Arena &Scratch,
                                                            Environ &Env) {
  if (Form.getNumArgs() == 2)
    return std::nullopt;
  Expander &X = Env.X;
  const Syntax *Written = Form.getArgs().back();
  Initializer Result{.Loc = Written->getLoc(), .Designators = {}, .Items = {}};
  SmallVector<Expr *> Values;
  if (Form.getNumArgs() == 3) {
    Result = expandInitializer(Written, Scratch, Env);
    // As in C++, `T x = e` may call a constructor.
    if (!T || !T->isUser() || !Result.Value)
      return Result;
    Values = {Result.Value};
  } else if (!expandArguments(Written, Values, Env)) {
    Values = {X.AST.createErrorExpr(Result.Loc)};
  }
  if (T && (T->isUser() || Values.size() > 1))
    Result.Value = buildConstruction(X.Rules, T, Values, Result.Loc);
  else if (Values.size() == 1)
    Result.Value = Values.front();
  return Result;
}

static void initializeVariable(VarDecl &Variable, const Node &Form,
                               Environ &Env) {
  Arena Scratch;
  std::optional<Initializer> Init =
      expandVariableInitializer(Form, Variable.DeclType, Scratch, Env);
  finishVariable(Env.X.Rules, Variable, Init ? &*Init : nullptr);
}

static VarDecl *findPreviousVariable(const ParsedName &N, const Declaration &D,
                                     Environ &Env) {
  Decl *Previous = findRedeclared(N, DeclKind::Variable, Env);
  if (!Previous && (D.IsGlobal || D.Storage == StorageClass::Extern))
    Previous = findLinkedElsewhere(N, Env);
  return dyn_cast_if_present<VarDecl>(Previous);
}

static VarDecl &declareAndBind(const Declaration &D, const ParsedName &N,
                               Environ &Env) {
  VarDecl *Previous = findPreviousVariable(N, D, Env);
  VarDecl &Variable = *declareVariable(Env.X.Rules, D, Previous);
  if (&Variable != Previous && Variable.Link != Linkage::None)
    assignLinkage(Variable, N, /*IsPlain=*/!Env.Module || wantsCLinkage(N, Env),
                  Env);
  if (D.Storage != StorageClass::Extern || D.HasDefinition)
    hideIfMacroMade(Variable, N, Env);
  if (findDeclaredHere(N, Env) != &Variable)
    bindName(N, Variable, Env);
  return Variable;
}

/// What later declarations may depend on cannot wait for the end of the module.
static bool isNeededEarly(QualType T) {
  return (T->isInteger() && T.isConst()) || !T->isComplete();
}

/// The initializer comes first if it must not see the name, or gives the type.
static VarDecl &expandInitializerFirst(const Node &Form, const ParsedName &N,
                                       const Node *Deduced, Environ &Env) {
  Expander &X = Env.X;
  QualType T = Deduced ? QualType() : expandType(Form.getArg(1), Env);
  Arena Scratch;
  std::optional<Initializer> Init =
      expandVariableInitializer(Form, T, Scratch, Env);
  if (Deduced && Init && Init->Value) {
    T = X.AST.getQualifiedType(deduceAutoType(X.Rules, Init->Value),
                               getQualifierFlags(*Deduced));
  } else if (Deduced) {
    X.Diags.report(N.Range, AutoNeedsValue, N.Key.Id);
    T = X.AST.ErrorTy;
  }

  Declaration D = readDeclaration(Form, N, T, Env);
  D.HasDefinition = Init.has_value();
  VarDecl &Variable = declareAndBind(D, N, Env);
  finishVariable(X.Rules, Variable, Init ? &*Init : nullptr);
  return Variable;
}

static void emitLocal(VarDecl &Variable, Environ &Env) {
  if (Variable.Link != Linkage::None || !Env.Function)
    return;
  auto *Statement = Env.X.AST.createStmt<DeclStmt>(Variable.Loc);
  Statement->Declared = &Variable;
  Env.emit(Statement);
}

// (var NAME TYPE [INIT]) and (var NAME TYPE . ARGS)
void zl::expandVariable(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  std::optional<ParsedName> N =
      parseDeclaredName(Form.getArg(0), Namespace::Default, Env);
  if (!N)
    return;
  if (Env.Record)
    return expandField(Form, *N, Env);
  if (!N->Key.Id)
    return reportMalformed(Form, "a name to declare", Env);
  if (getFlag(Form, Word::Bits))
    X.Diags.report(Form.getRange(), BitsOutsideRecord);

  const Node *Deduced = asForm(Form.getArg(1), Word::AutoType);
  if (Deduced || getFlag(Form, Word::Shadow))
    return emitLocal(expandInitializerFirst(Form, *N, Deduced, Env), Env);

  QualType T = expandType(Form.getArg(1), Env);
  if (T->isFunction() && Form.getNumArgs() == 2)
    return declareFunctionOfType(Form, *N, T, Env);
  Declaration D = readDeclaration(Form, *N, T, Env);
  D.HasDefinition = Form.getNumArgs() > 2;

  bool IsDefinedElsewhere =
      D.IsGlobal && (Env.IsTemporary || (Env.IsInterface && !D.IsLinkOnce));
  bool IsConstant = D.HasDefinition && T->isInteger() && T.isConst();
  if (IsDefinedElsewhere && !IsConstant) {
    if (D.Storage == StorageClass::Static && !Env.IsTemporary)
      return;
    D.Storage = StorageClass::Extern;
    D.HasDefinition = false;
    return finishVariable(X.Rules, declareAndBind(D, *N, Env), nullptr);
  }
  if (IsDefinedElsewhere)
    D.Storage = StorageClass::Static; // A private copy of the constant.

  VarDecl &Variable = declareAndBind(D, *N, Env);
  if (D.IsGlobal && X.Tables->ModuleDepth != 0 && !isNeededEarly(T)) {
    X.Tables->Deferred.emplace_back([&Variable, &Form, Saved = Env]() mutable {
      initializeVariable(Variable, Form, Saved);
    });
    return;
  }
  Variable.IsResult = getFlag(Form, Word::Elide) != nullptr;
  initializeVariable(Variable, Form, Env);
  emitLocal(Variable, Env);
}

// (talias NAME TYPE)
void zl::expandTypedef(const Node &Form, Environ &Env) {
  std::optional<ParsedName> N =
      parseDeclaredName(Form.getArg(0), Namespace::Default, Env);
  if (!N)
    return;
  if (Env.Record && Env.isC(Form.getLoc()))
    Env.X.Diags.report(Form.getRange(), TypedefInRecord);

  Declaration D =
      readDeclaration(Form, *N, expandType(Form.getArg(1), Env), Env);
  auto *Previous =
      cast_if_present<TypedefDecl>(findRedeclared(*N, DeclKind::Typedef, Env));
  TypedefDecl &Typedef = *declareTypedef(Env.X.Rules, D, Previous);
  if (&Typedef == Previous)
    return;
  bindName(*N, Typedef, Env);
  if (D.DeclType->isVariablyModified()) {
    auto *Statement = Env.X.AST.createStmt<DeclStmt>(D.Loc);
    Statement->Declared = &Typedef;
    Env.emit(Statement);
  }
}

void zl::expandStaticAssert(const Node &Form, Environ &Env) {
  Expr *Condition = expandExpr(Form.getArg(0), Env);
  const Syntax *Message = getOptionalArg(Form, 1);
  checkStaticAssert(Env.X.Rules, Condition,
                    Message ? expandExpr(Message, Env) : nullptr,
                    Form.getLoc());
}

// `#pragma weak NAME [= TARGET]`, which the preprocessor moves to the end.
void zl::expandPragmaWeak(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  auto *Weak = dyn_cast_if_present<ValueDecl>(
      lookupName(Form.getArg(0), Namespace::Default, Env));
  const Syntax *TargetName = getOptionalArg(Form, 1);
  auto *Target = TargetName ? dyn_cast_if_present<ValueDecl>(requireName(
                                  TargetName, Namespace::Default, Env))
                            : nullptr;
  if (Target && !Weak) {
    const Syntax *Args[] = {Form.getArg(0),
                            X.Make.type(Target->DeclType, Form.getRange())};
    expandVariable(*X.Make.node(Word::Var, Form.getRange(), Args,
                                {X.Make.word(Word::Extern)}),
                   Env);
    Weak = dyn_cast_if_present<ValueDecl>(
        lookupName(Form.getArg(0), Namespace::Default, Env));
  }
  if (!Weak)
    return;
  X.AST.getMutableAttributes(*Weak).Weak = true;
  if (Target)
    X.AST.getMutableAttributes(*Weak).Alias = Target->LinkageName;
}

// `#pragma redefine_extname OLD NEW`
void zl::expandPragmaRename(const Node &Form, Environ &Env) {
  auto *Renamed = dyn_cast_if_present<ValueDecl>(
      lookupName(Form.getArg(0), Namespace::Default, Env));
  std::optional<ParsedName> Symbol =
      parseName(Form.getArg(1), Namespace::Default, Env);
  if (Renamed && Symbol && Renamed->Link == Linkage::External &&
      !Renamed->HasAsmLabel) {
    Renamed->LinkageName = Symbol->Key.Id.str();
    Renamed->HasAsmLabel = true;
  }
}
