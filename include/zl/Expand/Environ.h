// Where a piece of syntax is being expanded. An Environ is a small value: a
// nested construct copies it and changes what differs.

#ifndef ZL_EXPAND_ENVIRON_H
#define ZL_EXPAND_ENVIRON_H

#include "zl/Expand/Expander.h"

namespace zl {

struct FunctionContext;
struct RecordContext;

struct Environ {
  Environ(Expander &X, Scope &Names)
      : X(X), Names(&Names), Notation(X.BaseGrammar) {}

  /// The same place, inside a new block.
  Environ nested() const {
    Environ Inner = *this;
    Inner.Names = &X.Bindings.createScope(ScopeKind::Block, Names);
    Inner.Record = nullptr;
    Inner.KeepsValues = false;
    return Inner;
  }

  /// The bindings as they will be whenever the snapshot is used.
  Snapshot live() const { return {Names}; }
  /// The bindings as they are now.
  Snapshot snapshot() const { return X.Bindings.takeSnapshot(*Names); }

  SourceMode getMode(SourceLoc Loc) const {
    return X.Context.Sources.getMode(Loc);
  }
  bool isC(SourceLoc Loc) const { return getMode(Loc) == SourceMode::C; }

  void emit(Stmt *S) const {
    if (S && Statements)
      Statements->push_back(S);
  }

  Expander &X;
  Scope *Names;
  /// The grammar in force, which `new_syntax` changes.
  const Grammar *Notation;

  /// The module whose members are being declared, or whose function this is.
  ModuleDecl *Module = nullptr;
  /// These are null at file and module scope, even inside a function.
  FunctionContext *Function = nullptr;
  SmallVectorImpl<Stmt *> *Statements = nullptr;
  /// Set directly inside a struct or union, where a `var` is a field.
  RecordContext *Record = nullptr;

  Symbol ABI; ///< From `extern "C++" : "name"`; null for ZL's own.
  bool IsExternC = false;
  bool IsLinkOnce = false;
  /// Under `import_file`: the definitions are compiled elsewhere.
  bool IsInterface = false;
  /// From `temp_environ`: declare and lay out, and emit nothing.
  bool IsTemporary = false;
  /// Directly inside `({…})`, where any expression may turn out to be the last.
  bool KeepsValues = false;
};

} // namespace zl

#endif // ZL_EXPAND_ENVIRON_H
