// Defining pattern macros: `macro`, `smacro` and `macro_rules`, and their
// options.

#include "Declarations.h"
#include "NameErrors.h"
#include "Parsers.h"
#include "Primitives.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Match.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "zl/Expand/Replace.h"

using namespace zl;

/// The names of `:(a, b)` or of `macro_rules N (a, b)`; `*` stays as it is.
static std::optional<SmallVector<Name>> readNames(const Syntax *List,
                                                  Environ &Env) {
  const Node *Items = parseNameList(List, Env);
  if (!Items)
    return std::nullopt;
  SmallVector<Name> Names;
  for (const Syntax *Item : Items->getParts()) {
    std::optional<ParsedName> Parsed = parseName(Item, Namespace::Default, Env);
    if (!Parsed)
      return std::nullopt;
    Names.push_back(Parsed->Key.Id);
  }
  return Names;
}

static bool readExports(MacroDecl &Macro, const Syntax *List, Environ &Env) {
  std::optional<SmallVector<Name>> Names = readNames(List, Env);
  if (!Names)
    return false;
  auto IsStar = [](Name N) { return getWord(N.Spelling) == Word::Star; };
  Macro.ExportsAll = llvm::any_of(*Names, IsStar);
  llvm::erase_if(*Names, IsStar);
  Macro.Exports = Env.X.Context.Memory.copy(*Names);
  return true;
}

/// `:typed_parms(int, @ const char *, ...)`
static bool readSignature(MacroDecl &Macro, const Syntax *List, Environ &Env) {
  const Node *Written = parseParameterList(List, Env);
  if (!Written)
    return false;
  SmallVector<QualType> Types;
  std::optional<unsigned> NumRequired;
  FunctionTraits Traits;
  for (const Syntax *Parameter : Written->getArgs()) {
    const auto *Typed = dyn_cast<Node>(Parameter);
    if (getWord(Parameter) == Word::List)
      NumRequired = Types.size();
    else if (getWord(Parameter) == Word::Ellipsis)
      Traits.IsVariadic = true;
    else
      Types.push_back(
          Env.X.AST
              .getDecayedType(expandType(Typed && !Typed->getParts().empty()
                                             ? Typed->getParts()[0]
                                             : Parameter,
                                         Env))
              .getUnqualified());
  }
  if (llvm::any_of(Types, [](QualType T) { return T->isError(); }))
    return false;
  Macro.Signature = Env.X.AST.getFunctionType(Env.X.AST.VoidTy, Types, Traits)
                        ->getAs<FunctionType>();
  Macro.NumRequired = NumRequired.value_or(Types.size());
  return true;
}

static MacroDecl *createMacro(const Node &Form, Environ &Env) {
  std::optional<ParsedName> N =
      parseName(Form.getArg(0), Namespace::Default, Env);
  if (!N)
    return nullptr;
  auto *Macro = Env.X.AST.createDecl<MacroDecl>(N->Key.Id, N->Range.Begin);
  Macro->Owner = Env.Module;
  Macro->Definition = Env.snapshot();
  Macro->BodyContext = getContext(*Form.getArgs().back());
  return Macro;
}

MacroDecl *zl::declareMacro(const Node &Form, Environ &Env) {
  MacroDecl *Macro = createMacro(Form, Env);
  if (!Macro)
    return nullptr;
  Macro->IsIdentifier = getFlag(Form, Word::Id) != nullptr;
  const Syntax *Exports = getFlagValue(Form, Word::Export);
  const Syntax *Types = getFlagValue(Form, Word::TypedParms);
  if ((Exports && !readExports(*Macro, Exports, Env)) ||
      (Types && !readSignature(*Macro, Types, Env))) {
    forgiveName(Macro->DeclName, Env);
    return nullptr;
  }
  return Macro;
}

void zl::bindMacro(const Syntax *MacroName, Namespace Space, MacroDecl &Macro,
                   Environ &Env) {
  std::optional<ParsedName> N = parseDeclaredName(MacroName, Space, Env);
  if (!N)
    return;
  if (Macro.Signature)
    bindOverload(*N, Macro, Env);
  else
    bindName(*N, Macro, Env);
}

