// Blocks, selection, loops and `return` (C17 6.8), and statement expressions.

#include "Declarations.h"
#include "Primitives.h"
#include "Statements.h"
#include "Tables.h"
#include "Tokens.h"
#include "TypeNames.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Statements.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

using StmtVector = SmallVector<Stmt *, 8>;

const RawText *zl::asStatementList(const RawText &Braces, Environ &Env) {
  return Env.X.Context.Memory.create<RawText>(
      Env.X.Make.word(Word::Spliced, getContext(Braces)), Braces.getRange(),
      Braces.isBracketed(), Braces.getGrammar(), Braces.getPending());
}

static BlockStmt *makeBlock(ArrayRef<Stmt *> Body, SourceRange Range,
                            Environ &Env) {
  auto *Block = Env.X.AST.createStmt<BlockStmt>(Range.Begin);
  Block->Body = Env.X.Context.Memory.copy(Body);
  Block->EndLoc =
      Range.Length == 0 ? Range.Begin : Range.Begin.advanced(Range.Length - 1);
  return Block;
}

static StmtVector expandStatements(SyntaxList Items, Environ &Env) {
  StmtVector Body;
  llvm::SaveAndRestore Output(Env.Statements,
                              static_cast<SmallVectorImpl<Stmt *> *>(&Body));
  for (const Syntax *Item : Items)
    expandStatement(Item, Env);
  return Body;
}

/// C89 3.6.2: a block's declarations come first.
static void warnOfLateDeclaration(ArrayRef<Stmt *> Body, Environ &Env) {
  if (Env.X.Context.Language.Standard != CStandard::C89)
    return;
  Body = Body.drop_while(llvm::IsaPred<DeclStmt>);
  if (const auto *Late = llvm::find_if(Body, llvm::IsaPred<DeclStmt>);
      Late != Body.end())
    warnOfExtension(Env.X.Rules, Extension::LateDeclaration, (*Late)->Loc);
}

BlockStmt *zl::expandBlockContents(const Syntax &Body, Environ &Env) {
  const Syntax *Contents = &Body;
  if (const RawText *Braces = asRawText(&Body, Word::Braces))
    Contents = asStatementList(*Braces, Env);
  const Node *Block = asForm(&Body, Word::Block);
  StmtVector Statements =
      expandStatements(Block ? Block->getArgs() : SyntaxList(Contents), Env);
  warnOfLateDeclaration(Statements, Env);
  return makeBlock(Statements, Body.getRange(), Env);
}

void zl::expandEmptyStatement(const Node &Form, Environ &Env) {
  if (!Form.getFlags().empty())
    checkStatementAttributes(Env.X.Rules, expandAttributes(Form, Env));
}

void zl::expandBlock(const Node &Form, Environ &Env) {
  Environ Inside = Env.nested();
  Env.emit(expandBlockContents(Form, Inside));
}

/// The body of an `if` or a loop, in the scope of Inside. It is a block even if
/// a macro makes several statements of it.
static Stmt *expandSubstatement(const Syntax *S, Environ Inside) {
  static constexpr Error<> Declares{
      "declaration-as-body",
      "a declaration cannot be the body of a statement; put it in braces"};

  StmtVector Body = expandStatements(S, Inside);
  if (Body.size() == 1 &&
      !isa<DeclStmt, CleanupStmt, LabelStmt, CaseStmt>(Body.front()))
    return Body.front();
  if (!Body.empty() && isa<DeclStmt>(Body.front()) &&
      Body.front()->Loc.Expansion == ExpansionID::None &&
      Inside.isC(S->getLoc()) && !Inside.X.hasPrelude())
    Inside.X.Diags.report(S->getRange(), Declares);
  return makeBlock(Body, S->getRange(), Inside);
}

static Expr *expandCondition(const Syntax *S, Environ &Env) {
  return convertToCondition(Env.X.Rules, expandExpr(S, Env));
}

/// C99 makes each selection and iteration statement a scope; C89 does not.
static Environ enterStatement(const Node &Form, Environ &Env) {
  if (Env.X.Context.Language.Standard == CStandard::C89 &&
      Env.isC(Form.getLoc()) && getHeadWord(&Form) != Word::For)
    return Env;
  return Env.nested();
}

