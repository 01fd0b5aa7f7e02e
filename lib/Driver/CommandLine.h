// A command line sorted into what the driver does itself, what it passes to
// each compilation, and what it passes to the assembler and linker.

#ifndef ZL_LIB_DRIVER_COMMANDLINE_H
#define ZL_LIB_DRIVER_COMMANDLINE_H

#include "Console.h"
#include "zl/Basic/Flags.h"
#include <optional>
#include <string>
#include <vector>

namespace zl::driver {

/// If several are asked for, the first in this list is done.
enum class Action : uint8_t {
  Help,
  Version,
  Query, ///< Such as `-print-search-dirs`.
  ListDependencies,
  Preprocess,
  Check,
  Expand,
  BuildMacroLibrary,
  EmitAssembly,
  EmitObject,
  Run,
  Link,
};

struct Input {
  std::string Path;
  const InputLanguage *Language; ///< Null for one that only the linker reads.
  size_t LinkPosition;           ///< Its index in LinkArguments.
};

struct DependencyOptions {
  bool IsWanted = false;
  bool ListsSystemFiles = false;
  bool AddsPhonyTargets = false;
  std::string File;
  std::vector<std::string> Targets; ///< Already escaped.
};

struct CommandLine {
  /// Reports any fault to Errors, whose style it also sets.
  CommandLine(ArrayRef<const char *> Arguments, Console &Errors);

  Action Goal = Action::Link;
  std::vector<Input> Inputs;
  std::optional<std::string> Output;
  DependencyOptions Dependencies;

  std::vector<std::string> CompileFlags;
  /// The flags for the assembler and linker, and LinkArguments: the inputs and
  /// libraries, whose order matters.
  std::vector<std::string> ToolFlags;
  std::vector<std::string> LinkArguments;
  std::vector<std::string> ProgramArguments; ///< For `--run`.

  bool EmitsLLVM = false;
  bool SavesTemporaries = false;
  bool LinksMathLibrary = true;
  bool IsVerbose = false;
  bool IsDryRun = false;
  bool ShowsPreludeFrames = false;
  bool ReportsTime = false;
  bool ReportsGrammar = false;
  /// For these two, empty means every macro and the default file.
  std::optional<std::string> TracedMacro;
  std::optional<std::string> TimeTraceFile;
  unsigned Jobs = 0; ///< Zero for one on each core.
};

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_COMMANDLINE_H
