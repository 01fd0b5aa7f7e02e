// Arithmetic on complex numbers (C17 annex G), each held as an LLVM pair.

#ifndef ZL_LIB_CODEGEN_COMPLEX_H
#define ZL_LIB_CODEGEN_COMPLEX_H

#include "FunctionEmitter.h"

namespace zl::codegen {

struct ComplexParts {
  llvm::Value *Real;
  llvm::Value *Imag;
};

/// A real number's imaginary part is zero.
ComplexParts splitComplex(FunctionEmitter &F, Operand Number);
llvm::Value *joinComplex(FunctionEmitter &F, ComplexParts Parts);

/// One operand may be real.
llvm::Value *emitComplexArithmetic(FunctionEmitter &F, BinaryOp Op, Operand L,
                                   Operand R);

/// The element type of a complex type; any other type itself.
inline QualType getRealType(QualType T) {
  return T->isComplex() ? T->getElement() : T;
}

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_COMPLEX_H
