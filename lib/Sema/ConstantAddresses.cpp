// Arithmetic on addresses that only the linker will know (C17 6.6p9). Offsets
// from one base can be added, subtracted and compared; little else can.

#include "ConstantArithmetic.h"
#include "Operands.h"

using namespace zl;
using llvm::APSInt;

/// What Address points into, such that two names for one thing are equal.
static const void *getIdentity(const ConstantAddress &Address) {
  if (const auto *Ref = dyn_cast_if_present<DeclRefExpr>(Address.Base))
    return Ref->Referent;
  if (const auto *Label = dyn_cast_if_present<LabelAddressExpr>(Address.Base))
    return Label->Label;
  return Address.Base;
}

static bool isWeak(const Decl &D) {
  return D.getAttributes().Weak || D.getAttributes().WeakRef;
}

std::optional<bool> zl::isNonNull(const ConstantAddress &Address) {
  if (!Address.Base)
    return Address.Offset != 0;
  const auto *Ref = dyn_cast<DeclRefExpr>(Address.Base);
  if (Address.Minus || (Ref && isWeak(*Ref->Referent)))
    return std::nullopt;
  return true;
}

Folded zl::advanceAddress(const ASTContext &AST, ConstantAddress Address,
                          const APSInt &Count, QualType Element) {
  if (Address.Minus || Element->isVariableSize())
    return std::nullopt;
  uint64_t Bytes = Count.extOrTrunc(64).getZExtValue() * AST.getSize(Element);
  Address.Offset = static_cast<int64_t>(Address.Offset + Bytes);
  return Address;
}

/// What one step passes over: a byte, for an address that is an integer.
static QualType getStep(const ASTContext &AST, const Expr &Address) {
  QualType Pointee = Address.ExprType->getPointee();
  return Pointee ? Pointee : AST.CharTy;
}

static Folded subtractAddresses(const ASTContext &AST, const BinaryExpr &E,
                                const ConstantAddress &L,
                                const ConstantAddress &R) {
  auto Size = static_cast<int64_t>(AST.getSize(getStep(AST, *E.LHS)));
  if (Size == 0)
    return std::nullopt;
  // As integers, only the addresses of labels have a known distance.
  if (L.Base && E.LHS->ExprType->isInteger() && !isa<LabelAddressExpr>(L.Base))
    return std::nullopt;
  if (getIdentity(L) == getIdentity(R)) {
    uint64_t Bytes = static_cast<uint64_t>(L.Offset) - R.Offset;
    return makeInteger(E.ExprType, static_cast<int64_t>(Bytes) / Size);
  }
  const auto *Label = dyn_cast_if_present<LabelAddressExpr>(R.Base);
  if (!Label || !isa_and_present<LabelAddressExpr>(L.Base) || Size != 1 ||
      L.Offset != 0 || R.Offset != 0)
    return std::nullopt;
  return ConstantAddress{L.Base, 0, Label};
}

/// Whether Address is inside a named thing that shares its place with no other.
static bool isInsideDistinctObject(const ASTContext &AST,
                                   const ConstantAddress &Address) {
  const auto *Ref = dyn_cast_if_present<DeclRefExpr>(Address.Base);
  return Ref && !isWeak(*Ref->Referent) &&
         static_cast<uint64_t>(Address.Offset) < AST.getSize(Ref->ExprType);
}

static bool areKnownUnequal(const ASTContext &AST, const ConstantAddress &A,
                            const ConstantAddress &B) {
  if (!A.Base || !B.Base)
    return isNonNull(A.Base ? A : B) == true &&
           isNonNull(A.Base ? B : A) == false;
  return isInsideDistinctObject(AST, A) && isInsideDistinctObject(AST, B);
}

static Folded compareAddresses(const ASTContext &AST, const BinaryExpr &E,
                               const ConstantAddress &L,
                               const ConstantAddress &R) {
  if (getIdentity(L) == getIdentity(R)) {
    auto Order = L.Base ? getOrder(L.Offset, R.Offset)
                        : getOrder<uint64_t>(L.Offset, R.Offset);
    return makeInteger(E.ExprType, satisfies(E.Op, Order));
  }
  bool IsEquality = E.Op == BinaryOp::Equal || E.Op == BinaryOp::NotEqual;
  if (!IsEquality || !areKnownUnequal(AST, L, R))
    return std::nullopt;
  return makeInteger(E.ExprType, E.Op == BinaryOp::NotEqual);
}

Folded zl::applyToAddresses(const ASTContext &AST, const BinaryExpr &E,
                            const ConstantValue &LHS,
                            const ConstantValue &RHS) {
  const auto *L = std::get_if<ConstantAddress>(&LHS);
  const auto *R = std::get_if<ConstantAddress>(&RHS);
  if (L && R) {
    if (L->Minus || R->Minus)
      return std::nullopt;
    if (E.Op == BinaryOp::Sub)
      return subtractAddresses(AST, E, *L, *R);
    if (isComparison(E.Op) && !E.LHS->ExprType->isInteger())
      return compareAddresses(AST, E, *L, *R);
    return std::nullopt;
  }

  const auto *Count = std::get_if<APSInt>(L ? &RHS : &LHS);
  if (!Count)
    return std::nullopt;
  if (E.Op == BinaryOp::Add)
    return advanceAddress(AST, L ? *L : *R, *Count, getStep(AST, E));
  if (E.Op == BinaryOp::Sub && L)
    return advanceAddress(AST, *L, -Count->extOrTrunc(64), getStep(AST, E));
  return std::nullopt;
}
