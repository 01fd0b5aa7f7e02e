// flags -> text -> (parse, expand, check) -> typed AST -> IR -> object ->
// process
//
// An error in any stage is final: no later stage runs, and no stage runs again.

#include "Pipeline.h"
#include "HostMacro.h"
#include "Preprocessor.h"
#include "SupportedSettings.h"
#include "zl/AST/ZLSPrinter.h"
#include "clang/Frontend/PreprocessorOutputOptions.h"
#include "llvm/Support/TimeProfiler.h"

using namespace zl;
using llvm::TimeTraceScope;

constexpr Error<> NotALibrary{"not-a-macro-library",
                              "a macro library is built only under '-C'"};
constexpr Error<> NotSource{"not-source", "assembly can only be preprocessed"};

namespace {

/// Times procedural macros, and tells Files of each macro library it loads.
class WatchedMacroHost final : public MacroHost {
public:
  WatchedMacroHost(Expander &X, MacroHostOptions Options, SourceFiles &Files)
      : MacroHost(X, std::move(Options)), Files(Files) {}

  const Syntax *runTransformer(const MacroDecl &Macro, const Node &Call,
                               const Node &Args, Environ &Env) override {
    TimeTraceScope Timer("Procedural macros", Macro.DeclName.str());
    return MacroHost::runTransformer(Macro, Call, Args, Env);
  }
  void importLibrary(const SourceBuffer &Interface, SourceRange Where,
                     Environ &Env) override {
    if (Files.useLibrary(Interface, Where))
      MacroHost::importLibrary(Interface, Where, Env);
  }

private:
  SourceFiles &Files;
};

} // namespace

Pipeline::Pipeline(std::string FileName, std::vector<std::string> Arguments)
    : Arguments(std::move(Arguments)),
      FileSystem(
          new llvm::vfs::OverlayFileSystem(llvm::vfs::getRealFileSystem())) {
  Flags.FileName = std::move(FileName);
}

Pipeline::~Pipeline() = default;

void Pipeline::addFile(StringRef Path, StringRef Text) {
  if (!HostFiles) {
    HostFiles = new llvm::vfs::InMemoryFileSystem;
    FileSystem->pushOverlay(HostFiles);
  }
  HostFiles->addFile(Path, 0, llvm::MemoryBuffer::getMemBufferCopy(Text, Path));
}

bool Pipeline::configure() {
  if (Target || S.Diags.hasErrors() || !Flags.readFlags(Arguments, S, Clang))
    return !S.Diags.hasErrors();
  Target = clang::TargetInfo::CreateTargetInfo(Clang.Diags,
                                               Flags.Standard.TargetOpts);
  if (Target) {
    Target->adjust(Clang.Diags, Flags.Standard.getLangOpts());
    CodeGen = getCodeGenOptions(Flags.Standard, *Target, Flags.FileName);
  }
  Clang.flushDiagnostics();
  return !S.Diags.hasErrors();
}

void Pipeline::enter(function_ref<void()> Stage) {
  if (!configure())
    return;
  S.runOnLargeStack([&] {
    if (!Flags.RecordsTime)
      return Stage();
    constexpr unsigned ShortestEventMicroseconds = 500;
    llvm::timeTraceProfilerInitialize(ShortestEventMicroseconds, "zl");
    {
      TimeTraceScope Timer("Compile", Flags.FileName);
      Stage();
    }
    llvm::SmallString<0> JSON;
    llvm::raw_svector_ostream OS(JSON);
    llvm::timeTraceProfilerWrite(OS);
    llvm::timeTraceProfilerCleanup();
    TimeTrace = JSON.str();
  });
}

std::optional<std::string> Pipeline::preprocess() {
  std::optional<std::string> Text = Files.readMainFile();
  if (!Text)
    return std::nullopt;

  std::string Output;
  llvm::raw_string_ostream OS(Output);
  std::vector<FileMention> Mentions;
  if (Flags.Language.Preprocess == Preprocessing::None) {
    OS << *Text;
    Mentions = findMentions(*Text, Flags.FileName);
  } else {
    // Sources of its own leave those of a later stage undisturbed.
    ClangSources Scratch(S.Diags, FileSystem);
    Mentions = Preprocessor(Flags, *Target, Scratch, Files.Dependencies, *Text)
                   .print(OS);
  }

  EmbeddedFiles Copies = Files.embed(std::move(Mentions));
  const auto &Style = Flags.Standard.getPreprocessorOutputOpts();
  if (Style.ShowCPP)
    Copies.print(OS, Style.ShowLineMarkers ? Flags.FileName : "");
  if (S.Diags.hasErrors())
    return std::nullopt;
  return Output;
}

const SourceBuffer *Pipeline::readMainFile() {
  if (MainFile)
    return MainFile;
  if (Flags.Language.Kind == InputLanguage::Use::Assembly) {
    S.Diags.report({}, NotSource);
    return nullptr;
  }
  TimeTraceScope Timer("Read and preprocess");
  std::optional<std::string> Text = Files.readMainFile();
  if (!Text)
    return nullptr;
  if (Flags.Language.Preprocess == Preprocessing::None)
    return MainFile = Files.addBuffer(Flags.FileName, std::move(*Text),
                                      {.Mode = Flags.Language.Mode});
  return MainFile =
             Preprocessor(Flags, *Target, Clang, Files.Dependencies, *Text)
                 .writeBuffer(S);
}

