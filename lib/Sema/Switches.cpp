// `switch` and its labels (C17 6.8.4.2), with GNU's ranges.

#include "BodyChecks.h"
#include "DeclRules.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Statements.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

constexpr Error<QualType> SwitchNotInteger{
    "switch-not-integer", "a switch needs an integer, not {0}"};
constexpr Error<StringRef> CaseOutsideSwitch{"case-outside-switch",
                                             "'{0}' is not inside a switch"};
constexpr Error<std::string> DuplicateCase{"duplicate-case",
                                           "duplicate case value {0}"};
constexpr Error<> DuplicateDefault{"duplicate-default",
                                   "this switch already has a 'default'"};
constexpr Note<> PreviousCase{"the previous one is here"};
constexpr Warning<> EmptyCaseRange{"empty-case-range", WarningLevel::Default,
                                   "this case range is empty"};
constexpr Warning<size_t, std::string> UnhandledEnumerators{
    "switch", WarningLevel::Default,
    "enumeration value{0:s} {1} not handled in switch"};
constexpr Warning<QualType> CaseNotInEnum{
    "switch", WarningLevel::Default, "case value not in enumerated type {0}"};

SwitchStmt *zl::startSwitch(Sema &S, Expr *Condition, SourceLoc Loc) {
  Condition = promoteInteger(S, convertToRValue(S, Condition));
  if (!Condition->isError() && !Condition->ExprType->getAsInteger()) {
    S.Diags.report(Condition->getRange(), SwitchNotInteger,
                   Condition->ExprType);
    Condition = S.AST.createErrorExpr(Loc);
  }
  auto *Switch = S.AST.createStmt<SwitchStmt>(Loc);
  Switch->Condition = Condition;
  S.Function->Switches.push_back({Switch, {}});
  return Switch;
}

static llvm::APSInt convertToTypeOf(const SwitchStmt &Switch,
                                    const llvm::APSInt &Value) {
  const IntegerType &T = *Switch.Condition->ExprType->getAsInteger();
  return llvm::APSInt(Value.extOrTrunc(T.Width), !T.IsSigned);
}

Stmt *zl::buildCase(Sema &S, Expr *Low, Expr *High, SourceLoc Loc) {
  if (!S.Function || S.Function->Switches.empty()) {
    S.Diags.report(Loc, CaseOutsideSwitch, Low ? "case" : "default");
    return nullptr;
  }
  auto &[Switch, Cases] = S.Function->Switches.back();
  auto *Case = S.AST.createStmt<CaseStmt>(Loc);
  Case->IsDefault = !Low;
  if (High)
    warnOfExtension(S, Extension::CaseRange, Loc);
  if (Low) {
    auto First = requireInteger(S, Low, "a case label");
    auto Last = High ? requireInteger(S, High, "a case label") : First;
    if (!First || !Last || Switch->Condition->isError())
      return nullptr;
    Case->Low = convertToTypeOf(*Switch, *First);
    Case->High = convertToTypeOf(*Switch, *Last);
    if (Case->High < Case->Low) {
      S.Diags.report(Loc, EmptyCaseRange);
      return S.AST.createStmt<BlockStmt>(Loc);
    }
  }
  Cases.push_back(Case);
  return Case;
}

/// The indices of the cases other than `default`, by increasing value.
static SmallVector<unsigned, 32> sortCases(ArrayRef<CaseStmt *> Cases) {
  SmallVector<unsigned, 32> Order;
  for (auto [Index, Case] : llvm::enumerate(Cases))
    if (!Case->IsDefault)
      Order.push_back(Index);
  llvm::sort(Order, [&](unsigned A, unsigned B) {
    return Cases[A]->Low == Cases[B]->Low ? A < B
                                          : Cases[A]->Low < Cases[B]->Low;
  });
  return Order;
}

