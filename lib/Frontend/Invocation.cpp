// Flags take two routes. Those that zl adds are applied here. The rest go
// through Clang's driver library, which knows the system's include paths and
// boils gcc's many spellings down to one list of settings.

#include "Invocation.h"
#include "ClangSources.h"
#include "PreludeLocation.h"
#include "SupportedSettings.h"
#include "TargetBuiltins.h"
#include "zl/Basic/WarningPolicy.h"
#include "clang/Basic/TargetOptions.h"
#include "clang/Driver/Compilation.h"
#include "clang/Driver/Driver.h"
#include "clang/Driver/Options.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Option/ArgList.h"

using namespace zl;
namespace options = clang::driver::options;

constexpr Error<StringRef> BadNumber{"bad-number",
                                     "'{0}' needs a positive number"};
constexpr Error<StringRef> MissingValue{"missing-value",
                                        "argument to '{0}' is missing"};
constexpr Error<StringRef> UnknownLanguage{"unknown-language",
                                           "language not recognized: '{0}'"};
constexpr Error<StringRef> UnknownExtension{
    "unknown-extension",
    "cannot tell the language of '{0}'; name it with '-x c' or '-x zl'"};
constexpr Error<StringRef> NotAFlag{"not-a-flag", "'{0}' is not a flag"};
constexpr Error<StringRef> UnsupportedFlag{"unsupported-flag",
                                           "option '{0}' is not supported"};
constexpr Error<StringRef> UnsupportedTarget{
    "unsupported-target",
    "target '{0}' is not supported; zl compiles for x86-64 Linux"};
constexpr Error<> NoPrelude{
    "no-prelude",
    "cannot find the compiler's prelude; name it with --prelude-dir=DIR"};

namespace {

class FlagReader {
public:
  FlagReader(Invocation &Result, Session &S) : Result(Result), S(S) {}

  void read(const llvm::opt::InputArgList &Args);
  void runClangDriver(ClangSources &Clang);

private:
  void readFlag(const llvm::opt::Arg &A, const llvm::opt::InputArgList &Args);
  void readOwnFlag(OwnFlag Flag, StringRef Written);
  void chooseLanguage(const llvm::opt::InputArgList &Args);
  std::string findUnsupportedFlag() const;

  Invocation &Result;
  Session &S;
  llvm::opt::ArgStringList ForClang = {"zl", "--no-default-config",
                                       "-Qunused-arguments"};
  /// The user's flags that went into ForClang, and how many strings each is.
  SmallVector<std::pair<const char *, size_t>, 16> Passed;
};

} // namespace

void FlagReader::chooseLanguage(const llvm::opt::InputArgList &Args) {
  StringRef Name = Args.getLastArgValue(options::OPT_x, "none");
  const InputLanguage *Language =
      Name == "none" ? InputLanguage::findForFile(Result.FileName)
                     : InputLanguage::findByName(Name);
  if (Language)
    Result.Language = *Language;
  else if (Name == "none")
    S.Diags.report({}, UnknownExtension, Result.FileName);
  else
    S.Diags.report({}, UnknownLanguage, Name);
}

void FlagReader::readOwnFlag(OwnFlag Flag, StringRef Written) {
  auto SetLimit = [&](uint64_t &Limit) {
    if (Flag.Value.getAsInteger(10, Limit) || Limit == 0)
      S.Diags.report({}, BadNumber, Written);
  };
  switch (Flag.Which) {
  case OwnFlag::MacroLibrary:
    S.Language.MacroLibrary = true;
    ForClang.push_back("-C"); // When only preprocessing, it keeps comments.
    return;
  case OwnFlag::Preprocess:
    Result.Language.Preprocess = Preprocessing::Needed;
    return;
  case OwnFlag::NoPreprocess:
    Result.Language.Preprocess = Preprocessing::None;
    return;
  case OwnFlag::GCCABI:
    S.Language.GCCABI = true;
    return;
  case OwnFlag::NoProcMacros:
    S.Language.ProcMacros = false;
    return;
  case OwnFlag::ShowPreludeFrames:
    S.Diags.getOptions().ShowPreludeFrames = true;
    return;
  case OwnFlag::GrammarProfile:
    Result.ProfilesGrammar = true;
    return;
  case OwnFlag::TimeReport:
  case OwnFlag::TimeTrace:
  case OwnFlag::TimeTraceTo:
    Result.RecordsTime = true;
    return;
  case OwnFlag::BracketDepth:
    return SetLimit(S.Limit.BracketDepth);
  case OwnFlag::MacroDepth:
    return SetLimit(S.Limit.MacroDepth);
  case OwnFlag::MacroExpansions:
    return SetLimit(S.Limit.MacroExpansions);
  case OwnFlag::MacroMemory:
    return SetLimit(S.Limit.MacroMegabytes);
  case OwnFlag::MacroSteps:
    return SetLimit(S.Limit.MacroSteps);
  case OwnFlag::CompilerStack:
    return SetLimit(S.Limit.StackMegabytes);
  case OwnFlag::PreludeDir:
    Result.PreludeDir = Flag.Value;
    return;
  // These say what to do with the results, which is for the caller.
  case OwnFlag::Run:
  case OwnFlag::EmitZLS:
  case OwnFlag::TraceMacros:
  case OwnFlag::TraceMacro:
  case OwnFlag::DiagnosticsFormat:
  case OwnFlag::Jobs:
    return;
  }
}