/// The variable that Condition declares, as C++ lets `if (T *p = f())` do.
static const Node *asDeclaration(const Syntax *Condition, Environ &Env) {
  const Node *Tokens = asForm(Condition, Word::Exp);
  if (!Tokens || Tokens->getNumArgs() < 4 || Env.isC(Tokens->getLoc()) ||
      asRawText(Tokens->getArg(1), Word::Parens))
    return nullptr;
  const Syntax *First = Tokens->getArg(0);
  if (!isSpecifierKeyword(getKeyword(First, Env)) &&
      !(isName(First, Env) && getNamedType(lookupTypeName(First, Env))))
    return nullptr;
  return Env.X.Make.rewrite(*Tokens, Word::Stmt, Tokens->getArgs());
}

/// Expands an `if`, a `switch` or a `while` whose condition is a declaration as
/// one that tests the variable. Returns false for any other.
static bool expandDeclaringCondition(const Node &Form, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  const Node *Tokens = asDeclaration(Form.getArg(0), Env);
  if (!Tokens)
    return false;
  const Syntax *Parsed = expandHead(Tokens, StmtDeclPos, Env);
  const Node *Variable = asForm(Parsed, Word::Var);
  if (!Variable || Variable->getNumArgs() != 3) {
    reportMalformed(*Parsed, "an expression, or one variable and its value",
                    Env);
    return true;
  }
  // With this mark, the heads mean the primitives and not the user's macros.
  MarkSetID Bare = Env.X.Marks.add(MarkSetID::Empty, Env.X.Marks.create({}));
  auto Build = [&](Word Head, SyntaxList Args) {
    return Make.node(Make.word(Head, Bare), Form.getRange(), Args);
  };
  Word Head = getHeadWord(&Form);
  bool IsLoop = Head == Word::While;
  SmallVector<const Syntax *, 3> Args(Form.getArgs());
  Args.front() = Variable->getArg(0);
  if (IsLoop)
    Args.push_back(Make.rewrite(Form, Word::Break, {}));
  const Syntax *Result =
      Build(Word::Block, {Variable, Build(IsLoop ? Word::If : Head, Args)});
  if (IsLoop)
    Result = Build(Head, {Make.atom("1", Form.getRange()), Result});
  expandStatement(Result, Env);
  return true;
}

void zl::expandIf(const Node &Form, Environ &Env) {
  if (expandDeclaringCondition(Form, Env))
    return;
  Environ Inside = enterStatement(Form, Env);
  auto *If = Env.X.AST.createStmt<IfStmt>(Form.getLoc());
  If->Condition = expandCondition(Form.getArg(0), Inside);
  If->Then = expandSubstatement(Form.getArg(1), Inside.nested());
  if (const Syntax *Else = getOptionalArg(Form, 2))
    If->Else = expandSubstatement(Else, Inside.nested());
  Env.emit(If);
}

static LabelDecl *createJumpTarget(BindingKey Key, SourceLoc Loc,
                                   Environ &Env) {
  auto *Label = Env.X.AST.createDecl<LabelDecl>(Key.Id, Loc);
  Label->IsDefined = true;
  return Label;
}

/// Binds the fluids `break` and `continue`.
static void bindJumpTargets(JumpTargets Targets, Environ &Inside) {
  Expander &X = Inside.X;
  X.Bindings.bind(*Inside.Names, X.Tables->BreakKey, Targets.Break);
  if (Targets.Continue)
    X.Bindings.bind(*Inside.Names, X.Tables->ContinueKey, Targets.Continue);
}

static LoopStmt *createLoop(const Node &Form, Environ &Env) {
  auto *Loop = Env.X.AST.createStmt<LoopStmt>(Form.getLoc());
  Loop->Break = createJumpTarget(Env.X.Tables->BreakKey, Loop->Loc, Env);
  Loop->Continue = createJumpTarget(Env.X.Tables->ContinueKey, Loop->Loc, Env);
  return Loop;
}

static void expandLoopBody(LoopStmt &Loop, const Syntax *Body, Environ &Env) {
  Environ Inside = Env.nested();
  bindJumpTargets({Loop.Break, Loop.Continue}, Inside);
  Loop.Body = expandSubstatement(Body, Inside);
}

