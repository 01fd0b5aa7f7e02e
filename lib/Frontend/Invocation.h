// What the flags of one compilation ask for.

#ifndef ZL_LIB_FRONTEND_INVOCATION_H
#define ZL_LIB_FRONTEND_INVOCATION_H

#include "zl/Basic/Flags.h"
#include "zl/Basic/Session.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "clang/Lex/HeaderSearchOptions.h"
#include <string>
#include <vector>

namespace zl {

class ClangSources;

struct Invocation {
  /// Reads gcc-style Flags, and sets the language options, limits and warnings
  /// of S. Returns false if it reported a fault in them.
  bool readFlags(ArrayRef<std::string> Flags, Session &S, ClangSources &Clang);

  /// The folders in Groups, in the order that they are searched.
  std::vector<std::string>
  getSearchPath(ArrayRef<clang::frontend::IncludeDirGroup> Groups) const;

  std::string FileName;
  InputLanguage Language{};
  std::string PreludeDir;
  std::string BundledHeaderDir;
  bool AllowsMissingHeaders = false; ///< `-MG`.
  bool RecordsTime = false;
  bool ProfilesGrammar = false;
  /// The target, the search paths, and the flags that Clang also has.
  clang::CompilerInvocation Standard;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_INVOCATION_H
