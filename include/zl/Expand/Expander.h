// The expander: from syntax to the typed AST.
//
// Parsing, expansion and checking are interleaved. Each statement is parsed,
// expanded until its head is a primitive, and compiled, before the next is even
// parsed; so a declaration, a macro or a grammar change applies to what
// follows.
//
// This class holds what one translation unit's expansion shares. The work is
// done by functions that take an Environ; Expand.h has the main ones.

#ifndef ZL_EXPAND_EXPANDER_H
#define ZL_EXPAND_EXPANDER_H

#include "absl/container/flat_hash_map.h"
#include "zl/Expand/SyntaxBuilder.h"
#include "zl/Hygiene/Bindings.h"
#include "zl/Parse/Parser.h"
#include "zl/Sema/Sema.h"
#include <functional>
#include <memory>

namespace zl {

struct Environ;
struct ExpanderTables;
class ProcMacroHost;

/// Where the expander gets text from.
class FileLoader {
public:
  virtual ~FileLoader() = default;

  /// The file that an `include_file` or `import_file` at From names, looked for
  /// beside From's file, along the include path, then among the bundled
  /// headers. The same file gives the same buffer. Reports a failure and
  /// returns null.
  virtual const SourceBuffer *loadInclude(StringRef Path, SourceRange From) = 0;
  /// A file of the prelude, such as "grammar.peg", with TextTraits::IsPrelude
  /// set. Reports a failure and returns null.
  virtual const SourceBuffer *loadPrelude(StringRef FileName) = 0;
};

class ExpansionObserver {
public:
  virtual ~ExpansionObserver() = default;

  /// Every macro call is announced by both of these. Result may hold raw text.
  virtual void willExpand(const MacroDecl &, const Syntax & /*Call*/,
                          Environ &) {}
  virtual void didExpand(const MacroDecl &, const Syntax & /*Call*/,
                         const Syntax & /*Result*/, Environ &) {}
  /// A statement of a file, as the parser gave it.
  virtual void didParse(const Syntax &) {}
};

/// A macro written in C++. It gets the call and the node that holds its
/// arguments.
using NativeTransformer = std::function<const Syntax *(
    const Syntax &Call, const Node &Args, Environ &)>;

class Expander final : private UserTypeHooks {
public:
  Expander(ASTContext &AST, FileLoader &Files);
  ~Expander() override;

  /// Defines a macro behind the file's own names; call before expandFile.
  void defineMacro(StringRef MacroName, NativeTransformer Transformer);
  /// Compiles the main file into the AST. Call it once.
  void expandFile(const SourceBuffer &Main);

  /// Reads the prelude, unless that is done already. Plain C never needs it.
  void requirePrelude();
  bool hasPrelude() const { return HasPrelude; }
  /// Imports a part of the prelude that few programs need, at most once.
  void importIntoPrelude(StringRef FileName);

  bool hasSpecialMember(const UserTypeDecl &User,
                        SpecialMember Member) const override;

  ASTContext &AST;
  Session &Context;
  DiagnosticEngine &Diags;
  FileLoader &Files;
  SyntaxBuilder Make;
  Parser TheParser;
  MarkTable Marks;
  BindingTable Bindings;
  Sema Rules;

  Scope &PreludeScope;
  Scope &FileScope;
  const Grammar *BaseGrammar = nullptr;
  /// Until there is a `template`, the parser need not ask about `<`.
  bool HasTemplates = false;

  /// Must be set before expandFile.
  ProcMacroHost *Host = nullptr;
  SmallVector<ExpansionObserver *, 2> Observers;

  /// The macro call whose transformer is running, for what it makes.
  ExpansionID RunningExpansion = ExpansionID::None;
  /// Of the statement being compiled, for Sema's calls back.
  Environ *InnermostEnv = nullptr;

  /// What the primitives remember between statements.
  std::unique_ptr<ExpanderTables> Tables;

private:
  Expr *expandCast(Decl &Cast, Expr *Pointer) override;
  bool canConstruct(const UserTypeDecl &User, ArrayRef<Expr *> Args) override;
  Expr *callSpecialMember(Expr *Object, SpecialMember Member,
                          ArrayRef<Expr *> Args, SourceLoc Loc) override;

  bool HasPrelude = false;
};

} // namespace zl

#endif // ZL_EXPAND_EXPANDER_H