std::optional<std::vector<const Syntax *>> Pipeline::parse() {
  const SourceBuffer *Main = readMainFile();
  const SourceBuffer *Notation =
      Main ? Files.loadPrelude("grammar.peg") : nullptr;
  if (!Notation)
    return std::nullopt;
  auto GetRange = [](const SourceBuffer &Buffer) {
    return SourceRange(Buffer.getStart(), Buffer.getText().size());
  };
  Parser &P = PlainParser ? *PlainParser : PlainParser.emplace(S);
  const Grammar *G = P.readGrammar(GetRange(*Notation), nullptr);
  Symbol Goal = S.Symbols.intern(
      Flags.Language.Mode == SourceMode::ZLS ? "SEXP" : "TOP_STMT");

  std::vector<const Syntax *> Statements;
  ParseContext NoNames;
  for (SourceRange Rest = GetRange(*Main); G && !S.Diags.hasErrors();) {
    P.skipSpacing(*G, Rest);
    if (Rest.Length == 0)
      return Statements;
    const Syntax *Statement = P.parsePrefix(*G, Goal, Rest, NoNames);
    if (!Statement) {
      P.reportFailure(*G, Goal, Rest, NoNames, /*MustReachEnd=*/false);
      break;
    }
    Statements.push_back(Statement);
    const auto *Form = dyn_cast<Node>(Statement);
    if (Form && Form->getHead() && Form->getHead()->str() == "new_syntax" &&
        Form->getNumArgs() == 1)
      if (const auto *Changes = dyn_cast<RawText>(Form->getArg(0)))
        G = P.readGrammar(Changes->getInnerRange(), G);
  }
  return std::nullopt;
}

void Pipeline::didExpand(const MacroDecl &Macro, const Syntax &Call,
                         const Syntax &Result, Environ &) {
  using frontend::Access;
  const Expansion *Outer = S.Sources.getExpansion(Call.getLoc());
  // The expander calls these macros of the prelude on the user's behalf.
  bool IsInternal = Macro.DeclName.str().starts_with("__") &&
                    S.Sources.getTraits(Macro.Loc).IsPrelude;
  StepHandler({Macro.DeclName.str(), Outer ? Outer->Depth + 1 : 1,
               IsInternal || S.Sources.getTraits(Call.getLoc()).IsPrelude,
               Access::make<frontend::SyntaxCursor>(Trees, Call),
               Access::make<frontend::SyntaxCursor>(Trees, Result)});
}

const ASTContext *Pipeline::expand() {
  if (AST)
    return &*AST;
  const SourceBuffer *Main = readMainFile();
  if (!Main)
    return nullptr;

  TimeTraceScope Timer("Parse, expand and check");
  Expander &X = TheExpander.emplace(AST.emplace(S), Files);
  Trees.Marks = &X.Marks;
  if (StepHandler)
    X.Observers.push_back(this);
  for (const auto &[MacroName, Function] : HostMacros)
    defineHostMacro(X, MacroName, Function, Trees, Files);

  MacroOptions.CodeGen = CodeGen;
  WatchedMacroHost Macros(X, MacroOptions, Files);
  if (Flags.ProfilesGrammar)
    X.TheParser.startProfile();
  X.expandFile(*Main);
  if (Flags.ProfilesGrammar) {
    llvm::raw_string_ostream OS(GrammarProfile);
    X.TheParser.printProfile(OS);
  }
  if (S.Language.MacroLibrary && !S.Diags.hasErrors()) {
    llvm::raw_string_ostream OS(MacroLibrary.emplace());
    Macros.writeLibrary(OS);
  }
  return S.Diags.hasErrors() ? nullptr : &*AST;
}

std::optional<std::string> Pipeline::printExpanded() {
  if (!expand())
    return std::nullopt;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printZLS(OS, *AST);
  if (S.Diags.hasErrors())
    return std::nullopt;
  return Text;
}

std::optional<std::string> Pipeline::buildMacroLibrary() {
  if (!S.Language.MacroLibrary)
    S.Diags.report({}, NotALibrary);
  else if (expand())
    return MacroLibrary;
  return std::nullopt;
}

llvm::Module *Pipeline::emitModule(llvm::LLVMContext &Context) {
  return expand() ? emitUnownedModule(*AST, CodeGen, Context) : nullptr;
}

std::optional<std::string> Pipeline::emit(OutputFormat Format) {
  return expand() ? compileTranslationUnit(*AST, CodeGen, Format)
                  : std::nullopt;
}

LoadedProgram *Pipeline::load() {
  if (Program || !expand())
    return Program.get();
  CodeGenOptions Options = CodeGen;
  Options.PIC = PICLevel::Big;
  Options.PIE = false;
  Options.EmulatedTLS = true;
  Options.Exceptions = false; // The unwinder does not know code in memory.
  if (auto Object = compileTranslationUnit(*AST, Options, OutputFormat::Object))
    Program = LoadedProgram::load(StringRef(*Object), HostSymbols, S.Diags);
  return Program.get();
}
