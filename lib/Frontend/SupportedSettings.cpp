// Clang's driver has already reduced the user's flags to settings, and left out
// those that match the defaults. Any setting not listed here is refused.

#include "SupportedSettings.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Driver/Options.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Support/Path.h"

using namespace zl;
namespace options = clang::driver::options;

constexpr Error<StringRef> UnsupportedFlag{"unsupported-flag",
                                           "option '{0}' is not supported"};
constexpr Error<StringRef> UnsupportedTarget{
    "unsupported-target",
    "target '{0}' is not supported; zl compiles for x86-64 Linux"};
constexpr Warning<> NoUnwindCleanups{
    "ignored-optimization-argument", WarningLevel::Default,
    "'-fexceptions' lets exceptions pass through this code, but they will not "
    "run its cleanups"};

/// A final `*` stands for any ending.
constexpr llvm::StringLiteral Honoured =
    // Preprocessing.
    "E P C CC D U undef include imacros nostd* nobuiltininc internal-* "
    "isysroot "
    "resource-dir traditional-cpp ftrigraphs fno-trigraphs fdigraphs "
    "fno-digraphs fdollars-in-identifiers fno-dollars-in-identifiers "
    "fmacro-prefix-map fgnuc-version pthread source-date-epoch embed-dir "
    "c-isystem cxx-isystem objc-isystem objcxx-isystem fuse-line-directives "
    "fminimize-whitespace static-define x o "
    // The language.
    "std fgnu-keywords fno-gnu-keywords fgnu89-inline fno-signed-char "
    "fshort-enums fwrapv fcommon ffreestanding fno-builtin* fvisibility "
    "fexceptions "
    // Code generation.
    "triple target-cpu tune-cpu target-feature mrelocation-model pic-* fno-plt "
    "mframe-pointer funwind-tables disable-red-zone ftls-model "
    "ffunction-sections fdata-sections stack-protector* "
    "fstack-clash-protection "
    "fcf-protection relaxed-aliasing fno-inline fno-delete-null-pointer-checks "
    "fmath-errno ffp-contract ffast-math ffinite-math-only menable-no-* "
    "fno-signed-zeros mreassociate freciprocal-math fapprox-func "
    "funsafe-math-optimizations debug-info-kind dwarf-version "
    "fdebug-compilation-dir fdebug-prefix-map fsanitize discard-value-names "
    // Diagnostics.
    "w ferror-limit fmacro-backtrace-limit";

/// These allow or tune something without changing what a program does.
constexpr llvm::StringLiteral Harmless =
    "disable-free clear-ast-before-backend disable-llvm-verifier "
    "main-file-name "
    "dumpdir mconstructor-aliases fno-rounding-math faddrsig no-integrated-as "
    "fskip-odr-check-in-gmf fcoverage-* vectorize-* funroll-loops "
    "fno-unroll-loops finline-* fno-inline-functions flto* fno-lto-unit "
    "fsplit-lto-unit ffat-lto-objects fhalf-no-semantic-interposition "
    "fvisibility-inlines-hidden fmerge-all-constants function-alignment "
    "falign-loops fno-zero-initialized-in-bss fno-unique-section-names "
    "fno-optimize-sibling-calls fstrict-* fno-strict-* ffinite-loops "
    "fno-finite-loops complex-range fcx-* fno-cx-* "
    "fexcess-precision ffloat16-excess-precision fbfloat16-excess-precision "
    "mprefer-vector-width mfpmath flax-vector-conversions Qn Qy "
    "fno-verbose-asm "
    "debugger-tuning debug-info-macro dwarf-* gno-* ggnu-pubnames gpubnames "
    "gstrict-dwarf gdwarf32 split-dwarf-* compress-debug-sections "
    "record-command-line fno-eliminate-unused-debug-types fsanitize-address-* "
    "fsanitize-system-ignorelist fno-sanitize-* fno-assume-sane-operator-new "
    "fcolor-diagnostics fdiagnostics-* fno-diagnostics-* fno-caret-diagnostics "
    "fno-show-* fmessage-length fno-spell-checking ftabstop fansi-escape-codes "
    "fconst-strings "
    "fno-rtti fno-threadsafe-statics ftemplate-* fconstexpr-* frandom-seed";

