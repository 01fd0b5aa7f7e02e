// The `-pedantic` warnings of Extensions.def. They are for C that the user
// wrote: a ZL macro is free to expand to anything.

#include "zl/Sema/Extensions.h"
#include "DeclRules.h"

using namespace zl;

namespace {

struct ExtensionInfo {
  std::optional<CStandard> Since;
  const char *Origin;
  const char *Group;
  const char *Description;
};

using enum CStandard;
constexpr std::optional<CStandard> GNU;

constexpr ExtensionInfo Table[] = {
#define ZL_LANGUAGE_EXTENSION(Name, Origin, Group, Description)                \
  {Origin, #Origin, Group, Description},
#include "zl/Sema/Extensions.def"
};

} // namespace

void zl::warnOfExtension(Sema &S, Extension Used, SourceRange Where) {
  const ExtensionInfo &Info = Table[static_cast<size_t>(Used)];
  if ((Info.Since && S.Language.Standard >= *Info.Since) ||
      isMacroWritten(Where.Begin) || !S.isC(Where.Begin))
    return;
  Warning<StringRef, StringRef> Kind{Info.Group, WarningLevel::Pedantic,
                                     "{0} is a {1} extension"};
  S.Diags.report(Where, Kind, Info.Description, Info.Origin);
}
