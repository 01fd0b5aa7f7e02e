// Conversion as if by assignment (C17 6.5.16.1), which also serves
// initializers, arguments and returned values.

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Types.h"

using namespace zl;

namespace {

/// A conversion, as a message describes it.
struct Conversion {
  QualType From, To;
  ConversionContext Why;
};

std::string toDiagnosticText(const Conversion &C) {
  std::string From = zl::toDiagnosticText(C.From);
  std::string To = zl::toDiagnosticText(C.To);
  switch (C.Why) {
  case ConversionContext::Assign:
    return "assigning to " + To + " from " + From;
  case ConversionContext::Initialize:
    return "initializing " + To + " with an expression of type " + From;
  case ConversionContext::Argument:
    return "passing " + From + " to a parameter of type " + To;
  case ConversionContext::Return:
    return "returning " + From + " from a function with result type " + To;
  }
  llvm_unreachable("unknown context");
}

enum class PointerMismatch : uint8_t {
  None,
  Qualifiers,
  NestedQualifiers,
  Sign,
  Function,
  Object,
};

} // namespace

constexpr Error<Conversion> IncompatibleTypes{"incompatible-types",
                                              "incompatible types {0}"};
constexpr Error<Conversion> ImplicitConstruction{
    "implicit-construction",
    "incompatible types {0}; implicit conversion by a constructor is not "
    "supported, so call the constructor"};
constexpr Error<QualType, QualType> ImplicitDowncast{
    "implicit-downcast", "converting {0} to its subtype {1} needs a cast"};
constexpr Warning<StringRef, Conversion> IntConversion{
    "int-conversion", WarningLevel::Error, "incompatible {0} conversion {1}"};
constexpr Warning<Conversion> IncompatibleFunctionPointers{
    "incompatible-function-pointer-types", WarningLevel::Error,
    "incompatible function pointer types {0}"};
constexpr Warning<Conversion> IncompatiblePointers{
    "incompatible-pointer-types", WarningLevel::Default,
    "incompatible pointer types {0}"};
constexpr Warning<Conversion> IncompatiblePointersOutsideC{
    IncompatiblePointers.Group, WarningLevel::Error,
    IncompatiblePointers.Format};
constexpr Warning<Conversion> DiscardsQualifiers{
    "incompatible-pointer-types-discards-qualifiers", WarningLevel::Default,
    "{0} discards qualifiers"};
constexpr Warning<Conversion> DiscardsNestedQualifiers{
    DiscardsQualifiers.Group, WarningLevel::Default,
    "{0} changes qualifiers in nested pointer types"};
constexpr Warning<Conversion> PointerSign{
    "pointer-sign", WarningLevel::Default,
    "{0} converts between pointers to integer types of different sign"};

bool zl::differOnlyInSign(QualType A, QualType B) {
  const IntegerType *X = A->getAsInteger();
  const IntegerType *Y = B->getAsInteger();
  if (!X || !Y || X->Width != Y->Width || (A->isEnum() && B->isEnum()))
    return false;
  auto IsLongLong = [](const IntegerType *T) {
    return T->Which == IntegerKind::LongLong ||
           T->Which == IntegerKind::UnsignedLongLong;
  };
  return IsLongLong(X) == IsLongLong(Y);
}

static bool differOnlyInNestedQualifiers(QualType A, QualType B) {
  if (!A->isPointer() || !B->isPointer())
    return false;
  while (A->isPointer() && B->isPointer()) {
    A = A->getPointee();
    B = B->getPointee();
  }
  return A.getCanonical().getType() == B.getCanonical().getType();
}

/// Compares what two pointers point to.
static PointerMismatch comparePointees(ASTContext &AST, QualType From,
                                       QualType To) {
  bool Discards = getObjectQualifiers(From) & ~getObjectQualifiers(To);
  PointerMismatch AtBest =
      Discards ? PointerMismatch::Qualifiers : PointerMismatch::None;
  if (From->isVoid() || To->isVoid() ||
      From.getCanonical().getType() == To.getCanonical().getType())
    return AtBest;

  From = AST.getUnqualifiedType(From);
  To = AST.getUnqualifiedType(To);
  const auto *FromFunction = From->getAs<FunctionType>();
  const auto *ToFunction = To->getAs<FunctionType>();
  if (FromFunction && ToFunction) {
    bool GainsNoReturn =
        ToFunction->Traits.IsNoReturn && !FromFunction->Traits.IsNoReturn;
    return !GainsNoReturn && areCompatible(AST, From, To)
               ? PointerMismatch::None
               : PointerMismatch::Function;
  }
  if (areCompatible(AST, From, To))
    return AtBest;
  if (differOnlyInSign(From, To))
    return Discards ? AtBest : PointerMismatch::Sign;
  return differOnlyInNestedQualifiers(From, To)
             ? PointerMismatch::NestedQualifiers
             : PointerMismatch::Object;
}

