// The forms that decide how the text after them is read: `include_file`,
// `import_file`, `new_syntax`, `extern "C"` and `link_once`.

#include "Expressions.h"
#include "Files.h"
#include "Primitives.h"
#include "Tables.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Expand/Reparse.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

void zl::expandBuffer(const SourceBuffer &Buffer, Environ &Env) {
  RawText Text(Env.X.Make.word(Word::Spliced), getWholeRange(Buffer),
               /*IsBracketed=*/false, nullptr);
  StatementReader Reader(Text);
  while (const Syntax *Statement =
             Reader.next(getStatementPosition(Env), Env)) {
    for (ExpansionObserver *Observer : Env.X.Observers)
      Observer->didParse(*Statement);
    // A C++ file may start with system headers, which are read as C.
    if (!Env.X.hasPrelude() &&
        Env.getMode(Statement->getLoc()) == SourceMode::CXX)
      Env.X.requirePrelude();
    expandStatement(Statement, Env);
  }
}

void zl::expandIncludeFile(const Node &Form, Environ &Env) {
  static constexpr Error<StringRef> ImportOfIncluded{
      "import-of-included",
      "cannot import '{0}': it has been included already"};

  Expander &X = Env.X;
  std::optional<StringRef> Path = expandStringLiteral(Form.getArg(0), Env);
  const SourceBuffer *Buffer =
      Path ? X.Files.loadInclude(*Path, Form.getRange()) : nullptr;
  if (!Buffer)
    return X.Diags
        .stop(); // Every use of what it declares would be an error too.

  bool IsImport = getHeadWord(&Form) == Word::ImportFile;
  auto [Earlier, IsNew] = X.Tables->ReadFiles.try_emplace(Buffer, IsImport);
  if (!IsNew) {
    if (IsImport && !Earlier->second)
      X.Diags.report(Form.getRange(), ImportOfIncluded, *Path);
    return;
  }

  {
    llvm::SaveAndRestore Interface(Env.IsInterface,
                                   Env.IsInterface || IsImport);
    llvm::SaveAndRestore LinkOnce(Env.IsLinkOnce);
    expandBuffer(*Buffer, Env);
  }
  if (IsImport)
    X.Host->importLibrary(*Buffer, Form.getRange(), Env);
}

void zl::expandNewSyntax(const Node &Form, Environ &Env) {
  const auto *Text = dyn_cast<RawText>(Form.getArg(0));
  if (!Text)
    return reportMalformed(*Form.getArg(0), "productions in braces", Env);
  if (const Grammar *Changed =
          Env.X.TheParser.readGrammar(Text->getInnerRange(), Env.Notation))
    Env.Notation = Changed;
}

void zl::expandLinkageBlock(const Node &Form, Environ &Env) {
  static constexpr Error<StringRef> UnknownLanguage{
      "unknown-language", "unknown language \"{0}\"; use \"C\" or \"C++\""};

  std::optional<StringRef> Language = expandStringLiteral(Form.getArg(0), Env);
  if (!Language)
    return;
  if (*Language != "C" && *Language != "C++")
    Env.X.Diags.report(Form.getArg(0)->getRange(), UnknownLanguage, *Language);

  llvm::SaveAndRestore Linkage(Env.IsExternC, *Language == "C");
  llvm::SaveAndRestore ABI(Env.ABI);
  if (const Syntax *Chosen = getFlagValue(Form, Word::ABI))
    if (std::optional<StringRef> ABIName = expandStringLiteral(Chosen, Env)) {
      Symbol Wanted = Env.X.Context.Symbols.intern(*ABIName);
      if (Env.X.Host->requireABI(Wanted, Chosen->getRange(), Env))
        Env.ABI = Wanted;
    }

  const Syntax *Body = Form.getArg(1);
  if (!asForm(Body, Word::Stmt))
    return expandStatement(Body, Env);

  // As in C++, `extern "C" int x;` without braces only declares.
  SyntaxBuilder &Make = Env.X.Make;
  Position Where = getStatementPosition(Env);
  forEachItem(
      expandHead(Body, Where, Env), Where, Env, [&](const Syntax *Item) {
        const Node *Variable = asForm(Item, Word::Var);
        if (Variable && Variable->getNumArgs() == 2 &&
            !getFlag(*Variable, Word::Static)) {
          SmallVector<const Syntax *> Flags(Variable->getFlags());
          Flags.push_back(Make.word(Word::Extern));
          Item = Make.parts(Item->getRange(), Variable->getParts(), Flags);
        }
        expandStatement(Item, Env);
      });
}

void zl::expandLinkOnce(const Node &, Environ &Env) { Env.IsLinkOnce = true; }
