// A small language of integers, for studying hygiene without the rest of C:
//
//   (top (var y 2)
//        (map add_y (x) () (+ x y))
//        (fun main () (block (var y 5) (return (add_y y)))))
//
// It has no machinery of its own. `top` binds four syntax macros, which rewrite
// `var`, `fun`, `+` and `map` into the primitives that C is made of.

#include "Declarations.h"
#include "Primitives.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Replace.h"

using namespace zl;

constexpr Error<Name, size_t, size_t> WrongArgumentCount{
    "map-argument-count", "'{0}' takes {1} argument{1:s}, not {2}"};

namespace {

class SmallLanguage {
public:
  explicit SmallLanguage(Expander &X)
      : Make(X.Make),
        Primitive(X.Marks.add(MarkSetID::Empty,
                              X.Marks.create({{&X.PreludeScope}}))) {}

  const Syntax *rewriteVariable(const Node &Form, Environ &Env) const;
  const Syntax *rewriteFunction(const Node &Form, Environ &Env) const;
  const Syntax *rewriteSum(const Node &Form, Environ &Env) const;
  const Syntax *defineMap(const Node &Form, Environ &Env) const;

private:
  const Node *make(Word Head, const Syntax &Where, SyntaxList Args = {},
                   SyntaxList Flags = {}) const {
    return Make.node(Make.word(Head, Primitive), Where.getRange(), Args, Flags);
  }

  const SyntaxBuilder &Make;
  /// A head with these marks is looked up behind the program's own macros.
  MarkSetID Primitive;
};

} // namespace

/// The macro has no transformer yet.
static MacroDecl &bindSyntaxMacro(Name Id, SourceLoc Loc, Environ &Env) {
  auto *Macro = Env.X.AST.createDecl<MacroDecl>(Id, Loc);
  Macro->Definition = Env.snapshot();
  Env.X.Bindings.bind(*Env.Names, {Id, Namespace::Syntax}, Macro);
  return *Macro;
}

template <typename RewriteT>
static void setTransformer(MacroDecl &Macro, Expander &X, RewriteT Rewrite) {
  Macro.Native = X.Context.Memory.create<NativeTransformer>(
      [Rewrite](const Syntax &, const Node &Form, Environ &Env) {
        return Rewrite(Form, Env);
      });
}

static const Syntax *reject(const Node &Form, StringRef Shape, Environ &Env) {
  reportMalformed(Form, Shape, Env);
  return Env.X.Make.error(Form.getRange());
}

static bool isListOfNames(const Syntax *S) {
  const auto *List = dyn_cast<Node>(S);
  return List && llvm::all_of(List->getParts(), llvm::IsaPred<Atom>);
}

const Syntax *SmallLanguage::rewriteVariable(const Node &Form,
                                             Environ &Env) const {
  if (Form.getNumArgs() != 2 || !isa<Atom>(Form.getArg(0)))
    return reject(Form, "(var ID EXP)", Env);
  const Syntax *Args[] = {Form.getArg(0), make(Word::Int, Form),
                          Form.getArg(1)};
  const Syntax *Shadow = Make.word(Word::Shadow);
  if (Env.Function)
    return make(Word::Var, Form, Args, {Shadow});
  // A second global of one name hides the first, as a local would.
  if (BindingTable::findHere(*Env.Names, {cast<Atom>(Args[0])->getName()}))
    Env.Names = &Env.X.Bindings.createScope(ScopeKind::File, Env.Names);
  return make(Word::Var, Form, Args, {Shadow, Make.word(Word::Static)});
}

const Syntax *SmallLanguage::rewriteFunction(const Node &Form,
                                             Environ &Env) const {
  if (Form.getNumArgs() != 3 || !isa<Atom>(Form.getArg(0)) ||
      !isListOfNames(Form.getArg(1)))
    return reject(Form, "(fun ID (ID...) BLOCK)", Env);
  const auto *Id = cast<Atom>(Form.getArg(0));
  setTransformer(bindSyntaxMacro(Id->getName(), Id->getLoc(), Env), Env.X,
                 [this](const Node &Call, Environ &) {
                   return make(
                       Word::Call, Call,
                       {Call.getHead(), make(Word::Dot, Call, Call.getArgs())});
                 });

  const Node *Int = make(Word::Int, Form);
  SmallVector<const Syntax *> Params;
  for (const Syntax *Param : cast<Node>(Form.getArg(1))->getParts())
    Params.push_back(Make.parts(Param->getRange(), {Int, Param}));
  const Syntax *Storage =
      Make.word(getWord(Id) == Word::Main ? Word::Extern : Word::Static);
  return make(Word::Fun, Form,
              {Id, make(Word::Dot, Form, Params), Int, Form.getArg(2)},
              {Storage});
}

