// Checks that a command makes sense, compiles its sources, several at once, and
// links the results.

#include "zl/Driver/Driver.h"
#include "CommandLine.h"
#include "CompileJob.h"
#include "Messages.h"
#include "Toolchain.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Threading.h"
#include <atomic>
#include <deque>
#include <sys/resource.h>
#include <thread>

using namespace zl;
using namespace zl::driver;

constexpr Error<> NoInput{"no-input", "no input files"};
constexpr Error<> OneOutputForMany{
    "one-output-for-many", "cannot use '-o' when there are several outputs"};
constexpr Error<> IRCannotBeLinked{"ir-cannot-be-linked",
                                   "'-emit-llvm' needs '-S' or '-c'"};
constexpr Error<> RunNeedsOneSource{"run-needs-one-source",
                                    "'--run' takes exactly one source file"};
constexpr Warning<StringRef> UnusedInput{
    "unused-command-line-argument", WarningLevel::Default,
    "'{0}' is not a source file, and nothing is being linked"};

static std::vector<const Input *> getSources(const CommandLine &Command) {
  std::vector<const Input *> Sources;
  for (const Input &File : Command.Inputs)
    if (File.Language)
      Sources.push_back(&File);
  return Sources;
}

static void checkCommand(const CommandLine &Command, Console &Errors) {
  size_t NumSources = getSources(Command).size();
  bool Links = Command.Goal == Action::Link;
  if (Links ? Command.LinkArguments.empty() : Command.Inputs.empty())
    return Errors.report(NoInput);
  if (Command.Goal == Action::Run &&
      (NumSources != 1 || Command.Inputs.size() != 1))
    return Errors.report(RunNeedsOneSource);
  if (Links && Command.EmitsLLVM)
    return Errors.report(IRCannotBeLinked);
  if (!Links && Command.Goal != Action::Check && Command.Output &&
      NumSources > 1)
    return Errors.report(OneOutputForMany);

  for (const Input &File : Command.Inputs)
    if (Links)
      wouldOverwrite(Command.Output.value_or("a.out"), File.Path, Errors);
    else if (!File.Language)
      Errors.report(UnusedInput, File.Path);
}

static unsigned countWorkers(const CommandLine &Command, size_t NumSources) {
  // Output that goes to one place must come in order.
  if (NumSources <= 1 || Command.Goal <= Action::Preprocess)
    return 1;
  // Under `ulimit -v`, each needs room for its large stack and for a heap.
  constexpr rlim_t RoomForOne = rlim_t{1536} << 20;
  rlimit AddressSpace = {RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &AddressSpace);
  return std::min<size_t>(
      {NumSources, std::max<size_t>(AddressSpace.rlim_cur / RoomForOne, 1),
       llvm::hardware_concurrency(Command.Jobs).compute_thread_count()});
}

/// Returns the linker's arguments, with an object in place of each source.
static std::vector<std::string> compileAll(const CommandLine &Command,
                                           TemporaryFiles &Temporaries,
                                           Console &Errors) {
  std::vector<const Input *> Sources = getSources(Command);
  unsigned NumWorkers = countWorkers(Command, Sources.size());
  std::deque<Console> Consoles;
  for (size_t I = 0; I != Sources.size(); ++I)
    Consoles.emplace_back(/*IsHeld=*/NumWorkers > 1).Style = Errors.Style;

  std::vector<std::string> Arguments = Command.LinkArguments;
  std::atomic<size_t> Next = 0;
  auto Work = [&] {
    for (size_t I; (I = Next++) < Sources.size();)
      Arguments[Sources[I]->LinkPosition] =
          CompileJob(Command, *Sources[I], Temporaries, Consoles[I]).produce();
  };
  std::vector<std::thread> Helpers;
  while (Helpers.size() + 1 < NumWorkers)
    Helpers.emplace_back(Work);
  Work();
  for (std::thread &Helper : Helpers)
    Helper.join();

  for (Console &Finished : Consoles)
    Errors.takeOver(Finished);
  return Arguments;
}

static void build(const CommandLine &Command, Console &Errors) {
  TemporaryFiles Temporaries;
  std::vector<std::string> Arguments = compileAll(Command, Temporaries, Errors);
  if (Command.Goal != Action::Link)
    return;
  std::string Output = Command.Output.value_or("a.out");
  if (!Errors.hasErrors())
    link(Command, Arguments, Output, Errors);
  else if (!Command.IsDryRun && llvm::sys::fs::can_execute(Output))
    removeOutput(Output); // An earlier program must not pass for this one.
}

static int perform(const CommandLine &Command, Console &Errors) {
  if (Command.IsVerbose || Command.IsDryRun)
    Errors.print(getVersionText());
  if (Command.Goal == Action::Help) {
    writeOutput("-", getHelpText(), Errors);
  } else if (Command.Goal == Action::Version) {
    writeOutput("-", getVersionText(), Errors);
  } else if (Command.Goal == Action::Query) {
    answerQuery(Command, Errors);
  } else if (!Command.IsVerbose || !Command.LinkArguments.empty()) {
    checkCommand(Command, Errors);
    if (Errors.hasErrors())
      return 1;
    if (Command.Goal == Action::Run) {
      TemporaryFiles Unused;
      return CompileJob(Command, Command.Inputs.front(), Unused, Errors)
          .runProgram();
    }
    build(Command, Errors);
  }
  return Errors.hasErrors();
}

int zl::runDriver(ArrayRef<const char *> Arguments) {
  Console Errors;
  CommandLine Command(Arguments, Errors);
  int Status = Errors.hasErrors() ? 1 : perform(Command, Errors);
  Errors.finish();
  return Status;
}
