// Questions about a type that need no ASTContext.

#include "zl/AST/Type.h"
#include "zl/AST/Decl.h"
#include "llvm/ADT/APFloat.h"

using namespace zl;

QualType QualType::getUnqualified() const {
  // Only typedefs hide qualifiers, so peel them until none is left.
  const Type *T = getType();
  while (T->Canonical.getLocalQualifiers() != 0)
    T = cast<TypedefType>(T)->Typedef->Aliased.getType();
  return T;
}

bool Type::isBool() const {
  const auto *Integer = getAs<IntegerType>();
  return Integer && Integer->Which == IntegerKind::Bool;
}

bool Type::isSignedInteger() const {
  const IntegerType *Integer = getAsInteger();
  return Integer && Integer->IsSigned;
}

bool Type::isComplete() const {
  switch (getKind()) {
  case TypeKind::Error:
  case TypeKind::Void:
  case TypeKind::Function:
    return false;
  case TypeKind::Enum:
    return static_cast<bool>(castAs<EnumType>().Enum->Underlying);
  case TypeKind::Record:
    return castAs<RecordType>().Record->IsComplete;
  case TypeKind::Array: {
    const auto &Array = castAs<ArrayType>();
    return (Array.Length || Array.IsVariable) && Array.Element->isComplete();
  }
  case TypeKind::User: {
    QualType Underlying = castAs<UserType>().User->Underlying;
    return Underlying && Underlying->isComplete();
  }
  default:
    return true;
  }
}

bool Type::isVariableSize() const {
  if (!VariablyModified)
    return false;
  for (const auto *Array = getAs<ArrayType>(); Array;
       Array = Array->Element->getAs<ArrayType>())
    if (Array->IsVariable)
      return true;
  return false;
}

const IntegerType *Type::getAsInteger() const {
  if (const auto *Enum = getAs<EnumType>()) {
    QualType Underlying = Enum->Enum->Underlying;
    return Underlying ? Underlying->getAs<IntegerType>() : nullptr;
  }
  return getAs<IntegerType>();
}

RecordDecl *Type::getAsRecord() const {
  if (const auto *Record = getAs<RecordType>())
    return Record->Record;
  const auto *User = getAs<UserType>();
  if (!User || !User->User->Underlying)
    return nullptr;
  return User->User->Underlying->getAsRecord();
}

QualType Type::getPointee() const {
  if (const auto *Pointer = getAs<PointerType>())
    return Pointer->Pointee;
  if (const auto *Reference = getAs<ReferenceType>())
    return Reference->Pointee;
  return {};
}

QualType Type::getElement() const {
  if (const auto *Array = getAs<ArrayType>())
    return Array->Element;
  if (const auto *Vector = getAs<VectorType>())
    return Vector->Element;
  if (const auto *Complex = getAs<ComplexType>())
    return Complex->Element;
  return {};
}

const llvm::fltSemantics &FloatingType::getSemantics() const {
  switch (Which) {
  case FloatingKind::Half:
    return llvm::APFloat::IEEEhalf();
  case FloatingKind::BFloat:
    return llvm::APFloat::BFloat();
  case FloatingKind::Float:
    return llvm::APFloat::IEEEsingle();
  case FloatingKind::Double:
    return llvm::APFloat::IEEEdouble();
  case FloatingKind::LongDouble:
    return llvm::APFloat::x87DoubleExtended();
  case FloatingKind::Quad:
    return llvm::APFloat::IEEEquad();
  }
  llvm_unreachable("unknown floating type");
}
