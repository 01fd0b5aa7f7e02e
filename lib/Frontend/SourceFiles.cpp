// A copy embedded by `-E` comes first. Then a file is looked for beside the one
// that names it, along `-I`, among the bundled headers, and in system folders.

#include "SourceFiles.h"
#include "zl/Basic/SourceEncoding.h"
#include "zl/Macro/MacroHost.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BLAKE3.h"
#include "llvm/Support/Path.h"

using namespace zl;
namespace path = llvm::sys::path;

constexpr Error<StringRef, StringRef> CannotRead{"cannot-read",
                                                 "cannot read '{0}': {1}"};
constexpr Error<StringRef> FileNotFound{"file-not-found",
                                        "'{0}' file not found"};
constexpr Error<StringRef> FileTooLong{
    "file-too-long",
    "'{0}' is too long: a file may hold 1 GB, and all files 4 GB"};
constexpr Error<StringRef> DamagedCopies{
    "damaged-embedded-files",
    "the files embedded in '{0}' are damaged, or come from a later zl"};
constexpr Error<StringRef> LibraryDiffers{
    "macro-library-differs",
    "macro library '{0}' is not the one that this file was preprocessed with"};

constexpr uint64_t LongestFile = uint64_t{1} << 30;

llvm::Expected<std::string> SourceFiles::read(const Found &File) {
  if (auto Copy = Embedded.Texts.find(File.Path); Copy != Embedded.Texts.end())
    return Copy->second;
  auto Buffer = FileSystem.getBufferForFile(File.Path, /*FileSize=*/-1,
                                            /*RequiresNullTerminator=*/false);
  if (!Buffer)
    return llvm::errorCodeToError(Buffer.getError());
  if ((*Buffer)->getBufferSize() >= LongestFile)
    return llvm::createStringError("it holds more than 1 GB");
  Dependencies.add(File.Path, File.IsSystem);
  return decodeSource((*Buffer)->getBuffer());
}

std::optional<std::string> SourceFiles::readMainFile() {
  llvm::Expected<std::string> Text = read({Flags.FileName});
  if (!Text)
    S.Diags.report({}, CannotRead, Flags.FileName,
                   llvm::toString(Text.takeError()));
  else if (!Embedded.takeFrom(*Text))
    S.Diags.report({}, DamagedCopies, Flags.FileName);
  else
    return std::move(*Text);
  return std::nullopt;
}

const SourceBuffer *SourceFiles::addBuffer(StringRef Path, std::string Text,
                                           TextTraits Traits,
                                           SourceRange From) {
  const SourceBuffer *Buffer = nullptr;
  if (Text.size() < LongestFile)
    Buffer = S.Sources.addBuffer(Path.str(), std::move(Text), Traits);
  if (!Buffer)
    S.Diags.report(From, FileTooLong, Path);
  return Buffer;
}

std::optional<SourceFiles::Found>
SourceFiles::probe(StringRef Folder, StringRef Name, bool IsSystem) {
  llvm::SmallString<256> Path(Folder);
  path::append(Path, Name);
  path::remove_dots(Path);
  llvm::ErrorOr<llvm::vfs::Status> Status = FileSystem.status(Path);
  if (!Status || !Status->isRegularFile())
    return std::nullopt;
  const std::string &First =
      FirstPaths.try_emplace(Status->getUniqueID(), Path).first->second;
  bool IsBundled = StringRef(First).starts_with(Flags.PreludeDir + "/");
  return Found{First, IsSystem || IsBundled, IsBundled};
}

std::optional<SourceFiles::Found> SourceFiles::find(StringRef Name,
                                                    StringRef Includer) {
  using namespace clang::frontend;
  if (!Includer.starts_with(Flags.PreludeDir + "/"))
    if (const std::string *Path = Embedded.findPath(Name, Includer))
      return Found{*Path};
  if (path::is_absolute(Name))
    return probe("", Name, /*IsSystem=*/false);

  std::vector<std::string> Folders = {path::parent_path(Includer).str()};
  llvm::append_range(Folders, Flags.getSearchPath({Quoted, Angled}));
  size_t NumOwnFolders = Folders.size();
  Folders.push_back(Flags.BundledHeaderDir);
  llvm::append_range(Folders,
                     Flags.getSearchPath({System, ExternCSystem, After}));
  for (size_t I = 0; I != Folders.size(); ++I)
    if (std::optional<Found> File = probe(Folders[I], Name, I >= NumOwnFolders))
      return File;
  return std::nullopt;
}