/// As parsePattern, and refuses a pattern that cannot mean what it says.
static const Node *readPattern(const Syntax *Written, ArrayRef<Name> Literals,
                               Environ &Env) {
  static constexpr Error<Name> Repeated{
      "repeated-macro-parameter", "this macro has two parameters named '{0}'"};
  static constexpr Error<StringRef> AfterRest{
      "parameter-after-rest", "a parameter cannot come after '{0}', which "
                              "takes all the remaining arguments"};
  const Node *Pattern = parsePattern(Written, Env);
  SmallVector<Name, 8> Seen;
  for (const Syntax *Item : Pattern ? Pattern->getParts() : SyntaxList()) {
    if (!Seen.empty() && Seen.back().str().starts_with("@")) {
      Env.X.Diags.report(Item->getRange(), AfterRest, Seen.back().str());
      return nullptr;
    }
    const Node *WithDefault = asForm(Item, Word::Reparse);
    const auto *Variable = dyn_cast_if_present<Atom>(
        WithDefault ? getOptionalArg(*WithDefault, 0) : Item);
    if (!Variable || getWord(Variable) == Word::Underscore ||
        getWord(Variable) == Word::List ||
        llvm::is_contained(Literals, Variable->getName()))
      continue;
    if (llvm::is_contained(Seen, Variable->getName())) {
      Env.X.Diags.report(Variable->getRange(), Repeated, Variable->getName());
      return nullptr;
    }
    Seen.push_back(Variable->getName());
  }
  return Pattern;
}

void zl::expandMacroDefinition(const Node &Form, Environ &Env) {
  MacroDecl *Macro = declareMacro(Form, Env);
  if (!Macro)
    return;
  // Without a clause it expands to an error, so that its calls stay silent.
  if (const Node *Pattern = readPattern(Form.getArg(1), {}, Env))
    Macro->Clauses =
        *Env.X.Context.Memory.create<MacroClause>(Pattern, Form.getArg(2));
  bool IsSyntax = getHeadWord(&Form) == Word::SMacro;
  bindMacro(Form.getArg(0), IsSyntax ? Namespace::Syntax : Namespace::Default,
            *Macro, Env);
}

static SmallVector<MacroClause>
readClauses(const Syntax *Body, ArrayRef<Name> Literals, Environ &Env) {
  if (const auto *Text = dyn_cast<RawText>(Body))
    Body = reparse(*Text, Word::ClausesRule, Env);
  const auto *List = dyn_cast<Node>(Body);
  if (!List || List->getNumArgs() == 0) {
    reportMalformed(*Body, "clauses of the form '(PATTERN) { BODY }'", Env);
    return {};
  }

  SmallVector<MacroClause> Clauses;
  for (const Syntax *Item : List->getArgs()) {
    const auto *Clause = dyn_cast<Node>(Item);
    if (!Clause || Clause->getParts().size() != 2) {
      reportMalformed(*Item, "a pattern and a body", Env);
      return {};
    }
    const Node *Pattern = readPattern(Clause->getParts()[0], Literals, Env);
    if (!Pattern)
      return {};
    Clauses.push_back({Pattern, Clause->getParts()[1]});
  }
  return Clauses;
}

void zl::expandMacroRules(const Node &Form, Environ &Env) {
  MacroDecl *Macro = createMacro(Form, Env);
  if (!Macro)
    return;
  Arena &Memory = Env.X.Context.Memory;
  if (const Syntax *Literals = getFlagValue(Form, Word::Literals))
    if (std::optional<SmallVector<Name>> Names = readNames(Literals, Env))
      Macro->Literals = Memory.copy(*Names);
  Macro->Clauses =
      Memory.copy(readClauses(Form.getArg(1), Macro->Literals, Env));
  bindMacro(Form.getArg(0), Namespace::Default, *Macro, Env);
  Macro->Definition = Env.snapshot(); // So that it sees itself.
}

// (macro_export NAME (symbol x)… tl_this_mark (tl_this_mark ID))
void zl::expandMacroExport(const Node &Form, Environ &Env) {
  static constexpr Error<> NotExporting{
      "mark-does-not-export",
      "'tl_this_mark' needs a mark that was made with 'export_tl' set"};

  MarkTable &Marks = Env.X.Marks;
  MarkSetID Caller = getContext(*unwrapName(Form.getArg(0), Env));
  for (const Syntax *Directive : Form.getArgs().drop_front()) {
    const auto *WithName = dyn_cast<Node>(Directive);
    const Syntax *Operand = WithName ? getOptionalArg(*WithName, 0) : nullptr;
    Word Kind = getWord(Directive->getHead());

    if (Kind == Word::Symbol && Operand) {
      if (std::optional<ParsedName> N =
              parseName(Operand, Namespace::Default, Env))
        Marks.exportName(N->Key.Id, Caller);
    } else if (Kind == Word::ThisMark) {
      MarkID Mark =
          Marks.getOutermost(getContext(Operand ? *Operand : *Directive));
      if (Marks.getInfo(Mark).ExportTo)
        Marks.exportScope(Mark, *Env.Names);
      else
        Env.X.Diags.report(Directive->getRange(), NotExporting);
    } else {
      reportMalformed(*Directive, "'(symbol NAME)' or 'tl_this_mark'", Env);
    }
  }
}
