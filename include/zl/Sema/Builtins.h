// The names that the compiler itself declares, and inline assembly.

#ifndef ZL_SEMA_BUILTINS_H
#define ZL_SEMA_BUILTINS_H

#include "zl/Sema/Constants.h"

namespace zl {

/// For `__has_builtin`.
bool isBuiltinSupported(StringRef Spelling);

/// Makes the function or typedef (`__builtin_va_list`, `__int128_t`) of this
/// name; null if there is none. The expander asks once for each unbound name.
Decl *declareBuiltin(Sema &S, Symbol Spelling);
/// The standard type of the C library function of this name, for a call that
/// declares it implicitly; null if unknown.
QualType getLibraryFunctionType(Sema &S, StringRef Spelling);
/// Gives a new declaration of a C library function what is known of it: that it
/// is a builtin, takes a format, returns twice or never returns.
void recognizeLibraryFunction(Sema &S, FunctionDecl &Function);

/// For a callee with a FunctionDecl::Builtin. The arguments are unconverted.
/// Returns null if it is to be called as the ordinary function it declares.
Expr *buildBuiltinCall(Sema &S, FunctionDecl &Callee, ArrayRef<Expr *> Args,
                       SourceLoc Loc);
/// For a function whose address is being taken. Reports, and returns false, if
/// it is a builtin with no library function behind it.
bool checkHasAddress(Sema &S, const Expr &Function);

/// The value of a call, if it is a constant. Such a call of integer type counts
/// as an integer constant expression.
std::optional<ConstantValue> foldBuiltinCall(const ASTContext &AST,
                                             const BuiltinCallExpr &Call);

// The builtins that take a type.
Expr *buildVAArg(Sema &S, Expr *List, QualType T, SourceLoc Loc);
Expr *buildConvertVector(Sema &S, Expr *Operand, QualType To, SourceLoc Loc);
Expr *buildBitCast(Sema &S, QualType To, Expr *Operand, SourceLoc Loc);

/// Checks the constraints, and converts the operands, which arrive unconverted.
/// Null on an error.
Stmt *buildAsm(Sema &S, AsmStmt &Written);

} // namespace zl

#endif // ZL_SEMA_BUILTINS_H