static void reportMismatch(Sema &S, PointerMismatch Mismatch, const Expr &E,
                           const Conversion &C) {
  SourceRange Where = E.getRange();
  switch (Mismatch) {
  case PointerMismatch::None:
    break;
  case PointerMismatch::Qualifiers:
    S.Diags.report(Where, DiscardsQualifiers, C);
    break;
  case PointerMismatch::NestedQualifiers:
    // C++ lets `T **` become `const T *const *`.
    if (S.isC(E.Loc) || !C.To->getPointee().isConst())
      S.Diags.report(Where, DiscardsNestedQualifiers, C);
    break;
  case PointerMismatch::Sign:
    S.Diags.report(Where, PointerSign, C);
    break;
  case PointerMismatch::Function:
    S.Diags.report(Where, IncompatibleFunctionPointers, C);
    break;
  case PointerMismatch::Object:
    S.Diags.report(
        Where,
        S.isC(E.Loc) ? IncompatiblePointers : IncompatiblePointersOutsideC, C);
    break;
  }
}

static Expr *convertPointer(Sema &S, Expr *E, const Conversion &C) {
  QualType From = C.From->getPointee();
  QualType To = C.To->getPointee();
  if (isSubtypeOf(From, To)) {
    if (From.getQualifiers() & ~To.getQualifiers())
      reportMismatch(S, PointerMismatch::Qualifiers, *E, C);
    return castAlongSubtypes(S, E, C.To);
  }
  if (isSubtypeOf(To, From))
    return reject(S, E->getRange(), ImplicitDowncast, C.From, C.To);
  reportMismatch(S, comparePointees(S.AST, From, To), *E, C);
  if (((From->isFunction() && To->isVoid()) ||
       (From->isVoid() && To->isFunction())) &&
      !isNullPointerConstant(S, *E))
    warnOfExtension(S, Extension::FunctionAsData, E->getRange());
  return convertScalar(S, E, C.To);
}

/// Null if the scalar E cannot become a C.To.
static Expr *convertBetweenScalars(Sema &S, Expr *E, const Conversion &C) {
  if (C.To->isPointer()) {
    if (C.From->isPointer())
      return convertPointer(S, E, C);
    if (!C.From->isInteger() && !C.From->isNullPtr())
      return nullptr;
    if (!isNullPointerConstant(S, *E))
      S.Diags.report(E->getRange(), IntConversion, "integer to pointer", C);
  } else if (C.To->isNullPtr()) {
    if (!isNullPointerConstant(S, *E))
      return nullptr;
  } else if (!C.From->isArithmetic() && !C.To->isBool()) {
    if (!C.From->isPointer() || !C.To->isInteger())
      return nullptr;
    S.Diags.report(E->getRange(), IntConversion, "pointer to integer", C);
  }
  return convertScalar(S, E, C.To);
}

bool zl::convertsCleanly(Sema &S, const Expr &E, QualType To) {
  QualType From = E.ExprType;
  if (!To->isPointer())
    return (From->isArithmetic() && To->isArithmetic()) ||
           areCompatible(S.AST, From, To);
  if (!From->isPointer())
    return isNullPointerConstant(S, E);
  return From->getPointee()->isVoid() ||
         comparePointees(S.AST, From->getPointee(), To->getPointee()) ==
             PointerMismatch::None;
}

/// GNU: a parameter of a transparent union takes any of its fields' types.
static Expr *convertToTransparentUnion(Sema &S, Expr *E, QualType To) {
  const RecordDecl *Union = To->getAsRecord();
  if (!Union || !Union->getAttributes().TransparentUnion)
    return nullptr;
  for (const FieldDecl *Field : Union->Fields) {
    QualType T = Field->DeclType.getUnqualified();
    if (convertsCleanly(S, *E, T))
      return makeCast(S, CastKind::ToUnion,
                      T->isScalar() ? convertScalar(S, E, T) : E, To);
  }
  return nullptr;
}

/// Null if the rvalue E cannot become a C.To.
static Expr *convertValue(Sema &S, Expr *E, const Conversion &C) {
  if (C.From->isScalar() && C.To->isScalar())
    return convertBetweenScalars(S, E, C);
  if (C.From->isVector() && canReinterpretVector(S.AST, C.From, C.To) &&
      (C.To->isVector() || C.From->castAs<VectorType>().Length == 1))
    return makeCast(S, CastKind::BitCast, E, C.To);
  if (C.Why == ConversionContext::Argument)
    return convertToTransparentUnion(S, E, C.To);
  return nullptr;
}

Expr *zl::convertImplicitly(Sema &S, Expr *E, QualType To,
                            ConversionContext Why) {
  if (isBroken(E) || To->isError())
    return S.AST.createErrorExpr(E->Loc);
  if (To->isReference())
    return bindReference(S, E, To, Why);

  To = getValueType(To);
  if (isSubtypeOf(E->ExprType, To))
    E = getSupertypePart(S, E, To);
  E = convertToRValue(S, E);
  if (isSameType(E->ExprType, To) || isBroken(E))
    return E;
  if (To->isEnum() &&
      !requireCompleteType(S, To, E->getRange(), "the converted value"))
    return S.AST.createErrorExpr(E->Loc);

  warnOfChangedConstant(S, *E, To);
  Conversion C{E->ExprType, To, Why};
  if (Expr *Converted = convertValue(S, E, C))
    return Converted;
  if (To->isUser() && S.Hooks.canConstruct(*To->castAs<UserType>().User, E))
    return reject(S, E->getRange(), ImplicitConstruction, C);
  return reject(S, E->getRange(), IncompatibleTypes, C);
}
