// The forms with which compile-time code writes syntax down. The host keeps
// what is quoted, and the form becomes calls of the prelude's callbacks:
//
//   syntax x       __syntax_literal(&__zl_literals, 0)
//   `{f($v)}       replace(syntax {f($v)}, __antiquote(repl, syntax $v, v),
//   mark)

#include "Antiquotes.h"
#include "Primitives.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Expand/Reparse.h"

using namespace zl;

constexpr Error<> QuasiquoteWithoutMark{
    "quasiquote-without-mark",
    "a quasiquote needs the fluid 'mark', which is not bound here; outside a "
    "'proc macro', declare 'Mark * fluid mark = new_mark();'"};
constexpr Error<> PatternNotQuoted{
    "pattern-not-quoted", "the pattern of 'match' must be a quasiquote, such "
                          "as `[a, $b]; use 'match_f' for any other"};
constexpr Error<> CannotBindExpression{
    "cannot-bind-expression",
    "only a name can be declared by a pattern, as in '$name'"};

namespace {

/// Writes code in which every name means what it does in the prelude, and in
/// which a new variable captures nothing.
class CodeWriter {
public:
  CodeWriter(const Syntax &Form, Environ &Env)
      : Env(Env), X(Env.X), Range(Form.getRange()) {
    X.requirePrelude();
    Marks = X.Marks.add(MarkSetID::Empty, X.Marks.create({{&X.PreludeScope}}));
  }

  const Syntax *name(StringRef Spelling) const {
    return X.Make.atom(Spelling, Range, Marks);
  }
  const Syntax *node(Word Head, SyntaxList Args) const {
    return X.Make.node(X.Make.word(Head, Marks), Range, Args);
  }
  const Syntax *call(StringRef Function, SyntaxList Args) const {
    return node(Word::Call, {name(Function), node(Word::Dot, Args)});
  }
  const Syntax *number(unsigned Value) const {
    return node(Word::Integer, X.Make.atom(std::to_string(Value), Range));
  }
  const Syntax *pointerTo(StringRef TypeName) const {
    return node(Word::Pointer, name(TypeName));
  }

  /// An `UnmarkedSyntax *` for Quoted.
  const Syntax *literal(const Syntax &Quoted) const {
    return fetch("__syntax_literal", X.Host->addLiteral(Quoted));
  }
  const Syntax *fetch(StringRef Function, unsigned Index) const {
    return call(Function,
                {node(Word::AddrOf, name("__zl_literals")), number(Index)});
  }

  bool hasMark() const {
    return lookupName(name("mark"), Namespace::Default, Env) != nullptr;
  }

private:
  Environ &Env;
  Expander &X;
  SourceRange Range;
  MarkSetID Marks;
};

} // namespace

Expr *zl::expandSyntaxLiteral(const Node &Form, Environ &Env) {
  CodeWriter Write(Form, Env);
  Word Head = getHeadWord(&Form);
  const Syntax *Quoted = Form.getArg(0);
  if (const RawText *Text = asRawText(Quoted, Word::Parens);
      Text && Head == Word::RawSyntax)
    Quoted = reparseSExpr(*Text, Env);
  if (isError(Quoted))
    return Env.X.AST.createErrorExpr(Form.getLoc());

  const Syntax *Value = Write.literal(*Quoted);
  if (Head == Word::SyntaxD)
    Value =
        Write.node(Word::ReinterpretCast, {Write.pointerTo("Syntax"), Value});
  return expandExpr(Value, Env);
}

Expr *zl::expandSnapshot(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  // The transformer's own variables are nothing to the code that it writes.
  Snapshot Here = X.Bindings.takeSnapshot(Env.Names->getGlobal());
  const FunctionDecl *Function =
      Env.Function ? &X.Rules.Function->Function : nullptr;
  unsigned Index = X.Host->addSnapshot(Here, Function);
  return expandExpr(CodeWriter(Form, Env).fetch("__snapshot_literal", Index),
                    Env);
}

Expr *zl::expandQuasiquote(const Node &Form, Environ &Env) {
  CodeWriter Write(Form, Env);
  if (!Write.hasMark()) {
    Env.X.Diags.report(Form.getRange(), QuasiquoteWithoutMark);
    return Env.X.AST.createErrorExpr(Form.getLoc());
  }
  QuotedTemplate Quoted = readQuasiquote(Form.getArg(0), Env);
  if (isError(Quoted.Template))
    return Env.X.AST.createErrorExpr(Form.getLoc());

  const Syntax *Variables = Write.name("repl");
  for (auto [Variable, Expression] : Quoted.Antiquotes)
    Variables = Write.call("__antiquote",
                           {Variables, Write.literal(*Variable), Expression});
  return expandExpr(Write.call("replace", {Write.literal(*Quoted.Template),
                                           Variables, Write.name("mark")}),
                    Env);
}

static StringRef getMatchFunction(const Node &Form) {
  if (getFlag(Form, Word::Required))
    return "__match_call";
  return getFlag(Form, Word::Parts) ? "match_parts_f" : "match_f";
}

/// `(.match QUASIQUOTE SUBJECT FLAG…)`, from `match`, `match_parts` and the
/// start of a `proc macro`.
const Syntax *zl::rewriteMatch(const Node &Form, Position, Environ &Env) {
  Expander &X = Env.X;
  const Syntax *Written = expandHead(Form.getArg(0), ExpPos, Env);
  const Node *Quasiquote = asForm(Written, Word::Quasiquote);
  if (!Quasiquote || Quasiquote->getNumArgs() != 1) {
    if (!isError(Written))
      X.Diags.report(Form.getArg(0)->getRange(), PatternNotQuoted);
    return X.Make.error(Form.getRange());
  }
  QuotedTemplate Pattern = readQuasiquote(Quasiquote->getArg(0), Env);
  if (isError(Pattern.Template))
    return Pattern.Template;

  CodeWriter Write(Form, Env);
  const Syntax *Result = Write.name("result");
  const Syntax *Attempt = Write.call(
      getMatchFunction(Form),
      {Write.name("repl"), Write.literal(*Pattern.Template), Form.getArg(1),
       Write.hasMark() ? Write.name("mark") : Write.number(0)});
  SmallVector<const Syntax *> Code = {
      Write.node(Word::Var, {Result, Write.pointerTo("Match"), Attempt})};

  bool Binds = getFlag(Form, Word::Bind);
  for (auto [Variable, Target] : Pattern.Antiquotes) {
    const Syntax *Value =
        Write.call("match_var", {Result, Write.literal(*Variable)});
    if (!Binds)
      Code.push_back(Write.node(
          Word::If, {Result, Write.node(Word::Assign, {Target, Value})}));
    else if (asRawText(Target, Word::Parens))
      X.Diags.report(Variable->getRange(), CannotBindExpression);
    else
      Code.push_back(Write.node(Word::Var, {unwrapName(Target, Env),
                                            Write.pointerTo("Syntax"), Value}));
  }

  bool Shadows = getFlag(Form, Word::ShadowRepl);
  if (Shadows)
    Code.push_back(
        Write.node(Word::Var, {Write.node(Word::Fluid, Write.name("repl")),
                               Write.pointerTo("Match"), Result}));
  if (Binds || Shadows)
    return Write.node(Word::List, Code);
  Code.push_back(Result);
  return Write.node(Word::EBlock, Code);
}
