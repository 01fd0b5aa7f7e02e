// A small language of functions and arithmetic, written with ZL's standard library.
//
// In plain C each `variant` would be an enum, a union and a constructor for each
// case, kept in step by hand; a forgotten case would go unnoticed; and each early
// return would need its own `free`. Give it a program as its argument, or none to
// see it at work.
#include <ctype.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

include_file "zl/defer.zlh";
include_file "zl/foreach.zlh";
include_file "zl/format.zlh";
include_file "zl/variant.zlh";

typedef struct { char text[16]; } Name;

variant Token { Numeral(double value), Word(Name name), Sign(char c), End };

variant Tree {
  Number(double value),
  Variable(Name name),
  Operation(char sign, Tree *left, Tree *right),
  Choice(Tree *test, Tree *then, Tree *otherwise),
  Binding(Name name, Tree *value, Tree *body),
  Lambda(Name parameter, Tree *body),
  Application(Tree *function, Tree *argument)
};

typedef struct Scope Scope;

variant Value {
  Real(double value),
  Closure(Name parameter, const Tree *body, const Scope *scope),
  Failure(const char *reason, Name culprit)
};

struct Scope { Name name; Value value; const Scope *outer; };

// Memory: everything that one program needs is freed together.

typedef struct Block { struct Block *next; max_align_t data[]; } Block;

static void *keep(Block **pool, const void *object, size_t size) {
  Block *block = malloc(sizeof(Block) + size);
  if (!block) abort();
  block->next = *pool;
  *pool = block;
  return memcpy(block->data, object, size);
}

static void release(Block *pool) {
  while (pool) {
    Block *next = pool->next;
    free(pool);
    pool = next;
  }
}

// A pooled copy of any value. Unlike a #define, it names its argument only once.
macro kept(pool, object) {
  ({ typeof(object) copy = object; (typeof(copy) *)keep(pool, &copy, sizeof copy); });
}

// Reading

typedef struct {
  const char *rest;
  Token next;
  Block **pool;
  const char *expected;  // What was missing, after a mistake.
} Reader;

static Token scan(const char **text) {
  while (isspace((unsigned char)**text)) ++*text;
  if (!**text) return End();
  if (isdigit((unsigned char)**text)) return Numeral(strtod(*text, (char **)text));
  if (!isalpha((unsigned char)**text)) return Sign(*(*text)++);

  Name name = {0};
  for (size_t length = 0; isalnum((unsigned char)**text); ++*text)
    if (length + 1 < sizeof name.text) name.text[length++] = **text;
  return Word(name);
}

static void advance(Reader *r) { r->next = scan(&r->rest); }

static bool accept(Reader *r, const char *spelling) {
  inspect (r->next) {
    case Word(name): if (strcmp(name.text, spelling) != 0) return false;
    case Sign(c): if (c != spelling[0]) return false;
    default: return false;
  }
  advance(r);
  return true;
}

// These leave the function that uses them, which no function could do.
macro fail(r, what) { { r->expected = r->expected ?: what; return 0; } }
macro expect(r, spelling) { if (!accept(r, spelling)) fail(r, spelling); }
macro expect_name(r, variable) {
  Name variable;
  inspect (r->next) {
    case Word(name): variable = name; advance(r);
    default: fail(r, "a name");
  }
}

static Tree *read_tree(Reader *r);

static Tree *read_operand(Reader *r) {
  if (accept(r, "(")) {
    Tree *inner = read_tree(r);
    expect(r, ")");
    return inner;
  }
  inspect (r->next) {
    case Numeral(value): advance(r); return kept(r->pool, Number(value));
    case Word(name): advance(r); return kept(r->pool, Variable(name));
    default: fail(r, "an operand");
  }
}

static Tree *read_application(Reader *r) {
  Tree *tree = read_operand(r);
  while (accept(r, "(")) {
    tree = kept(r->pool, Application(tree, read_tree(r)));
    expect(r, ")");
  }
  return tree;
}

static Tree *read_operation(Reader *r, size_t level) {
  static const char *const signs[] = {"<=", "+-", "*/"};
  if (level == sizeof signs / sizeof *signs) return read_application(r);

  Tree *tree = read_operation(r, level + 1);
  for (;;) {
    inspect (r->next) {
      case Sign(c):
        if (!strchr(signs[level], c)) break;
        advance(r);
        tree = kept(r->pool, Operation(c, tree, read_operation(r, level + 1)));
      default: break;  // Leaves the loop: `inspect` has no use for `break`.
    }
  }
  return tree;
}

