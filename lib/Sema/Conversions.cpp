// The conversions that operators apply to their operands unasked (C17 6.3):
// reading an lvalue, decay, promotion and the usual arithmetic conversions.

#include "zl/Sema/Conversions.h"
#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/STLForwardCompat.h"

using namespace zl;

constexpr Error<QualType> ConditionNotScalar{
    "condition-not-scalar",
    "a condition must be a number or a pointer, but this has type {0}"};

constexpr unsigned IntWidth = 32;

template <typename NodeT> static Expr *cloneAsRValue(Sema &S, const NodeT &E) {
  auto *Clone = S.Context.Memory.create<NodeT>(E);
  Clone->IsLValue = false;
  Clone->ExprType = getValueType(E.ExprType);
  return Clone;
}

/// Outside C, `x = 1` and `++x` are lvalues, but their value is what was stored
/// and takes no second read. Null for any other lvalue.
static Expr *getStoredValue(Sema &S, const Expr &E) {
  if (const auto *Update = dyn_cast<CompoundAssignExpr>(&E))
    return cloneAsRValue(S, *Update);
  if (const auto *Binary = dyn_cast<BinaryExpr>(&E))
    if (Binary->Op == BinaryOp::Assign)
      return cloneAsRValue(S, *Binary);
  if (const auto *Unary = dyn_cast<UnaryExpr>(&E))
    if (Unary->Op == UnaryOp::PreIncrement ||
        Unary->Op == UnaryOp::PreDecrement)
      return cloneAsRValue(S, *Unary);
  return nullptr;
}

static Expr *readLValue(Sema &S, Expr *E) {
  QualType T = E->ExprType;
  if (T->isArray() && isa<DeclRefExpr>(E) && !checkNotRegister(S, *E))
    return S.AST.createErrorExpr(E->Loc);
  if (T->isFunction() && !checkHasAddress(S, *E))
    return S.AST.createErrorExpr(E->Loc);
  if (T->isArray() || T->isFunction())
    return makeCast(S, CastKind::Decay, E, S.AST.getDecayedType(T));
  if (T->isVoid())
    return makeCast(S, CastKind::ToVoid, E, S.AST.VoidTy);
  if (!T->isComplete() &&
      !requireCompleteType(S, T, E->getRange(), "this value"))
    return S.AST.createErrorExpr(E->Loc);

  if (T->isRecord() || T->isUser())
    return buildCopy(S, E);
  if (Expr *Stored = getStoredValue(S, *E))
    return Stored;
  warnOfArrayBounds(S, *E);
  return makeCast(S, CastKind::Load, E, getValueType(T));
}

Expr *zl::convertToRValue(Sema &S, Expr *E) {
  if (E->IsLValue)
    return readLValue(S, E);
  // C17 6.2.4p8: in `f().array`, the result of the call gets an object.
  if (E->ExprType->isArray() || E->ExprType->isAtomic())
    return readLValue(S, materialize(S, E));
  return E;
}

static bool isBitPrecise(const IntegerType &T) {
  return T.Which == IntegerKind::BitInt ||
         T.Which == IntegerKind::UnsignedBitInt;
}

static QualType getPromotedType(const ASTContext &AST, QualType T) {
  const IntegerType *Integer = T->getAsInteger();
  if (!Integer)
    return T;
  if (Integer->Width < IntWidth && !isBitPrecise(*Integer))
    return AST.IntTy;
  return T->isEnum() ? Integer : T;
}

/// C++17 [conv.prom]p3: such an enum promotes to int, though it is unsigned.
static bool hasOnlyIntValues(const EnumDecl &Enum, const ASTContext &AST) {
  return !Enum.HasFixedType &&
         llvm::all_of(Enum.Enumerators, [&](const EnumeratorDecl *Constant) {
           return Constant->DeclType == AST.IntTy;
         });
}

Expr *zl::promoteInteger(Sema &S, Expr *E) {
  E = convertToRValue(S, E);
  QualType T = E->ExprType;
  if (T == S.AST.IntTy || !T->isInteger())
    return E;
  // A bit-field promotes by its width, so `unsigned B : 3` is an int.
  if (const FieldDecl *Field = getSourceBitField(E);
      Field && *Field->BitWidth <= IntWidth) {
    bool FitsInt = *Field->BitWidth < IntWidth || T->isSignedInteger();
    return convertScalar(S, E, FitsInt ? S.AST.IntTy : S.AST.UnsignedIntTy);
  }
  if (T->isEnum() && S.Context.Sources.getMode(E->Loc) == SourceMode::CXX &&
      hasOnlyIntValues(*T->castAs<EnumType>().Enum, S.AST))
    return convertScalar(S, E, S.AST.IntTy);
  return convertScalar(S, E, getPromotedType(S.AST, T));
}

QualType zl::getPromotedArgumentType(Sema &S, QualType T) {
  if (isSameType(T.getUnqualified(), S.AST.FloatTy))
    return S.AST.DoubleTy;
  return getPromotedType(S.AST, T);
}

