// ccache and distcc see only what `-E` prints, so that output ends with a copy
// of each file that an `include_file` or `import_file` names.

#ifndef ZL_LIB_FRONTEND_EMBEDDEDFILES_H
#define ZL_LIB_FRONTEND_EMBEDDEDFILES_H

#include "zl/Basic/LLVM.h"
#include <map>
#include <string>
#include <vector>

namespace zl {

/// An `include_file "NAME"` or `import_file "NAME"` in the text of Includer.
struct FileMention {
  std::string Name;
  std::string Includer;
  bool IsImport = false;
};

/// Finds the mentions in text that has not been preprocessed.
std::vector<FileMention> findMentions(StringRef Text, StringRef FileName);

struct EmbeddedFiles {
  /// Moves the copies at the end of Text, if there are any, into this. Returns
  /// false if they are damaged, or of a later format.
  bool takeFrom(std::string &Text);
  /// MainFile is the name for line markers to return to, or empty for none.
  void print(raw_ostream &OS, StringRef MainFile) const;

  /// The path that a mention led to; null if it is not here.
  const std::string *findPath(StringRef Name, StringRef Includer) const;

  /// From a name and its includer to a path, and from a path to its text.
  std::map<std::pair<std::string, std::string>, std::string> Paths;
  std::map<std::string, std::string> Texts;
  /// From a macro library's path to its hash, which is empty if it was absent.
  std::map<std::string, std::string> LibraryHashes;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_EMBEDDEDFILES_H
