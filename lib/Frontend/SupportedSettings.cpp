// Clang's driver has already reduced the user's flags to settings, and left out
// those that match the defaults. Any setting not listed here is refused.

#include "SupportedSettings.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Driver/Options.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Option/ArgList.h"

using namespace zl;
namespace options = clang::driver::options;

/// A final `*` stands for any ending.
constexpr llvm::StringLiteral Honoured =
    // Preprocessing.
    "E P C CC D U undef include imacros nostd* nobuiltininc internal-* "
    "isysroot iwithsysroot resource-dir traditional-cpp ftrigraphs "
    "fno-trigraphs fdigraphs fno-digraphs fdollars-in-identifiers "
    "fno-dollars-in-identifiers fmacro-prefix-map fgnuc-version pthread "
    "source-date-epoch embed-dir c-isystem cxx-isystem objc-isystem "
    "objcxx-isystem fuse-line-directives fminimize-whitespace static-define "
    "x o "
    // The language.
    "std fgnu-keywords fno-gnu-keywords fgnu89-inline fno-signed-char "
    "fshort-enums fwrapv fcommon ffreestanding fno-builtin* fvisibility "
    "fexceptions fconst-strings fstrict-flex-arrays ffinite-loops "
    "fno-finite-loops "
    // Floating point.
    "fmath-errno ffp-contract ffast-math ffinite-math-only menable-no-* "
    "fno-signed-zeros mreassociate freciprocal-math fapprox-func "
    "funsafe-math-optimizations frounding-math ffp-exception-behavior "
    "fno-strict-float-cast-overflow "
    // Code generation.
    "triple target-cpu tune-cpu target-feature mrelocation-model pic-* "
    "fno-plt fsemantic-interposition mcmodel mframe-pointer funwind-tables "
    "disable-red-zone mstackrealign ftls-model enable-tlsdesc "
    "ffunction-sections fdata-sections function-alignment "
    "fno-zero-initialized-in-bss relaxed-aliasing fno-inline "
    "fno-delete-null-pointer-checks fno-optimize-sibling-calls "
    "fno-jump-tables vectorize-* funroll-loops fno-unroll-loops "
    "mprefer-vector-width discard-value-names "
    // Hardening.
    "stack-protector* fstack-clash-protection fcf-protection fsanitize "
    "ftrivial-auto-var-init fzero-call-used-regs "
    // Debugging and diagnostics.
    "debug-info-kind dwarf-version fdebug-compilation-dir fdebug-prefix-map "
    "compress-debug-sections w ferror-limit fmacro-backtrace-limit "
    "fwarn-stack-size";

/// These allow or tune something without changing what a program does.
constexpr llvm::StringLiteral Harmless =
    "disable-free clear-ast-before-backend disable-llvm-verifier "
    "main-file-name dumpdir mconstructor-aliases fno-rounding-math faddrsig "
    "no-integrated-as fskip-odr-check-in-gmf fcoverage-* finline-* "
    "fno-inline-functions flto* fno-lto-unit fsplit-lto-unit ffat-lto-objects "
    "fhalf-no-semantic-interposition fvisibility-inlines-hidden "
    "fmerge-all-constants falign-loops fno-unique-section-names fstrict-* "
    "fno-strict-* complex-range fcx-* fno-cx-* fexcess-precision "
    "ffloat16-excess-precision fbfloat16-excess-precision mfpmath "
    "mlarge-data-threshold flax-vector-conversions Qn Qy fno-verbose-asm "
    "fbinutils-version fno-autolink fparse-all-comments fno-pch-timestamp "
    "debugger-tuning debug-info-macro dwarf-* gno-* ggnu-pubnames gpubnames "
    "gstrict-dwarf gdwarf32 split-dwarf-* record-command-line "
    "fno-eliminate-unused-debug-types fsanitize-address-* "
    "fsanitize-system-ignorelist fno-sanitize-* fno-assume-sane-operator-new "
    "fcolor-diagnostics fdiagnostics-* fno-diagnostics-* "
    "fno-caret-diagnostics fno-show-* fmessage-length fno-spell-checking "
    "ftabstop fansi-escape-codes fno-rtti fno-threadsafe-statics "
    "fsized-deallocation ftemplate-* fconstexpr-* frandom-seed";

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
  if (Flag.matches(options::OPT_mllvm))
    return Setting.containsValue("-x86-asm-syntax=att");
  if (Flag.matches(options::OPT_inline_asm_EQ))
    return Setting.containsValue("att");
  StringRef Name = Flag.getName().rtrim('=');
  return isListed(Name, Honoured) || isListed(Name, Harmless);
}