Expr *zl::promoteArgument(Sema &S, Expr *E) {
  E = promoteInteger(S, E);
  if (!E->ExprType->isFloating())
    return E;
  return convertScalar(S, E, getPromotedArgumentType(S, E->ExprType));
}

Expr *zl::convertScalar(Sema &S, Expr *E, QualType To) {
  if (E->ExprType == To || isBroken(E))
    return E;
  To = getValueType(To);
  if (isSameType(E->ExprType, To))
    return E;
  return makeCast(S, CastKind::Convert, E, To);
}

/// C23 6.3.1.1p1. A signed type and its unsigned twin have the same rank.
static unsigned getRank(const IntegerType &T) {
  unsigned AmongEqualWidths = 1;
  if (isBitPrecise(T))
    AmongEqualWidths = 0;
  else if (T.Which == IntegerKind::LongLong ||
           T.Which == IntegerKind::UnsignedLongLong)
    AmongEqualWidths = 2;
  return T.Width * 3 + AmongEqualWidths;
}

static QualType getCommonIntegerType(ASTContext &AST, QualType A, QualType B) {
  if (getRank(*A->getAsInteger()) < getRank(*B->getAsInteger()))
    std::swap(A, B);
  const IntegerType &Higher = *A->getAsInteger();
  const IntegerType &Lower = *B->getAsInteger();
  if (!Higher.IsSigned || Lower.IsSigned || Higher.Width > Lower.Width)
    return A;
  if (getRank(Higher) == getRank(Lower))
    return B;
  // The unsigned twin of Higher, which IntegerKind lists right after it.
  return AST.getIntegerType(
      static_cast<IntegerKind>(llvm::to_underlying(Higher.Which) + 1));
}

QualType zl::getCommonArithmeticType(ASTContext &AST, QualType A, QualType B) {
  if (isSameType(A, B))
    return A;
  if (A->isComplex() || B->isComplex()) {
    auto GetReal = [](QualType T) {
      return T->isComplex() ? T->getElement() : T;
    };
    return AST.getComplexType(
        getCommonArithmeticType(AST, GetReal(A), GetReal(B)));
  }

  const auto *FloatA = A->getAs<FloatingType>();
  const auto *FloatB = B->getAs<FloatingType>();
  if (FloatA && FloatB)
    return FloatA->Which < FloatB->Which ? B : A;
  if (FloatA || FloatB)
    return FloatA ? A : B;
  return getCommonIntegerType(AST, A, B);
}

QualType zl::convertArithmeticOperands(Sema &S, Expr *&LHS, Expr *&RHS) {
  LHS = promoteInteger(S, LHS);
  RHS = promoteInteger(S, RHS);
  QualType Common =
      getCommonArithmeticType(S.AST, LHS->ExprType, RHS->ExprType);
  LHS = convertScalar(S, LHS, Common);
  RHS = convertScalar(S, RHS, Common);
  return Common;
}

Expr *zl::convertToCondition(Sema &S, Expr *E) {
  warnOfAssignmentAsCondition(S, *E);
  E = convertToRValue(S, E);
  warnOfAddressAsCondition(S, *E);
  if (E->ExprType->isScalar() || isBroken(E))
    return E;
  return reject(S, E->getRange(), ConditionNotScalar, E->ExprType);
}

Expr *zl::discardValue(Sema &S, Expr *E) {
  bool MakesObject = !E->IsLValue && E->ExprType->isUser();
  E = evaluateForEffects(S, E);
  if (!MakesObject)
    warnOfUnusedValue(S, *E);
  return E;
}

Expr *zl::evaluateForEffects(Sema &S, Expr *E) {
  if (!E->IsLValue &&
      needsSpecialMember(S, E->ExprType, SpecialMember::Destructor))
    E = materialize(S, E);
  if (!E->IsLValue)
    return E;
  QualType T = E->ExprType;
  // An object is not copied for nothing, unless reading it is an effect.
  bool IsObject = T->isRecord() || T->isUser();
  if (IsObject && !T.isVolatile() && T->isComplete())
    return makeCast(S, CastKind::ToVoid, E, S.AST.VoidTy);
  return convertToRValue(S, E);
}

bool zl::isNullPointerConstant(Sema &S, const Expr &E) {
  const Expr *Value = &E;
  if (E.ExprType->isNullPtr())
    return true;
  if (E.ExprType->isPointer()) {
    const auto *Cast = dyn_cast<CastExpr>(&E);
    if (!Cast || !isSameType(E.ExprType, S.AST.VoidPtrTy))
      return false;
    Value = Cast->Operand;
  }
  if (!Value->ExprType->isInteger())
    return false;
  if (const auto *Literal = dyn_cast<IntegerExpr>(Value))
    return Literal->Value == 0;
  return isIntegerConstantExpr(S.AST, *Value) &&
         foldCondition(S.AST, *Value) == false;
}
