// Sets of marks are interned as a trie, so a name's marks are one integer.

#include "zl/Hygiene/Marks.h"

using namespace zl;

MarkTable::MarkTable() : Marks(1), Sets(1) {}

MarkID MarkTable::create(const MarkInfo &Info) {
  auto Mark = static_cast<MarkID>(Marks.size());
  Marks.push_back({Info, static_cast<MarkSetID>(Sets.size())});
  Sets.push_back({MarkSetID::Empty, Mark});
  return Mark;
}

MarkSetID MarkTable::addToNonEmpty(MarkSetID Set, MarkID Mark) {
  // A macro may pass its own output through `replace` again.
  if (getOutermost(Set) == Mark)
    return Set;
  auto [It, IsNew] =
      LongerSets.try_emplace({Set, Mark}, static_cast<MarkSetID>(Sets.size()));
  if (IsNew)
    Sets.push_back({Set, Mark});
  return It->second;
}

MarkSetID MarkTable::addSuffix(MarkSetID Set, MarkSetID Whole,
                               MarkSetID Prefix) {
  SmallVector<MarkID> Suffix;
  for (; Whole != Prefix && Whole != MarkSetID::Empty;
       Whole = dropOutermost(Whole))
    Suffix.push_back(getOutermost(Whole));
  for (MarkID Mark : llvm::reverse(Suffix))
    Set = add(Set, Mark);
  return Set;
}

std::optional<Name> MarkTable::getExport(Name N, const Scope *BoundIn,
                                         bool IsTopLevel) const {
  if (N.Marks == MarkSetID::Empty)
    return std::nullopt;
  if (auto Named = NamedExports.find(N); Named != NamedExports.end())
    return Name{N.Spelling, Named->second};

  const MarkInfo &Info = getInfo(getOutermost(N.Marks));
  if (!Info.ExportTo ||
      !(IsTopLevel || (BoundIn && BoundIn == Info.ExportingScope)))
    return std::nullopt;
  MarkSetID Others = dropOutermost(N.Marks);
  if (Others != MarkSetID::Empty && Others != Info.AlsoAllow)
    return std::nullopt;
  return Name{N.Spelling, *Info.ExportTo};
}
