// The options that change the code made for a program, but not its meaning.

#ifndef ZL_CODEGEN_OPTIONS_H
#define ZL_CODEGEN_OPTIONS_H

#include <cstdint>
#include <string>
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
  bool StrictAliasing = true;
  bool NullPointerIsValid = false; ///< `-fno-delete-null-pointer-checks`.

  std::string Triple = "x86_64-pc-linux-gnu";
  std::string CPU = "x86-64";
  std::string TuneCPU;
  /// Such as "+avx", with all that the CPU implies spelled out.
  std::vector<std::string> Features;

  PICLevel PIC = PICLevel::Big;
  bool PIE = true;
  bool UsePLT = true;
  bool RedZone = true;
  TLSModel DefaultTLSModel = TLSModel::GeneralDynamic;
  /// Thread-locals are reached through libgcc, for code that runs in memory.
  bool EmulatedTLS = false;
  bool FunctionSections = false;
  bool DataSections = false;
  FramePointer KeptFramePointers = FramePointer::All;
  UnwindTables Unwind = UnwindTables::Asynchronous;

  StackProtector Protector = StackProtector::Off;
  unsigned ProtectedBufferSize = 8;
  bool StackClashProtection = false;
  bool ProtectBranches = false; ///< `-fcf-protection=branch`.
  bool ProtectReturns = false;  ///< `-fcf-protection=return`.
  bool SanitizeAddress = false;

  bool MathErrno = true;
  FPContract Contract = FPContract::On;
  FastMathOptions FastMath;

  DebugLevel Debug = DebugLevel::None;
  unsigned DwarfVersion = 5;
  std::string MainFile;
  std::string CompilationDirectory;

  /// Name values and blocks, for IR that a person will read.
  bool ValueNames = false;
};

} // namespace zl

#endif // ZL_CODEGEN_OPTIONS_H
