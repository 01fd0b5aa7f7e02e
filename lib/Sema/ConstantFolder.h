// Finds the value of an expression by walking it, and gives up at the first
// part that has an effect or depends on the run.

#ifndef ZL_LIB_SEMA_CONSTANTFOLDER_H
#define ZL_LIB_SEMA_CONSTANTFOLDER_H

#include "ConstantArithmetic.h"
#include "absl/container/flat_hash_map.h"

namespace zl {

class ConstantFolder {
public:
  /// A strict folder refuses to evaluate a comma (C17 6.6p3).
  explicit ConstantFolder(const ASTContext &AST, bool IsStrict = false)
      : AST(AST), IsStrict(IsStrict) {}

  /// The value of a scalar rvalue. It may be the address of a local.
  Folded fold(const Expr &E);

private:
  std::optional<bool> foldTruth(const Expr &E);
  bool foldIgnored(const Expr &E);
  Folded foldUnary(const UnaryExpr &E);
  Folded foldBinary(const BinaryExpr &E);
  Folded foldCast(const CastExpr &E);
  Folded foldLet(const LetExpr &E);
  Folded foldComplexList(const InitListExpr &List);
  /// The address of an lvalue; for a bit-field, that of the struct around it.
  Folded foldAddress(const Expr &Object);
  Folded foldLoad(const Expr &Object);
  Folded foldInitializer(const Expr &Init);

  const ASTContext &AST;
  bool IsStrict;
  /// The values of OpaqueExprs, and of the initializers that have been read.
  absl::flat_hash_map<const Expr *, Folded> Known;
};

/// The initializer of the whole object that Base designates, if nothing can
/// change that object afterwards; else null.
const Expr *getLastingInitializer(const Expr &Base);
/// The element of List at Index; null if that is not listed.
const Expr *findElement(const InitListExpr &List, uint64_t Index);

} // namespace zl

#endif // ZL_LIB_SEMA_CONSTANTFOLDER_H
