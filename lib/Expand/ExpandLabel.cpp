// Labels and jumps. Labels are hygienic like variables, yet may be used before
// they are defined; so a use whose label is not yet known keeps its scope, and
// is looked up again when the function ends.

#include "Declarations.h"
#include "NameErrors.h"
#include "Primitives.h"
#include "Statements.h"
#include "Tables.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Statements.h"

using namespace zl;

namespace {

constexpr Error<Name> DuplicateLabel{"duplicate-label",
                                     "redefinition of label '{0}'"};
constexpr Error<> StrayBreak{"stray-break",
                             "'break' is not in a loop or a switch"};
constexpr Error<> StrayContinue{"stray-continue",
                                "'continue' is not in a loop"};
constexpr Error<> AddressOutsideFunction{
    "label-outside-function",
    "a label's address can be taken only inside a function"};
constexpr Warning<Name> UnusedLabel{"unused-label", WarningLevel::All,
                                    "unused label '{0}'"};

} // namespace

/// The label that B binds, unless it belongs to an enclosing function.
static LabelDecl *getOwnLabel(const Binding *B,
                              const FunctionContext &Function) {
  bool IsOwn = B && B->Owner->isLocal() &&
               &B->Owner->getGlobal() == &Function.Labels.getGlobal();
  return IsOwn ? dyn_cast_if_present<LabelDecl>(B->Target) : nullptr;
}

void zl::useLabel(const Syntax *LabelName, LabelDecl **Slot, Environ &Env) {
  std::optional<ParsedName> N = parseName(LabelName, Namespace::Label, Env);
  // It stands in until the real one is known, and for good after an error.
  if (!*Slot)
    *Slot = Env.X.AST.createDecl<LabelDecl>(N ? N->Key.Id : Name(),
                                            LabelName->getLoc());
  if (N)
    Env.Function->LabelUses.push_back({N->Key, Env.Names, N->Range, Slot});
}

void zl::resolveLabels(FunctionContext &Function, Expander &X) {
  for (const FunctionContext::LabelUse &Use : Function.LabelUses) {
    LabelDecl *Label =
        getOwnLabel(X.Bindings.lookup(Use.Key, {Use.From}), Function);
    if (!Label || !Label->IsDefined) {
      reportNoLabel(Use.Key.Id, Use.Range, Function.DefinedLabels, X);
      continue;
    }
    Label->IsReferenced = true;
    Label->IsAddressTaken |= (*Use.Slot)->IsAddressTaken;
    *Use.Slot = Label;
  }
  for (const LabelDecl *Label : Function.DefinedLabels)
    if (!Label->IsReferenced && Label->Loc.Expansion == ExpansionID::None)
      X.Diags.report(Label->Loc, UnusedLabel, Label->DeclName);
}

void zl::expandLabel(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  std::optional<ParsedName> N =
      parseDeclaredName(Form.getArg(0), Namespace::Label, Env);
  if (!N || !N->Key.Id)
    return;

  LabelDecl *Label =
      getOwnLabel(X.Bindings.lookupExact(N->Key, Env.live()), *Env.Function);
  if (!Label) {
    Label = X.AST.createDecl<LabelDecl>(N->Key.Id, N->Range.Begin);
    X.Bindings.bind(Env.Function->Labels, N->Key, Label);
  } else if (Label->IsDefined) {
    X.Diags.report(N->Range, DuplicateLabel, N->Key.Id)
        .note(Label->Loc, PreviousDefinition);
    return;
  }
  Label->IsDefined = true;
  Label->Loc = N->Range.Begin;
  Label->IsReferenced |= getFlag(Form, Word::Attribute) != nullptr;
  Env.Function->DefinedLabels.push_back(Label);

  auto *Statement = X.AST.createStmt<LabelStmt>(N->Range.Begin);
  Statement->Label = Label;
  Env.emit(Statement);
}

void zl::expandLocalLabel(const Node &Form, Environ &Env) {
  for (const Syntax *LabelName : Form.getArgs())
    if (std::optional<ParsedName> N =
            parseDeclaredName(LabelName, Namespace::Label, Env))
      bindName(*N, *Env.X.AST.createDecl<LabelDecl>(N->Key.Id, N->Range.Begin),
               Env);
}

void zl::expandGoto(const Node &Form, Environ &Env) {
  auto *Goto = Env.X.AST.createStmt<GotoStmt>(Form.getLoc());
  useLabel(Form.getArg(0), &Goto->Target, Env);
  Env.emit(Goto);
}

// (break) and (continue)
void zl::expandLoopJump(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  bool IsBreak = getHeadWord(&Form) == Word::Break;
  BindingKey Key = IsBreak ? X.Tables->BreakKey : X.Tables->ContinueKey;
  LabelDecl *Label =
      getOwnLabel(X.Bindings.lookupExact(Key, Env.live()), *Env.Function);
  if (!Label) {
    X.Diags.report(Form.getRange(), IsBreak ? StrayBreak : StrayContinue);
    return;
  }

  auto *Goto = X.AST.createStmt<GotoStmt>(Form.getLoc());
  Goto->Target = Label;
  Label->IsReferenced = true;
  // One from `__label__ fluid break;` may never be defined.
  if (!Label->IsDefined)
    Env.Function->LabelUses.push_back(
        {Key, Env.Names, Form.getRange(), &Goto->Target});
  Env.emit(Goto);
}

void zl::expandComputedGoto(const Node &Form, Environ &Env) {
  Env.emit(buildComputedGoto(Env.X.Rules, expandExpr(Form.getArg(0), Env),
                             Form.getLoc()));
}

Expr *zl::expandLabelAddress(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  if (!Env.Function) {
    X.Diags.report(Form.getRange(), AddressOutsideFunction);
    return X.AST.createErrorExpr(Form.getLoc());
  }
  Expr *Result = buildLabelAddress(
      X.Rules, *X.AST.createDecl<LabelDecl>({}, Form.getLoc()), Form.getLoc());
  if (auto *Address = dyn_cast<LabelAddressExpr>(Result))
    useLabel(Form.getArg(0), &Address->Label, Env);
  return Result;
}
