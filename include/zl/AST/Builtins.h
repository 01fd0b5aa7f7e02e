// The operations that builtins stand for. Many spellings share one: `sqrt`,
// `sqrtf` and `__builtin_sqrtl` are all Sqrt, and differ only in their types.
// The spellings are in lib/Sema/Builtins.def.

#ifndef ZL_AST_BUILTINS_H
#define ZL_AST_BUILTINS_H

#include "llvm/ADT/FloatingPointMode.h"
#include <cstdint>

namespace zl {

enum class BuiltinID : uint16_t {
  None,
  Library, ///< Only ever called, as the C library function that it names.
  Math,    ///< The same, and it touches no memory but `errno`.
  Target,  ///< One of Session::TargetBuiltins.

  // The stack and the flow of control.
  VAStart,
  VAEnd,
  VACopy,
  Alloca,
  AllocaWithAlign,
  FrameAddress,
  ReturnAddress,
  SetJump,
  LongJump,
  UnwindInit,
  Trap,
  DebugTrap,
  Unreachable,
  Expect,
  ExpectWithProbability,
  Identity, ///< Its operand.
  Assume,
  AssumeAligned,
  Prefetch,
  ClearCache,
  ReadCycleCounter,
  ThreadPointer,
  RoundingMode,
  CPUInit,
  CPUSupports,
  CPUIs,
  CallFrameAddress,

  // Questions for the compiler.
  ConstantP,
  ClassifyType,
  ObjectSize,
  DynamicObjectSize,
  Line,
  File,
  Function,
  AddressOf,

  // Memory.
  MemCopy,
  MemCopyToEnd,
  MemMove,
  MemSet,
  MemZero,
  CheckedMemCopy,
  CheckedMemMove,
  CheckedMemSet,
  StringLength,
  StringCompare,
  MemCompare,
  NontemporalLoad,
  NontemporalStore,
  IsAligned,
  AlignUp,
  AlignDown,

  // Integers. On vectors, these and the floating ones work on each element.
  CountLeadingZeros,
  CountTrailingZeros,
  CountRedundantSignBits,
  FindFirstSet,
  PopCount,
  Parity,
  ByteSwap,
  BitReverse,
  RotateLeft,
  RotateRight,
  AddOverflow,
  SubOverflow,
  MulOverflow,
  AddWithCarry,
  SubWithCarry,
  Abs,
  Min,
  Max,
  AddSaturated,
  SubSaturated,

  // Floating point.
  Infinity,
  QuietNaN,
  SignalingNaN,
  IsNaN,
  IsInfinite,
  IsInfiniteSigned,
  IsFinite,
  IsNormal,
  IsSubnormal,
  IsZero,
  IsSignaling,
  IsInClass,
  Classify,
  SignBit,
  IsGreater,
  IsGreaterEqual,
  IsLess,
  IsLessEqual,
  IsLessGreater,
  IsUnordered,
  CopySign,
  Sqrt,
  Ceil,
  Floor,
  Trunc,
  Round,
  RoundEven,
  Rint,
  NearbyInt,
  FusedMultiplyAdd,
  IntegerPower,
  MakeComplex,
  RealPart,
  ImaginaryPart,
  Conjugate,

  // Vectors.
  ShuffleVector,
  ConvertVector,
  BitCast,
  AnyValue,
  ReduceAdd,
  ReduceMul,
  ReduceAnd,
  ReduceOr,
  ReduceXor,
  ReduceMin,
  ReduceMax,

  // Atomics. The first operand is the object's address. The `__sync` spellings
  // have no memory order, and the "Indirect" ones pass values by address.
  AtomicInit,
  AtomicLoad,
  AtomicStore,
  AtomicExchange,
  AtomicCompareExchange,
  AtomicCompareExchangeWeak,
  AtomicCompareExchangeStrong,
  AtomicLoadIndirect,
  AtomicStoreIndirect,
  AtomicExchangeIndirect,
  AtomicCompareExchangeIndirect,
  FetchAdd,
  FetchSub,
  FetchAnd,
  FetchOr,
  FetchXor,
  FetchNand,
  FetchMin,
  FetchMax,
  AddFetch,
  SubFetch,
  AndFetch,
  OrFetch,
  XorFetch,
  NandFetch,
  MinFetch,
  MaxFetch,
  CompareAndSwap,
  CompareAndSwapValue,
  LockRelease,
  AtomicTestAndSet,
  AtomicClear,
  ThreadFence,
  SignalFence,
  IsLockFree,
  IsAlwaysLockFree,
};

inline bool isAtomicBuiltin(BuiltinID ID) {
  return ID >= BuiltinID::AtomicInit;
}

/// Whether a builtin does nothing but give a value.
inline bool isPureBuiltin(BuiltinID ID) {
  auto IsAmong = [ID](BuiltinID First, BuiltinID Last) {
    return ID >= First && ID <= Last;
  };
  return IsAmong(BuiltinID::Expect, BuiltinID::Identity) ||
         IsAmong(BuiltinID::ConstantP, BuiltinID::AddressOf) ||
         IsAmong(BuiltinID::StringLength, BuiltinID::MemCompare) ||
         IsAmong(BuiltinID::IsAligned, BuiltinID::RotateRight) ||
         IsAmong(BuiltinID::Abs, BuiltinID::ReduceMax);
}

/// The kinds of number for which IsNaN and the like are true. None for a
/// builtin that is no such test.
inline llvm::FPClassTest getTestedClasses(BuiltinID ID) {
  switch (ID) {
  case BuiltinID::IsNaN:
    return llvm::fcNan;
  case BuiltinID::IsInfinite:
    return llvm::fcInf;
  case BuiltinID::IsFinite:
    return llvm::fcFinite;
  case BuiltinID::IsNormal:
    return llvm::fcNormal;
  case BuiltinID::IsSubnormal:
    return llvm::fcSubnormal;
  case BuiltinID::IsZero:
    return llvm::fcZero;
  case BuiltinID::IsSignaling:
    return llvm::fcSNan;
  default:
    return llvm::fcNone;
  }
}

/// The kind of number that each of Classify's first operands is the answer for.
constexpr llvm::FPClassTest ClassifyOrder[] = {
    llvm::fcNan, llvm::fcInf, llvm::fcNormal, llvm::fcSubnormal, llvm::fcZero};

/// The values of `__ATOMIC_RELAXED` and its kin.
enum class MemoryOrder : uint8_t {
  Relaxed,
  Consume,
  Acquire,
  Release,
  AcquireRelease,
  SequentiallyConsistent,
};

} // namespace zl

#endif // ZL_AST_BUILTINS_H