bool zl::areSettingsSupported(ArrayRef<const char *> Settings) {
  unsigned MissingIndex = 0, MissingCount = 0;
  llvm::opt::InputArgList Args = clang::driver::getDriverOptTable().ParseArgs(
      Settings, MissingIndex, MissingCount,
      llvm::opt::Visibility(options::CC1Option));
  return llvm::all_of(llvm::make_pointee_range(Args), isSupported);
}

static void setFloatingPointOptions(const clang::LangOptions &From,
                                    CodeGenOptions &To) {
  To.MathErrno = From.MathErrno;
  clang::LangOptions::FPModeKind Contract = From.getDefaultFPContractMode();
  To.Contract = Contract == clang::LangOptions::FPM_Off  ? FPContract::Off
                : Contract == clang::LangOptions::FPM_On ? FPContract::On
                                                         : FPContract::Fast;
  To.DynamicRounding = From.RoundingMath;
  To.FloatingTraps =
      From.getDefaultExceptionMode() != clang::LangOptions::FPE_Ignore;
  To.FastMath.NoNaNs = From.NoHonorNaNs;
  To.FastMath.NoInfinities = From.NoHonorInfs;
  To.FastMath.NoSignedZeros = From.NoSignedZero;
  To.FastMath.Reassociate = From.AllowFPReassoc;
  To.FastMath.Reciprocals = From.AllowRecip;
  To.FastMath.ApproximateFunctions = From.ApproxFunc;
}

static std::string getZeroedRegisters(const clang::CodeGenOptions &From) {
  auto Has = [&](unsigned Bit) {
    return (static_cast<unsigned>(From.getZeroCallUsedRegs()) & Bit) != 0;
  };
  using namespace llvm::ZeroCallUsedRegs;
  if (From.getZeroCallUsedRegs() == ZeroCallUsedRegsKind::Skip)
    return "";
  return std::string(Has(ONLY_USED) ? "used" : "all") +
         (Has(ONLY_GPR) ? "-gpr" : "") + (Has(ONLY_ARG) ? "-arg" : "");
}

static void setHardeningOptions(const clang::CompilerInvocation &Parsed,
                                CodeGenOptions &To) {
  const clang::CodeGenOptions &From = Parsed.getCodeGenOpts();
  // Here and below, our enumerators are in the same order as Clang's.
  To.Protector =
      static_cast<StackProtector>(Parsed.getLangOpts().getStackProtector());
  To.ProtectedBufferSize = From.SSPBufferSize;
  To.StackClashProtection = From.StackClashProtector;
  To.Fill =
      static_cast<LocalFill>(Parsed.getLangOpts().getTrivialAutoVarInit());
  To.ZeroedRegisters = getZeroedRegisters(From);
  To.SanitizeScopes = From.SanitizeAddressUseAfterScope;
  To.ProtectBranches = From.CFProtectionBranch;
  To.ProtectReturns = From.CFProtectionReturn;
  To.SanitizeAddress =
      Parsed.getLangOpts().Sanitize.has(clang::SanitizerKind::Address);
}

