// Clang's driver is given only assembly and objects, and only the jobs that it
// plans for other programs are run. They get their arguments directly, with no
// shell.

#include "Toolchain.h"
#include "OutputFiles.h"
#include "clang/Basic/DiagnosticOptions.h"
#include "clang/Driver/Compilation.h"
#include "clang/Driver/Driver.h"
#include "clang/Driver/Tool.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace zl;
using namespace zl::driver;

constexpr Error<StringRef> ToolchainFault{"toolchain", "{0}"};
constexpr Error<StringRef> UnknownInput{
    "unknown-input", "'{0}' is in a language that zl does not compile"};
constexpr Error<StringRef, int> ToolFailed{
    "tool-failed", "the {0} failed with status {1} (-v shows its command)"};
constexpr Error<StringRef, StringRef> ToolDidNotFinish{"tool-did-not-finish",
                                                       "cannot run '{0}': {1}"};

namespace {

/// Each compilation has already shown any warning about the flags.
class ErrorForwarder : public clang::DiagnosticConsumer {
public:
  explicit ErrorForwarder(Console &Errors) : Errors(Errors) {}

  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    if (Level < clang::DiagnosticsEngine::Error)
      return;
    llvm::SmallString<128> Message;
    Info.FormatDiagnostic(Message);
    Errors.report(ToolchainFault, Message);
  }

private:
  Console &Errors;
};

} // namespace

static void runJob(clang::driver::Command &Job, const CommandLine &Command,
                   Console &Errors) {
  if (Command.IsVerbose || Command.IsDryRun) {
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    Job.Print(OS, "\n", /*Quote=*/Command.IsDryRun);
    Errors.print(Text);
  }
  if (Command.IsDryRun)
    return;
  std::string Fault;
  int Status = Job.Execute({}, &Fault, nullptr);
  if (Status < 0)
    Errors.report(ToolDidNotFinish, Job.getExecutable(), Fault);
  else if (Status != 0)
    Errors.report(ToolFailed, Job.getCreator().getShortName(), Status);
}

static void runToolchain(const CommandLine &Command,
                         ArrayRef<const char *> Request, Console &Errors) {
  SmallVector<const char *, 64> Arguments = {"zl", "--no-default-config"};
  for (const std::string &Flag : Command.ToolFlags)
    Arguments.push_back(Flag.c_str());
  llvm::append_range(Arguments, Request);

  ErrorForwarder Forwarder(Errors);
  clang::DiagnosticsEngine Diags(new clang::DiagnosticIDs,
                                 new clang::DiagnosticOptions, &Forwarder,
                                 /*ShouldOwnClient=*/false);
  clang::driver::Driver Planner(ZL_CLANG_PATH, ZL_TARGET, Diags);
  Planner.setCheckInputsExist(!Command.IsDryRun);
  std::unique_ptr<clang::driver::Compilation> Plan(
      Planner.BuildCompilation(Arguments));
  for (clang::driver::Command &Job : Plan->getJobs())
    if (StringRef(Job.getExecutable()) == ZL_CLANG_PATH)
      Errors.report(UnknownInput, Job.getInputInfos().front().getBaseInput());
  for (clang::driver::Command &Job : Plan->getJobs())
    if (!Errors.hasErrors())
      runJob(Job, Command, Errors);
}

/// The tool writes Output itself, so what it leaves on failure is removed.
static void produce(StringRef Output, const CommandLine &Command,
                    std::vector<const char *> Request, Console &Errors) {
  std::string Path = Output.str();
  Request.insert(Request.end(), {"-o", Path.c_str()});
  llvm::sys::RemoveFileOnSignal(Path);
  runToolchain(Command, Request, Errors);
  llvm::sys::DontRemoveFileOnSignal(Path);
  if (Errors.hasErrors() && !Command.IsDryRun)
    removeOutput(Path);
}

void driver::assemble(const CommandLine &Command, StringRef Source,
                      StringRef Object, Console &Errors) {
  std::string Path = Source.str();
  produce(Object, Command,
          {"-fno-integrated-as", "-c", "-x", "assembler", Path.c_str()},
          Errors);
}

void driver::link(const CommandLine &Command, ArrayRef<std::string> Arguments,
                  StringRef Output, Console &Errors) {
  std::vector<const char *> Request;
  for (const std::string &Argument : Arguments)
    Request.push_back(Argument.c_str());
  if (Command.LinksMathLibrary)
    Request.insert(Request.end(),
                   {"-Wl,--push-state,--as-needed", "-lm", "-Wl,--pop-state"});
  if (Command.LinksMathLibrary &&
      llvm::is_contained(Command.CompileFlags, "-gcc-abi"))
    Request.push_back("-lstdc++"); // For `new`, `delete` and type-info objects.
  produce(Output, Command, std::move(Request), Errors);
}

void driver::answerQuery(const CommandLine &Command, Console &Errors) {
  runToolchain(Command, {}, Errors);
}
