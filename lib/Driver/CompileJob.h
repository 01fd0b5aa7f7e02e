// The work for one source file.

#ifndef ZL_LIB_DRIVER_COMPILEJOB_H
#define ZL_LIB_DRIVER_COMPILEJOB_H

#include "CommandLine.h"
#include "OutputFiles.h"
#include "zl/Frontend/Compilation.h"
#include <optional>
#include <string>

namespace zl::driver {

class CompileJob {
public:
  CompileJob(const CommandLine &Command, const Input &Source,
             TemporaryFiles &Temporaries, Console &Errors)
      : Command(Command), Source(Source), Temporaries(Temporaries),
        Errors(Errors) {}

  /// Writes the output that the command asks for, and returns its path: when
  /// linking, that of an object file.
  std::string produce();

  /// For `--run`. Returns the program's status, or 1 if it does not compile.
  int runProgram();

private:
  std::string getName() const;
  std::string getDefaultName(StringRef Suffix) const;
  std::string chooseOutput();
  frontend::OutputKind getOutputKind() const;

  bool readStandardInput();
  frontend::Compilation startQuietly() const;
  frontend::Compilation start();
  void trace(const frontend::MacroStep &Step);
  void compile(StringRef Output);
  void assembleSource(StringRef Output);
  void saveTemporaries();
  bool write(StringRef Path, StringRef Contents,
             const frontend::Compilation &C);
  void writeSideFiles(const frontend::Compilation &C, StringRef Output);

  const CommandLine &Command;
  const Input &Source;
  TemporaryFiles &Temporaries;
  Console &Errors;
  std::optional<std::string> StandardInput;
};

} // namespace zl::driver

#endif // ZL_LIB_DRIVER_COMPILEJOB_H
