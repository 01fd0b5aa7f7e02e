// Two declarations of one thing may each tell part of its type (C17 6.2.7):
//
//   int (*f())[3];  int (*f(long))[];   make   int (*f(long))[3];
//
// The types are compatible exactly when such a composite exists.

#include "zl/Sema/Types.h"

using namespace zl;

/// C17 6.7.6.2p6.
static QualType mergeArrays(ASTContext &AST, const ArrayType &A,
                            const ArrayType &B) {
  if (A.Length && B.Length && A.Length != B.Length)
    return {};
  QualType Element = getCompositeType(AST, A.Element, B.Element);
  if (!Element || Element->isError())
    return Element;
  if (A.Length || B.Length)
    return AST.getArrayType(Element, A.Length ? A.Length : B.Length);
  if (A.IsVariable || B.IsVariable)
    return AST.getVariableArrayType(Element,
                                    A.LengthExpr ? A.LengthExpr : B.LengthExpr);
  return AST.getArrayType(Element, std::nullopt);
}

/// GNU: as a parameter, a transparent union stands for each of its members.
static QualType mergeTransparentUnion(ASTContext &AST, QualType Union,
                                      QualType Other) {
  const auto *Record = Union->getAs<RecordType>();
  if (Record && Record->Record->getAttributes().TransparentUnion)
    for (const FieldDecl *Field : Record->Record->Fields)
      if (QualType Merged =
              getCompositeType(AST, Field->DeclType.getUnqualified(), Other))
        return Merged;
  return {};
}

static QualType mergeParameters(ASTContext &AST, QualType A, QualType B) {
  if (QualType Merged = getCompositeType(AST, A, B))
    return Merged;
  if (QualType Merged = mergeTransparentUnion(AST, A, B))
    return Merged;
  return mergeTransparentUnion(AST, B, A);
}

static bool isChangedByPromotion(QualType T) {
  if (const IntegerType *Integer = T->getAsInteger())
    return Integer->Which < IntegerKind::Int;
  const auto *Floating = T->getAs<FloatingType>();
  return Floating && Floating->Which == FloatingKind::Float;
}

/// C17 6.7.6.3p15.
static QualType mergeFunctions(ASTContext &AST, const FunctionType &A,
                               const FunctionType &B) {
  QualType Result = getCompositeType(AST, A.Result, B.Result);
  if (!Result || A.Traits.IsMicrosoftABI != B.Traits.IsMicrosoftABI)
    return {};
  const FunctionType &Fuller = A.Traits.HasPrototype ? A : B;
  FunctionTraits Traits = Fuller.Traits;
  // `c ? f : g` has the composite type, and may return if either does.
  Traits.IsNoReturn = A.Traits.IsNoReturn && B.Traits.IsNoReturn;

  if (!A.Traits.HasPrototype || !B.Traits.HasPrototype) {
    if (Traits.IsVariadic || llvm::any_of(Fuller.Params, isChangedByPromotion))
      return {};
    return AST.getFunctionType(Result, Fuller.Params, Traits);
  }

  if (A.Params.size() != B.Params.size() ||
      A.Traits.IsVariadic != B.Traits.IsVariadic)
    return {};
  SmallVector<QualType, 8> Params;
  for (auto [ParamA, ParamB] : llvm::zip(A.Params, B.Params))
    if (!Params.emplace_back(mergeParameters(AST, ParamA, ParamB)))
      return {};
  return AST.getFunctionType(Result, Params, Traits);
}

/// Leaves out the qualifiers of A and B themselves.
static QualType mergeUnqualified(ASTContext &AST, QualType A, QualType B) {
  // C17 6.7.2.2p4: an enum is compatible with the integer type underneath it.
  if (A->isEnum() != B->isEnum()) {
    const IntegerType *Integer = A->getAsInteger();
    return Integer == B->getAsInteger() ? Integer : nullptr;
  }
  if (A->getKind() != B->getKind())
    return {};

  auto Derive = [&](QualType InnerA, QualType InnerB, auto Make) {
    QualType Inner = getCompositeType(AST, InnerA, InnerB);
    return Inner ? (AST.*Make)(Inner) : Inner;
  };
  switch (A->getKind()) {
  case TypeKind::Pointer:
    return Derive(A->getPointee(), B->getPointee(),
                  &ASTContext::getPointerType);
  case TypeKind::Reference:
    return Derive(A->getPointee(), B->getPointee(),
                  &ASTContext::getReferenceType);
  case TypeKind::Atomic:
    return Derive(A->castAs<AtomicType>().Value, B->castAs<AtomicType>().Value,
                  &ASTContext::getAtomicType);
  case TypeKind::Array:
    return mergeArrays(AST, A->castAs<ArrayType>(), B->castAs<ArrayType>());
  case TypeKind::Function:
    return mergeFunctions(AST, A->castAs<FunctionType>(),
                          B->castAs<FunctionType>());
  default:
    return {};
  }
}

QualType zl::getCompositeType(ASTContext &AST, QualType A, QualType B) {
  if (isSameType(A, B))
    return A;
  if (A->isError() || B->isError())
    return AST.ErrorTy;
  if (A.getQualifiers() != B.getQualifiers())
    return {};
  QualType Merged = mergeUnqualified(AST, A, B);
  if (!Merged)
    return {};
  Merged = {Merged.getType(), A.getQualifiers()};
  // Keep the user's typedefs where one side already says everything.
  return isSameType(Merged, A) ? A : isSameType(Merged, B) ? B : Merged;
}
