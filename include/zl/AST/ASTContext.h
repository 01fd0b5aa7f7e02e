// Makes and owns the types and nodes of one translation unit.

#ifndef ZL_AST_ASTCONTEXT_H
#define ZL_AST_ASTCONTEXT_H

#include "zl/AST/Expr.h"
#include "zl/Basic/Session.h"
#include <memory>
#include <vector>

namespace zl {

struct TypeLayout {
  uint64_t Size = 0; ///< In bytes.
  uint32_t Alignment = 1;
};

class ASTContext {
public:
  explicit ASTContext(Session &S);
  ~ASTContext();

  Session &getSession() const { return S; }

  template <typename T> T *createDecl(Name DeclName, SourceLoc Loc) {
    T *D = S.Memory.create<T>();
    D->DeclName = DeclName;
    D->Loc = Loc;
    return D;
  }
  template <typename T> T *createStmt(SourceLoc Loc) {
    T *Node = S.Memory.create<T>();
    Node->Loc = Loc;
    return Node;
  }
  template <typename T> T *createExpr(QualType ExprType, SourceLoc Loc) {
    T *E = createStmt<T>(Loc);
    E->ExprType = ExprType;
    return E;
  }
  Expr *createErrorExpr(SourceLoc Loc) {
    return createExpr<ErrorExpr>(ErrorTy, Loc);
  }
  DeclAttributes &getMutableAttributes(Decl &D);

  /// These four also make the declared type.
  RecordDecl *createRecord(Name DeclName, SourceLoc Loc, bool IsUnion);
  EnumDecl *createEnum(Name DeclName, SourceLoc Loc);
  UserTypeDecl *createUserType(Name DeclName, SourceLoc Loc);
  TypedefDecl *createTypedef(Name DeclName, SourceLoc Loc, QualType Aliased);

  // These check nothing; Sema/Types.h has the versions that do.
  QualType getIntegerType(IntegerKind Which) const;
  QualType getBitIntType(unsigned Width, bool IsSigned);
  QualType getFloatingType(FloatingKind Which) const;
  QualType getComplexType(QualType Element);
  QualType getPointerType(QualType Pointee);
  QualType getReferenceType(QualType Pointee);
  QualType getArrayType(QualType Element, std::optional<uint64_t> Length);
  QualType getVariableArrayType(QualType Element, Expr *Length);
  QualType getVectorType(QualType Element, unsigned Length);
  QualType getFunctionType(QualType Result, ArrayRef<QualType> Params,
                           FunctionTraits Traits = {});
  QualType getAtomicType(QualType Value);
  /// Adds qualifiers; for an array, to its element.
  QualType getQualifiedType(QualType T, unsigned Qualifiers);
  /// Removes qualifiers; for an array, from its element.
  QualType getUnqualifiedType(QualType T);
  /// Arrays and functions become pointers; other types are unchanged.
  QualType getDecayedType(QualType T);

  /// Void and functions have size one, as in GNU C. A variable-size or
  /// incomplete type has its alignment and size zero.
  TypeLayout getLayout(QualType T) const;
  uint64_t getSize(QualType T) const { return getLayout(T).Size; }
  uint32_t getAlignment(QualType T) const { return getLayout(T).Alignment; }
  /// Of a variable or field, with its attributes and any packing.
  uint32_t getAlignment(const Decl &D) const;

  QualType ErrorTy, VoidTy, NullPtrTy, BoolTy, CharTy, IntTy, UnsignedIntTy;
  QualType LongTy, UnsignedLongTy, FloatTy, DoubleTy, LongDoubleTy;
  QualType SizeTy, PtrDiffTy, VoidPtrTy;
  QualType VAListTagTy; ///< `struct __va_list_tag`.
  QualType VAListTy;    ///< `__builtin_va_list`: an array of one of those.

  /// The functions and variables with linkage, in order of first declaration.
  std::vector<ValueDecl *> Globals;
  /// The variables with linkage that have a dynamic initializer or need
  /// destroying, in order of definition.
  std::vector<VarDecl *> DynamicGlobals;
  std::vector<StringRef> FileScopeAsm;

private:
  struct TypeTables;

  Session &S;
  std::unique_ptr<TypeTables> Tables;
};

} // namespace zl

#endif // ZL_AST_ASTCONTEXT_H