static Tree *read_tree(Reader *r) {
  if (accept(r, "let")) {
    expect_name(r, name);
    expect(r, "=");
    Tree *value = read_tree(r);
    expect(r, "in");
    return kept(r->pool, Binding(name, value, read_tree(r)));
  }
  if (accept(r, "fn")) {
    expect_name(r, parameter);
    expect(r, ":");
    return kept(r->pool, Lambda(parameter, read_tree(r)));
  }
  if (accept(r, "if")) {
    Tree *test = read_tree(r);
    expect(r, "then");
    Tree *then = read_tree(r);
    expect(r, "else");
    return kept(r->pool, Choice(test, then, read_tree(r)));
  }
  return read_operation(r, 0);
}

static Tree *read_program(Reader *r) {
  advance(r);
  Tree *tree = read_tree(r);
  inspect (r->next) {
    case End: return r->expected ? 0 : tree;
    default: fail(r, "the end");
  }
}

// Evaluating

static Value evaluate(const Tree *tree, const Scope *scope, Block **pool);

// Declares `variable` as the number that `tree` comes to, or passes a failure up.
macro evaluate_number(variable, tree, scope, pool) {
  double variable;
  inspect (evaluate(tree, scope, pool)) {
    case Real(value): variable = value;
    case Closure(parameter, _, _): return Failure("not a number: the function of", parameter);
    case Failure(reason, culprit): return Failure(reason, culprit);
  }
}

static Value operate(char sign, double left, double right) {
  switch (sign) {
  case '+': return Real(left + right);
  case '-': return Real(left - right);
  case '*': return Real(left * right);
  case '/': return right == 0 ? Failure("division by", (Name){"zero"}) : Real(left / right);
  case '<': return Real(left < right);
  default: return Real(left == right);
  }
}

static Value evaluate(const Tree *tree, const Scope *scope, Block **pool) {
  inspect (*tree) {
    case Number(value):
      return Real(value);
    case Variable(name):
      for (; scope; scope = scope->outer)
        if (strcmp(scope->name.text, name.text) == 0) return scope->value;
      return Failure("unknown name:", name);
    case Operation(sign, left, right):
      evaluate_number(a, left, scope, pool);
      evaluate_number(b, right, scope, pool);
      return operate(sign, a, b);
    case Choice(test, then, otherwise):
      evaluate_number(truth, test, scope, pool);
      return evaluate(truth ? then : otherwise, scope, pool);
    case Binding(name, value, body):
      // The name is in scope in its own value, so that a function can recurse.
      Scope *inner = kept(pool, ((Scope){name, Failure("used too early:", name), scope}));
      inner->value = evaluate(value, inner, pool);
      return evaluate(body, inner, pool);
    case Lambda(parameter, body):
      return Closure(parameter, body, scope);
    case Application(function, argument):
      inspect (evaluate(function, scope, pool)) {
        case Closure(parameter, body, home):
          Scope call = {parameter, evaluate(argument, scope, pool), home};
          return evaluate(body, kept(pool, call), pool);
        case Real(_): return Failure("cannot call", (Name){"a number"});
        case Failure(reason, culprit): return Failure(reason, culprit);
      }
  }
}

static bool run(const char *program) {
  Block *pool = NULL;
  defer release(pool);

  Reader reader = {.rest = program, .pool = &pool};
  Tree *tree = read_program(&reader);
  if (!tree) {
    println("{program}  !  expected {reader.expected}");
    return false;
  }

  inspect (evaluate(tree, NULL, &pool)) {
    case Real(value): println("{program}  =>  {value}");
    case Closure(parameter, _, _): println("{program}  =>  a function of {parameter.text}");
    case Failure(reason, culprit):
      println("{program}  !  {reason} {culprit.text}");
      return false;
  }
  return true;
}

int main(int argc, char **argv) {
  if (argc > 1) return !run(argv[1]);

  const char *samples[] = {
      "1 + 2 * (3 - 0.5)",
      "let f = fn n: if n < 2 then 1 else n * f(n - 1) in f(10)",
      "(fn a: fn b: a / b)(1)",
      "(fn a: fn b: a / b)(1)(0)",
      "let x = 2 in y",
      "if 1 then 2",
  };
  foreach (sample in samples) run(sample);
}

// OUT: 1 + 2 * (3 - 0.5)  =>  6
// OUT: let f = fn n: if n < 2 then 1 else n * f(n - 1) in f(10)  =>  3628800
// OUT: (fn a: fn b: a / b)(1)  =>  a function of b
// OUT: (fn a: fn b: a / b)(1)(0)  !  division by zero
// OUT: let x = 2 in y  !  unknown name: y
// OUT: if 1 then 2  !  expected else
