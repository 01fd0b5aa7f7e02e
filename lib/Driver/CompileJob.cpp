// The driver is an ordinary client of libZLFrontend: it asks for results in
// memory, and all that touches the disk or the terminal happens here.

#include "CompileJob.h"
#include "DependencyFile.h"
#include "Messages.h"
#include "Toolchain.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace zl;
using namespace zl::driver;
using frontend::Compilation;
using frontend::OutputKind;

constexpr Error<StringRef> CannotReadStandardInput{
    "cannot-read-standard-input", "cannot read standard input: {0}"};
constexpr Error<StringRef> PrecompiledHeader{
    "precompiled-header",
    "'{0}' is a header, and precompiled headers are not supported"};

static std::string replaceExtension(StringRef Path, StringRef Extension) {
  llvm::SmallString<128> Result(Path);
  llvm::sys::path::replace_extension(Result, Extension);
  return std::string(Result);
}

std::string CompileJob::getName() const {
  return Source.Path == "-" ? "<stdin>" : Source.Path;
}

std::string CompileJob::getDefaultName(StringRef Suffix) const {
  return (llvm::sys::path::stem(Source.Path) + Suffix).str();
}

std::string CompileJob::chooseOutput() {
  auto NamedOr = [&](StringRef Suffix) {
    return Command.Output.value_or(getDefaultName(Suffix));
  };
  switch (Command.Goal) {
  case Action::Preprocess:
    return Command.Output.value_or("-");
  case Action::Expand:
    return NamedOr(".zls");
  case Action::BuildMacroLibrary:
    return NamedOr("-fct.zlm");
  case Action::EmitAssembly:
    return NamedOr(Command.EmitsLLVM ? ".ll" : ".s");
  case Action::EmitObject:
    return NamedOr(Command.EmitsLLVM ? ".bc" : ".o");
  case Action::Link:
    return Command.SavesTemporaries ? getDefaultName(".o")
                                    : Temporaries.create("o", Errors);
  default:
    return "";
  }
}

OutputKind CompileJob::getOutputKind() const {
  if (Source.Language->Kind == InputLanguage::Use::Assembly)
    return OutputKind::Preprocessed;
  switch (Command.Goal) {
  case Action::ListDependencies:
  case Action::Preprocess:
    return OutputKind::Preprocessed;
  case Action::Expand:
    return OutputKind::Expanded;
  case Action::BuildMacroLibrary:
    return OutputKind::MacroLibrary;
  case Action::EmitAssembly:
    return Command.EmitsLLVM ? OutputKind::IR : OutputKind::Assembly;
  default:
    return Command.EmitsLLVM ? OutputKind::Bitcode : OutputKind::Object;
  }
}

bool CompileJob::readStandardInput() {
  if (Source.Path != "-")
    return true;
  auto Buffer = llvm::MemoryBuffer::getSTDIN();
  if (Buffer)
    StandardInput = (*Buffer)->getBuffer();
  else
    Errors.report(CannotReadStandardInput, Buffer.getError().message());
  return StandardInput.has_value();
}

Compilation CompileJob::startQuietly() const {
  std::vector<std::string> Flags = Command.CompileFlags;
  Flags.insert(Flags.end(), {"-x", Source.Language->Name.str()});
  if (getOutputKind() == OutputKind::IR)
    Flags.insert(Flags.begin(), "-fno-discard-value-names");
  Compilation C(getName(), std::move(Flags));
  if (StandardInput)
    C.addFile(getName(), *StandardInput);
  return C;
}

void CompileJob::trace(const frontend::MacroStep &Step) {
  bool IsWanted = Command.TracedMacro->empty()
                      ? !Step.IsInPrelude || Command.ShowsPreludeFrames
                      : *Command.TracedMacro == Step.MacroName;
  if (!IsWanted)
    return;
  frontend::Location Where = Step.Call.getLocation();
  Errors.print(llvm::formatv("{0}:{1}:{2}: trace: {3}\n", Where.File,
                             Where.Line, Where.Column, Step.toSource())
                   .str());
}

Compilation CompileJob::start() {
  Compilation C = startQuietly();
  C.onDiagnostic([this](const frontend::Diagnostic &D) { Errors.show(D); });
  C.onMacroOutput([this](std::string_view Text) { Errors.print(Text); });
  if (Command.TracedMacro)
    C.onMacroStep([this](const frontend::MacroStep &Step) { trace(Step); });
  if (Command.IsVerbose) {
    // Build systems read the search path from these very words.
    Errors.print("#include \"...\" search starts here:\n"
                 "#include <...> search starts here:\n");
    for (const std::string &Folder : C.getIncludePath())
      Errors.print(" " + Folder + "\n");
    Errors.print("End of search list.\n");
  }
  return C;
}

