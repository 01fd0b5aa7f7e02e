// Marks keep a macro's names apart from its caller's. In swap(tmp, y) there are
// two variables spelled `tmp`; only the one that the macro wrote has its mark.
// A mark also remembers where the macro was defined, which is where lookup
// continues when the marked name is not bound.

#ifndef ZL_HYGIENE_MARKS_H
#define ZL_HYGIENE_MARKS_H

#include "absl/container/flat_hash_map.h"
#include "zl/Basic/Name.h"
#include <optional>
#include <vector>

namespace zl {

class Scope;

/// The bindings of a scope and those around it, as they were at one moment.
struct Snapshot {
  static constexpr uint32_t Now = UINT32_MAX;

  const Scope *Innermost = nullptr; ///< Null for the empty environment.
  uint32_t Time = Now;
};

enum class MarkID : uint32_t { None };

struct MarkInfo {
  Snapshot Definition;
  /// For `:(*)`: the context in which top-level names with this mark are also
  /// bound.
  std::optional<MarkSetID> ExportTo = std::nullopt;
  /// Marks that such a name may have besides this one.
  MarkSetID AlsoAllow = MarkSetID::Empty;
  /// A block whose own names count as top-level ones for this mark.
  const Scope *ExportingScope = nullptr;
};

class MarkTable {
public:
  MarkTable();

  MarkID create(const MarkInfo &Info);
  const MarkInfo &getInfo(MarkID Mark) const {
    return Marks[static_cast<uint32_t>(Mark)].Info;
  }

  /// Set with Mark as its outermost, unless it is that already.
  MarkSetID add(MarkSetID Set, MarkID Mark) {
    if (Set == MarkSetID::Empty)
      return Marks[static_cast<uint32_t>(Mark)].Alone;
    return addToNonEmpty(Set, Mark);
  }
  Name add(Name N, MarkID Mark) { return {N.Spelling, add(N.Marks, Mark)}; }

  MarkID getOutermost(MarkSetID Set) const {
    return Sets[static_cast<uint32_t>(Set)].Outermost;
  }
  MarkSetID dropOutermost(MarkSetID Set) const {
    return Sets[static_cast<uint32_t>(Set)].Rest;
  }
  Name dropOutermost(Name N) const {
    return {N.Spelling, dropOutermost(N.Marks)};
  }

  /// Set with the marks that Whole has beyond its prefix Prefix.
  MarkSetID addSuffix(MarkSetID Set, MarkSetID Whole, MarkSetID Prefix);

  /// From now on, binding Marked also binds its spelling in the context To.
  void exportName(Name Marked, MarkSetID To) { NamedExports[Marked] = To; }
  void exportScope(MarkID Mark, const Scope &Exporting) {
    Marks[static_cast<uint32_t>(Mark)].Info.ExportingScope = &Exporting;
  }
  /// The other name that binding N in a scope also binds, if any. Fields count
  /// as top-level, and have a null scope.
  std::optional<Name> getExport(Name N, const Scope *BoundIn,
                                bool IsTopLevel) const;

private:
  struct MarkEntry {
    MarkInfo Info;
    MarkSetID Alone; ///< The set of just this mark, which most names have.
  };
  struct SetEntry {
    MarkSetID Rest;
    MarkID Outermost;
  };

  MarkSetID addToNonEmpty(MarkSetID Set, MarkID Mark);

  std::vector<MarkEntry> Marks;
  std::vector<SetEntry> Sets;
  absl::flat_hash_map<std::pair<MarkSetID, MarkID>, MarkSetID> LongerSets;
  absl::flat_hash_map<Name, MarkSetID> NamedExports;
};

} // namespace zl

#endif // ZL_HYGIENE_MARKS_H
