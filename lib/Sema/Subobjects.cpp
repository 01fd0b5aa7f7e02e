// Elements and members (C17 6.5.2.1, 6.5.2.3), and the temporaries that give a
// value an address.

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Attributes.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType> NotSubscriptable{
    "not-subscriptable",
    "subscripted value has type {0}, which is not an array, pointer or vector"};
constexpr Error<QualType> IndexNotInteger{
    "index-not-integer", "a subscript must be an integer, not {0}"};
constexpr Error<QualType> SubscriptOfSizeless{
    "subscript-of-sizeless",
    "subscript of a pointer to {0}, which has no size"};
constexpr Error<QualType> NoUnderlyingType{
    "no-underlying-type", "{0} is not a user type with a type underneath"};
constexpr Error<> VoidTemporary{"void-temporary",
                                "a void expression has no value to refer to"};

/// Gives Part, of type T, the value category and qualifiers of Whole.
static Expr *finishSubobject(Sema &S, Expr *Part, QualType T,
                             const Expr &Whole) {
  Part->IsLValue = Whole.IsLValue;
  if (!Whole.IsLValue)
    T = T.getUnqualified();
  else if (unsigned Qualifiers = Whole.ExprType.getQualifiers();
           Qualifiers && !T->isReference())
    T = S.AST.getQualifiedType(T, Qualifiers);
  Part->ExprType = T;
  return Part;
}

Expr *zl::buildSubscript(Sema &S, Expr *Base, Expr *Index, SourceLoc Loc) {
  if (Index->ExprType->isArray() || getValueType(Index->ExprType)->isPointer())
    if (getValueType(Base->ExprType)->isInteger())
      std::swap(Base, Index);
  if (!Base->ExprType->isVector())
    Base = convertToRValue(S, Base);
  Index = promoteInteger(S, Index);
  if (isBroken(Base) || isBroken(Index))
    return S.AST.createErrorExpr(Loc);

  QualType T = Base->ExprType;
  if (!T->isPointer() && !T->isVector())
    return reject(S, Base->getRange(), NotSubscriptable, T);
  if (!Index->ExprType->isInteger())
    return reject(S, Index->getRange(), IndexNotInteger, Index->ExprType);

  auto *Element = S.AST.createExpr<SubscriptExpr>(T->getPointee(), Loc);
  Element->Base = Base;
  Element->Index = Index;
  if (T->isVector())
    return finishSubobject(S, Element, T->getElement(), *Base);
  if (!Element->ExprType->isComplete() && !Element->ExprType->isVoid())
    return reject(S, Base->getRange(), SubscriptOfSizeless, Element->ExprType);
  Element->IsLValue = true;
  return Element;
}

bool zl::mayGoOnPastEnd(const ASTContext &AST, const FieldDecl &Field) {
  if (!Field.Parent->IsUnion && &Field != Field.Parent->Fields.back())
    return false;
  const auto *Array = Field.DeclType->getAs<ArrayType>();
  if (!Array || !Array->Length)
    return true;
  FlexibleArrays Rule = AST.getSession().Language.Flexible;
  return Rule == FlexibleArrays::Any ||
         (Rule == FlexibleArrays::UpToOne && *Array->Length <= 1) ||
         (Rule == FlexibleArrays::Zero && *Array->Length == 0);
}

static Expr *makeMember(Sema &S, Expr *Base, FieldDecl &Field, SourceLoc Loc) {
  auto *Member = S.AST.createExpr<MemberExpr>(Field.DeclType, Loc);
  Member->Base = Base;
  Member->Field = &Field;
  return finishSubobject(S, Member, Field.DeclType, *Base);
}

Expr *zl::buildMember(Sema &S, Expr *Base, ArrayRef<FieldDecl *> Path,
                      SourceLoc Loc) {
  if (needsSpecialMember(S, Base->ExprType, SpecialMember::Destructor))
    Base = materialize(S, Base);
  for (FieldDecl *Field : Path) {
    if (isBroken(Base) || Field->DeclType->isError())
      return S.AST.createErrorExpr(Loc);
    Field->IsReferenced = true;
    checkAvailability(S, *Field, Loc);
    Base = makeMember(S, Base, *Field, Loc);
  }
  return followReference(S, Base);
}

Expr *zl::buildUnderlying(Sema &S, Expr *Base, SourceLoc Loc) {
  if (isBroken(Base))
    return Base;
  const auto *User = Base->ExprType->getAs<UserType>();
  if (!User || !User->User->Underlying)
    return reject(S, Loc, NoUnderlyingType, Base->ExprType);
  QualType T = User->User->Underlying;
  if (T->isError())
    return S.AST.createErrorExpr(Loc);
  Base = materialize(S, Base);
  return finishSubobject(S, makeCast(S, CastKind::Retype, Base, T), T, *Base);
}

Expr *zl::materialize(Sema &S, Expr *E) {
  if (E->IsLValue || isBroken(E))
    return E;
  if (E->ExprType->isVoid())
    return reject(S, E->getRange(), VoidTemporary);
  // The whole value gets the object, so that no member is copied out of it.
  if (auto *Member = dyn_cast<MemberExpr>(E);
      Member && !Member->Field->isBitField() && S.Context.hasStackSpace(E->Loc))
    return makeMember(S, materialize(S, Member->Base), *Member->Field, E->Loc);

  auto *Temporary = S.AST.createExpr<TemporaryExpr>(E->ExprType, E->Loc);
  Temporary->setRange(E->getRange());
  Temporary->Value = E;
  Temporary->IsLValue = true;
  if (needsSpecialMember(S, E->ExprType, SpecialMember::Destructor)) {
    Temporary->Object = S.AST.createExpr<OpaqueExpr>(E->ExprType, E->Loc);
    Temporary->Object->IsLValue = true;
    Temporary->Destroy = buildDestruction(S, Temporary->Object);
  }
  return Temporary;
}
