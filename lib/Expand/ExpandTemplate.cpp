// Template names. There is no instantiation: `Ring<whole, 1 + 2>` is just the
// name spelled "Ring<int, 3>", which a macro declares like any other.

#include "Declarations.h"
#include "Primitives.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Constants.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

void zl::expandTemplate(const Node &Form, Environ &Env) {
  std::optional<ParsedName> N =
      parseDeclaredName(Form.getArg(0), Namespace::Default, Env);
  if (!N)
    return;
  auto *Template = Env.X.Context.Memory.create<Decl>(DeclKind::Template);
  Template->DeclName = N->Key.Id;
  Template->Loc = N->Range.Begin;
  bindName(*N, *Template, Env);
  Env.X.HasTemplates = true;
}

/// Different types may print alike, so the later ones get a number.
static StringRef spellType(QualType T, ExpanderTables &Tables,
                           SymbolTable &Symbols) {
  Symbol &Spelling = Tables.TypeSpellings[T.getCanonical()];
  if (!Spelling)
    Spelling =
        Tables.makeUnique(Symbols.intern(printType(T.getCanonical())), Symbols);
  return Spelling.str();
}

static std::optional<std::string> spellArgument(const Syntax *Argument,
                                                Environ &Env) {
  Expander &X = Env.X;
  if (const Syntax *TypeName = asTypeName(Argument, Env)) {
    QualType T = expandType(TypeName, Env);
    return T->isError() ? std::nullopt
                        : std::optional(
                              spellType(T, *X.Tables, X.Context.Symbols).str());
  }
  std::optional<llvm::APSInt> Value =
      requireInteger(X.Rules, expandExpr(Argument, Env),
                     "a template argument that is not a type");
  return Value ? std::optional(llvm::toString(*Value, 10)) : std::nullopt;
}

bool zl::appendTemplateArguments(ParsedName &N, const Syntax *Arguments,
                                 Environ &Env) {
  const Node *List = splitArguments(Arguments, Env);
  if (!List)
    return false;
  SmallVector<std::string, 2> Spellings;
  for (const Syntax *Argument : List->getArgs()) {
    std::optional<std::string> Spelling = spellArgument(Argument, Env);
    if (!Spelling)
      return false;
    Spellings.push_back(*Spelling);
  }
  N.Key.Id.Spelling = Env.X.Context.Symbols.intern(
      (N.Key.Id.str() + "<" + llvm::join(Spellings, ", ") + ">").str());
  N.IsTemplateInstance = true;
  return true;
}
