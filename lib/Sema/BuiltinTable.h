// What is known about each builtin's name, and the parts of checking a call
// that the builtin files share.

#ifndef ZL_LIB_SEMA_BUILTINTABLE_H
#define ZL_LIB_SEMA_BUILTINTABLE_H

#include "zl/AST/Builtins.h"
#include "zl/Sema/Sema.h"

namespace zl {

/// A row of Builtins.def.
struct BuiltinInfo {
  enum class Form : uint8_t { Prefixed, Library, Exact };
  enum class Trait : uint8_t {
    Plain,
    NoReturn,
    ReturnsTwice,
    NoMemory, ///< Its result depends on its arguments alone.
    Pure,
    Printf,
    Scanf,
  };

  /// Whether Signature gives the types of the operands.
  bool hasSignature() const { return *Signature != '\0' && !hasShape(); }
  bool hasShape() const {
    return isAtomicBuiltin(ID) && ID <= BuiltinID::LockRelease;
  }

  const char *Spelling;
  const char *Signature;
  const char *Varying; ///< What `T` stands for in Signature.
  BuiltinID ID;
  Form Spelled;
  Trait Behavior;
};

/// The row for a builtin, or for a library function without its prefix.
std::optional<BuiltinInfo> findBuiltin(const Session &Context,
                                       StringRef Spelling);

struct BuiltinSignature {
  QualType Result;
  SmallVector<QualType, 6> Params;
  bool IsVariadic = false;
  uint32_t ConstantParams = 0; ///< A bit for each that must be a constant.
  uint32_t OpaqueParams = 0; ///< A bit for each `P`, which is a `void *` here.
};

BuiltinSignature decodeSignature(ASTContext &AST, const BuiltinInfo &Info);

/// A call that is being checked. Each check reports what is wrong with the
/// operands and returns false, or converts them in place.
struct PendingBuiltinCall {
  StringRef getName() const { return Callee.DeclName.str(); }
  QualType getType(unsigned Index) const { return Args[Index]->ExprType; }

  bool requireCount(size_t Least, size_t Most);
  bool requireCount(size_t Count) { return requireCount(Count, Count); }
  /// Expected, such as "a vector", is what Holds says that the operand is.
  bool require(bool Holds, unsigned Index, StringRef Expected);
  bool requireSameType(unsigned First, unsigned Second);
  bool convert(unsigned Index, QualType To);
  /// Reads the operands, for a builtin that goes by their types.
  bool convertAllToRValues();
  std::optional<int64_t> requireConstant(unsigned Index,
                                         int64_t Least = INT64_MIN,
                                         int64_t Most = INT64_MAX);

  Expr *build(QualType Result) const;
  Expr *fail() const { return S.AST.createErrorExpr(Loc); }

  Sema &S;
  FunctionDecl &Callee;
  BuiltinInfo Info;
  SmallVector<Expr *, 6> Args;
  SourceLoc Loc;
};

/// For a builtin whose row has no signature.
Expr *buildGenericBuiltin(PendingBuiltinCall &Call);
/// For a builtin whose row has a shape.
Expr *buildAtomicBuiltin(PendingBuiltinCall &Call);

} // namespace zl

#endif // ZL_LIB_SEMA_BUILTINTABLE_H