/// A loop's condition or step. In C, as Clang reads it, a `break` or `continue`
/// in a statement expression there belongs to this loop. A part that follows
/// the body is where `continue` leads, so it starts over.
static Expr *expandLoopPart(const LoopStmt &Loop, bool FollowsBody,
                            Environ &Env, function_ref<Expr *()> Expand) {
  if (!Env.isC(Loop.Loc))
    return Expand();
  LabelDecl *Continue =
      FollowsBody ? createJumpTarget(Env.X.Tables->ContinueKey, Loop.Loc, Env)
                  : Loop.Continue;
  llvm::SaveAndRestore Header(Env.Function->LoopHeader, {Loop.Break, Continue});
  Expr *Part = Expand();
  if (!FollowsBody || !Continue->IsReferenced)
    return Part;
  auto *Start = Env.X.AST.createStmt<LabelStmt>(Loop.Loc);
  Start->Label = Continue;
  return buildStatementExpr(Env.X.Rules, makeBlock(Start, Loop.Loc, Env), Part,
                            Loop.Loc);
}

static void expandLoopCondition(LoopStmt &Loop, const Syntax *S, Environ &Env) {
  Loop.Condition = expandLoopPart(Loop, !Loop.TestsFirst, Env,
                                  [&] { return expandCondition(S, Env); });
}

void zl::expandWhile(const Node &Form, Environ &Env) {
  if (expandDeclaringCondition(Form, Env))
    return;
  Environ Inside = enterStatement(Form, Env);
  LoopStmt *Loop = createLoop(Form, Env);
  expandLoopCondition(*Loop, Form.getArg(0), Inside);
  expandLoopBody(*Loop, Form.getArg(1), Inside);
  Env.emit(Loop);
}

void zl::expandDo(const Node &Form, Environ &Env) {
  Environ Inside = enterStatement(Form, Env);
  LoopStmt *Loop = createLoop(Form, Env);
  Loop->TestsFirst = false;
  expandLoopBody(*Loop, Form.getArg(0), Inside);
  expandLoopCondition(*Loop, Form.getArg(1), Inside);
  Env.emit(Loop);
}

/// What an empty argument leaves in the place of an expression.
static bool isOmitted(const Syntax *S) {
  const Node *Tokens = asForm(S, Word::Exp);
  return Tokens && Tokens->getNumArgs() == 0;
}

/// C17 6.8.5p3: a `for` declares only automatic variables.
static StmtVector expandLoopStart(const Syntax *Clause, Environ &Env) {
  static constexpr Error<> NotAutomatic{
      "static-loop-variable",
      "a 'for' can declare only variables with automatic storage"};
  llvm::SaveAndRestore Innermost(Env.X.InnermostEnv, &Env);
  Clause = expandHead(Clause, StmtDeclPos, Env);
  if (Env.isC(Clause->getLoc()) &&
      Clause->getLoc().Expansion == ExpansionID::None) {
    const Node *List = asForm(Clause, Word::List);
    for (const Syntax *Item : List ? List->getArgs() : SyntaxList(Clause)) {
      const Node *Var = asForm(Item, Word::Var);
      if (Var ? getFlag(*Var, Word::Static) || getFlag(*Var, Word::Extern)
              : asForm(Item, Word::TAlias) || asForm(Item, Word::Fun))
        Env.X.Diags.report(Item->getRange(), NotAutomatic);
      else if (Var)
        warnOfExtension(Env.X.Rules, Extension::ForDeclaration, Item->getLoc());
    }
  }
  return expandStatements(Clause, Env);
}

// (for INIT TEST STEP BODY)
void zl::expandFor(const Node &Form, Environ &Env) {
  Environ Inside = enterStatement(Form, Env);
  StmtVector Whole = expandLoopStart(Form.getArg(0), Inside);

  LoopStmt *Loop = createLoop(Form, Env);
  const Syntax *Test = Form.getArg(1);
  expandLoopCondition(
      *Loop, isOmitted(Test) ? Env.X.Make.atom("1", Test->getRange()) : Test,
      Inside);
  if (const Syntax *Step = Form.getArg(2);
      !isOmitted(Step) &&
      !asForm(Step = expandHead(Step, ExpPos, Inside), Word::NoOp))
    Loop->Step = expandLoopPart(*Loop, /*FollowsBody=*/true, Inside, [&] {
      return discardValue(Env.X.Rules, expandExpr(Step, Inside));
    });
  expandLoopBody(*Loop, Form.getArg(3), Inside);

  Whole.push_back(Loop);
  Env.emit(Whole.size() == 1 ? Whole.front()
                             : makeBlock(Whole, Form.getRange(), Env));
}

