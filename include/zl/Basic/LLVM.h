// The LLVM vocabulary types that every layer uses unqualified.

#ifndef ZL_BASIC_LLVM_H
#define ZL_BASIC_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Casting.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace zl {

// NOLINTBEGIN(misc-unused-using-decls)
using llvm::ArrayRef;
using llvm::cast;
using llvm::cast_if_present;
using llvm::dyn_cast;
using llvm::dyn_cast_if_present;
using llvm::function_ref;
using llvm::isa;
using llvm::isa_and_present;
using llvm::MutableArrayRef;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;
using llvm::Twine;
// NOLINTEND(misc-unused-using-decls)

} // namespace zl

#endif // ZL_BASIC_LLVM_H
