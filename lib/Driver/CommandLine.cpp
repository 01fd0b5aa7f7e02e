// Clang's option table splits the arguments into flags, values and inputs. Only
// flags about inputs, outputs and actions are interpreted here.

#include "CommandLine.h"
#include "DependencyFile.h"
#include "zl/Basic/WarningPolicy.h"
#include "clang/Driver/Options.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Process.h"
#include <cstdlib>

using namespace zl;
using namespace zl::driver;
using namespace clang::driver::options;
using llvm::opt::Arg;
using llvm::opt::InputArgList;

constexpr Error<StringRef> BadResponseFile{"bad-response-file", "{0}"};
constexpr Error<StringRef> MissingValue{"missing-value",
                                        "argument to '{0}' is missing"};
constexpr Error<StringRef> UnknownFlag{"unknown-flag",
                                       "unknown argument '{0}'"};
constexpr Error<StringRef, StringRef> MisspeltFlag{
    "unknown-flag", "unknown argument '{0}'; did you mean '{1}'?"};
constexpr Error<StringRef> UnsupportedFlag{"unsupported-flag",
                                           "option '{0}' is not supported"};
constexpr Error<StringRef> BadValue{"bad-value", "invalid value in '{0}'"};
constexpr Error<StringRef> UnknownLanguage{"unknown-language",
                                           "language not recognized: '{0}'"};
constexpr Error<> UnknownStandardInput{
    "unknown-standard-input",
    "name the language of standard input, as with '-x c' or '-x zl'"};

static InputArgList parseArguments(ArrayRef<const char *> Arguments,
                                   unsigned &MissingIndex,
                                   unsigned &MissingCount) {
  return clang::driver::getDriverOptTable().ParseArgs(
      Arguments, MissingIndex, MissingCount,
      llvm::opt::Visibility(ClangOption));
}

/// In `--run FILE ARG…`, all that follows FILE is the program's.
static size_t countOwnArguments(ArrayRef<const char *> Arguments) {
  if (!llvm::is_contained(Arguments, StringRef("--run")))
    return Arguments.size();
  unsigned MissingIndex = 0, MissingCount = 0;
  bool IsAfterRun = false;
  for (const Arg *A : parseArguments(Arguments, MissingIndex, MissingCount)) {
    StringRef Written = Arguments[A->getIndex()];
    if (IsAfterRun && A->getOption().matches(OPT_INPUT) &&
        !Written.starts_with("@"))
      return A->getIndex() + 1;
    IsAfterRun |= Written == "--run";
  }
  return Arguments.size();
}

static bool wantsColor(const InputArgList &Args) {
  if (const Arg *A =
          Args.getLastArg(OPT_fcolor_diagnostics, OPT_fno_color_diagnostics,
                          OPT_fdiagnostics_color_EQ);
      A && !A->containsValue("auto"))
    return A->getOption().matches(OPT_fcolor_diagnostics) ||
           A->containsValue("always");
  const char *NoColor = std::getenv("NO_COLOR");
  return !(NoColor && *NoColor) && llvm::sys::Process::StandardErrHasColors();
}

static Console::Format chooseStyle(const InputArgList &Args) {
  if (Args.getLastArgValue(OPT_fdiagnostics_format_EQ) == "json")
    return Console::Format::JSON;
  if (!Args.hasFlag(OPT_fcaret_diagnostics, OPT_fno_caret_diagnostics, true))
    return Console::Format::BriefText;
  return wantsColor(Args) ? Console::Format::ColoredText
                          : Console::Format::Text;
}

namespace {

class Sorter {
public:
  Sorter(const InputArgList &Args, CommandLine &Result, Console &Errors)
      : Args(Args), Result(Result), Errors(Errors) {}

  void sort(const Arg &A);

private:
  void ask(Action Goal) { Result.Goal = std::min(Result.Goal, Goal); }
  void pass(const Arg &A, std::vector<std::string> &To) const;
  void addInput(StringRef Path);
  void reportUnknown(StringRef Written);
  void sortOwnFlag(OwnFlag Flag, StringRef Written);
  bool takeActionFlag(const Arg &A);
  bool takeDependencyFlag(const Arg &A);
  void takePreprocessorFlags(ArrayRef<const char *> Words);

