// C's operators and conversions, on values that are known. Each gives nothing
// where the result is not a constant.

#ifndef ZL_LIB_SEMA_CONSTANTARITHMETIC_H
#define ZL_LIB_SEMA_CONSTANTARITHMETIC_H

#include "zl/Sema/Constants.h"

namespace zl {

using Folded = std::optional<ConstantValue>;

/// The alternative T of Value, if it has a value and that is a T.
template <typename T> const T *getIf(const Folded &Value) {
  return Value ? std::get_if<T>(&*Value) : nullptr;
}

llvm::APSInt makeInteger(QualType T, uint64_t Value);
/// Joins two integers or two floating values.
ConstantValue makeComplex(const ConstantValue &Real, const ConstantValue &Imag);
Folded getZeroValue(QualType T);
/// Whether Value differs from zero.
std::optional<bool> getTruth(const ConstantValue &Value);

Folded convertValue(const ConstantValue &Value, QualType To);
/// For the operators that compute a value of type T from a value.
Folded applyUnary(UnaryOp Op, const ConstantValue &Operand, QualType T);
/// For those that always evaluate both operands, with these values.
Folded applyBinary(const ASTContext &AST, const BinaryExpr &E,
                   const ConstantValue &LHS, const ConstantValue &RHS);

/// Address moved by Count objects of type Element.
Folded advanceAddress(const ASTContext &AST, ConstantAddress Address,
                      const llvm::APSInt &Count, QualType Element);
/// As applyBinary, where an operand is an address.
Folded applyToAddresses(const ASTContext &AST, const BinaryExpr &E,
                        const ConstantValue &LHS, const ConstantValue &RHS);
std::optional<bool> isNonNull(const ConstantAddress &Address);
/// Whether two operands in this order satisfy the comparison Op.
bool satisfies(BinaryOp Op, llvm::APFloat::cmpResult Order);

template <typename T>
llvm::APFloat::cmpResult getOrder(const T &LHS, const T &RHS) {
  if (LHS == RHS)
    return llvm::APFloat::cmpEqual;
  return LHS < RHS ? llvm::APFloat::cmpLessThan : llvm::APFloat::cmpGreaterThan;
}

} // namespace zl

#endif // ZL_LIB_SEMA_CONSTANTARITHMETIC_H
