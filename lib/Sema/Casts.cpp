// Casts that the program writes (C17 6.5.4), with GNU's casts to unions and
// vectors, and ZL's to references and along subtypes.

#include "Operands.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType, QualType> InvalidCast{"invalid-cast",
                                                "cannot cast {0} to {1}"};
constexpr Error<QualType, QualType> NoFieldOfType{
    "no-union-field-of-type",
    "cannot cast to {1}: it has no field of type {0}"};
constexpr Error<QualType, QualType> VectorCastSize{
    "vector-cast-size", "cannot cast {0} to {1}, which has another size"};
constexpr Warning<QualType, QualType> PointerToIntCast{
    "pointer-to-int-cast", WarningLevel::Default,
    "cast to smaller integer type {1} from {0}"};
constexpr Warning<QualType, QualType> VoidPointerToIntCast{
    "void-pointer-to-int-cast", WarningLevel::Default, PointerToIntCast.Format};
constexpr Warning<QualType, QualType> DropsQualifiers{
    "cast-qual", WarningLevel::Off, "cast from {0} to {1} drops a qualifier"};
constexpr Warning<QualType, QualType> RaisesAlignment{
    "cast-align", WarningLevel::Off,
    "cast from {0} to {1} needs more alignment"};
constexpr Warning<QualType, QualType> IntToPointerCast{
    "int-to-pointer-cast", WarningLevel::Default,
    "cast to {1} from smaller integer type {0}"};
constexpr Warning<QualType, QualType> IntToVoidPointerCast{
    "int-to-void-pointer-cast", WarningLevel::Default, IntToPointerCast.Format};

static Expr *makeExplicitCast(Sema &S, CastKind How, Expr *Operand, QualType To,
                              SourceLoc Loc) {
  if (isBroken(Operand))
    return Operand;
  auto *Cast = S.AST.createExpr<CastExpr>(To, Loc);
  Cast->How = How;
  Cast->IsExplicit = true;
  Cast->Operand = Operand;
  return Cast;
}

static bool isNarrowerThanPointer(Sema &S, QualType T) {
  return T->isInteger() && !T->isBool() &&
         S.AST.getSize(T) < S.AST.getSize(S.AST.VoidPtrTy);
}

static void warnOfPointerWidth(Sema &S, const Expr &E, QualType To,
                               SourceLoc Loc) {
  QualType From = E.ExprType;
  if (From->isPointer() && isNarrowerThanPointer(S, To))
    S.Diags.report(Loc,
                   From->getPointee()->isVoid() ? VoidPointerToIntCast
                                                : PointerToIntCast,
                   From, To);
  else if (To->isPointer() && isNarrowerThanPointer(S, From) &&
           !From->isEnum() && !isIntegerConstantExpr(S.AST, E))
    S.Diags.report(Loc,
                   To->getPointee()->isVoid() ? IntToVoidPointerCast
                                              : IntToPointerCast,
                   From, To);
}

static void warnOfPointees(Sema &S, const Expr &E, QualType To, SourceLoc Loc) {
  QualType Source = E.ExprType->getPointee(), Target = To->getPointee();
  if (getObjectQualifiers(Source) & ~getObjectQualifiers(Target) &
      (Const | Volatile))
    S.Diags.report(Loc, DropsQualifiers, E.ExprType, To);
  // Any other pointer may well be known to point into an aligned object.
  const auto *Read = dyn_cast<CastExpr>(&E);
  if (Read && Read->How == CastKind::Load && Source->isComplete() &&
      Target->isComplete() &&
      S.AST.getAlignment(Source) < S.AST.getAlignment(Target))
    S.Diags.report(Loc, RaisesAlignment, E.ExprType, To);
}

static bool canCastScalar(QualType From, QualType To) {
  if (To->isNullPtr())
    return From->isNullPtr();
  if (From->isNullPtr())
    return To->isPointer() || To->isBool();
  if (To->isPointer())
    return From->isPointer() || From->isInteger();
  return !From->isPointer() || To->isInteger();
}

