// Defining macros whose transformer is a function: `make_macro`, and `proc
// macro`, which also writes that function.

#include "Primitives.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/ProcMacroHost.h"

using namespace zl;

constexpr Error<Name> NotATransformer{
    "not-a-transformer",
    "'{0}' cannot be a macro's transformer, which is a function like "
    "'Syntax *f([Syntax *call,] Syntax *args [, const Environ *])'"};
constexpr Error<Name> AmbiguousTransformer{
    "ambiguous-transformer",
    "several functions named '{0}' could be the macro's transformer"};
constexpr Note<Name> DeclaredHere{"'{0}' is declared here"};

static bool pointsToPreludeType(QualType T, StringRef TypeName,
                                const Expander &X) {
  const auto *Pointee =
      T->isPointer() ? T->getPointee()->getAs<UserType>() : nullptr;
  if (!Pointee || Pointee->User->DeclName.str() != TypeName)
    return false;
  const Binding *B =
      BindingTable::findHere(X.PreludeScope, {Pointee->User->DeclName});
  return B && B->Target == Pointee->User;
}

std::optional<TransformerForm>
zl::getTransformerForm(const FunctionDecl &Function, const Expander &X) {
  const auto *Signature = Function.DeclType->getAs<FunctionType>();
  if (!Signature || Signature->Traits.IsVariadic)
    return std::nullopt;

  ArrayRef<QualType> Params = Signature->Params;
  TransformerForm Form;
  Form.TakesEnviron =
      !Params.empty() && pointsToPreludeType(Params.back(), "Environ", X);
  Params = Params.drop_back(Form.TakesEnviron);
  Form.TakesCall = Params.size() == 2;

  auto IsSyntax = [&](QualType T) {
    return pointsToPreludeType(T, "Syntax", X);
  };
  QualType Result = Signature->Result;
  if (Params.empty() || Params.size() > 2 || !llvm::all_of(Params, IsSyntax) ||
      !(IsSyntax(Result) || pointsToPreludeType(Result, "SyntaxList", X)))
    return std::nullopt;
  return Form;
}

static bool isErroneous(const Decl &D) {
  const auto *Value = dyn_cast<ValueDecl>(&D);
  return D.Kind == DeclKind::Error || (Value && Value->DeclType->isError());
}

/// Reports a failure and returns null.
static FunctionDecl *findTransformer(const Syntax *FunctionName, Environ &Env) {
  Decl *Named = requireName(FunctionName, Namespace::Default, Env);
  if (!Named || isErroneous(*Named))
    return nullptr;
  // `make_macro f;` hides the function f, which a second macro may still want.
  if (auto *Macro = dyn_cast<MacroDecl>(Named); Macro && Macro->Transformer)
    return Macro->Transformer;

  SmallVector<FunctionDecl *, 2> Suitable;
  for (Decl *Candidate : getOverloads(*Named))
    if (auto *Function = dyn_cast<FunctionDecl>(Candidate))
      if (getTransformerForm(*Function, Env.X))
        Suitable.push_back(Function);
  if (Suitable.size() != 1) {
    Env.X.Diags
        .report(FunctionName->getRange(),
                Suitable.empty() ? NotATransformer : AmbiguousTransformer,
                Named->DeclName)
        .note(Named->Loc, DeclaredHere, Named->DeclName);
    return nullptr;
  }
  Suitable.front()->IsReferenced = true;
  Suitable.front()->IsCompileTimeOnly = true;
  return Suitable.front();
}

/// Without a transformer, the macro's calls fail silently.
static void bindProcMacro(const Node &Form, MacroDecl &Macro,
                          FunctionDecl *Transformer, Environ &Env) {
  Macro.Transformer = Transformer;
  Word Head = getHeadWord(&Form);
  bool IsSyntax = Head == Word::MakeSyntaxMacro || Head == Word::ProcSMacro;
  bindMacro(Form.getArg(0), IsSyntax ? Namespace::Syntax : Namespace::Default,
            Macro, Env);
}

void zl::expandMakeMacro(const Node &Form, Environ &Env) {
  std::optional<ParsedName> MacroName =
      parseName(Form.getArg(0), Namespace::Default, Env);
  if (!MacroName)
    return;
  auto *Macro = Env.X.AST.createDecl<MacroDecl>(MacroName->Key.Id,
                                                MacroName->Range.Begin);
  Macro->Owner = Env.Module;
  Macro->Definition = Env.snapshot();
  Macro->HasSnapshot = getFlag(Form, Word::WithSnapshot);
  bindProcMacro(Form, *Macro, findTransformer(Form.getArgs().back(), Env), Env);
}

/// ``N`internal``, with a number if that is taken. A macro library and the file
/// that imports its header arrive at the same name.
static std::string getTransformerName(const MacroDecl &Macro, Environ &Env) {
  std::string Stem = (Macro.DeclName.str() + "`internal").str();
  std::string Candidate = Stem;
  for (unsigned Number = 2; BindingTable::findHere(
           *Env.Names, {{Env.X.Context.Symbols.intern(Candidate)}});
       ++Number)
    Candidate = Stem + std::to_string(Number);
  return Candidate;
}

/// The parameters as a quasiquote would hold them: in square brackets, since
/// round ones would make them an S-expression.
static const Syntax *asListPattern(const Syntax *Parameters, Expander &X) {
  const RawText *Text = asRawText(Parameters, Word::Parens);
  if (!Text)
    return Parameters;
  return X.Context.Memory.create<RawText>(
      X.Make.word(Word::Brackets), Text->getRange(), /*IsBracketed=*/true,
      Text->getGrammar(), Text->getPending());
}

void zl::expandProcMacro(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  MacroDecl *Macro = declareMacro(Form, Env);
  if (!Macro)
    return;
  MarkSetID InPrelude =
      X.Marks.add(MarkSetID::Empty, X.Marks.create({{&X.PreludeScope}}));

  // Where no function can be defined, the transformer gets a scope of its own,
  // and a marked name so that it is static.
  Environ Home = Env;
  bool IsLocal = Env.Function || Env.Record || Env.IsTemporary;
  if (IsLocal) {
    Home.Names = &X.Bindings.createScope(ScopeKind::Module, Env.Names);
    Home.Function = nullptr;
    Home.Statements = nullptr;
    Home.Record = nullptr;
    Home.IsTemporary = false;
  }
  const Atom *FunctionName =
      X.Make.atom(getTransformerName(*Macro, Home), Form.getArg(0)->getRange(),
                  IsLocal ? InPrelude : MarkSetID::Empty);
  expandStatement(X.Make.node(X.Make.atom("__transformer", {}, InPrelude),
                              Form.getRange(),
                              {FunctionName, asListPattern(Form.getArg(1), X),
                               Form.getArg(2)}),
                  Home);

  bool IsDeclared = lookupName(FunctionName, Namespace::Default, Home);
  bindProcMacro(Form, *Macro,
                IsDeclared ? findTransformer(FunctionName, Home) : nullptr,
                Env);
}