static bool isListed(StringRef Name, StringRef List) {
  return llvm::any_of(llvm::split(List, ' '), [&](StringRef Entry) {
    return Entry.consume_back("*") ? Name.starts_with(Entry) : Name == Entry;
  });
}

static bool isSupported(const llvm::opt::Arg &Setting) {
  const llvm::opt::Option &Flag = Setting.getOption();
  for (options::ID Group :
       {options::OPT_INPUT, options::OPT_W_Group, options::OPT_pedantic_Group,
        options::OPT_O_Group, options::OPT_d_Group, options::OPT_I,
        options::OPT_isystem, options::OPT_iquote, options::OPT_idirafter,
        options::OPT_iprefix, options::OPT_iwithprefix,
        options::OPT_iwithprefixbefore})
    if (Flag.matches(Group))
      return true;
  if (Flag.matches(options::OPT_fsanitize_EQ))
    return Setting.getNumValues() == 1 && Setting.containsValue("address");
  if (Flag.matches(options::OPT_mcmodel_EQ))
    return Setting.containsValue("small");
  if (Flag.matches(options::OPT_ffp_exception_behavior_EQ))
    return Setting.containsValue("ignore");
  StringRef Name = Flag.getName().rtrim('=');
  return isListed(Name, Honoured) || isListed(Name, Harmless);
}

/// `-fsanitize=undefined` has become a long list by now, so prefer the flag.
static std::string describe(const llvm::opt::Arg &Setting,
                            const llvm::opt::ArgList &Args,
                            ArrayRef<const char *> Flags) {
  for (StringRef Flag : llvm::reverse(Flags))
    if (Flag.starts_with(Setting.getSpelling()) && Flag.contains('=') &&
        Flag != "-fsanitize=address")
      return Flag.str();
  return Setting.getAsString(Args);
}

void zl::checkSettingsAreSupported(ArrayRef<const char *> Flags,
                                   ArrayRef<const char *> Settings,
                                   clang::CompilerInvocation &Parsed,
                                   DiagnosticEngine &Diags) {
  llvm::Triple Target(Parsed.getTargetOpts().Triple);
  if (Target.getArch() != llvm::Triple::x86_64 || !Target.isOSLinux() ||
      Target.isX32()) {
    Diags.report({}, UnsupportedTarget, Target.str());
    return;
  }

  unsigned MissingIndex = 0, MissingCount = 0;
  llvm::opt::InputArgList Args = clang::driver::getDriverOptTable().ParseArgs(
      Settings, MissingIndex, MissingCount,
      llvm::opt::Visibility(options::CC1Option));
  for (const llvm::opt::Arg *Setting : Args)
    if (!isSupported(*Setting)) {
      // One flag may imply many settings.
      Diags.report({}, UnsupportedFlag, describe(*Setting, Args, Flags));
      return;
    }

  // Without `__EXCEPTIONS`, pthread_cleanup_push does not rely on unwinding.
  if (Parsed.getLangOpts().Exceptions)
    Diags.report({}, NoUnwindCleanups);
  Parsed.getLangOpts().Exceptions = false;
}

static void setFloatingPointOptions(const clang::LangOptions &From,
                                    CodeGenOptions &To) {
  To.MathErrno = From.MathErrno;
  clang::LangOptions::FPModeKind Contract = From.getDefaultFPContractMode();
  To.Contract = Contract == clang::LangOptions::FPM_Off  ? FPContract::Off
                : Contract == clang::LangOptions::FPM_On ? FPContract::On
                                                         : FPContract::Fast;
  To.FastMath.NoNaNs = From.NoHonorNaNs;
  To.FastMath.NoInfinities = From.NoHonorInfs;
  To.FastMath.NoSignedZeros = From.NoSignedZero;
  To.FastMath.Reassociate = From.AllowFPReassoc;
  To.FastMath.Reciprocals = From.AllowRecip;
  To.FastMath.ApproximateFunctions = From.ApproxFunc;
}