/// Flags that would have Clang's driver print, or write a file.
static bool hasSideEffect(const llvm::opt::Option &Flag) {
  return Flag.matches(options::OPT_M_Group) || Flag.matches(options::OPT_o) ||
         Flag.matches(options::OPT_v) || Flag.matches(options::OPT_help) ||
         Flag.matches(options::OPT__version) ||
         Flag.matches(options::OPT__HASH_HASH_HASH) ||
         Flag.matches(options::OPT_save_temps_EQ) ||
         Flag.getName().starts_with("print-") ||
         Flag.getName().starts_with("dump");
}

void FlagReader::readFlag(const llvm::opt::Arg &A,
                          const llvm::opt::InputArgList &Args) {
  StringRef Written = Args.getArgString(A.getIndex());
  const llvm::opt::Option &Flag = A.getOption();
  if (std::optional<OwnFlag> Own = OwnFlag::match(Written))
    return readOwnFlag(*Own, Written);
  if (Flag.matches(options::OPT_INPUT)) {
    S.Diags.report({}, NotAFlag, Written);
    return;
  }
  Result.AllowsMissingHeaders |= Flag.matches(options::OPT_MG);
  // Clang's preprocessor is set up for C in every mode.
  bool IsCXXStandard = Flag.matches(options::OPT_std_EQ) &&
                       Result.Language.Mode != SourceMode::C &&
                       Written.contains("++");
  if (IsCXXStandard || Flag.matches(options::OPT_x) || hasSideEffect(Flag))
    return;
  size_t Before = ForClang.size();
  A.render(Args, ForClang);
  if (ForClang.size() != Before)
    Passed.emplace_back(ForClang[Before], ForClang.size() - Before);
}

void FlagReader::read(const llvm::opt::InputArgList &Args) {
  chooseLanguage(Args);
  for (const llvm::opt::Arg *A : Args)
    readFlag(*A, Args);

  if (Result.PreludeDir.empty())
    Result.PreludeDir = findPreludeDir();
  if (Result.PreludeDir.empty())
    S.Diags.report({}, NoPrelude);
  Result.BundledHeaderDir = Result.PreludeDir + "/include";

  // c-include holds our stand-ins for those of Clang's headers that are not C.
  if (!Args.hasArg(options::OPT_nostdinc, options::OPT_nobuiltininc))
    ForClang.append(
        {"-isystem", Args.MakeArgString(Result.PreludeDir + "/c-include")});
  if (Result.Language.Mode == SourceMode::CXX)
    ForClang.insert(ForClang.begin() + 1,
                    {"-isystem", Result.BundledHeaderDir.c_str()});
}

static void setLanguageOptions(const clang::CompilerInvocation &Standard,
                               LanguageOptions &Language) {
  const clang::LangOptions &From = Standard.getLangOpts();
  Language.Standard = From.C23   ? CStandard::C23
                      : From.C17 ? CStandard::C17
                      : From.C11 ? CStandard::C11
                      : From.C99 ? CStandard::C99
                                 : CStandard::C89;
  Language.GNUExtensions = From.GNUKeywords;
  Language.GNUInline = From.GNUInline;
  Language.SignedChar = From.CharIsSigned;
  Language.ShortEnums = From.ShortEnums;
  Language.WrapOnOverflow = From.isSignedOverflowDefined();
  Language.CommonSymbols = !Standard.getCodeGenOpts().NoCommon;
  Language.Freestanding = From.Freestanding;
  Language.Builtins = !From.NoBuiltin;
  Language.DisabledBuiltins = From.NoBuiltinFuncs;
  Language.ConstStrings = From.ConstStrings;
  Language.Flexible =
      static_cast<FlexibleArrays>(From.getStrictFlexArraysLevel());
  Language.Optimizing = From.Optimize;
  clang::Visibility Default = From.getValueVisibilityMode();
  Language.DefaultVisibility =
      Default == clang::HiddenVisibility      ? Visibility::Hidden
      : Default == clang::ProtectedVisibility ? Visibility::Protected
                                              : Visibility::Default;
}

static void setWarningOptions(const clang::DiagnosticOptions &From,
                              DiagnosticEngine &Diags) {
  WarningPolicy &Policy = Diags.getWarningPolicy();
  if (From.IgnoreWarnings)
    Policy.addFlag("-w");
  if (From.Pedantic || From.PedanticErrors)
    Policy.addFlag(From.PedanticErrors ? "-pedantic-errors" : "-pedantic");
  for (const std::string &Group : From.Warnings)
    Policy.addFlag("-W" + Group);

  bool StopsAtOnce = llvm::is_contained(From.Warnings, "fatal-errors");
  Diags.getOptions().ErrorLimit = StopsAtOnce ? 1 : From.ErrorLimit;
  Diags.getOptions().BacktraceLimit = From.MacroBacktraceLimit;
}

