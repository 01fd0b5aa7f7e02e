// Types, for x86-64 System V.
//
// ASTContext makes each type once, so canonical types compare by pointer. A
// typedef stays in the type as sugar, for messages, debug information and the
// alignment it may add; the queries here look through it.

#ifndef ZL_AST_TYPE_H
#define ZL_AST_TYPE_H

#include "zl/Basic/LLVM.h"
#include "llvm/ADT/PointerIntPair.h"
#include <optional>
#include <string>

namespace llvm {
struct fltSemantics;
} // namespace llvm

namespace zl {

struct EnumDecl;
struct Expr;
struct RecordDecl;
struct TypedefDecl;
struct UserTypeDecl;
class Type;

} // namespace zl

template <> struct llvm::PointerLikeTypeTraits<const zl::Type *> {
  static void *getAsVoidPointer(const zl::Type *T) {
    return const_cast<zl::Type *>(T);
  }
  static const zl::Type *getFromVoidPointer(void *P) {
    return static_cast<const zl::Type *>(P);
  }
  static constexpr int NumLowBitsAvailable = 3;
};

namespace zl {

enum Qualifier : unsigned { Const = 1, Volatile = 2, Restrict = 4 };

/// A type and its qualifiers. An array is never qualified: its element is.
class QualType {
public:
  QualType() = default;
  QualType(const Type *T, unsigned Qualifiers = 0) : Value(T, Qualifiers) {}

  explicit operator bool() const { return Value.getPointer() != nullptr; }
  const Type *operator->() const { return Value.getPointer(); }
  const Type *getType() const { return Value.getPointer(); }

  /// Those written here, leaving out any that a typedef brings.
  unsigned getLocalQualifiers() const { return Value.getInt(); }
  unsigned getQualifiers() const;
  bool isConst() const { return getQualifiers() & Const; }
  bool isVolatile() const { return getQualifiers() & Volatile; }

  QualType getCanonical() const;
  /// Keeps as much sugar as it can.
  QualType getUnqualified() const;

  void *getOpaqueValue() const { return Value.getOpaqueValue(); }
  static QualType fromOpaqueValue(void *Opaque) {
    QualType Result;
    Result.Value.setFromOpaqueValue(Opaque);
    return Result;
  }

  friend bool operator==(QualType L, QualType R) { return L.Value == R.Value; }
  template <typename H> friend H AbslHashValue(H State, QualType T) {
    return H::combine(std::move(State), T.getOpaqueValue());
  }

private:
  llvm::PointerIntPair<const Type *, 3, unsigned> Value;
};

enum class TypeKind : uint8_t {
  Error, ///< Stands for a type whose mistake has been reported.
  Void,
  NullPtr,
  Integer,
  Floating,
  Complex,
  Enum,
  Pointer,
  Reference,
  Array,
  Vector,
  Function,
  Record,
  User,
  Atomic,
  Typedef,
};

class alignas(8) Type {
public:
  explicit Type(TypeKind Kind) : Kind(Kind), Canonical(this), Desugared(this) {}
  Type(const Type &) = delete;

  /// The class of this very node, which may be Typedef.
  TypeKind getNodeKind() const { return Kind; }
  /// The class of the type once typedefs are looked through.
  TypeKind getKind() const { return Desugared->Kind; }
  template <typename T> const T *getAs() const {
    return dyn_cast<T>(Desugared);
  }
  template <typename T> const T &castAs() const { return *cast<T>(Desugared); }

  bool isError() const { return getKind() == TypeKind::Error; }
  bool isVoid() const { return getKind() == TypeKind::Void; }
  bool isNullPtr() const { return getKind() == TypeKind::NullPtr; }
  bool isFloating() const { return getKind() == TypeKind::Floating; }
  bool isComplex() const { return getKind() == TypeKind::Complex; }
  bool isEnum() const { return getKind() == TypeKind::Enum; }
  bool isPointer() const { return getKind() == TypeKind::Pointer; }
  bool isReference() const { return getKind() == TypeKind::Reference; }
  bool isArray() const { return getKind() == TypeKind::Array; }
  bool isVector() const { return getKind() == TypeKind::Vector; }
  bool isFunction() const { return getKind() == TypeKind::Function; }
  bool isRecord() const { return getKind() == TypeKind::Record; }
  bool isUser() const { return getKind() == TypeKind::User; }
  bool isAtomic() const { return getKind() == TypeKind::Atomic; }

