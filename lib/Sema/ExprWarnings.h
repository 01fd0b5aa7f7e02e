// Warnings about expressions that are valid, but probably not what was meant.

#ifndef ZL_LIB_SEMA_EXPRWARNINGS_H
#define ZL_LIB_SEMA_EXPRWARNINGS_H

#include "zl/Sema/Sema.h"
#include <functional>

namespace zl {

/// Whether a macro of either kind, ZL's or the preprocessor's, wrote the text.
bool isFromAnyMacro(const Sema &S, SourceLoc Loc);
/// Calls Report at the end of the function, if control can reach Where by then.
/// That keeps quiet about `sizeof(x) > 4 ? x >> 32 : 0`.
void warnIfReached(Sema &S, const Expr &Where, std::function<void()> Report);

void warnOfUnusedValue(Sema &S, const Expr &Discarded);
void warnOfAssignmentAsCondition(Sema &S, const Expr &Condition);
/// For operands as they were written.
void warnOfPrecedence(Sema &S, BinaryOp Op, const Expr &LHS, const Expr &RHS,
                      SourceLoc Loc);
/// For converted operands, also those of a compound assignment.
void warnOfOperandValues(Sema &S, BinaryOp Op, const Expr &LHS, const Expr &RHS,
                         SourceLoc Loc);
/// For an integer that is about to become a To without a cast.
void warnOfChangedConstant(Sema &S, const Expr &Value, QualType To);

/// For an lvalue that is read or written.
void warnOfArrayBounds(Sema &S, const Expr &Object);
/// For the converted operand of a condition or of `!`.
void warnOfAddressAsCondition(Sema &S, const Expr &Condition);
/// For converted operands.
void warnOfComparison(Sema &S, const Expr &LHS, const Expr &RHS, SourceLoc Loc);
/// For the converted arguments of a call of Callee.
void warnOfArguments(Sema &S, const Decl &Callee, ArrayRef<Expr *> Args);

/// For a call of a function that has a `format` attribute.
void checkFormatCall(Sema &S, const DeclAttributes &Callee,
                     ArrayRef<Expr *> Args);

} // namespace zl

#endif // ZL_LIB_SEMA_EXPRWARNINGS_H
