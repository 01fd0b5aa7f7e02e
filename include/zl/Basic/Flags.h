// The command line's vocabulary that is zl's own, and so is unknown to Clang's
// driver library: some flags, and the kinds of source file.

#ifndef ZL_BASIC_FLAGS_H
#define ZL_BASIC_FLAGS_H

#include "zl/Basic/LLVM.h"
#include "zl/Basic/LanguageOptions.h"
#include <optional>

namespace zl {

struct OwnFlag {
  enum Kind : uint8_t {
#define ZL_FLAG(Name, Spelling, Value, Help) Name,
#include "zl/Basic/Flags.def"
  };

  static std::optional<OwnFlag> match(StringRef Argument);

  Kind Which;
  StringRef Value;
};

enum class Preprocessing : uint8_t {
  None,
  Needed,
  Done, ///< The output of `-E`: only line markers and pragmas remain.
};

struct InputLanguage {
  enum class Use : uint8_t { Source, Header, Assembly };

  /// Each returns null for a name or an extension that is not known.
  static const InputLanguage *findByName(StringRef Name);
  static const InputLanguage *findForFile(StringRef Path);

  StringRef Name; ///< As in `-x NAME`.
  StringRef Extensions;
  SourceMode Mode;
  Preprocessing Preprocess;
  Use Kind = Use::Source;
};

} // namespace zl

#endif // ZL_BASIC_FLAGS_H
