// Runs LLVM's standard pipelines, tuned as Clang tunes them so that a program
// is as fast either way. At -O0 no pass manager is even built unless the module
// needs one.

#include "zl/CodeGen/Backend.h"
#include "BackendErrors.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Instrumentation/AddressSanitizer.h"
#include <mutex>

using namespace zl;

namespace {

llvm::TargetOptions getTargetOptions(const CodeGenOptions &Options,
                                     OutputFormat Format) {
  llvm::TargetOptions Target;
  Target.UseInitArray = true;
  Target.EmulatedTLS = Options.EmulatedTLS;
  Target.EnableTLSDESC = Options.TLSDescriptors;
  Target.NoZerosInBSS = !Options.ZerosInBSS;
  Target.FunctionSections = Options.FunctionSections;
  Target.DataSections = Options.DataSections;
  Target.AllowFPOpFusion = Options.Contract == FPContract::Fast
                               ? llvm::FPOpFusion::Fast
                               : llvm::FPOpFusion::Standard;
  Target.DebuggerTuning = llvm::DebuggerKind::GDB;
  Target.EmitCallSiteInfo =
      Options.isOptimizing() && Options.Debug == DebugLevel::Full;
  Target.MCOptions.AsmVerbose = Format == OutputFormat::Assembly;
  Target.MCOptions.PreserveAsmComments = true;
  if (Options.CompressDebugSections)
    Target.MCOptions.CompressDebugSections = llvm::DebugCompressionType::Zlib;
  return Target;
}

llvm::CodeModel::Model getCodeModel(CodeModel Model) {
  using namespace llvm::CodeModel;
  return std::array{Small, Kernel, Medium, Large}[static_cast<size_t>(Model)];
}

void initializeTarget() {
  static std::once_flag Initialized;
  std::call_once(Initialized, [] {
    llvm::InitializeNativeTarget();
    llvm::InitializeNativeTargetAsmPrinter();
    llvm::InitializeNativeTargetAsmParser();
  });
}

std::unique_ptr<llvm::TargetMachine>
createMachine(const CodeGenOptions &Options, OutputFormat Format) {
  initializeTarget();
  std::string Problem;
  const llvm::Target *Target =
      llvm::TargetRegistry::lookupTarget(Options.Triple, Problem);
  if (!Target)
    llvm::report_fatal_error(Twine(Problem));
  return std::unique_ptr<llvm::TargetMachine>(Target->createTargetMachine(
      Options.Triple, Options.CPU, llvm::join(Options.Features, ","),
      getTargetOptions(Options, Format),
      Options.PIC == PICLevel::None ? llvm::Reloc::Static : llvm::Reloc::PIC_,
      getCodeModel(Options.Model),
      llvm::CodeGenOpt::getLevel(Options.OptLevel)
          .value_or(llvm::CodeGenOptLevel::Aggressive)));
}

llvm::OptimizationLevel getLevel(const CodeGenOptions &Options) {
  using Level = llvm::OptimizationLevel;
  if (Options.SizeLevel > 0)
    return Options.SizeLevel == 1 ? Level::Os : Level::Oz;
  return std::array{Level::O0, Level::O1, Level::O2,
                    Level::O3}[std::min(Options.OptLevel, 3U)];
}

llvm::PipelineTuningOptions getTuning(const CodeGenOptions &Options) {
  llvm::PipelineTuningOptions Tuning;
  bool IsHigh = Options.OptLevel > 1;
  Tuning.LoopUnrolling = Tuning.LoopInterleaving =
      Options.UnrollLoops.value_or(IsHigh);
  Tuning.SLPVectorization = Options.VectorizeBlocks.value_or(IsHigh);
  Tuning.LoopVectorization =
      Options.VectorizeLoops.value_or(IsHigh && Options.SizeLevel < 2);
  return Tuning;
}

bool needsPasses(const CodeGenOptions &Options, const llvm::Module &IR) {
  return Options.isOptimizing() || Options.SanitizeAddress ||
         llvm::any_of(IR, [](const llvm::Function &F) {
           return !F.isDeclaration() &&
                  F.hasFnAttribute(llvm::Attribute::AlwaysInline);
         });
}

void optimize(const CodeGenOptions &Options, llvm::TargetMachine &Machine,
              const llvm::TargetLibraryInfoImpl &Library, llvm::Module &IR) {
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager CallGraph;
  llvm::ModuleAnalysisManager Modules;
  llvm::PassBuilder Builder(&Machine, getTuning(Options));
  Functions.registerPass([&] { return llvm::TargetLibraryAnalysis(Library); });
  Builder.registerModuleAnalyses(Modules);
  Builder.registerCGSCCAnalyses(CallGraph);
  Builder.registerFunctionAnalyses(Functions);
  Builder.registerLoopAnalyses(Loops);
  Builder.crossRegisterProxies(Loops, Functions, CallGraph, Modules);

  if (Options.SanitizeAddress)
    Builder.registerOptimizerLastEPCallback(
        [&](llvm::ModulePassManager &Passes, llvm::OptimizationLevel) {
          Passes.addPass(llvm::AddressSanitizerPass(
              {.UseAfterScope = Options.SanitizeScopes}));
        });
  Builder.buildPerModuleDefaultPipeline(getLevel(Options)).run(IR, Modules);
}

void emitMachineCode(llvm::TargetMachine &Machine,
                     const llvm::TargetLibraryInfoImpl &Library,
                     llvm::Module &IR, llvm::CodeGenFileType FileType,
                     llvm::raw_pwrite_stream &Out) {
  llvm::legacy::PassManager Passes;
  Passes.add(llvm::createTargetTransformInfoWrapperPass(
      Machine.getTargetIRAnalysis()));
  Passes.add(new llvm::TargetLibraryInfoWrapperPass(Library));
  [[maybe_unused]] bool Failed = Machine.addPassesToEmitFile(
      Passes, Out, /*DwoOut=*/nullptr, FileType, /*DisableVerify=*/true);
  assert(!Failed && "the x86 target writes both assembly and objects");
  Passes.run(IR);
}

} // namespace

bool zl::runBackend(const ASTContext &AST, const CodeGenOptions &Options,
                    llvm::Module &IR, OutputFormat Format,
                    llvm::raw_pwrite_stream &Out) {
  assert(!llvm::verifyModule(IR, &llvm::errs()) && "the IR is malformed");
  return codegen::reportBackendErrors(AST, IR.getContext(), [&] {
    std::unique_ptr<llvm::TargetMachine> Machine =
        createMachine(Options, Format);
    llvm::TargetLibraryInfoImpl Library(Machine->getTargetTriple());
    const LanguageOptions &Language = AST.getSession().Language;
    if (!Language.Builtins || Language.Freestanding)
      Library.disableAllFunctions();
    for (StringRef Disabled : Language.DisabledBuiltins)
      if (llvm::LibFunc Known; Library.getLibFunc(Disabled, Known))
        Library.setUnavailable(Known);
    if (needsPasses(Options, IR))
      optimize(Options, *Machine, Library, IR);

    switch (Format) {
    case OutputFormat::IRText:
      return IR.print(Out, /*AAW=*/nullptr);
    case OutputFormat::Bitcode:
      return llvm::WriteBitcodeToFile(IR, Out);
    case OutputFormat::Assembly:
      return emitMachineCode(*Machine, Library, IR,
                             llvm::CodeGenFileType::AssemblyFile, Out);
    case OutputFormat::Object:
      return emitMachineCode(*Machine, Library, IR,
                             llvm::CodeGenFileType::ObjectFile, Out);
    }
  });
}
