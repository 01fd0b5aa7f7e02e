// Functions: their parameters, what they redeclare, and when their bodies are
// compiled.

#include "Declarations.h"
#include "NameErrors.h"
#include "Parsers.h"
#include "Primitives.h"
#include "Statements.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Expand/Reparse.h"
#include "zl/Expand/Replace.h"
#include "zl/Sema/Types.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

namespace {

constexpr Error<Name> DuplicateParameter{"duplicate-parameter",
                                         "redefinition of parameter '{0}'"};
constexpr Error<> EllipsisAlone{"ellipsis-alone",
                                "C needs a named parameter before '...'"};
constexpr Error<> MissingDefault{
    "missing-default",
    "this parameter needs a default, since an earlier one has one"};
constexpr Error<> FunctionInRecord{
    "function-in-record",
    "a struct or union cannot hold a function; use a class"};
constexpr Error<> NestedFunction{"nested-function",
                                 "a function cannot be defined inside another"};
constexpr Error<StringRef> OnlyInClass{"only-in-class",
                                       "{0} is allowed only in a class"};

} // namespace

/// What stands in the brackets of `int a[const]` qualifies the parameter once
/// it decays, and is no part of the array's type.
static const Syntax *dropBracketQualifiers(const Node &Array, Environ &Env) {
  if (Array.getFlags().empty())
    return &Array;
  const Syntax *Star = getFlag(Array, Word::Star);
  return Env.X.Make.parts(Array.getRange(), Array.getParts(),
                          Star ? SyntaxList(Star) : SyntaxList());
}

// (TYPE [NAME] :(default E))
static VarDecl *expandParameter(const Syntax *Written, Environ &Env,
                                Environ &Outer) {
  const auto *Form = dyn_cast<Node>(Written);
  if (!Form || Form->getParts().empty() || Form->getParts().size() > 2)
    Form = Env.X.Make.parts(Written->getRange(), {Written});
  const Syntax *Type = Form->getParts().front();
  const Node *Array = asForm(Type, Word::Array);
  QualType T =
      expandType(Array ? dropBracketQualifiers(*Array, Env) : Type, Env);

  std::optional<ParsedName> N;
  if (Form->getNumArgs() == 1)
    N = parseDeclaredName(Form->getArg(0), Namespace::Default, Env);
  if (!N)
    N = ParsedName{.Key = {}, .Range = Form->getRange()};
  if (isa_and_present<VarDecl>(findDeclaredHere(*N, Env)))
    Env.X.Diags.report(N->Range, DuplicateParameter, N->Key.Id);

  Declaration D = readDeclaration(*Form, *N, T, Env);
  D.IsGlobal = D.IsLinkOnce = false;
  VarDecl *Parameter =
      declareParameter(Env.X.Rules, D, Array ? getQualifierFlags(*Array) : 0);
  if (const Syntax *Default = getFlagValue(*Form, Word::Default))
    Parameter->DefaultArgument = closeOver(Default, Outer);
  bindName(*N, *Parameter, Env);
  return Parameter;
}

QualType zl::expandSignature(const Syntax *Parameters, QualType Result,
                             const Node &Form,
                             SmallVectorImpl<VarDecl *> &Declared, Environ &Env,
                             Environ &Outer) {
  Expander &X = Env.X;
  const Node *List = parseParameterList(Parameters, Env);
  if (!List)
    return X.AST.ErrorTy;

  FunctionTraits Traits;
  Traits.HasPrototype = !getFlag(Form, Word::NoPrototype);
  for (const Syntax *Item : List->getArgs())
    forEachItem(Item, OtherPos, Env, [&](const Syntax *Parameter) {
      if (getWord(Parameter) != Word::Ellipsis)
        return Declared.push_back(expandParameter(Parameter, Env, Outer));
      Traits.IsVariadic = true;
      if (Declared.empty() && Env.isC(Parameter->getLoc()) &&
          X.Context.Language.Standard < CStandard::C23)
        X.Diags.report(Parameter->getRange(), EllipsisAlone);
    });

  QualType T = buildFunctionType(
      X.Rules, Result, Traits.HasPrototype ? Declared : ArrayRef<VarDecl *>(),
      Traits, Form.getLoc());
  if (Declared.size() == 1 && Declared.front()->DeclType->isVoid() &&
      !Declared.front()->DeclName)
    Declared.clear();
  return T;
}

bool zl::haveSameParameters(QualType A, QualType B) {
  const auto *First = A->getAs<FunctionType>(),
             *Second = B->getAs<FunctionType>();
  return !First || !Second ||
         (First->Traits.IsVariadic == Second->Traits.IsVariadic &&
          std::equal(First->Params.begin(), First->Params.end(),
                     Second->Params.begin(), Second->Params.end(), isSameType));
}

