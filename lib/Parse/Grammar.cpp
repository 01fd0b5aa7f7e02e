// Looking up productions in a grammar, and deriving one grammar from another.

#include "Grammar.h"
#include "Program.h"

using namespace zl;
using namespace zl::peg;

Family::Family() = default;
Family::~Family() = default;

Grammar::Grammar(Family &Shared)
    : Shared(Shared), AddedNames(Shared.NameMaps.getEmptyMap()),
      Changes(Shared.ChangeMaps.getEmptyMap()) {}

Grammar::Grammar(const Grammar *Base)
    : Shared(Base->Shared), AddedNames(Base->AddedNames),
      Changes(Base->Changes), Parent(Base), Jump(Base), Depth(Base->Depth + 1) {
  const Grammar *Far = Base->Jump;
  if (Base->Depth - Far->Depth == Far->Depth - Far->Jump->Depth)
    Jump = Far->Jump;
}

bool Grammar::extends(const Grammar &Base) const {
  const Grammar *Ancestor = this;
  while (Ancestor->Depth > Base.Depth)
    Ancestor =
        Ancestor->Jump->Depth >= Base.Depth ? Ancestor->Jump : Ancestor->Parent;
  return Ancestor == &Base;
}

Production *Grammar::find(Symbol Name) const {
  if (auto Found = Shared.RootNames.find(Name); Found != Shared.RootNames.end())
    return Found->second;
  Production *const *Added = AddedNames.lookup(&Name.entry());
  return Added ? *Added : nullptr;
}

Production *Grammar::findGoal(Symbol Name) const {
  if (Production *Visible = find(Name))
    return Visible;
  auto Found = Shared.PrivateNames.find(Name);
  return Found == Shared.PrivateNames.end() ? nullptr : Found->second;
}

const Definition &Grammar::getDefinition(const Production &P) const {
  const Definition *const *Changed = Changes.lookup(&P);
  return Changed ? **Changed : *P.Original;
}

void Grammar::addName(Symbol Name, Production &P) {
  if (isRoot())
    Shared.RootNames[Name] = &P;
  else
    AddedNames = Shared.NameMaps.add(AddedNames, &Name.entry(), &P);
}

void Grammar::change(const Definition &New) {
  Production &Changed = *New.Defines;
  Changes = Shared.ChangeMaps.add(Changes, &Changed, &New);
  if (!std::exchange(Changed.IsOpen, true) && Shared.Code &&
      Shared.Code->dependsOn(Changed))
    Shared.Code.reset();
}