const Syntax *SmallLanguage::rewriteSum(const Node &Form, Environ &Env) const {
  if (Form.getNumArgs() == 0)
    return reject(Form, "(+ EXP...)", Env);
  const Syntax *Sum = Form.getArg(0);
  for (const Syntax *Next : Form.getArgs().drop_front())
    Sum = make(Word::Plus, Form, {Sum, Next});
  return Sum;
}

/// Definition is `(map ID (PARAMETER…) (FREE…) SYNTAX…)`.
static const Syntax *applyMap(const MacroDecl &Macro, const Node &Definition,
                              const Node &Call, Environ &Env) {
  Expander &X = Env.X;
  SyntaxList Params = cast<Node>(Definition.getArg(1))->getParts();
  if (Params.size() != Call.getNumArgs()) {
    X.Diags.report(Call.getRange(), WrongArgumentCount, Macro.DeclName,
                   Params.size(), Call.getNumArgs());
    return X.Make.error(Call.getRange());
  }

  SmallVector<PatternVariable> Variables;
  for (auto [Param, Arg] : llvm::zip(Params, Call.getArgs()))
    Variables.push_back({cast<Atom>(Param)->getName(), Arg});
  // A free name is one more argument, which the caller is taken to have
  // written.
  for (const Syntax *Free : cast<Node>(Definition.getArg(2))->getParts()) {
    Name Id = cast<Atom>(Free)->getName();
    Variables.push_back(
        {Id, X.Make.atom({Id.Spelling, getContext(Call)}, Call.getRange())});
  }
  const Node *Body = X.Make.node(Word::List, Definition.getRange(),
                                 Definition.getArgs().drop_front(3));
  return replace(Body, Match::create(X.Context.Memory, Variables, nullptr),
                 createMark(Macro, Call, Env), Env);
}

const Syntax *SmallLanguage::defineMap(const Node &Form, Environ &Env) const {
  if (Form.getNumArgs() < 4 || !isa<Atom>(Form.getArg(0)) ||
      !isListOfNames(Form.getArg(1)) || !isListOfNames(Form.getArg(2)))
    return reject(Form, "(map ID (ID...) (ID...) SYNTAX...)", Env);
  const auto *Id = cast<Atom>(Form.getArg(0));
  MacroDecl &Macro = bindSyntaxMacro(Id->getName(), Id->getLoc(), Env);
  setTransformer(Macro, Env.X,
                 [&Macro, &Form](const Node &Call, Environ &Caller) {
                   return applyMap(Macro, Form, Call, Caller);
                 });
  return make(Word::NoOp, Form);
}

// (top DECL…)
void zl::expandSmallLanguage(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  if (getStatementPosition(Env) != TopLevel || Env.Module)
    return reportMalformed(Form, "'top' only at file scope", Env);

  using Rule = const Syntax *(SmallLanguage::*)(const Node &, Environ &) const;
  const std::pair<const char *, Rule> Rules[] = {
      {"var", &SmallLanguage::rewriteVariable},
      {"fun", &SmallLanguage::rewriteFunction},
      {"+", &SmallLanguage::rewriteSum},
      {"map", &SmallLanguage::defineMap}};
  const auto *Language = X.Context.Memory.create<SmallLanguage>(X);
  Environ Inside = Env;
  Inside.Names = &X.Bindings.createScope(ScopeKind::File, Env.Names);
  for (auto [Head, Rewrite] : Rules)
    setTransformer(
        bindSyntaxMacro({X.Context.Symbols.intern(Head)}, {}, Inside), X,
        std::bind_front(Rewrite, Language));
  for (const Syntax *Declaration : Form.getArgs())
    expandStatement(Declaration, Inside);
}