static bool isAmongInputs(StringRef Path, const Compilation &C,
                          Console &Errors) {
  return llvm::any_of(C.getDependencies(), [&](const auto &File) {
    return !File.IsSystem && wouldOverwrite(Path, File.Path, Errors);
  });
}

bool CompileJob::write(StringRef Path, StringRef Contents,
                       const Compilation &C) {
  return !isAmongInputs(Path, C, Errors) && writeOutput(Path, Contents, Errors);
}

void CompileJob::writeSideFiles(const Compilation &C, StringRef Output) {
  bool IsFinalOutput = Command.Goal != Action::Link &&
                       Command.Goal > Action::Check && Output != "-";
  std::string Target = IsFinalOutput ? Output.str() : getDefaultName(".o");
  if (Command.Goal == Action::Link && Command.Output)
    Target = *Command.Output;

  if (Command.Dependencies.IsWanted) {
    std::string Path = Command.Dependencies.File;
    if (Path.empty())
      Path = Command.Goal == Action::ListDependencies
                 ? Command.Output.value_or("-")
                 : replaceExtension(Command.Output.value_or(Target), "d");
    write(Path,
          formatDependencies(C.getDependencies(), Command.Dependencies, Target),
          C);
  }
  if (Command.ReportsGrammar)
    Errors.print(C.getGrammarProfile());
  if (Command.ReportsTime)
    Errors.print(getTimeReport(getName(), C.getTimeTrace()));
  if (const std::optional<std::string> &Path = Command.TimeTraceFile)
    write(Path->empty() ? replaceExtension(Target, "json") : *Path,
          C.getTimeTrace(), C);
}

void CompileJob::saveTemporaries() {
  auto Save = [&](OutputKind Kind, StringRef Suffix) {
    Compilation C = startQuietly();
    if (std::optional<std::string> Text = C.emit(Kind))
      write(getDefaultName(Suffix), *Text, C);
  };
  if (Source.Language->Preprocess == Preprocessing::Needed)
    Save(OutputKind::Preprocessed,
         Source.Language->Mode == SourceMode::CXX ? ".ii" : ".i");
  Save(OutputKind::Assembly, ".s");
}

void CompileJob::compile(StringRef Output) {
  Compilation C = start();
  OutputKind Kind = getOutputKind();
  std::optional<std::string> Result;
  if (Command.Goal == Action::Check && Kind != OutputKind::Preprocessed)
    C.check();
  else
    Result = C.emit(Kind);

  if (Command.Goal == Action::Link && Command.Output)
    isAmongInputs(*Command.Output, C, Errors);
  if (!Errors.hasErrors())
    writeSideFiles(C, Output);
  if (Output.empty() || isAmongInputs(Output, C, Errors))
    return;
  if (Errors.hasErrors() || !writeOutput(Output, *Result, Errors))
    removeOutput(Output);
}

void CompileJob::assembleSource(StringRef Output) {
  if (Source.Language->Preprocess == Preprocessing::None && !StandardInput)
    return assemble(Command, Source.Path, Output, Errors);

  std::string Assembly = Temporaries.create("s", Errors);
  if (Assembly.empty())
    return;
  Compilation C = start();
  std::optional<std::string> Text = C.emit(OutputKind::Preprocessed);
  if (Text)
    writeSideFiles(C, Output);
  if (isAmongInputs(Output, C, Errors))
    return;
  if (!Errors.hasErrors() && writeOutput(Assembly, *Text, Errors))
    assemble(Command, Assembly, Output, Errors);
  else
    removeOutput(Output);
}

std::string CompileJob::produce() {
  InputLanguage::Use Kind = Source.Language->Kind;
  bool NeedsObject = Command.Goal >= Action::EmitObject;
  if (Kind == InputLanguage::Use::Header && NeedsObject)
    Errors.report(PrecompiledHeader, Source.Path);
  std::string Output = chooseOutput();
  for (const Input &Other : Command.Inputs)
    wouldOverwrite(Output, Other.Path, Errors);
  if (Errors.hasErrors() || Command.IsDryRun || !readStandardInput())
    return Output;

  if (Kind == InputLanguage::Use::Assembly && NeedsObject) {
    assembleSource(Output);
    return Output;
  }
  if (Command.SavesTemporaries && NeedsObject)
    saveTemporaries();
  compile(Output);
  return Output;
}

int CompileJob::runProgram() {
  if (!readStandardInput())
    return 1;
  return start().run(Command.ProgramArguments).value_or(1);
}