static Expr *castScalar(Sema &S, CastStyle Style, QualType To, Expr *E,
                        SourceLoc Loc) {
  if (!canCastScalar(E->ExprType, To))
    return reject(S, Loc, InvalidCast, E->ExprType, To);
  warnOfPointerWidth(S, *E, To, Loc);
  if (Style == CastStyle::C && To->isPointer() && E->ExprType->isPointer()) {
    QualType Source = E->ExprType->getPointee();
    QualType Target = To->getPointee();
    warnOfPointees(S, *E, To, Loc);
    if (isSubtypeOf(Source, Target) || isSubtypeOf(Target, Source))
      E = castAlongSubtypes(S, E, To);
  }
  return makeExplicitCast(S, CastKind::Convert, E, To, Loc);
}

static Expr *castVector(Sema &S, QualType To, Expr *E, SourceLoc Loc) {
  QualType From = E->ExprType;
  QualType Other = To->isVector() ? From : To;
  if (!Other->isVector() && !Other->isInteger())
    return reject(S, Loc, InvalidCast, From, To);
  if (!canReinterpretVector(S.AST, From, To))
    return reject(S, Loc, VectorCastSize, From, To);
  return makeExplicitCast(S, CastKind::BitCast, E, To, Loc);
}

static Expr *castToUnion(Sema &S, QualType To, Expr *E, SourceLoc Loc) {
  for (const FieldDecl *Field : To->getAsRecord()->Fields)
    if (isSameType(Field->DeclType.getUnqualified(), E->ExprType) &&
        (Field->DeclName || !Field->isBitField()))
      return makeExplicitCast(S, CastKind::ToUnion, E, To, Loc);
  return reject(S, Loc, NoFieldOfType, E->ExprType, To);
}

/// `(T &)e` is `*(T *)&e`, except that a `const T &` converts a value first.
static Expr *castToReference(Sema &S, CastStyle Style, QualType To, Expr *E,
                             SourceLoc Loc) {
  QualType Referred = To->getPointee();
  bool ConvertsValue = Style == CastStyle::C && Referred.isConst() &&
                       Referred->isArithmetic() && E->ExprType->isArithmetic();
  if (Style == CastStyle::Implicit || ConvertsValue || !E->IsLValue ||
      !isAddressable(*E))
    return followReference(
        S, bindReference(S, E, To, ConversionContext::Initialize));

  Expr *Pointer = castScalar(S, Style, S.AST.getPointerType(Referred),
                             makeAddressOf(S, E), Loc);
  return isBroken(Pointer) ? Pointer : makeDeref(S, Pointer, Loc);
}

Expr *zl::buildCast(Sema &S, CastStyle Style, QualType To, Expr *E,
                    SourceLoc Loc) {
  if (isBroken(E) || To->isError())
    return S.AST.createErrorExpr(Loc);
  if (To->isVoid())
    return makeExplicitCast(S, CastKind::ToVoid, evaluateForEffects(S, E),
                            S.AST.VoidTy, Loc);
  if (To->isReference())
    return castToReference(S, Style, To, E, Loc);

  To = getValueType(To);
  if (To->isArray() || To->isFunction())
    return reject(S, Loc, InvalidCast, E->ExprType, To);
  if (!To->isComplete() &&
      !requireCompleteType(S, To, Loc, "the result of this cast"))
    return S.AST.createErrorExpr(Loc);

  if (Style == CastStyle::C && To->isUser() &&
      S.Hooks.canConstruct(*To->castAs<UserType>().User, E))
    return buildConstruction(S, To, E, Loc);
  if (Style == CastStyle::Implicit ||
      (Style == CastStyle::C && isSubtypeOf(E->ExprType, To)))
    E = convertImplicitly(S, E, To, ConversionContext::Initialize);
  E = convertToRValue(S, E);
  if (isBroken(E))
    return E;

  QualType From = E->ExprType;
  if (From->isScalar() && To->isScalar())
    return castScalar(S, Style, To, E, Loc);
  if (isSameType(From, To))
    return makeExplicitCast(S, CastKind::Retype, E, To, Loc);
  if (To->isRecord() && To->getAsRecord()->IsUnion)
    return castToUnion(S, To, E, Loc);
  if (From->isVector() || To->isVector())
    return castVector(S, To, E, Loc);
  return reject(S, Loc, InvalidCast, From, To);
}