/// There is only one function with C linkage by any name; others overload.
static FunctionDecl *findPreviousFunction(const ParsedName &N, QualType T,
                                          bool IsPlain, Environ &Env) {
  Decl *Earlier = findDeclaredHere(N, Env);
  // `make_macro f;` may hide f between its prototype and its definition.
  if (const auto *Macro = dyn_cast_if_present<MacroDecl>(Earlier);
      Macro && Macro->Transformer && Macro->Transformer->DeclName == N.Key.Id)
    Earlier = Macro->Transformer;
  if (!isa_and_present<FunctionDecl, OverloadSetDecl>(Earlier)) {
    findRedeclared(N, DeclKind::Function, Env);
    Earlier = findLinkedElsewhere(N, Env);
  }
  if (!Earlier)
    return nullptr;

  for (Decl *Candidate : getOverloads(*Earlier))
    if (auto *Function = dyn_cast<FunctionDecl>(Candidate))
      if ((IsPlain && hasCLinkage(*Function)) ||
          haveSameParameters(Function->DeclType, T))
        return Function;
  return nullptr;
}

/// Redeclaring one of the prelude's libc functions does not mangle it.
static bool redeclaresLibraryFunction(const ParsedName &N, const Declaration &D,
                                      Environ &Env) {
  const Binding *B =
      Env.Module ? nullptr : BindingTable::findHere(Env.X.PreludeScope, N.Key);
  const auto *Known =
      B ? dyn_cast_if_present<FunctionDecl>(B->Target) : nullptr;
  return Known && !Known->IsCallback && !Known->IsDefined &&
         hasCLinkage(*Known) && haveSameParameters(Known->DeclType, D.DeclType);
}

/// Each declaration has the defaults of those before it, and may add to them.
static void mergeDefaults(ArrayRef<VarDecl *> Earlier,
                          ArrayRef<VarDecl *> Later, Environ &Env) {
  if (Earlier.size() == Later.size())
    for (auto [Old, New] : llvm::zip(Earlier, Later))
      Old->DefaultArgument = New->DefaultArgument =
          New->DefaultArgument ? New->DefaultArgument : Old->DefaultArgument;
  for (size_t I = 1; I < Later.size(); ++I)
    if (Later[I - 1]->DefaultArgument && !Later[I]->DefaultArgument)
      Env.X.Diags.report(Later[I]->Loc, MissingDefault);
}

static void applySpecifiers(FunctionDecl &Function, const Node &Form,
                            Environ &Env) {
  for (const Syntax *Flag : Form.getFlags()) {
    SourceRange Where =
        Flag->getLoc().isValid() ? Flag->getRange() : Form.getRange();
    switch (getWord(Flag->getHead())) {
    case Word::StaticConstructor:
      Env.X.AST.getMutableAttributes(Function).ConstructorPriority = UINT16_MAX;
      break;
    case Word::Callback:
      Function.IsCallback = true;
      Function.LinkageName = Env.X.Context.Memory.save(
          (CallbackPrefix + Function.DeclName.str()).str());
      [[fallthrough]];
    case Word::ForCompileTime:
      Function.IsCompileTimeOnly = true;
      break;
    case Word::NeedSnapshot:
      Function.NeedsSnapshot = true;
      break;
    case Word::PlainVirtual:
      Env.X.Diags.report(Where, OnlyInClass, "'virtual'");
      break;
    case Word::ConstMethod:
      Env.X.Diags.report(Where, OnlyInClass, "'const' after the parameters");
      break;
    case Word::Init:
      Env.X.Diags.report(Where, OnlyInClass, "an initializer list");
      break;
    default:
      break;
    }
  }
}

static FunctionDecl &declareAndBind(const Node &Form, const ParsedName &N,
                                    const Declaration &D, Environ &Env) {
  bool IsPlain = wantsCLinkage(N, Env) || redeclaresLibraryFunction(N, D, Env);
  FunctionDecl *Previous = findPreviousFunction(N, D.DeclType, IsPlain, Env);
  mergeDefaults(Previous ? Previous->Params : ArrayRef<VarDecl *>(), D.Params,
                Env);

  FunctionDecl &Function = *declareFunction(Env.X.Rules, D, Previous);
  if (!Previous)
    assignLinkage(Function, N, IsPlain, Env);
  if (D.HasDefinition)
    hideIfMacroMade(Function, N, Env);
  applySpecifiers(Function, Form, Env);

  Decl *Bound = findDeclaredHere(N, Env);
  const auto *Hiding = dyn_cast_if_present<MacroDecl>(Bound);
  if (Bound == &Function || (Hiding && Hiding->Transformer == &Function))
    return Function;
  if (Previous && Previous != &Function)
    bindName(N, Function,
             Env); // It conflicts, and must not become an overload.
  else
    bindOverload(N, Function, Env);
  return Function;
}

void zl::declareFunctionOfType(const Node &Form, const ParsedName &N,
                               QualType T, Environ &Env) {
  declareAndBind(Form, N, readDeclaration(Form, N, T, Env), Env);
}