static void checkDistinctValues(Sema &S, ArrayRef<CaseStmt *> Cases) {
  std::optional<unsigned> Highest;
  for (unsigned Index : sortCases(Cases)) {
    const CaseStmt &Case = *Cases[Index];
    if (Highest && Case.Low <= Cases[*Highest]->High) {
      S.Diags
          .report(Cases[std::max(Index, *Highest)]->Loc, DuplicateCase,
                  llvm::toString(Case.Low, 10))
          .note(Cases[std::min(Index, *Highest)]->Loc, PreviousCase);
    }
    if (!Highest || Case.High > Cases[*Highest]->High)
      Highest = Index;
  }
}

const EnumDecl *zl::getSwitchedEnum(const SwitchStmt &Switch) {
  const auto *Enum =
      ignoreImplicitCasts(Switch.Condition)->ExprType->getAs<EnumType>();
  return Enum && !Enum->Enum->Enumerators.empty() ? Enum->Enum : nullptr;
}

SmallVector<const EnumeratorDecl *>
zl::findUnhandledEnumerators(const SwitchStmt &Switch, const EnumDecl &Enum) {
  SmallVector<unsigned, 32> Order = sortCases(Switch.Cases);
  SmallVector<const EnumeratorDecl *> Unhandled;
  for (const EnumeratorDecl *Enumerator : Enum.Enumerators) {
    llvm::APSInt Value = convertToTypeOf(Switch, Enumerator->Value);
    const unsigned *Found = llvm::partition_point(Order, [&](unsigned Index) {
      return Switch.Cases[Index]->High < Value;
    });
    if ((Found == Order.end() || Value < Switch.Cases[*Found]->Low) &&
        !Enumerator->getAttributes().Unused)
      Unhandled.push_back(Enumerator);
  }
  return Unhandled;
}

static void warnOfUnhandled(Sema &S, const SwitchStmt &Switch,
                            const EnumDecl &Enum) {
  constexpr size_t MaxListed = 3;
  auto Unhandled = findUnhandledEnumerators(Switch, Enum);
  if (Unhandled.empty())
    return;
  SmallVector<std::string> Names;
  for (const Decl *Enumerator : ArrayRef(Unhandled).take_front(MaxListed))
    Names.push_back("'" + Enumerator->DeclName.str().str() + "'");
  std::string List = llvm::join(Names, ", ");
  if (Unhandled.size() > MaxListed)
    List += " and " + std::to_string(Unhandled.size() - MaxListed) + " more";
  S.Diags.report(Switch.Condition->getRange(), UnhandledEnumerators,
                 Unhandled.size(), List);
}

static void warnOfStrayCases(Sema &S, const SwitchStmt &Switch,
                             const EnumDecl &Enum) {
  SmallVector<llvm::APSInt, 32> Values;
  for (const EnumeratorDecl *Enumerator : Enum.Enumerators)
    Values.push_back(convertToTypeOf(Switch, Enumerator->Value));
  llvm::sort(Values);
  for (const CaseStmt *Case : Switch.Cases)
    if (!Case->IsDefault &&
        !std::binary_search(Values.begin(), Values.end(), Case->Low))
      S.Diags.report(Case->Loc, CaseNotInEnum, Enum.DeclaredType);
}

void zl::finishSwitch(Sema &S, SwitchStmt &Switch, Stmt *Body) {
  Switch.Body = Body;
  Switch.Cases = S.Context.Memory.copy(S.Function->Switches.back().Cases);
  S.Function->Switches.pop_back();

  const CaseStmt *Default = nullptr;
  for (const CaseStmt *Case : Switch.Cases) {
    if (Case->IsDefault && Default)
      S.Diags.report(Case->Loc, DuplicateDefault)
          .note(Default->Loc, PreviousCase);
    else if (Case->IsDefault)
      Default = Case;
  }
  checkDistinctValues(S, Switch.Cases);

  const EnumDecl *Enum = getSwitchedEnum(Switch);
  if (!Enum || Default || isMacroWritten(Switch.Loc) ||
      S.Diags.getErrorCount() != S.Function->ErrorsBefore ||
      !S.Diags.isEnabled(CaseNotInEnum, Switch.Loc) ||
      foldInteger(S.AST, *Switch.Condition))
    return;
  warnOfUnhandled(S, Switch, *Enum);
  warnOfStrayCases(S, Switch, *Enum);
}
