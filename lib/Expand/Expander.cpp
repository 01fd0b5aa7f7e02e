// Setting up the outermost scopes, and running over the main file.

#include "zl/Expand/Expander.h"
#include "Declarations.h"
#include "Files.h"
#include "Tables.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Sema/Declarations.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

Expander::Expander(ASTContext &AST, FileLoader &Files)
    : AST(AST), Context(AST.getSession()), Diags(Context.Diags), Files(Files),
      Make(Context), TheParser(Context), Bindings(Context.Memory, Marks),
      Rules(AST, Marks, *this),
      PreludeScope(Bindings.createScope(ScopeKind::Prelude, nullptr)),
      FileScope(Bindings.createScope(ScopeKind::File, &PreludeScope)),
      Tables(std::make_unique<ExpanderTables>()) {
  // Built in, since plain C has loops and no prelude.
  Tables->BreakKey = Bindings.bindFluid(
      PreludeScope, {{Make.symbol(Word::Break)}, Namespace::Label});
  Tables->ContinueKey = Bindings.bindFluid(
      PreludeScope, {{Make.symbol(Word::Continue)}, Namespace::Label});
}

Expander::~Expander() = default;

void Expander::defineMacro(StringRef MacroName, NativeTransformer Transformer) {
  Name Id{Context.Symbols.intern(MacroName)};
  auto *Macro = AST.createDecl<MacroDecl>(Id, {});
  Macro->Native =
      Context.Memory.create<NativeTransformer>(std::move(Transformer));
  Macro->Definition = {&FileScope};
  Bindings.bind(PreludeScope, {Id}, Macro);
}

void Expander::requirePrelude() {
  if (std::exchange(HasPrelude, true))
    return;
  const SourceBuffer *Prelude = Files.loadPrelude("prelude.zlh");
  if (!Prelude)
    return Diags.stop();

  // A C file's first ZL form may be anywhere.
  llvm::SaveAndRestore OutsideFunctions(Rules.Function,
                                        static_cast<FunctionState *>(nullptr));
  llvm::SaveAndRestore Evaluated(Rules.IsUnevaluated, false);
  Environ Env(*this, PreludeScope);
  expandBuffer(*Prelude, Env);
}

void Expander::importIntoPrelude(StringRef FileName) {
  requirePrelude();
  const SourceBuffer *Interface = Files.loadPrelude(FileName);
  if (!Interface || !Tables->ReadFiles.try_emplace(Interface, true).second)
    return;
  llvm::SaveAndRestore OutsideFunctions(Rules.Function,
                                        static_cast<FunctionState *>(nullptr));
  Environ Env(*this, PreludeScope);
  Env.IsInterface = true;
  expandBuffer(*Interface, Env);
  Host->importLibrary(*Interface, {}, Env);
}

/// Compile-time code keeps ZL's own symbols, since it is linked by them.
static void mangleForeignSymbols(Expander &X) {
  if (X.Tables->ForeignSymbols.empty() || X.Context.Language.MacroLibrary)
    return;
  // A mangler may declare more, so the list is a copy.
  for (ValueDecl *D : llvm::to_vector(X.AST.Globals)) {
    const auto *Function = dyn_cast<FunctionDecl>(D);
    bool IsDefined =
        Function ? Function->IsDefined
                 : cast<VarDecl>(D)->State != VarDecl::Definition::Declared;
    if (Symbol ABI = getManglingABI(*D, X);
        ABI && (IsDefined || D->IsReferenced) && !X.Diags.hasErrors())
      D->LinkageName = X.Host->mangle(*D, ABI);
  }
}

void Expander::expandFile(const SourceBuffer &Main) {
  const SourceBuffer *GrammarText = Files.loadPrelude("grammar.peg");
  if (!GrammarText)
    return;
  BaseGrammar = TheParser.readGrammar(getWholeRange(*GrammarText), nullptr);
  if (!BaseGrammar)
    return;

  Environ Env(*this, FileScope);
  SourceMode Mode = Env.getMode(Main.getStart());
  if (Mode == SourceMode::ZL || Mode == SourceMode::CXX)
    requirePrelude();
  if (Context.Language.GCCABI) {
    Env.ABI = Context.Symbols.intern("gcc");
    if (!Host->requireABI(Env.ABI, {}, Env))
      return;
  }

  Tables->ReadFiles[&Main] = false;
  expandBuffer(Main, Env);
  expandUsedInlines(*this);
  if (Diags.isStopped())
    return;
  if (HasPrelude) {
    Host->finishTranslationUnit();
    mangleForeignSymbols(*this);
  }
  finishTranslationUnit(Rules);
}

Expr *Expander::expandCast(Decl &Cast, Expr *Pointer) {
  SourceRange Range = Pointer->getRange();
  const Node *Args = Make.node(Word::Dot, Range, {Make.expr(Pointer)});
  return expandExpr(
      Make.node(Word::Call, Range, {Make.decl(Cast, Range), Args}),
      *InnermostEnv);
}