const SourceBuffer *SourceFiles::load(const Found &File, SourceMode Mode,
                                      SourceRange From) {
  const SourceBuffer *&Buffer = Loaded[File.Path];
  if (Buffer)
    return Buffer;
  llvm::Expected<std::string> Text = read(File);
  if (!Text) {
    S.Diags.report(From, CannotRead, File.Path,
                   llvm::toString(Text.takeError()));
    return nullptr;
  }
  return Buffer = addBuffer(File.Path, std::move(*Text),
                            {.Mode = Mode,
                             .IsSystem = File.IsSystem,
                             .IsPrelude = File.IsBundled},
                            From);
}

const SourceBuffer *SourceFiles::loadInclude(StringRef Name, SourceRange From) {
  std::optional<Found> File =
      find(Name, S.Sources.getPosition(From.Begin).File);
  if (!File) {
    S.Diags.report(From, FileNotFound, Name);
    return nullptr;
  }
  SourceMode Mode = Name.ends_with(".zls") ? SourceMode::ZLS
                    : S.Sources.getMode(From.Begin) == SourceMode::CXX
                        ? SourceMode::CXX
                        : SourceMode::ZL;
  return load(*File, Mode, From);
}

const SourceBuffer *SourceFiles::loadPrelude(StringRef FileName) {
  return load({(Flags.PreludeDir + "/" + FileName).str(), true, true},
              SourceMode::ZL, {});
}

/// Empty if there is no such library.
std::string SourceFiles::hashLibrary(StringRef Path, bool IsSystem) {
  auto Buffer = FileSystem.getBufferForFile(Path);
  if (!Buffer)
    return "";
  Dependencies.add(Path, IsSystem);
  return llvm::toHex(
      llvm::BLAKE3::hash(llvm::arrayRefFromStringRef((*Buffer)->getBuffer())));
}

bool SourceFiles::useLibrary(const SourceBuffer &Interface, SourceRange From) {
  std::string Path = getMacroLibraryPath(Interface.getName());
  bool IsSystem = S.Sources.getTraits(Interface.getStart()).IsSystem;
  auto Expected = Embedded.LibraryHashes.find(Path);
  if (Expected == Embedded.LibraryHashes.end()) {
    if (FileSystem.exists(Path))
      Dependencies.add(Path, IsSystem);
    return true;
  }
  if (hashLibrary(Path, IsSystem) == Expected->second)
    return true;
  S.Diags.reportFatal(From, LibraryDiffers, Path);
  return false;
}

EmbeddedFiles SourceFiles::embed(std::vector<FileMention> Mentions) {
  EmbeddedFiles Copies;
  for (size_t I = 0; I != Mentions.size(); ++I) {
    FileMention Mention = Mentions[I];
    // A missing or unreadable file is an error only if its mention is compiled.
    std::optional<Found> File = find(Mention.Name, Mention.Includer);
    if (!File || File->IsBundled)
      continue;
    if (!Copies.Texts.contains(File->Path)) {
      std::optional<std::string> Text =
          llvm::expectedToStdOptional(read(*File));
      if (!Text)
        continue;
      llvm::append_range(Mentions, findMentions(*Text, File->Path));
      Copies.Texts[File->Path] = std::move(*Text);
    }
    Copies.Paths[{Mention.Name, Mention.Includer}] = File->Path;
    if (Mention.IsImport) {
      std::string Library = getMacroLibraryPath(File->Path);
      Copies.LibraryHashes[Library] = hashLibrary(Library, File->IsSystem);
    }
  }
  return Copies;
}
