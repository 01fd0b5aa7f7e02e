// Enumerations (C17 6.7.2.2), typed as Clang types them: a constant is an `int`
// if its value fits, and the enum itself is unsigned unless one is negative.

#include "DeclRules.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Tags.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType> BadUnderlyingType{
    "bad-enum-type", "an enum cannot have the underlying type {0}"};
constexpr Error<QualType, QualType> ConflictingUnderlyingType{
    "conflicting-enum-type",
    "the enum's underlying type is {0} here, but was {1} before"};
constexpr Error<QualType> EnumeratorOutOfRange{
    "enumerator-out-of-range",
    "the value does not fit in the enum's underlying type {0}"};
constexpr Warning<> EnumTooLarge{
    "enum-too-large", WarningLevel::Default,
    "enumeration values exceed the range of the largest integer"};

static bool fitsIn(const llvm::APSInt &Value, QualType T) {
  const IntegerType &Integer = *T->getAsInteger();
  if (Value.isNegative())
    return Integer.IsSigned && Value.getSignificantBits() <= Integer.Width;
  return Value.getActiveBits() + Integer.IsSigned <= Integer.Width;
}

static void setValue(EnumeratorDecl &Enumerator, const llvm::APSInt &Value,
                     QualType T) {
  const IntegerType &Integer = *T->getAsInteger();
  Enumerator.DeclType = T;
  Enumerator.Value =
      llvm::APSInt(Value.extOrTrunc(Integer.Width), !Integer.IsSigned);
}

void zl::fixEnumType(Sema &S, EnumDecl &Enum, QualType Underlying,
                     SourceLoc Loc) {
  Underlying = Underlying.getUnqualified();
  const auto *Integer = Underlying->getAs<IntegerType>();
  if (!Integer || Integer->Which >= IntegerKind::BitInt) {
    if (!Underlying->isError())
      S.Diags.report(Loc, BadUnderlyingType, Underlying);
    Underlying = S.AST.IntTy;
  }
  if (!Enum.Underlying) {
    Enum.Underlying = Underlying;
    Enum.HasFixedType = true;
  } else if (!isSameType(Enum.Underlying, Underlying)) {
    S.Diags.report(Loc, ConflictingUnderlyingType, Underlying, Enum.Underlying)
        .note(Enum.Loc, PreviousDeclaration);
  }
}

/// The type that Value has until the enum is complete, given that of the
/// expression or the constant that it came from.
static QualType getProvisionalType(ASTContext &AST, const llvm::APSInt &Value,
                                   QualType From) {
  if (fitsIn(Value, AST.IntTy))
    return AST.IntTy;
  if (From && From->isInteger() && fitsIn(Value, From))
    return From.getUnqualified();
  return From && From->isSignedInteger() && fitsIn(Value, AST.LongTy)
             ? AST.LongTy
             : AST.UnsignedLongTy;
}

EnumeratorDecl *zl::declareEnumerator(Sema &S, EnumDecl &Parent, Name DeclName,
                                      SourceLoc Loc, Expr *Written,
                                      const EnumeratorDecl *Previous) {
  llvm::APSInt Value = llvm::APSInt::get(0);
  QualType From;
  if (Written) {
    Value = requireInteger(S, Written, "the value of an enumerator")
                .value_or(Value);
    From = Written->ExprType;
  } else if (Previous) {
    Value = Previous->Value.extend(Previous->Value.getBitWidth() + 1);
    ++Value;
    From = Previous->DeclType;
  }

  QualType T = Parent.HasFixedType ? Parent.Underlying
                                   : getProvisionalType(S.AST, Value, From);
  if (!fitsIn(Value, T)) {
    if (Parent.HasFixedType)
      S.Diags.report(Loc, EnumeratorOutOfRange, T);
    else
      S.Diags.report(Loc, EnumTooLarge);
  }
  auto *Enumerator = S.AST.createDecl<EnumeratorDecl>(DeclName, Loc);
  Enumerator->Parent = &Parent;
  setValue(*Enumerator, Value, T);
  return Enumerator;
}

static QualType chooseUnderlyingType(Sema &S, const EnumDecl &Enum) {
  using enum IntegerKind;
  static constexpr IntegerKind Signed[] = {SignedChar, Short, Int, Long};
  static constexpr IntegerKind Unsigned[] = {UnsignedChar, UnsignedShort,
                                             UnsignedInt, UnsignedLong};
  // By now only a `mode` attribute can have given it a type.
  uint64_t MinSize = S.AST.getSize(S.AST.IntTy);
  if (Enum.Underlying)
    MinSize = S.AST.getSize(Enum.Underlying);
  else if (Enum.getAttributes().Packed || S.Language.ShortEnums)
    MinSize = 1;

  bool HasNegative =
      llvm::any_of(Enum.Enumerators, [](const EnumeratorDecl *Enumerator) {
        return Enumerator->Value.isNegative();
      });
  for (IntegerKind Kind : HasNegative ? Signed : Unsigned) {
    QualType T = S.AST.getIntegerType(Kind);
    if (S.AST.getSize(T) >= MinSize &&
        llvm::all_of(Enum.Enumerators, [&](const EnumeratorDecl *Enumerator) {
          return fitsIn(Enumerator->Value, T);
        }))
      return T;
  }
  if (MinSize > S.AST.getSize(S.AST.LongTy))
    return Enum.Underlying;
  S.Diags.report(Enum.Loc, EnumTooLarge);
  return S.AST.getIntegerType(HasNegative ? LongLong : UnsignedLongLong);
}

void zl::completeEnum(Sema &S, EnumDecl &Enum,
                      ArrayRef<EnumeratorDecl *> Enumerators) {

  Enum.Enumerators = S.Context.Memory.copy(Enumerators);
  Enum.IsDefined = true;
  if (Enum.HasFixedType)
    return;
  Enum.Underlying = chooseUnderlyingType(S, Enum);
  for (EnumeratorDecl *Enumerator : Enumerators)
    if (!fitsIn(Enumerator->Value, S.AST.IntTy))
      setValue(*Enumerator, Enumerator->Value, Enum.Underlying);
}