// `switch` binds `break`; the primitive `.switch` does not.
void zl::expandSwitch(const Node &Form, Environ &Env) {
  if (expandDeclaringCondition(Form, Env))
    return;
  Environ Around = enterStatement(Form, Env);
  SwitchStmt *Switch = startSwitch(
      Env.X.Rules, expandExpr(Form.getArg(0), Around), Form.getLoc());
  Environ Inside = Around.nested();
  if (getHeadWord(&Form) == Word::Switch) {
    Switch->Break =
        createJumpTarget(Env.X.Tables->BreakKey, Form.getLoc(), Env);
    bindJumpTargets({.Break = Switch->Break}, Inside);
  }
  finishSwitch(Env.X.Rules, *Switch,
               expandSubstatement(Form.getArg(1), Inside));
  Env.emit(Switch);
}

// (case), (case E) and (case LOW HIGH)
void zl::expandCase(const Node &Form, Environ &Env) {
  const Syntax *Low = getOptionalArg(Form, 0), *High = getOptionalArg(Form, 1);
  if (const Node *Tokens = asForm(Low, Word::Exp); Tokens && !High) {
    SyntaxList Before = Tokens->getArgs().take_until(
        [](const Syntax *Token) { return getWord(Token) == Word::Ellipsis; });
    if (Before.size() != Tokens->getNumArgs()) {
      Low = Env.X.Make.node(Tokens->getHead(), Tokens->getRange(), Before);
      High = Env.X.Make.node(Tokens->getHead(), Tokens->getRange(),
                             Tokens->getArgs().drop_front(Before.size() + 1));
    }
  }
  Expr *LowValue = Low ? expandExpr(Low, Env) : nullptr;
  Env.emit(buildCase(Env.X.Rules, LowValue,
                     High ? expandExpr(High, Env) : nullptr, Form.getLoc()));
}

void zl::expandReturn(const Node &Form, Environ &Env) {
  const Syntax *Value = getOptionalArg(Form, 0);
  Env.emit(buildReturn(Env.X.Rules, Value ? expandExpr(Value, Env) : nullptr,
                       Form.getLoc()));
}

void zl::expandCleanup(const Node &Form, Environ &Env) {
  Env.emit(buildCleanup(Env.X.Rules,
                        expandSubstatement(Form.getArg(0), Env.nested()),
                        Form.getLoc()));
}

static Expr *expandStatementExprInFunction(const Node &Form, Environ &Env) {
  Sema &Rules = Env.X.Rules;
  Environ Inside = Env.nested();
  Inside.KeepsValues = true;
  llvm::SaveAndRestore Header(Env.Function->LoopHeader, {});
  if (Header.get().Break)
    bindJumpTargets(Header.get(), Inside);
  StmtVector Body = expandStatements(Form.getArgs(), Inside);

  Expr *Last = !Body.empty() && isa<Expr>(Body.back())
                   ? cast<Expr>(Body.pop_back_val())
                   : nullptr;
  for (Stmt *&Statement : Body)
    if (auto *Value = dyn_cast<Expr>(Statement))
      Statement = discardValue(Rules, Value);
  return buildStatementExpr(Rules, makeBlock(Body, Form.getRange(), Env), Last,
                            Form.getLoc());
}

Expr *zl::expandStatementExpr(const Node &Form, Environ &Env) {
  static constexpr Error<> OutsideFunction{
      "statement-expression-outside-function",
      "a statement expression is allowed only inside a function"};

  Expander &X = Env.X;
  if (Env.Function)
    return expandStatementExprInFunction(Form, Env);
  if (Env.isC(Form.getLoc())) {
    X.Diags.report(Form.getRange(), OutsideFunction);
    return X.AST.createErrorExpr(Form.getLoc());
  }

  // It is part of a global's initializer, which will run in a function of its
  // own.
  auto *Initializing = X.AST.createDecl<FunctionDecl>({}, Form.getLoc());
  Initializing->DeclType = X.AST.getFunctionType(X.AST.VoidTy, {});
  FunctionState State(*Initializing);
  llvm::SaveAndRestore Enclosing(X.Rules.Function, &State);
  FunctionContext Context(X.Bindings.createScope(ScopeKind::Labels, Env.Names));
  Environ Inside = Env;
  Inside.Names = &Context.Labels;
  Inside.Function = &Context;
  Expr *Result = expandStatementExprInFunction(Form, Inside);
  resolveLabels(Context, X);
  return Result;
}
