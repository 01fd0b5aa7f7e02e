// Evaluating expressions while compiling (C17 6.6).

#ifndef ZL_SEMA_CONSTANTS_H
#define ZL_SEMA_CONSTANTS_H

#include "zl/Sema/Sema.h"
#include <variant>

namespace zl {

/// An address that the linker can compute, also when cast to a wide integer.
struct ConstantAddress {
  /// A DeclRefExpr, StringExpr, CompoundLiteralExpr or LabelAddressExpr; null
  /// when the address is just the number in Offset.
  const Expr *Base = nullptr;
  int64_t Offset = 0;
  /// For `&&a - &&b`: the label whose address is subtracted.
  const LabelAddressExpr *Minus = nullptr;
};

template <typename T> struct ConstantComplex {
  T Real, Imag;
};

/// The value of a scalar. A pointer is always a ConstantAddress.
using ConstantValue =
    std::variant<llvm::APSInt, llvm::APFloat, ConstantComplex<llvm::APSInt>,
                 ConstantComplex<llvm::APFloat>, ConstantAddress>;

/// Folds a scalar rvalue that has no side effects, as generously as Clang does.
/// These report nothing, and give up quickly on what is not constant.
std::optional<ConstantValue> foldScalar(const ASTContext &AST, const Expr &E);
std::optional<llvm::APSInt> foldInteger(const ASTContext &AST, const Expr &E);
std::optional<bool> foldCondition(const ASTContext &AST, const Expr &E);

/// For an rvalue of aggregate or vector type that merely copies a constant,
/// such as a compound literal or a const variable: that constant's initializer.
const Expr *getCopiedInitializer(const Expr &E);
/// The part of Init that a static object cannot be initialized with; null if
/// all of it is constant.
const Expr *findNonConstant(const ASTContext &AST, const Expr &Init);

/// C17 6.6p6, strictly: this decides whether an array has variable length.
bool isIntegerConstantExpr(const ASTContext &AST, const Expr &E);
/// The value of the unconverted E. Reports that What, such as "a case label",
/// must be an integer constant if it does not fold to one.
std::optional<llvm::APSInt> requireInteger(Sema &S, Expr *E, StringRef What);

} // namespace zl

#endif // ZL_SEMA_CONSTANTS_H
