// Finds and reads the files that are not the C preprocessor's business: the
// main file, the prelude, and what `include_file` and `import_file` name.

#ifndef ZL_LIB_FRONTEND_SOURCEFILES_H
#define ZL_LIB_FRONTEND_SOURCEFILES_H

#include "Dependencies.h"
#include "EmbeddedFiles.h"
#include "Invocation.h"
#include "zl/Expand/Expander.h"
#include "llvm/Support/VirtualFileSystem.h"
#include <map>
#include <optional>

namespace zl {

class SourceFiles final : public FileLoader {
public:
  SourceFiles(Session &S, const Invocation &Flags,
              llvm::vfs::FileSystem &FileSystem)
      : S(S), Flags(Flags), FileSystem(FileSystem) {}

  /// The decoded text, less any embedded files. Reports a failure.
  std::optional<std::string> readMainFile();
  /// Reports a failure and returns null.
  const SourceBuffer *addBuffer(StringRef Path, std::string Text,
                                TextTraits Traits, SourceRange From = {});

  const SourceBuffer *loadInclude(StringRef Name, SourceRange From) override;
  const SourceBuffer *loadPrelude(StringRef FileName) override;

  /// Notes that the macro library of Interface is about to be used. Reports it,
  /// and returns false, if it is not the one that preprocessing saw.
  bool useLibrary(const SourceBuffer &Interface, SourceRange From);

  /// Copies the files that Mentions lead to, and those that they mention.
  EmbeddedFiles embed(std::vector<FileMention> Mentions);

  DependencyList Dependencies;

private:
  struct Found {
    std::string Path;
    bool IsSystem = false;
    bool IsBundled = false;
  };

  std::optional<Found> find(StringRef Name, StringRef Includer);
  std::optional<Found> probe(StringRef Folder, StringRef Name, bool IsSystem);
  llvm::Expected<std::string> read(const Found &File);
  const SourceBuffer *load(const Found &File, SourceMode Mode,
                           SourceRange From);
  std::string hashLibrary(StringRef Path, bool IsSystem);

  Session &S;
  const Invocation &Flags;
  llvm::vfs::FileSystem &FileSystem;
  EmbeddedFiles Embedded;
  /// The first of the paths by which each file was reached.
  std::map<llvm::sys::fs::UniqueID, std::string> FirstPaths;
  llvm::StringMap<const SourceBuffer *> Loaded;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_SOURCEFILES_H