static void setHardeningOptions(const clang::CompilerInvocation &Parsed,
                                CodeGenOptions &To) {
  const clang::CodeGenOptions &From = Parsed.getCodeGenOpts();
  // Here and below, our enumerators are in the same order as Clang's.
  To.Protector =
      static_cast<StackProtector>(Parsed.getLangOpts().getStackProtector());
  To.ProtectedBufferSize = From.SSPBufferSize;
  To.StackClashProtection = From.StackClashProtector;
  To.ProtectBranches = From.CFProtectionBranch;
  To.ProtectReturns = From.CFProtectionReturn;
  To.SanitizeAddress =
      Parsed.getLangOpts().Sanitize.has(clang::SanitizerKind::Address);
}

/// Applies the last `-fdebug-prefix-map` that fits.
static std::string remapPath(StringRef Path,
                             const clang::CodeGenOptions &From) {
  llvm::SmallString<128> Result(Path);
  for (const auto &[Old, New] : llvm::reverse(From.DebugPrefixMap))
    if (llvm::sys::path::replace_path_prefix(Result, Old, New))
      break;
  return std::string(Result);
}

static void setDebugOptions(const clang::CodeGenOptions &From,
                            CodeGenOptions &To) {
  To.Debug = From.getDebugInfo() == llvm::codegenoptions::NoDebugInfo
                 ? DebugLevel::None
             : From.hasReducedDebugInfo() ? DebugLevel::Full
                                          : DebugLevel::LineTables;
  if (From.DwarfVersion != 0)
    To.DwarfVersion = From.DwarfVersion;
  To.CompilationDirectory = remapPath(From.DebugCompilationDir, From);
  To.MainFile = remapPath(To.MainFile, From);
}

CodeGenOptions zl::getCodeGenOptions(const clang::CompilerInvocation &Parsed,
                                     const clang::TargetInfo &Target,
                                     StringRef MainFile) {
  const clang::CodeGenOptions &From = Parsed.getCodeGenOpts();
  const clang::LangOptions &Language = Parsed.getLangOpts();
  CodeGenOptions To;
  To.MainFile = MainFile;
  To.OptLevel = From.OptimizationLevel;
  To.SizeLevel = From.OptimizeSize;
  To.Inlining = !Language.NoInlineDefine;
  To.StrictAliasing = !From.RelaxedAliasing;
  To.NullPointerIsValid = From.NullPointerIsValid;
  To.ValueNames = !From.DiscardValueNames;

  To.Triple = Target.getTriple().str();
  To.CPU = Target.getTargetOpts().CPU;
  To.TuneCPU = Target.getTargetOpts().TuneCPU;
  To.Features = Target.getTargetOpts().Features;

  To.PIC = static_cast<PICLevel>(Language.PICLevel);
  To.PIE = Language.PIE;
  To.UsePLT = !From.NoPLT;
  To.RedZone = !From.DisableRedZone;
  To.DefaultTLSModel = static_cast<TLSModel>(From.getDefaultTLSModel());
  To.FunctionSections = From.FunctionSections;
  To.DataSections = From.DataSections;
  To.Unwind = static_cast<UnwindTables>(From.UnwindTables);
  using Kept = clang::CodeGenOptions::FramePointerKind;
  To.KeptFramePointers = From.getFramePointer() == Kept::All ? FramePointer::All
                         : From.getFramePointer() == Kept::NonLeaf
                             ? FramePointer::NonLeaf
                             : FramePointer::None;

  setFloatingPointOptions(Language, To);
  setHardeningOptions(Parsed, To);
  setDebugOptions(From, To);
  return To;
}