  const InputArgList &Args;
  CommandLine &Result;
  Console &Errors;
  const InputLanguage *ForcedLanguage = nullptr;
};

} // namespace

void Sorter::pass(const Arg &A, std::vector<std::string> &To) const {
  llvm::opt::ArgStringList Rendered;
  A.render(Args, Rendered);
  llvm::append_range(To, Rendered);
}

void Sorter::addInput(StringRef Path) {
  const InputLanguage *Language =
      ForcedLanguage ? ForcedLanguage : InputLanguage::findForFile(Path);
  if (!Language && Path == "-") {
    if (!Args.hasArgNoClaim(OPT_E, OPT_M, OPT_MM))
      Errors.report(UnknownStandardInput);
    Language = InputLanguage::findByName("c");
  }
  Result.Inputs.push_back({Path.str(), Language, Result.LinkArguments.size()});
  Result.LinkArguments.push_back(Path.str());
}

void Sorter::reportUnknown(StringRef Written) {
  std::string Nearest;
  if (clang::driver::getDriverOptTable().findNearest(
          Written, Nearest, llvm::opt::Visibility(ClangOption)) <= 1)
    Errors.report(MisspeltFlag, Written, Nearest);
  else
    Errors.report(UnknownFlag, Written);
}

void Sorter::sortOwnFlag(OwnFlag Flag, StringRef Written) {
  Result.CompileFlags.push_back(Written.str());
  switch (Flag.Which) {
  case OwnFlag::Run:
    return ask(Action::Run);
  case OwnFlag::EmitZLS:
    return ask(Action::Expand);
  case OwnFlag::MacroLibrary:
    return ask(Action::BuildMacroLibrary);
  case OwnFlag::TraceMacros:
  case OwnFlag::TraceMacro:
    Result.TracedMacro = Flag.Value;
    return;
  case OwnFlag::ShowPreludeFrames:
    Result.ShowsPreludeFrames = true;
    return;
  case OwnFlag::GrammarProfile:
    Result.ReportsGrammar = true;
    return;
  case OwnFlag::TimeReport:
    Result.ReportsTime = true;
    return;
  case OwnFlag::TimeTrace:
  case OwnFlag::TimeTraceTo:
    Result.TimeTraceFile = Flag.Value;
    return;
  case OwnFlag::Jobs:
    if (Flag.Value.getAsInteger(10, Result.Jobs))
      Errors.report(BadValue, Written);
    return;
  case OwnFlag::DiagnosticsFormat:
    if (Flag.Value != "json" && Flag.Value != "text" && Flag.Value != "clang")
      Errors.report(BadValue, Written);
    return;
  default:
    return;
  }
}

bool Sorter::takeActionFlag(const Arg &A) {
  switch (A.getOption().getID()) {
  case OPT_help:
    ask(Action::Help);
    return true;
  case OPT__version:
    ask(Action::Version);
    return true;
  case OPT_E:
    ask(Action::Preprocess);
    return true;
  case OPT_fsyntax_only:
    ask(Action::Check);
    return true;
  case OPT_S:
    ask(Action::EmitAssembly);
    return true;
  case OPT_c:
    ask(Action::EmitObject);
    return true;
  case OPT_o:
    Result.Output = A.getValue();
    return true;
  case OPT_emit_llvm:
    return Result.EmitsLLVM = true;
  case OPT_save_temps_EQ:
    return Result.SavesTemporaries = true;
  case OPT_v:
    return Result.IsVerbose = true;
  case OPT__HASH_HASH_HASH:
    return Result.IsDryRun = true;
  case OPT_x:
    ForcedLanguage = InputLanguage::findByName(A.getValue());
    if (!ForcedLanguage && !A.containsValue("none"))
      Errors.report(UnknownLanguage, A.getValue());
    return true;
  default:
    return false;
  }
}

