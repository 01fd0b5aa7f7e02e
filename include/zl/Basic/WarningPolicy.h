// Decides which warnings are shown, and which are errors, from the `-W` flags
// and from the diagnostic pragmas in force at a position.

#ifndef ZL_BASIC_WARNINGPOLICY_H
#define ZL_BASIC_WARNINGPOLICY_H

#include "zl/Basic/Diagnostics.h"
#include "llvm/ADT/StringMap.h"
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace zl {

class WarningPolicy {
public:
  /// Takes `-w`, `-pedantic`, `-pedantic-errors` or any `-W…` flag. Flags come
  /// before pragmas. A group that no warning belongs to has no effect.
  void addFlag(StringRef Flag);

  /// `#pragma GCC diagnostic …`, in increasing order of position.
  void setFrom(SourceLoc From, StringRef Group, Severity Level);
  void push() { Pushed.push_back(Current); }
  void pop(SourceLoc From);
  /// Returns to the flags alone, at the end of a buffer that had pragmas.
  void endPragmas(SourceLoc From);
  /// `__extension__` excuses Text from `-pedantic`.
  void addExtension(SourceRange Text) { Extensions.push_back(Text); }

  Severity getSeverity(StringRef Group, WarningLevel Level,
                       SourceLoc Loc) const;
  bool showsSystemWarnings() const { return InSystemHeaders; }

private:
  struct Verdict {
    std::optional<bool> IsEnabled;
    std::optional<bool> IsError;
  };

  /// One flag or pragma. With those before it, it is the state of the policy.
  struct Rule {
    const Rule *Previous = nullptr;
    std::string Group;
    Verdict Says;
    mutable llvm::StringMap<Verdict> Cache;
  };

  void addRule(StringRef Group, Verdict Says);
  const Rule *getRuleAt(SourceLoc Loc) const;
  bool isInExtension(SourceLoc Loc) const;
  static Verdict judge(const Rule *Last, StringRef Group, WarningLevel Level);

  std::deque<Rule> Rules;
  const Rule *LastFlag = nullptr;
  const Rule *Current = nullptr;
  std::vector<const Rule *> Pushed;
  std::vector<std::pair<uint32_t, const Rule *>> Changes;
  std::vector<SourceRange> Extensions;
  bool IgnoreAll = false;
  bool AllAreErrors = false;
  bool InSystemHeaders = false;
};

} // namespace zl

#endif // ZL_BASIC_WARNINGPOLICY_H
