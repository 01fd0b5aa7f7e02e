// The attributes that make one type into another:
//
//   typedef int Byte __attribute__((mode(QI)));
//   typedef float Four __attribute__((vector_size(16)));

#include "DeclRules.h"
#include "zl/Sema/Attributes.h"
#include "zl/Sema/Constants.h"
#include "llvm/ADT/StringSwitch.h"

using namespace zl;

constexpr Error<StringRef, QualType> BadMode{
    "bad-mode", "machine mode '{0}' cannot be applied to {1}"};
constexpr Error<QualType> BadVectorElement{
    "bad-vector-element", "a vector cannot have elements of type {0}"};
constexpr Error<uint64_t> BadVectorSize{
    "bad-vector-size",
    "the size of this vector must be a positive multiple of {0}, up to 2^28"};

/// Null if Mode does not suit T.
static QualType getTypeOfScalarMode(ASTContext &AST, QualType T,
                                    StringRef Mode) {
  if (T->isInteger()) {
    using enum IntegerKind;
    using Kinds = std::optional<std::pair<IntegerKind, IntegerKind>>;
    Kinds Found = llvm::StringSwitch<Kinds>(Mode)
                      .Cases("QI", "byte", {{SignedChar, UnsignedChar}})
                      .Case("HI", {{Short, UnsignedShort}})
                      .Case("SI", {{Int, UnsignedInt}})
                      .Cases("DI", "word", "pointer", "unwind_word",
                             {{Long, UnsignedLong}})
                      .Case("TI", {{Int128, UnsignedInt128}})
                      .Default(std::nullopt);
    if (!Found)
      return {};
    return AST.getIntegerType(T->isSignedInteger() ? Found->first
                                                   : Found->second);
  }

  if (T->isComplex() ? !Mode.consume_back("C")
                     : !T->isFloating() || !Mode.consume_back("F"))
    return {};
  auto Kind = llvm::StringSwitch<std::optional<FloatingKind>>(Mode)
                  .Case("H", FloatingKind::Half)
                  .Case("S", FloatingKind::Float)
                  .Case("D", FloatingKind::Double)
                  .Case("X", FloatingKind::LongDouble)
                  .Cases("T", "K", FloatingKind::Quad)
                  .Default(std::nullopt);
  if (!Kind)
    return {};
  QualType Real = AST.getFloatingType(*Kind);
  return T->isComplex() ? AST.getComplexType(Real) : Real;
}

QualType zl::applyMachineMode(Sema &S, QualType T, const Attribute &Mode) {
  StringRef Written = Mode.Args[0].Word.str().trim('_');
  // `V4SI` is a vector of four `SI`.
  StringRef Scalar = Written;
  uint8_t Lanes = 0;
  if (Scalar.consume_front("V") && Scalar.consumeInteger(10, Lanes))
    Scalar = Written;
  QualType Result = getTypeOfScalarMode(S.AST, T, Scalar);
  if (!Result || (Lanes && Result->isComplex())) {
    S.Diags.report(Mode.Loc, BadMode, Written, T);
    return S.AST.ErrorTy;
  }
  if (Lanes)
    Result = S.AST.getVectorType(Result, Lanes);
  return S.AST.getQualifiedType(Result, T.getQualifiers());
}

static QualType buildVector(Sema &S, QualType Element, const Attribute &A) {
  constexpr int64_t MaxSize = 1 << 28;
  auto Size = requireInteger(S, A.Args[0].Value, "the size of a vector");
  if (!Size || Element->isError())
    return S.AST.ErrorTy;
  const auto *Integer = Element->getAs<IntegerType>();
  if (Integer ? Integer->Width < 8 || !llvm::isPowerOf2_32(Integer->Width)
              : !Element->isFloating()) {
    S.Diags.report(A.Loc, BadVectorElement, Element);
    return S.AST.ErrorTy;
  }
  uint64_t ElementSize = S.AST.getSize(Element);
  if (*Size <= 0 || *Size > MaxSize ||
      Size->getZExtValue() % ElementSize != 0) {
    S.Diags.report(A.Loc, BadVectorSize, ElementSize);
    return S.AST.ErrorTy;
  }
  QualType Vector = S.AST.getVectorType(Element.getUnqualified(),
                                        Size->getZExtValue() / ElementSize);
  return S.AST.getQualifiedType(Vector, Element.getQualifiers());
}

/// `vector_size` applies to the type that the declarator starts from, so
/// `int *p __attribute__((vector_size(16)))` points to a vector.
static QualType applyVectorSize(Sema &S, QualType T, const Attribute &A) {
  const Type *Node = T.getType();
  if (const auto *Function = dyn_cast<FunctionType>(Node))
    return S.AST.getFunctionType(applyVectorSize(S, Function->Result, A),
                                 Function->Params, Function->Traits);
  const auto *Array = dyn_cast<ArrayType>(Node);
  if (!Array && !isa<PointerType>(Node))
    return buildVector(S, T, A);

  QualType Inner =
      applyVectorSize(S, Array ? Array->Element : T->getPointee(), A);
  if (Inner->isError())
    return Inner;
  if (!Array)
    return {S.AST.getPointerType(Inner).getType(), T.getQualifiers()};
  if (Array->IsVariable)
    return S.AST.getVariableArrayType(Inner, Array->LengthExpr);
  return Array->Length ? buildFixedArrayType(S, Inner, *Array->Length, A.Loc)
                       : S.AST.getArrayType(Inner, std::nullopt);
}

QualType zl::addTrait(ASTContext &AST, QualType T,
                      bool FunctionTraits::*Trait) {
  if (T->isPointer() && T->getPointee()->isFunction())
    return {AST.getPointerType(addTrait(AST, T->getPointee(), Trait)).getType(),
            T.getQualifiers()};
  if (const auto *Array = dyn_cast<ArrayType>(T.getType());
      Array && !Array->IsVariable)
    return AST.getArrayType(addTrait(AST, Array->Element, Trait),
                            Array->Length);
  const auto *Function = T->getAs<FunctionType>();
  if (!Function)
    return T;
  FunctionTraits Traits = Function->Traits;
  Traits.*Trait = true;
  return AST.getFunctionType(Function->Result, Function->Params, Traits);
}

QualType zl::applyTypeAttributes(Sema &S, QualType T,
                                 ArrayRef<Attribute> List) {
  for (const Attribute &A : List) {
    if (T->isError())
      break;
    if (A.Spelling == "mode" && A.Args.size() == 1)
      T = applyMachineMode(S, T, A);
    else if (A.Spelling == "vector_size" && A.Args.size() == 1)
      T = applyVectorSize(S, T, A);
    else if (A.Spelling == "noreturn")
      T = addTrait(S.AST, T, &FunctionTraits::IsNoReturn);
    else if (A.Spelling == "ms_abi")
      T = addTrait(S.AST, T, &FunctionTraits::IsMicrosoftABI);
    else if (A.Spelling == "address_space" || A.Spelling == "ext_vector_type")
      // A type name has no declaration on which these would be refused.
      S.Diags.report(A.Loc, RefusedAttribute, A.Spelling);
  }
  return T;
}
