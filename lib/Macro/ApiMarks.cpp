// The API for hygiene: marks, the snapshots that they remember, and contexts.

#include "Api.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Replace.h"

using namespace zl;
using namespace zl::macro;

static MarkSetID getMarks(const Context *Given) {
  return Given ? Given->Marks : MarkSetID::Empty;
}

Mark *api::newMarkF(MacroCall &Call, EnvironSnapshot *Definition, bool Exports,
                    Context *ExportTo, Context *AlsoAllow) {
  MarkInfo Info{Definition ? Definition->Bindings : Snapshot()};
  if (Exports)
    Info.ExportTo = getMarks(ExportTo);
  Info.AlsoAllow = getMarks(AlsoAllow);
  return Call.create<Mark>(Call.X.Marks.create(Info));
}

Mark *api::macroMark(MacroCall &Call) {
  return Call.create<Mark>(createMark(Call.Macro, Call.Form, Call.Env));
}

/// The bindings just after the first declaration in Within of the variable, or
/// the `__need_snapshot` function, that is spelled Owner. Empty if there is
/// none.
static Snapshot findDeclaration(const Scope &Within, StringRef Owner) {
  Snapshot Found;
  for (const Binding *B = Within.getNewest(); B; B = B->Earlier) {
    const auto *Function = dyn_cast_if_present<FunctionDecl>(B->Target);
    if (B->Key.Id.str() == Owner && (isa_and_present<VarDecl>(B->Target) ||
                                     (Function && Function->NeedsSnapshot)))
      Found = {&Within, B->Time + 1};
  }
  return Found;
}

static Snapshot getOwnSnapshot(MacroCall &Call, SnapshotSite &Site) {
  const FunctionDecl *Function = Site.Function;
  if (Function && Function->NeedsSnapshot && !Site.AtDeclaration)
    Site.AtDeclaration =
        findDeclaration(*Site.Here.Innermost, Function->DeclName.str());
  if (Site.AtDeclaration && Site.AtDeclaration->Innermost)
    return *Site.AtDeclaration;
  return Call.Macro.HasSnapshot && Call.Macro.Transformer == Function
             ? Call.Macro.Definition
             : Site.Here;
}

/// The place where a library's code was written is gone, so this is one in its
/// header.
static Snapshot getLibrarySnapshot(MacroCall &Call, Library &From,
                                   unsigned Index) {
  Snapshot Header = From.getHeaderSnapshot();
  SnapshotSite &Site = From.Literals.Snapshots[Index];
  if (!Site.AtDeclaration)
    Site.AtDeclaration =
        findDeclaration(*Header.Innermost, From.getSnapshotOwner(Index));
  if (Site.AtDeclaration->Innermost)
    return *Site.AtDeclaration;
  return Call.Home == &From ? Call.Macro.Definition : Header;
}

EnvironSnapshot *api::snapshotLiteral(MacroCall &Call, LiteralTable &Table,
                                      unsigned Index) {
  if (Index >= Table.Snapshots.size())
    return Call.fail("there is no such snapshot");
  return Call.create<EnvironSnapshot>(
      Table.Owner ? getLibrarySnapshot(Call, *Table.Owner, Index)
                  : getOwnSnapshot(Call, Table.Snapshots[Index]));
}

EnvironSnapshot *api::preludeSnapshot(MacroCall &Call) {
  return Call.create<EnvironSnapshot>(Snapshot{&Call.X.PreludeScope});
}

/// Equal contexts are one handle, so that a macro can compare them.
static Context *internContext(MacroCall &Call, MarkSetID Marks) {
  Context *&Known = Call.Shared.Contexts[Marks];
  if (!Known)
    Known = Call.create<Context>(Marks);
  return Known;
}

Context *api::getContext(MacroCall &Call, const Syntax &S) {
  const Syntax *Inner = unwrapName(&S, Call.Env);
  const auto *Text = dyn_cast<RawText>(Inner);
  return internContext(Call, Text ? getPendingMarks(*Text, Call.X.Marks)
                                  : zl::getContext(*Inner));
}

Context *api::emptyContext(MacroCall &Call) {
  return internContext(Call, MarkSetID::Empty);
}

const Syntax *api::replaceContext(MacroCall &Call, const Syntax &S,
                                  Context *To) {
  return Call.unlessError(zl::replaceContext(&S, getMarks(To), Call.Env));
}

bool api::boundIdentifierEq(MacroCall &Call, const Syntax &Left,
                            const Syntax &Right) {
  const auto *L = dyn_cast<Atom>(unwrapName(&Left, Call.Env));
  const auto *R = dyn_cast<Atom>(unwrapName(&Right, Call.Env));
  return L && R && L->getName() == R->getName();
}

bool api::freeIdentifierEq(MacroCall &, const Syntax &Left, const Syntax &Right,
                           Environ &Env) {
  return haveSameBinding(&Left, &Right, Env);
}
