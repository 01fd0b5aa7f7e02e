// The options that change the code made for a program, but not its meaning.

#ifndef ZL_CODEGEN_OPTIONS_H
#define ZL_CODEGEN_OPTIONS_H

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace zl {

enum class DebugLevel : uint8_t { None, LineTables, Full };
enum class PICLevel : uint8_t { None, Small, Big };
enum class StackProtector : uint8_t { Off, Buffers, Strong, All };
enum class FramePointer : uint8_t { None, NonLeaf, All };
enum class UnwindTables : uint8_t { None, Synchronous, Asynchronous };
/// Where `a * b + c` may be fused: nowhere, within an expression, anywhere.
enum class FPContract : uint8_t { Off, On, Fast };
enum class TLSModel : uint8_t {
  GeneralDynamic,
  LocalDynamic,
  InitialExec,
  LocalExec
};

enum class CodeModel : uint8_t { Small, Kernel, Medium, Large };
/// What a local variable holds until it is initialized.
enum class LocalFill : uint8_t { None, Zero, Pattern };

/// The parts of `-ffast-math`.
struct FastMathOptions {
  bool NoNaNs = false;
  bool NoInfinities = false;
  bool NoSignedZeros = false;
  bool Reassociate = false;
  bool Reciprocals = false;
  bool ApproximateFunctions = false;
};

struct CodeGenOptions {
  bool isOptimizing() const { return OptLevel > 0; }

  unsigned OptLevel = 0;
  unsigned SizeLevel = 0; ///< 1 for `-Os`, 2 for `-Oz`.
  bool Inlining = true;   ///< Cleared by `-fno-inline`.
  bool SiblingCalls = true;
  bool JumpTables = true;
  /// These follow OptLevel unless they are set.
  std::optional<bool> UnrollLoops, VectorizeLoops, VectorizeBlocks;
  /// Whether loops may be assumed to end; unset, the standard decides.
  std::optional<bool> FiniteLoops;
  bool StrictAliasing = true;
  bool NullPointerIsValid = false; ///< `-fno-delete-null-pointer-checks`.

  std::string Triple = "x86_64-pc-linux-gnu";
  std::string CPU = "x86-64";
  std::string TuneCPU;
  /// Such as "+avx", with all that the CPU implies spelled out.
  std::vector<std::string> Features;
  std::string PreferredVectorWidth;

  PICLevel PIC = PICLevel::Big;
  bool PIE = true;
  bool SemanticInterposition = false;
  CodeModel Model = CodeModel::Small;
  bool UsePLT = true;
  bool RedZone = true;
  TLSModel DefaultTLSModel = TLSModel::GeneralDynamic;
  /// Thread-locals are reached through libgcc, for code that runs in memory.
  bool EmulatedTLS = false;
  bool TLSDescriptors = false;
  bool ZerosInBSS = true;
  unsigned FunctionAlignment = 0; ///< In bytes; zero for the usual.
  bool FunctionSections = false;
  bool DataSections = false;
  FramePointer KeptFramePointers = FramePointer::All;
  UnwindTables Unwind = UnwindTables::Asynchronous;
  /// Calls may unwind, and cleanups run when they do.
  bool Exceptions = false;
  bool RealignStack = false;
  std::optional<unsigned> LargestQuietFrame; ///< `-Wframe-larger-than=`.

  StackProtector Protector = StackProtector::Off;
  unsigned ProtectedBufferSize = 8;
  bool StackClashProtection = false;
  bool ProtectBranches = false; ///< `-fcf-protection=branch`.
  bool ProtectReturns = false;  ///< `-fcf-protection=return`.
  bool SanitizeAddress = false;
  bool SanitizeScopes = true;
  LocalFill Fill = LocalFill::None;
  std::string ZeroedRegisters; ///< As in `-fzero-call-used-regs=`.

  bool MathErrno = true;
  FPContract Contract = FPContract::On;
  FastMathOptions FastMath;
  bool DynamicRounding = false; ///< `-frounding-math`.
  bool FloatingTraps = false;   ///< `-ftrapping-math`.
  /// A number that is too large for an integer becomes the nearest that fits.
  bool SaturatingCasts = false;

  DebugLevel Debug = DebugLevel::None;
  unsigned DwarfVersion = 5;
  std::string MainFile;
  std::string CompilationDirectory;
  /// Each `-fdebug-prefix-map=OLD=NEW`.
  std::vector<std::pair<std::string, std::string>> DebugPrefixes;
  bool CompressDebugSections = false;

  /// Name values and blocks, for IR that a person will read.
  bool ValueNames = false;
};

} // namespace zl

#endif // ZL_CODEGEN_OPTIONS_H
