// An output is written under another name beside its place, and then renamed.

#include "OutputFiles.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"
#include <unistd.h>

using namespace zl;
using namespace zl::driver;
namespace fs = llvm::sys::fs;

constexpr Error<StringRef, StringRef> CannotWrite{"cannot-write",
                                                  "cannot write '{0}': {1}"};
constexpr Error<StringRef> CannotMakeTemporary{
    "cannot-make-temporary", "cannot make a temporary file: {0}"};
constexpr Error<StringRef> OutputIsInput{
    "output-is-input", "the output would overwrite the input file '{0}'"};

static std::error_code writeTo(int Descriptor, StringRef Contents) {
  llvm::raw_fd_ostream OS(Descriptor, /*shouldClose=*/false,
                          /*unbuffered=*/true);
  OS << Contents;
  std::error_code Fault = OS.error();
  OS.clear_error();
  return Fault;
}

/// For what cannot be replaced: a device, a pipe, or a link such as
/// /dev/stdout.
static std::error_code writeInPlace(StringRef Path, StringRef Contents) {
  int Descriptor = -1;
  if (std::error_code Fault = fs::openFileForWrite(Path, Descriptor))
    return Fault;
  std::error_code Fault = writeTo(Descriptor, Contents);
  close(Descriptor);
  return Fault;
}

static std::error_code writeAndRename(StringRef Path, StringRef Contents) {
  llvm::SmallString<128> Model = llvm::sys::path::parent_path(Path);
  llvm::sys::path::append(Model, ".zl-%%%%%%%%.tmp");
  llvm::Expected<fs::TempFile> File = fs::TempFile::create(Model);
  if (!File)
    return llvm::errorToErrorCode(File.takeError());
  if (std::error_code Fault = writeTo(File->FD, Contents)) {
    llvm::consumeError(File->discard());
    return Fault;
  }
  return llvm::errorToErrorCode(File->keep(Path));
}

static fs::file_type getOwnType(StringRef Path) {
  return fs::get_file_type(Path, /*Follow=*/false);
}

bool driver::writeOutput(StringRef Path, StringRef Contents, Console &Errors) {
  std::error_code Fault;
  if (Path == "-")
    Fault = writeTo(STDOUT_FILENO, Contents);
  else if (fs::file_type Type = getOwnType(Path);
           Type == fs::file_type::regular_file ||
           Type == fs::file_type::status_error)
    Fault = writeAndRename(Path, Contents);
  else
    Fault = writeInPlace(Path, Contents);
  if (Fault)
    Errors.report(CannotWrite, Path, Fault.message());
  return !Fault;
}

void driver::removeOutput(StringRef Path) {
  if (Path != "-" && getOwnType(Path) == fs::file_type::regular_file)
    fs::remove(Path);
}

bool driver::wouldOverwrite(StringRef Output, StringRef Input,
                            Console &Errors) {
  if (Output == "-" || !fs::is_regular_file(Output) ||
      !fs::equivalent(Output, Input))
    return false;
  Errors.report(OutputIsInput, Input);
  return true;
}

TemporaryFiles::~TemporaryFiles() {
  for (const std::string &Path : Paths) {
    fs::remove(Path);
    llvm::sys::DontRemoveFileOnSignal(Path);
  }
}

std::string TemporaryFiles::create(StringRef Extension, Console &Errors) {
  llvm::SmallString<128> Path;
  if (std::error_code Fault = fs::createTemporaryFile("zl", Extension, Path)) {
    Errors.report(CannotMakeTemporary, Fault.message());
    return "";
  }
  llvm::sys::RemoveFileOnSignal(Path);
  std::lock_guard Guard(Lock);
  return Paths.emplace_back(Path);
}