static void expandBody(FunctionDecl &Function, const Syntax &Body,
                       Environ Env) {
  Expander &X = Env.X;
  FunctionState State(Function);
  FunctionContext Context(*Env.Names->getParent());
  Env.Function = &Context;
  Env.IsLinkOnce = Env.IsInterface = false;
  llvm::SaveAndRestore Enclosing(X.Rules.Function);
  llvm::SaveAndRestore Evaluated(X.Rules.IsUnevaluated, false);
  llvm::SaveAndRestore OutsideModules(X.Tables->ModuleDepth, 0U);
  llvm::SaveAndRestore Innermost(X.InnermostEnv, &Env);

  startFunction(X.Rules, State);
  BlockStmt *Block = expandBlockContents(Body, Env);
  resolveLabels(Context, X);
  finishFunction(X.Rules, Block);
}

void zl::expandPendingBody(FunctionDecl &Function, Expander &X) {
  if (auto Pending = X.Tables->PendingBodies.extract(&Function))
    expandBody(Function, *Pending.mapped().Body, Pending.mapped().Env);
}

void zl::expandUsedInlines(Expander &X) {
  auto IsNeeded = [](const FunctionDecl *F) {
    const DeclAttributes &Attributes = F->getAttributes();
    return F->IsReferenced || Attributes.Used ||
           Attributes.ConstructorPriority || Attributes.DestructorPriority ||
           (F->Link != Linkage::Internal && !F->IsInlineOnly);
  };
  // Each body may use more of them.
  std::vector<FunctionDecl *> &Waiting = X.Tables->UnusedInlines;
  for (size_t Before = 0; Before != Waiting.size();) {
    Before = Waiting.size();
    std::vector<FunctionDecl *> Candidates = std::exchange(Waiting, {});
    for (FunctionDecl *Function : llvm::reverse(Candidates)) {
      if (IsNeeded(Function))
        expandPendingBody(*Function, X);
      else
        Waiting.push_back(Function);
    }
  }
}

static void scheduleBody(FunctionDecl &Function, const Syntax &Body,
                         Environ &Inside) {
  Expander &X = Inside.X;
  const TextTraits &Text = X.Context.Sources.getTraits(Body.getLoc());
  bool WaitsForUse = Function.IsInline && Text.IsSystem &&
                     (Text.Mode == SourceMode::C ||
                      &Inside.Names->getGlobal() == &X.PreludeScope);
  if (!WaitsForUse && X.Tables->ModuleDepth == 0)
    return expandBody(Function, Body, Inside);

  X.Tables->PendingBodies.try_emplace(&Function, PendingBody{&Body, Inside});
  if (WaitsForUse)
    X.Tables->UnusedInlines.push_back(&Function);
  else
    X.Tables->Deferred.emplace_back(
        [&Function, &X] { expandPendingBody(Function, X); });
}

// (fun NAME (. PARM…) RET [BODY])
void zl::expandFunction(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  const Syntax *Body = getOptionalArg(Form, 3);
  std::optional<ParsedName> N =
      parseDeclaredName(Form.getArg(0), Namespace::Default, Env);
  if (!N)
    return;
  if (!N->Key.Id)
    return reportMalformed(Form, "a name to declare", Env);
  if (Env.Record || (Body && Env.Function && !Env.IsTemporary)) {
    X.Diags.report(N->Range, Env.Record ? FunctionInRecord : NestedFunction);
    return;
  }

  QualType Result = expandType(Form.getArg(2), Env);
  Environ Inside = Env;
  if (Body)
    Inside.Names = &X.Bindings.createScope(ScopeKind::Labels, Env.Names);
  Inside.Names = Inside.nested().Names;
  SmallVector<VarDecl *, 8> Parameters;
  QualType T =
      expandSignature(Form.getArg(1), Result, Form, Parameters, Inside, Env);

  if (T->isError())
    return forgiveName(N->Key.Id, Env);
  Declaration D = readDeclaration(Form, *N, T, Env);
  D.Params = X.Context.Memory.copy(Parameters);
  bool IsDefinedElsewhere =
      Env.IsTemporary || (Env.IsInterface && !D.IsInline && !D.IsLinkOnce);
  if (IsDefinedElsewhere && D.Storage == StorageClass::Static &&
      !Env.IsTemporary)
    return;
  D.HasDefinition = Body && !IsDefinedElsewhere;
  // Outside C, `inline` means what it does in C++.
  if (D.IsInline && D.HasDefinition && Env.getMode(D.Loc) != SourceMode::C &&
      Env.getMode(D.Loc) != SourceMode::ZLS)
    D.IsLinkOnce = true;

  FunctionDecl &Function = declareAndBind(Form, *N, D, Env);
  if (!D.HasDefinition || !Function.DeclType->isFunction())
    return;
  X.Tables->PendingBodies.erase(
      &Function); // GNU's `extern inline` may be defined twice.
  scheduleBody(Function, *Body, Inside);
}
