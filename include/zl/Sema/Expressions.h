// The operators (C17 6.5). Operands arrive unconverted.

#ifndef ZL_SEMA_EXPRESSIONS_H
#define ZL_SEMA_EXPRESSIONS_H

#include "zl/Sema/Sema.h"

namespace zl {

/// A variable, function or enumerator, which this marks as referenced. A
/// reference gives the lvalue that it refers to.
Expr *buildDeclRef(Sema &S, Decl &D, SourceLoc Loc);

Expr *buildUnary(Sema &S, UnaryOp Op, Expr *Operand, SourceLoc Loc);
Expr *buildBinary(Sema &S, BinaryOp Op, Expr *LHS, Expr *RHS, SourceLoc Loc);
Expr *buildCompoundAssign(Sema &S, BinaryOp Op, Expr *LHS, Expr *RHS,
                          SourceLoc Loc);
/// Then is null for GNU's `a ?: b`.
Expr *buildConditional(Sema &S, Expr *Condition, Expr *Then, Expr *Else,
                       SourceLoc Loc);
Expr *buildSubscript(Sema &S, Expr *Base, Expr *Index, SourceLoc Loc);

/// `Base.f`, by the path that findField gave. Base has that record's type.
Expr *buildMember(Sema &S, Expr *Base, ArrayRef<FieldDecl *> Path,
                  SourceLoc Loc);
/// The object of user type Base as its underlying type, for `Base..f`.
Expr *buildUnderlying(Sema &S, Expr *Base, SourceLoc Loc);
/// Whether the lvalue E is something that a pointer can point to.
bool isAddressable(const Expr &E);
/// An lvalue for E: E itself, or a temporary that holds its value.
Expr *materialize(Sema &S, Expr *E);

/// Callee is a function, a pointer to one, or a builtin.
Expr *buildCall(Sema &S, Expr *Callee, ArrayRef<Expr *> Args, SourceLoc Loc);

Expr *buildSizeOf(Sema &S, QualType T, SourceLoc Loc);
Expr *buildSizeOf(Sema &S, Expr *Operand, SourceLoc Loc);
Expr *buildAlignOf(Sema &S, QualType T, SourceLoc Loc);
Expr *buildAlignOf(Sema &S, Expr *Operand, SourceLoc Loc);
/// Designator is an lvalue reached from a null pointer, as in `(*(T *)0).a[i]`.
/// The result is a `size_t`, and an integer constant if the indices are.
Expr *buildOffsetOf(Sema &S, Expr *Designator, SourceLoc Loc);

struct GenericAssociation {
  QualType Matches; ///< Null for `default`.
  Expr *Value = nullptr;
  SourceLoc Loc;
};

Expr *buildGenericSelection(Sema &S, QualType Controlling, SourceRange Where,
                            ArrayRef<GenericAssociation> Associations);
Expr *buildGenericSelection(Sema &S, Expr *Controlling,
                            ArrayRef<GenericAssociation> Associations);

/// `({ Body; Last; })`. Last is the final statement if that is an expression,
/// with nothing yet done to it; else null.
Expr *buildStatementExpr(Sema &S, BlockStmt *Body, Expr *Last, SourceLoc Loc);
Expr *buildLabelAddress(Sema &S, LabelDecl &Label, SourceLoc Loc);

} // namespace zl

#endif // ZL_SEMA_EXPRESSIONS_H