/// The words of a `-Wp,`, in which `-MD` and `-MMD` name their file.
void Sorter::takePreprocessorFlags(ArrayRef<const char *> Words) {
  DependencyOptions &Options = Result.Dependencies;
  std::string Others = "-Wp";
  for (size_t Index = 0; Index != Words.size(); ++Index) {
    StringRef Word = Words[Index];
    bool HasNext = Index + 1 != Words.size();
    if (Word == "-MD" || Word == "-MMD") {
      Options.IsWanted = true;
      Options.ListsSystemFiles = Word == "-MD";
      if (HasNext)
        Options.File = Words[++Index];
    } else if (Word == "-MT" && HasNext) {
      Options.Targets.emplace_back(Words[++Index]);
    } else if (Word == "-MP") {
      Options.AddsPhonyTargets = true;
    } else if (Word == "-v") {
      Result.IsVerbose = true;
    } else {
      Others += ("," + Word).str();
    }
  }
  if (Others != "-Wp")
    Result.CompileFlags.push_back(Others);
}

bool Sorter::takeDependencyFlag(const Arg &A) {
  DependencyOptions &Options = Result.Dependencies;
  switch (unsigned ID = A.getOption().getID()) {
  case OPT_M:
  case OPT_MM:
    ask(Action::ListDependencies);
    [[fallthrough]];
  case OPT_MD:
  case OPT_MMD:
    Options.ListsSystemFiles = ID == OPT_M || ID == OPT_MD;
    return Options.IsWanted = true;
  case OPT_Wp_COMMA:
    takePreprocessorFlags(A.getValues());
    return true;
  case OPT_MF:
    Options.File = A.getValue();
    return true;
  case OPT_MP:
    return Options.AddsPhonyTargets = true;
  case OPT_MT:
    Options.Targets.emplace_back(A.getValue());
    return true;
  case OPT_MQ:
    Options.Targets.push_back(escapeForMake(A.getValue()));
    return true;
  default:
    return false;
  }
}

void Sorter::sort(const Arg &A) {
  StringRef Written = Args.getArgString(A.getIndex());
  const llvm::opt::Option &Flag = A.getOption();
  if (std::optional<OwnFlag> Own = OwnFlag::match(Written))
    return sortOwnFlag(*Own, Written);
  if (Flag.matches(OPT_INPUT))
    return addInput(A.getValue());
  if (Flag.matches(OPT_UNKNOWN))
    return reportUnknown(Written);
  if (Flag.hasFlag(Unsupported)) {
    Errors.report(UnsupportedFlag, Written);
    return;
  }
  if (takeActionFlag(A) || takeDependencyFlag(A))
    return;
  if (Flag.hasFlag(LinkerInput))
    return pass(A, Result.LinkArguments);
  // Objects always hold machine code, so there is nothing to optimise at link
  // time.
  if (Flag.matches(OPT_flto_EQ))
    return;

  if (Flag.getName().starts_with("print-") || Flag.matches(OPT_dumpmachine) ||
      Flag.matches(OPT_dumpversion))
    ask(Action::Query);
  if (Flag.matches(OPT_W_Group) || Flag.matches(OPT_w))
    Errors.getWarningPolicy().addFlag(Written);
  pass(A, Result.CompileFlags);
  if (!Flag.matches(OPT_MG))
    pass(A, Result.ToolFlags);
}

CommandLine::CommandLine(ArrayRef<const char *> Arguments, Console &Errors) {
  size_t NumOwn = countOwnArguments(Arguments);
  llvm::append_range(ProgramArguments, Arguments.drop_front(NumOwn));

  SmallVector<const char *, 64> Expanded(Arguments.take_front(NumOwn));
  llvm::BumpPtrAllocator Storage;
  if (llvm::Error Fault =
          llvm::cl::ExpansionContext(Storage, llvm::cl::TokenizeGNUCommandLine)
              .expandResponseFiles(Expanded))
    Errors.report(BadResponseFile, llvm::toString(std::move(Fault)));

  unsigned MissingIndex = 0, MissingCount = 0;
  InputArgList Args = parseArguments(Expanded, MissingIndex, MissingCount);
  Errors.Style = chooseStyle(Args);
  if (MissingCount != 0)
    Errors.report(MissingValue, Expanded[MissingIndex]);

  Sorter Flags(Args, *this, Errors);
  for (const Arg *A : Args)
    Flags.sort(*A);
  LinksMathLibrary =
      !Args.hasArgNoClaim(OPT_nostdlib, OPT_nodefaultlibs, OPT_r);
}
