// The options that change what a program means.

#ifndef ZL_BASIC_LANGUAGEOPTIONS_H
#define ZL_BASIC_LANGUAGEOPTIONS_H

#include <cstdint>
#include <string>
#include <vector>

namespace zl {

/// The rules that a piece of text is read by. Syntax keeps the mode of the
/// buffer it was written in, wherever a macro later puts it.
enum class SourceMode : uint8_t {
  C,   ///< `.c`: exactly C, with ZL's forms only where C has no reading.
  ZL,  ///< `.zl`: C with references, overloading and mangled names.
  CXX, ///< `.cpp` and `.zlp`: as ZL, and `struct` means `class`.
  ZLS, ///< `.zls`: S-expressions of primitives.
};

enum class CStandard : uint8_t { C89, C99, C11, C17, C23 };

enum class Visibility : uint8_t { Unspecified, Default, Protected, Hidden };

/// Which arrays at the end of a struct may go on past their declared length.
enum class FlexibleArrays : uint8_t { Any, UpToOne, Zero, OnlyOpen };

struct LanguageOptions {
  CStandard Standard = CStandard::C17;
  bool GNUExtensions = true; ///< `-std=gnu…`: `asm` and `typeof` are keywords.
  bool GNUInline = false;    ///< The C89 meaning of `extern inline`.
  bool SignedChar = true;
  bool ShortEnums = false;
  bool WrapOnOverflow = false;
  bool ConstStrings = false; ///< `-Wwrite-strings`.
  FlexibleArrays Flexible = FlexibleArrays::Any;
  bool CommonSymbols = false; ///< `-fcommon`.
  bool Freestanding = false;
  bool Builtins = true; ///< Library functions have their standard meaning.
  std::vector<std::string> DisabledBuiltins; ///< `-fno-builtin-NAME`.
  bool Optimizing = false;
  bool ProcMacros = true;    ///< Cleared by `-fno-proc-macros`.
  bool GCCABI = false;       ///< `-gcc-abi`.
  bool MacroLibrary = false; ///< `-C`: all code is compile-time code.
  Visibility DefaultVisibility = Visibility::Default;
};

} // namespace zl

#endif // ZL_BASIC_LANGUAGEOPTIONS_H
