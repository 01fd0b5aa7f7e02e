// Declaring variables, functions and typedefs (C17 6.2.2, 6.7, 6.9).
//
// The expander finds what a name meant before, and binds the result. These
// functions always return a declaration to bind: after an error, one of error
// type, so that its uses are silent.

#ifndef ZL_SEMA_DECLARATIONS_H
#define ZL_SEMA_DECLARATIONS_H

#include "zl/Sema/Attributes.h"

namespace zl {

inline constexpr Note<> PreviousDeclaration{"the previous declaration is here"};
inline constexpr Note<> PreviousDefinition{"the previous definition is here"};

enum class StorageClass : uint8_t { None, Extern, Static, Auto, Register };

/// What one declarator and its specifiers say.
struct Declaration {
  Name DeclName;
  SourceLoc Loc;
  QualType DeclType; ///< With applyTypeAttributes done.
  StorageClass Storage = StorageClass::None;
  bool IsThreadLocal = false;
  bool IsInline = false;
  bool IsNoReturn = false;
  bool IsConstexpr = false;
  bool HasDefinition = false; ///< An initializer or a body follows.
  /// At file or module scope, where a variable has static storage.
  bool IsGlobal = false;
  bool IsLinkOnce = false;
  ArrayRef<Attribute> Attributes;
  /// For a function whose declarator lists them.
  ArrayRef<VarDecl *> Params;
  /// From `asm("name")`; it becomes the linkage name.
  std::optional<StringRef> AsmLabel;
};

/// Previous is the same entity as declared before, or null: for a local with no
/// linkage, one of its name in the same scope, which is then an error. On a
/// merge the result is Previous. A new declaration with linkage is added to
/// ASTContext::Globals; its linkage name starts as its spelling.
VarDecl *declareVariable(Sema &S, const Declaration &D, VarDecl *Previous);
FunctionDecl *declareFunction(Sema &S, const Declaration &D,
                              FunctionDecl *Previous);
TypedefDecl *declareTypedef(Sema &S, const Declaration &D,
                            TypedefDecl *Previous);
/// ArrayQualifiers are those in the brackets of `int a[const]`.
VarDecl *declareParameter(Sema &S, const Declaration &D,
                          unsigned ArrayQualifiers = 0);
/// For a call of an undeclared name in C: a warning in C89, and an error that
/// flags can lower from C99 on, which ends with Advice. Previous is as for
/// declareFunction.
FunctionDecl *declareImplicitFunction(Sema &S, Name FunctionName, SourceLoc Loc,
                                      StringRef Advice, FunctionDecl *Previous);

struct Initializer;

/// Ends the declaration of V, with its initializer or null.
void finishVariable(Sema &S, VarDecl &V, const Initializer *Init);

/// Checks the result and parameter types. State becomes Sema::Function, which
/// the caller restores after finishFunction.
void startFunction(Sema &S, FunctionState &State);
/// Checks jumps, and warns of unused variables and of a missing `return`.
void finishFunction(Sema &S, BlockStmt *Body);

/// Message may be null.
void checkStaticAssert(Sema &S, Expr *Condition, Expr *Message, SourceLoc Loc);
/// Completes tentative definitions, and warns of unused statics.
void finishTranslationUnit(Sema &S);

} // namespace zl

#endif // ZL_SEMA_DECLARATIONS_H
