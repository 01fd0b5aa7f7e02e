// The state that the rules of C and ZL work on.
//
// Sema is a set of functions, in a header for each topic, that the expander
// calls to make checked nodes. They know nothing of syntax or scopes. Each
// reports what is wrong and returns an error node, and is silent about operands
// that are errors already. Which language's rule applies depends on where the
// code was written: see isC.

#ifndef ZL_SEMA_SEMA_H
#define ZL_SEMA_SEMA_H

#include "zl/AST/ASTContext.h"
#include <functional>
#include <optional>

namespace zl {

class MarkTable;

/// What the overloads of `_constructor`, `_assign` and `_destructor` may offer.
enum class SpecialMember : uint8_t {
  Constructor, ///< Any at all.
  DefaultConstructor,
  CopyConstructor,
  Assign, ///< From any type at all.
  CopyAssign,
  Destructor,
};

/// How Sema reaches the parts of a user type that are macros.
class UserTypeHooks {
public:
  virtual ~UserTypeHooks() = default;
  /// Applies a cast macro that `make_subtype` named.
  virtual Expr *expandCast(Decl &Cast, Expr *Pointer) = 0;
  virtual bool hasSpecialMember(const UserTypeDecl &User,
                                SpecialMember Member) const = 0;
  /// Whether one of User's constructors takes these unconverted arguments.
  virtual bool canConstruct(const UserTypeDecl &User,
                            ArrayRef<Expr *> Args) = 0;
  /// Object has a user type that has Member. The arguments are unconverted.
  virtual Expr *callSpecialMember(Expr *Object, SpecialMember Member,
                                  ArrayRef<Expr *> Args, SourceLoc Loc) = 0;
};

/// What is known while the body of one function is being built.
struct FunctionState {
  struct Switch {
    SwitchStmt *Statement;
    SmallVector<CaseStmt *> Cases;
  };

  /// A warning that holds only if control can reach Where.
  struct PendingWarning {
    const Expr *Where;
    std::function<void()> Report;
  };

  explicit FunctionState(FunctionDecl &Function) : Function(Function) {}

  FunctionDecl &Function;
  SmallVector<Switch, 2> Switches;
  SmallVector<VarDecl *, 16> Locals;
  SmallVector<PendingWarning, 0> PendingWarnings;
  /// The variable that each `return` so far gives; null if there is none such.
  std::optional<VarDecl *> Returned;
  /// It has a scope that may not be jumped into, so jumps need checking.
  bool HasProtectedScope = false;
  /// Its first computed goto.
  SourceLoc ComputedGoto;
  bool TakesLabelAddress = false;
  /// The error count at its start: a broken body is not analysed further.
  unsigned ErrorsBefore = 0;
};

struct Sema {
  Sema(ASTContext &AST, const MarkTable &Marks, UserTypeHooks &Hooks)
      : AST(AST), Context(AST.getSession()), Diags(Context.Diags),
        Language(Context.Language), Marks(Marks), Hooks(Hooks) {}

  /// Whether the code at Loc follows C's rules rather than ZL's.
  bool isC(SourceLoc Loc) const {
    return Context.Sources.getMode(Loc) == SourceMode::C;
  }

  ASTContext &AST;
  Session &Context;
  DiagnosticEngine &Diags;
  const LanguageOptions &Language;
  const MarkTable &Marks;
  UserTypeHooks &Hooks;

  /// Null at file scope.
  FunctionState *Function = nullptr;
  /// Inside `sizeof`, `typeof` and the like.
  bool IsUnevaluated = false;
  /// Until some user type has one, no type need be searched for them.
  bool HasSpecialMembers = false;
  /// The cast macros that are being expanded.
  SmallVector<const Decl *, 2> ActiveCasts;
};

} // namespace zl

#endif // ZL_SEMA_SEMA_H
