// ZL's references and subtypes, both of which come down to pointers. With
// `int &r = x`, the variable r holds `&x`, and each use of it is `*r`.

#include "Operands.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType, QualType> BindDropsQualifiers{
    "bind-drops-qualifiers", "binding {0} to a value of type {1} would drop "
                             "its qualifiers"};
constexpr Error<QualType, QualType> BindToUnrelated{
    "bind-to-unrelated", "{0} cannot refer to an object of type {1}"};
constexpr Error<QualType, StringRef> BindNeedsConst{
    "bind-needs-const", "{0} is not const, so it cannot refer to {1}"};
constexpr Error<Name, Name> NoDowncast{
    "no-downcast",
    "'{0}' names no macro to cast down from its supertype '{1}'"};
constexpr Error<Name, QualType> CastMacroResult{
    "cast-macro-result", "cast macro '{0}' must give a pointer, not {1}"};

static const UserTypeDecl *getUserType(QualType T) {
  const auto *User = T->getAs<UserType>();
  return User ? User->User : nullptr;
}

bool zl::isSubtypeOf(QualType Derived, QualType Base) {
  const UserTypeDecl *Level = getUserType(Derived);
  const UserTypeDecl *Wanted = getUserType(Base);
  if (!Level || !Wanted)
    return false;
  do
    Level = Level->Supertype;
  while (Level && Level != Wanted);
  return Level != nullptr;
}

/// A cast macro sees a pointer without qualifiers, so one serves them all.
static Expr *runCastMacro(Sema &S, Decl &Macro, Expr *Pointer,
                          const UserTypeDecl &From) {
  // Within `macro down(p) { (D *)p; }`, the cast leaves the address alone.
  if (isBroken(Pointer) || llvm::is_contained(S.ActiveCasts, &Macro))
    return Pointer;
  SourceRange Where = Pointer->getRange();
  Pointer = convertScalar(S, Pointer, S.AST.getPointerType(From.DeclaredType));
  S.ActiveCasts.push_back(&Macro);
  Pointer = convertToRValue(S, S.Hooks.expandCast(Macro, Pointer));
  S.ActiveCasts.pop_back();
  if (isBroken(Pointer) || Pointer->ExprType->isPointer())
    return Pointer;
  return reject(S, Where, CastMacroResult, Macro.DeclName, Pointer->ExprType);
}

Expr *zl::castAlongSubtypes(Sema &S, Expr *Pointer, QualType To) {
  QualType FromObject = Pointer->ExprType->getPointee();
  const UserTypeDecl *Source = getUserType(FromObject);
  const UserTypeDecl *Target = getUserType(To->getPointee());

  if (isSubtypeOf(FromObject, To->getPointee())) {
    for (const auto *Level = Source; Level != Target; Level = Level->Supertype)
      Pointer = runCastMacro(S, *Level->UpCast, Pointer, *Level);
    return convertScalar(S, Pointer, To);
  }

  SmallVector<const UserTypeDecl *> Levels;
  for (const auto *Level = Target; Level != Source; Level = Level->Supertype)
    Levels.push_back(Level);
  for (const UserTypeDecl *Level : llvm::reverse(Levels)) {
    if (!Level->DownCast)
      return reject(S, Pointer->getRange(), NoDowncast, Level->DeclName,
                    Level->Supertype->DeclName);
    Pointer = runCastMacro(S, *Level->DownCast, Pointer, *Level->Supertype);
  }
  return convertScalar(S, Pointer, To);
}

/// The pointer cast up to a pointer to Base, with the qualifiers it had.
static Expr *castUp(Sema &S, Expr *Pointer, QualType Base) {
  QualType Part = S.AST.getQualifiedType(
      Base.getUnqualified(), Pointer->ExprType->getPointee().getQualifiers());
  return castAlongSubtypes(S, Pointer, S.AST.getPointerType(Part));
}

bool zl::castToCommonSupertype(Sema &S, Expr *&A, Expr *&B) {
  QualType ObjectA = A->ExprType->getPointee();
  QualType ObjectB = B->ExprType->getPointee();
  if (isSubtypeOf(ObjectA, ObjectB))
    A = castUp(S, A, ObjectB);
  else if (isSubtypeOf(ObjectB, ObjectA))
    B = castUp(S, B, ObjectA);
  return !isBroken(A) && !isBroken(B);
}

Expr *zl::getSupertypePart(Sema &S, Expr *Object, QualType Base) {
  Expr *Pointer = castUp(S, makeAddressOf(S, materialize(S, Object)), Base);
  return isBroken(Pointer) ? Pointer : makeDeref(S, Pointer, Object->Loc);
}

Expr *zl::bindReference(Sema &S, Expr *E, QualType To, ConversionContext Why) {
  QualType From = E->ExprType;
  QualType Referred = To->getPointee();
  unsigned Qualifiers = getObjectQualifiers(Referred);
  bool IsUpcast = isSubtypeOf(From, Referred);
  bool IsRelated =
      IsUpcast || areCompatible(S.AST, S.AST.getUnqualifiedType(From),
                                S.AST.getUnqualifiedType(Referred));

  if (IsRelated && E->IsLValue && isAddressable(*E)) {
    if (getObjectQualifiers(From) & ~Qualifiers)
      return reject(S, E->getRange(), BindDropsQualifiers, To, From);
    if (!checkNotRegister(S, *E))
      return S.AST.createErrorExpr(E->Loc);
  } else if (!(Qualifiers & Const)) {
    if (!IsRelated)
      return reject(S, E->getRange(), BindToUnrelated, To, From);
    return reject(S, E->getRange(), BindNeedsConst, To,
                  E->IsLValue ? "a value that has no address" : "a temporary");
  } else {
    E = materialize(S, IsUpcast ? E : convertImplicitly(S, E, Referred, Why));
  }

  if (IsUpcast)
    E = getSupertypePart(S, E, Referred);
  if (isBroken(E))
    return E;
  return makeUnary(S, UnaryOp::AddressOf, E, To.getUnqualified(), E->Loc);
}

Expr *zl::followReference(Sema &S, Expr *E) {
  if (!E->ExprType->isReference())
    return E;
  return makeDeref(S, convertToRValue(S, E), E->Loc);
}
