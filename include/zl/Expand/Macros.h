// What the expander binds names to besides C's declarations, and calling
// macros.

#ifndef ZL_EXPAND_MACROS_H
#define ZL_EXPAND_MACROS_H

#include "zl/Expand/Environ.h"

namespace zl {

struct MacroClause {
  const Node *Pattern; ///< Its parts are the items.
  const Syntax *Body;
};

/// Exactly one of Clauses, Transformer and Native is set.
struct MacroDecl : DeclOfKind<DeclKind::Macro> {
  ArrayRef<MacroClause> Clauses;
  FunctionDecl *Transformer = nullptr;
  const NativeTransformer *Native = nullptr;

  /// Where it was defined, which is what its marks remember.
  Snapshot Definition;
  /// For `macro_rules`: pattern names that match only their own binding.
  ArrayRef<Name> Literals;
  /// `:(a, b)`, with the marks that they have in the body.
  ArrayRef<Name> Exports;
  /// The marks that the names in its body have already.
  MarkSetID BodyContext = MarkSetID::Empty;
  /// For `:typed_parms`: its place in an overload set.
  const FunctionType *Signature = nullptr;
  unsigned NumRequired = 0;

  bool ExportsAll = false;   ///< `:(*)`
  bool IsIdentifier = false; ///< `:id`
  bool HasSnapshot = false;  ///< `:w_snapshot`
};

/// Functions and typed macros of one name, as a list that shares its tail, so
/// that a snapshot keeps seeing the set as it was.
struct OverloadSetDecl : DeclOfKind<DeclKind::OverloadSet> {
  Decl *Newest = nullptr;
  Decl *Older = nullptr; ///< Another set, or the last candidate.
};

/// A name for an expression, from `(alias NAME TYPE E)`.
struct AliasDecl : DeclOfKind<DeclKind::Alias> {
  QualType DeclType;
  const Syntax *Value = nullptr; ///< Marked, so it resolves at the definition.
};

/// The functions and typed macros that D stands for, oldest first.
SmallVector<Decl *, 4> getOverloads(Decl &D);

/// Reads `(HEAD NAME PATTERN BODY OPTIONS…)` into a macro that lacks its
/// clauses or transformer, and is not yet bound. Null on an error.
MacroDecl *declareMacro(const Node &Form, Environ &Env);
/// Binds the name MacroName to Macro; a typed macro joins an overload set.
void bindMacro(const Syntax *MacroName, Namespace Space, MacroDecl &Macro,
               Environ &Env);

/// A fresh mark for one expansion of Macro, with its exports set up.
MarkID createMark(const MacroDecl &Macro, const Syntax &Call, Environ &Env);

/// One step of expansion. For a function-call macro, Call is `(call NAME ARGS)`
/// and Args is `(. ARG…)`; for a syntax macro both are the node itself.
const Syntax *applyMacro(const MacroDecl &Macro, const Node &Call,
                         const Node &Args, Environ &Env);

} // namespace zl

#endif // ZL_EXPAND_MACROS_H