/// Clang judges whether a `-W` flag is misspelt, and it lacks these groups.
static bool namesOwnWarningGroup(StringRef Flag) {
  Flag.consume_front("no-");
  Flag.consume_front("error=");
  return llvm::is_contained<StringRef>(
      {"empty-case-range", "incomplete-class-object", "invalid-cpu-feature",
       "missing-semicolon"},
      Flag);
}

/// Calls Use with what Clang's driver makes of Flags, unless it finds an error.
static void withSettings(ArrayRef<const char *> Flags,
                         clang::DiagnosticsEngine &Diags,
                         function_ref<void(ArrayRef<const char *>)> Use) {
  clang::driver::Driver Driver(ZL_CLANG_PATH, ZL_TARGET, Diags);
  std::unique_ptr<clang::driver::Compilation> Jobs(
      Driver.BuildCompilation(Flags));
  if (!Diags.hasErrorOccurred() && !Jobs->getJobs().empty())
    Use(ArrayRef(Jobs->getJobs().begin()->getArguments()).drop_front());
}

/// A setting may look nothing like the flag that led to it, so this takes flags
/// off the end until the rest are supported.
std::string FlagReader::findUnsupportedFlag() const {
  llvm::opt::ArgStringList Flags = ForClang;
  std::string Cause;
  for (auto [First, Count] : llvm::reverse(Passed)) {
    auto *Begin = llvm::find(Flags, First);
    Cause = llvm::join(SmallVector<StringRef, 2>(Begin, Begin + Count), " ");
    Flags.erase(Begin, Begin + Count);
    clang::DiagnosticsEngine Quiet(new clang::DiagnosticIDs,
                                   new clang::DiagnosticOptions,
                                   new clang::IgnoringDiagConsumer);
    bool Remains = false;
    withSettings(Flags, Quiet, [&](ArrayRef<const char *> Settings) {
      Remains = !areSettingsSupported(Settings);
    });
    if (!Remains)
      break;
  }
  return Cause;
}

void FlagReader::runClangDriver(ClangSources &Clang) {
  bool IsAssembly = Result.Language.Kind == InputLanguage::Use::Assembly;
  ForClang.append(
      {"-D__zl=1", "-E", "-x", IsAssembly ? "assembler-with-cpp" : "c", "-"});

  bool IsRead = false, IsSupported = false;
  withSettings(ForClang, Clang.Diags, [&](ArrayRef<const char *> Settings) {
    IsRead = clang::CompilerInvocation::CreateFromArgs(Result.Standard,
                                                       Settings, Clang.Diags);
    IsSupported = areSettingsSupported(Settings);
  });
  if (!IsRead)
    return;
  clang::DiagnosticOptions &Warnings = Result.Standard.getDiagnosticOpts();
  setWarningOptions(Warnings, S.Diags);
  std::erase_if(Warnings.Warnings, namesOwnWarningGroup);
  clang::ProcessWarningOptions(Clang.Diags, Warnings);
  setLanguageOptions(Result.Standard, S.Language);

  llvm::Triple Target(Result.Standard.getTargetOpts().Triple);
  if (Target.getArch() != llvm::Triple::x86_64 || !Target.isOSLinux() ||
      Target.isX32())
    S.Diags.report({}, UnsupportedTarget, Target.str());
  else if (!IsSupported)
    S.Diags.report({}, UnsupportedFlag, findUnsupportedFlag());
}

bool Invocation::readFlags(ArrayRef<std::string> Flags, Session &S,
                           ClangSources &Clang) {
  llvm::opt::ArgStringList Strings;
  for (const std::string &Flag : Flags)
    Strings.push_back(Flag.c_str());
  unsigned MissingIndex = 0, MissingCount = 0;
  llvm::opt::InputArgList Args = clang::driver::getDriverOptTable().ParseArgs(
      Strings, MissingIndex, MissingCount,
      llvm::opt::Visibility(options::ClangOption));
  if (MissingCount != 0)
    S.Diags.report({}, MissingValue, Strings[MissingIndex]);

  S.TargetBuiltins = getTargetBuiltins();
  FlagReader Reader(*this, S);
  Reader.read(Args);
  if (S.Diags.hasErrors())
    return false;

  // The driver's own warnings obey the flags too.
  clang::DiagnosticOptions Early;
  clang::ParseDiagnosticArgs(Early, Args);
  clang::ProcessWarningOptions(Clang.Diags, Early, /*ReportDiags=*/false);
  Reader.runClangDriver(Clang);
  Clang.flushDiagnostics();
  return !S.Diags.hasErrors();
}

std::vector<std::string> Invocation::getSearchPath(
    ArrayRef<clang::frontend::IncludeDirGroup> Groups) const {
  std::vector<std::string> Folders;
  for (clang::frontend::IncludeDirGroup Group : Groups)
    for (const auto &Entry : Standard.getHeaderSearchOpts().UserEntries)
      if (Entry.Group == Group && !llvm::is_contained(Folders, Entry.Path))
        Folders.push_back(Entry.Path);
  return Folders;
}
