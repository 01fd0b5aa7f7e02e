// Flags and pragmas form chains of rules. A warning takes its verdict from the
// latest rule that names its group or a group around it; the broad groups such
// as `-Wall` count only if no rule does, so `-Wno-unused -Wall` stays quiet.

#include "zl/Basic/WarningPolicy.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace zl;

/// The group whose flag also controls Group, as in Clang.
static StringRef getEnclosingGroup(StringRef Group) {
  if (Group.starts_with("format-") && Group != "format-nonliteral")
    return "format";
  if (Group.starts_with("gnu-"))
    return "gnu";
  return llvm::StringSwitch<StringRef>(Group)
      .Cases("unused-variable", "unused-function", "unused-label",
             "unused-value", "unused-but-set-variable", "unused-local-typedef",
             "unused")
      .Cases("unused-result", "unused-comparison", "unused-value")
      .Case("unused-const-variable", "unused-variable")
      .Cases("implicit-function-declaration", "implicit-int", "implicit")
      .Cases("incompatible-function-pointer-types",
             "incompatible-pointer-types-discards-qualifiers",
             "incompatible-pointer-types")
      .Cases("int-conversion", "constant-conversion", "literal-conversion",
             "sign-conversion", "enum-conversion", "conversion")
      .Cases("logical-op-parentheses", "bitwise-op-parentheses",
             "shift-op-parentheses", "logical-not-parentheses", "dangling-else",
             "parentheses")
      .Case("void-pointer-to-int-cast", "pointer-to-int-cast")
      .Case("int-to-void-pointer-cast", "int-to-pointer-cast")
      .Case("sometimes-uninitialized", "uninitialized")
      .Case("deprecated-declarations", "deprecated")
      .Case("return-mismatch", "return-type")
      .Case("tautological-constant-out-of-range-compare",
            "tautological-compare")
      .Cases("pointer-bool-conversion", "string-compare", "address")
      .Case("vla-extension", "vla")
      .Cases("unknown-attributes", "ignored-attributes", "attributes")
      .Default("");
}

static bool isWithin(StringRef Group, StringRef Named) {
  for (; !Group.empty(); Group = getEnclosingGroup(Group))
    if (Group == Named)
      return true;
  return false;
}

static bool isInBroadGroup(WarningLevel Level, StringRef Named) {
  return Named == "everything" ||
         (Level == WarningLevel::All && (Named == "all" || Named == "most")) ||
         (Level == WarningLevel::Extra && Named == "extra") ||
         (Level == WarningLevel::Pedantic && Named == "pedantic");
}

void WarningPolicy::addRule(StringRef Group, Verdict Says) {
  Rules.push_back({Current, Group.str(), Says, {}});
  Current = &Rules.back();
}

void WarningPolicy::addFlag(StringRef Flag) {
  if (Flag == "-w") {
    IgnoreAll = true;
  } else if (Flag == "-pedantic") {
    addRule("pedantic", {true, std::nullopt});
  } else if (Flag == "-pedantic-errors") {
    addRule("pedantic", {true, true});
  } else if (Flag.consume_front("-W")) {
    bool IsOn = !Flag.consume_front("no-");
    if (Flag == "error")
      AllAreErrors = IsOn;
    else if (Flag == "system-headers")
      InSystemHeaders = IsOn;
    else if (Flag.consume_front("error=") || Flag.consume_front("error-"))
      addRule(Flag, {IsOn ? std::optional(true) : std::nullopt, IsOn});
    else // `-W` is the old name of `-Wextra`, and `-Wformat=2` has a level.
      addRule(Flag.empty() ? "extra" : Flag.split('=').first,
              {IsOn && !Flag.ends_with("=0"), std::nullopt});
    if (Flag == "format=2")
      addRule("format-nonliteral", {IsOn, std::nullopt});
  }
  LastFlag = Current;
}

void WarningPolicy::setFrom(SourceLoc From, StringRef Group, Severity Level) {
  addRule(Group, {Level != Severity::Ignored, Level == Severity::Error});
  Changes.emplace_back(From.Offset, Current);
}

void WarningPolicy::pop(SourceLoc From) {
  if (Pushed.empty())
    return;
  Current = Pushed.back();
  Pushed.pop_back();
  Changes.emplace_back(From.Offset, Current);
}

void WarningPolicy::endPragmas(SourceLoc From) {
  Pushed = {LastFlag};
  pop(From);
}

const WarningPolicy::Rule *WarningPolicy::getRuleAt(SourceLoc Loc) const {
  auto After = llvm::partition_point(
      Changes, [&](const auto &Change) { return Change.first <= Loc.Offset; });
  return After == Changes.begin() ? LastFlag : std::prev(After)->second;
}

bool WarningPolicy::isInExtension(SourceLoc Loc) const {
  return llvm::any_of(llvm::reverse(Extensions), [&](SourceRange Text) {
    return Loc.Offset - Text.Begin.Offset < Text.Length;
  });
}

WarningPolicy::Verdict WarningPolicy::judge(const Rule *Last, StringRef Group,
                                            WarningLevel Level) {
  Verdict Result;
  auto Consult = [&](auto Applies) {
    for (const Rule *R = Last; R; R = R->Previous) {
      if (!Applies(R->Group))
        continue;
      if (!Result.IsEnabled)
        Result.IsEnabled = R->Says.IsEnabled;
      if (!Result.IsError)
        Result.IsError = R->Says.IsError;
    }
  };
  Consult([&](StringRef Named) { return isWithin(Group, Named); });
  Consult([&](StringRef Named) { return isInBroadGroup(Level, Named); });
  return Result;
}

Severity WarningPolicy::getSeverity(StringRef Group, WarningLevel Level,
                                    SourceLoc Loc) const {
  if (IgnoreAll && Level != WarningLevel::Error)
    return Severity::Ignored;

  Verdict Found;
  if (const Rule *Last = getRuleAt(Loc)) {
    // One group may hold warnings of several levels.
    SmallVector<char, 64> Key(Group.begin(), Group.end());
    Key.push_back(static_cast<char>(Level));
    auto [It, IsNew] = Last->Cache.try_emplace({Key.data(), Key.size()});
    if (IsNew)
      It->second = judge(Last, Group, Level);
    Found = It->second;
  }

  if (!Found.IsEnabled.value_or(Level <= WarningLevel::Default) ||
      (Level == WarningLevel::Pedantic && isInExtension(Loc)))
    return Severity::Ignored;
  if (Found.IsError.value_or(AllAreErrors || Level == WarningLevel::Error))
    return Severity::Error;
  return IgnoreAll ? Severity::Ignored : Severity::Warning;
}