  /// As in C17 6.2.5: `_Bool`, the character types and enums are integers.
  bool isInteger() const { return getKind() == TypeKind::Integer || isEnum(); }
  bool isReal() const { return isInteger() || isFloating(); }
  bool isArithmetic() const { return isReal() || isComplex(); }
  bool isScalar() const { return isArithmetic() || isPointer() || isNullPtr(); }
  bool isBool() const;
  bool isSignedInteger() const;
  /// Whether objects of the type have a size. Void and functions have none.
  bool isComplete() const;
  /// Whether a variable-length array appears in it, outside of parameters.
  bool isVariablyModified() const { return VariablyModified; }
  /// Whether its size is known only at run time.
  bool isVariableSize() const;

  /// An integer type itself, or the one underneath an enum; else null.
  const struct IntegerType *getAsInteger() const;
  /// The struct or union that this is, or that lies underneath a user type.
  RecordDecl *getAsRecord() const;
  /// What a pointer or reference refers to; else null.
  QualType getPointee() const;
  /// The element of an array, vector or complex type; else null.
  QualType getElement() const;

private:
  friend class ASTContext;
  friend class QualType;

  TypeKind Kind;
  bool VariablyModified = false;
  QualType Canonical;
  const Type *Desugared;
};

inline unsigned QualType::getQualifiers() const {
  return getLocalQualifiers() | getType()->Canonical.getLocalQualifiers();
}

inline QualType QualType::getCanonical() const {
  return {getType()->Canonical.getType(), getQualifiers()};
}

template <TypeKind K> struct TypeOfKind : Type {
  TypeOfKind() : Type(K) {}
  static bool classof(const Type *T) { return T->getNodeKind() == K; }
};

enum class IntegerKind : uint8_t {
  Bool,
  Char,
  SignedChar,
  UnsignedChar,
  Short,
  UnsignedShort,
  Int,
  UnsignedInt,
  Long,
  UnsignedLong,
  LongLong,
  UnsignedLongLong,
  Int128,
  UnsignedInt128,
  BitInt,
  UnsignedBitInt,
};

struct IntegerType : TypeOfKind<TypeKind::Integer> {
  IntegerKind Which = IntegerKind::Int;
  bool IsSigned = true;
  unsigned Width = 0; ///< The bits of its value: 1 for `_Bool`.
};

enum class FloatingKind : uint8_t {
  Half,
  BFloat,
  Float,
  Double,
  LongDouble,
  Quad
};

struct FloatingType : TypeOfKind<TypeKind::Floating> {
  FloatingKind Which = FloatingKind::Double;
  const llvm::fltSemantics &getSemantics() const;
};

struct ComplexType : TypeOfKind<TypeKind::Complex> {
  QualType Element;
};

struct PointerType : TypeOfKind<TypeKind::Pointer> {
  QualType Pointee;
};

/// Stored and passed as a pointer. Sema adds the `&` that binds one and the `*`
/// that uses it, so later layers treat it exactly as a pointer.
struct ReferenceType : TypeOfKind<TypeKind::Reference> {
  QualType Pointee;
};

struct ArrayType : TypeOfKind<TypeKind::Array> {
  QualType Element;
  /// Absent for `T[]` and for variable-length arrays.
  std::optional<uint64_t> Length;
  bool IsVariable = false;
  /// A `size_t`, evaluated once where the type is written. Null for `T[*]`.
  Expr *LengthExpr = nullptr;
};

struct VectorType : TypeOfKind<TypeKind::Vector> {
  QualType Element;
  unsigned Length = 0;
};

struct FunctionTraits {
  bool IsVariadic = false;
  bool HasPrototype = true; ///< False for C's `f()` and K&R definitions.
  bool IsNoReturn = false;
  bool IsMicrosoftABI = false; ///< From `ms_abi`.
  friend bool operator==(FunctionTraits, FunctionTraits) = default;
};

struct FunctionType : TypeOfKind<TypeKind::Function> {
  QualType Result;
  ArrayRef<QualType> Params; ///< Decayed and unqualified.
  FunctionTraits Traits;
};

struct RecordType : TypeOfKind<TypeKind::Record> {
  RecordDecl *Record = nullptr;
};

struct EnumType : TypeOfKind<TypeKind::Enum> {
  EnumDecl *Enum = nullptr;
};

/// A module joined with a type. It is laid out as that type.
struct UserType : TypeOfKind<TypeKind::User> {
  UserTypeDecl *User = nullptr;
};

struct AtomicType : TypeOfKind<TypeKind::Atomic> {
  QualType Value;
};

struct TypedefType : TypeOfKind<TypeKind::Typedef> {
  const TypedefDecl *Typedef = nullptr;
};

/// The type as C would declare DeclaredName with it.
std::string printType(QualType T, StringRef DeclaredName = "");
/// The type in quotes, with an "aka" where a typedef hides what matters.
std::string toDiagnosticText(QualType T);

} // namespace zl

#endif // ZL_AST_TYPE_H