static void setDebugOptions(const clang::CodeGenOptions &From,
                            CodeGenOptions &To) {
  To.Debug = From.getDebugInfo() == llvm::codegenoptions::NoDebugInfo
                 ? DebugLevel::None
             : From.hasReducedDebugInfo() ? DebugLevel::Full
                                          : DebugLevel::LineTables;
  if (From.DwarfVersion != 0)
    To.DwarfVersion = From.DwarfVersion;
  To.CompilationDirectory = From.DebugCompilationDir;
  llvm::append_range(To.DebugPrefixes, From.DebugPrefixMap);
  To.CompressDebugSections =
      From.getCompressDebugSections() != llvm::DebugCompressionType::None;
}

static void setOptimizerOptions(const clang::CodeGenOptions &From,
                                CodeGenOptions &To) {
  To.OptLevel = From.OptimizationLevel;
  To.SizeLevel = From.OptimizeSize;
  To.StrictAliasing = !From.RelaxedAliasing;
  To.NullPointerIsValid = From.NullPointerIsValid;
  To.SiblingCalls = !From.DisableTailCalls;
  To.JumpTables = !From.NoUseJumpTables;
  To.UnrollLoops = From.UnrollLoops;
  To.VectorizeLoops = From.VectorizeLoop;
  To.VectorizeBlocks = From.VectorizeSLP;
  To.PreferredVectorWidth = From.PreferVectorWidth;
  To.SaturatingCasts = !From.StrictFloatCastOverflow;
  using Loops = clang::CodeGenOptions::FiniteLoopsKind;
  if (From.getFiniteLoops() != Loops::Language)
    To.FiniteLoops = From.getFiniteLoops() == Loops::Always;
}

CodeGenOptions zl::getCodeGenOptions(const clang::CompilerInvocation &Parsed,
                                     const clang::TargetInfo &Target,
                                     StringRef MainFile) {
  const clang::CodeGenOptions &From = Parsed.getCodeGenOpts();
  const clang::LangOptions &Language = Parsed.getLangOpts();
  CodeGenOptions To;
  To.MainFile = MainFile;
  To.Inlining = !Language.NoInlineDefine;
  To.ValueNames = !From.DiscardValueNames;

  To.Triple = Target.getTriple().str();
  To.CPU = Target.getTargetOpts().CPU;
  To.TuneCPU = Target.getTargetOpts().TuneCPU;
  To.Features = Target.getTargetOpts().Features;

  To.PIC = static_cast<PICLevel>(Language.PICLevel);
  To.PIE = Language.PIE;
  To.SemanticInterposition = Language.SemanticInterposition;
  To.Model = llvm::StringSwitch<CodeModel>(From.CodeModel)
                 .Case("kernel", CodeModel::Kernel)
                 .Case("medium", CodeModel::Medium)
                 .Case("large", CodeModel::Large)
                 .Default(CodeModel::Small);
  To.UsePLT = !From.NoPLT;
  To.RedZone = !From.DisableRedZone;
  To.DefaultTLSModel = static_cast<TLSModel>(From.getDefaultTLSModel());
  To.TLSDescriptors = From.EnableTLSDESC;
  To.ZerosInBSS = !From.NoZeroInitializedInBSS;
  To.FunctionAlignment =
      Language.FunctionAlignment ? 1U << Language.FunctionAlignment : 0;
  To.FunctionSections = From.FunctionSections;
  To.DataSections = From.DataSections;
  To.Unwind = static_cast<UnwindTables>(From.UnwindTables);
  To.Exceptions = Language.Exceptions;
  To.RealignStack = From.StackRealignment;
  if (From.WarnStackSize != UINT_MAX)
    To.LargestQuietFrame = From.WarnStackSize;
  using Kept = clang::CodeGenOptions::FramePointerKind;
  To.KeptFramePointers = From.getFramePointer() == Kept::All ? FramePointer::All
                         : From.getFramePointer() == Kept::NonLeaf
                             ? FramePointer::NonLeaf
                             : FramePointer::None;

  setOptimizerOptions(From, To);
  setFloatingPointOptions(Language, To);
  setHardeningOptions(Parsed, To);
  setDebugOptions(From, To);
  return To;
}
