// The table comes from the same release of Clang as the headers, so the two
// always agree. What each builtin does is in lib/CodeGen/BuiltinsX86.cpp.

#include "TargetBuiltins.h"

zl::ArrayRef<zl::TargetBuiltin> zl::getTargetBuiltins() {
  static constexpr TargetBuiltin Table[] = {
#define BUILTIN(Spelling, Signature, Traits) {#Spelling, Signature, ""},
#define TARGET_BUILTIN(Spelling, Signature, Traits, Features)                  \
  {#Spelling, Signature, Features},
#include "clang/Basic/BuiltinsX86.def"
#define BUILTIN(Spelling, Signature, Traits) {#Spelling, Signature, ""},
#define TARGET_BUILTIN(Spelling, Signature, Traits, Features)                  \
  {#Spelling, Signature, Features},
#include "clang/Basic/BuiltinsX86_64.def"
  };
  return Table;
}
