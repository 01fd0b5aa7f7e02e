// The preprocessor is put together by hand: a clang::CompilerInstance would
// also set up tables of builtins and modules that we never consult.

#include "Preprocessor.h"
#include "Pragmas.h"
#include "PreprocessedText.h"
#include "clang/Basic/DiagnosticLex.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Serialization/PCHContainerOperations.h"

using namespace zl;
using clang::SrcMgr::CharacteristicKind;

namespace {

/// Follows the preprocessor in and out of system headers, which are C whatever
/// includes them. The headers bundled with zl are quiet too, but are not C.
class RegionTracker : public clang::PPCallbacks {
public:
  RegionTracker(clang::Preprocessor &PP, const Invocation &Flags,
                PreprocessedText *Text)
      : PP(PP), Flags(Flags), Text(Text) {}

  void FileChanged(clang::SourceLocation Loc, FileChangeReason,
                   CharacteristicKind Kind, clang::FileID) override {
    bool IsSystem = clang::SrcMgr::isSystem(Kind);
    bool IsCXX = Flags.Language.Mode == SourceMode::CXX;
    bool IsBundled = IsCXX && IsSystem && isBundled(Loc);
    bool IsC = IsSystem && !IsBundled;
    if (IsCXX)
      setCPlusPlusMacro(!IsC, Loc);
    if (!Text)
      return;
    TextTraits Traits = Text->getTraits();
    Traits.Mode = IsC ? SourceMode::C : Flags.Language.Mode;
    Traits.IsSystem = IsSystem;
    Traits.IsPrelude = IsBundled;
    Text->setTraits(Traits);
  }

private:
  bool isBundled(clang::SourceLocation Loc) const {
    clang::PresumedLoc Where = PP.getSourceManager().getPresumedLoc(Loc);
    return Where.isValid() &&
           StringRef(Where.getFilename()).starts_with(Flags.BundledHeaderDir);
  }

  void setCPlusPlusMacro(bool IsDefined, clang::SourceLocation Loc) {
    clang::IdentifierInfo *Name = PP.getIdentifierInfo("__cplusplus");
    if (PP.isMacroDefined(Name) == IsDefined)
      return;
    if (IsDefined)
      defineAsDigit(PP, *Name, true);
    else
      PP.appendMacroDirective(Name, new (PP.getPreprocessorAllocator())
                                        clang::UndefMacroDirective(Loc));
  }

  clang::Preprocessor &PP;
  const Invocation &Flags;
  PreprocessedText *Text;
};

class DependencyTracker : public clang::PPCallbacks {
public:
  DependencyTracker(DependencyList &Files, bool AllowsMissing)
      : Files(Files), AllowsMissing(AllowsMissing) {}

  void InclusionDirective(clang::SourceLocation, const clang::Token &,
                          StringRef Name, bool, clang::CharSourceRange,
                          clang::OptionalFileEntryRef File, StringRef,
                          StringRef, const clang::Module *, bool,
                          CharacteristicKind Kind) override {
    if (File)
      Files.add(File->getName(), clang::SrcMgr::isSystem(Kind));
    else if (AllowsMissing)
      Files.add(Name, /*IsSystem=*/false);
  }

  void HasInclude(clang::SourceLocation, StringRef, bool,
                  clang::OptionalFileEntryRef File,
                  CharacteristicKind Kind) override {
    if (File)
      Files.add(File->getName(), clang::SrcMgr::isSystem(Kind));
  }

  void EmbedDirective(clang::SourceLocation, StringRef, bool,
                      clang::OptionalFileEntryRef File,
                      const clang::LexEmbedParametersResult &) override {
    if (File)
      Files.add(File->getName(), /*IsSystem=*/false);
  }

private:
  DependencyList &Files;
  bool AllowsMissing;
};

} // namespace

/// Clang's lexer only guesses at text such as `['"]` in a grammar. Where it is
/// a mistake, our parser says so.
static void ignoreStrayQuotes(clang::DiagnosticsEngine &Diags) {
  for (unsigned ID : {clang::diag::ext_unterminated_char_or_string,
                      clang::diag::ext_empty_character})
    Diags.setSeverity(ID, clang::diag::Severity::Ignored, {});
}

Preprocessor::Preprocessor(Invocation &Flags, clang::TargetInfo &Target,
                           ClangSources &Clang, DependencyList &Dependencies,
                           StringRef Text)
    : Flags(Flags), Clang(Clang),
      Headers(Flags.Standard.getHeaderSearchOptsPtr(), Clang.Sources,
              Clang.Diags, Flags.Standard.getLangOpts(), &Target),
      PP(Flags.Standard.getPreprocessorOptsPtr(), Clang.Diags,
         Flags.Standard.getLangOpts(), Clang.Sources, Headers, Modules) {
  const clang::CompilerInvocation &Standard = Flags.Standard;
  PP.Initialize(Target);
  if (Flags.Language.Preprocess == Preprocessing::Done) {
    PP.SetMacroExpansionOnlyInDirectives();
  } else {
    clang::InitializePreprocessor(
        PP, Standard.getPreprocessorOpts(), clang::RawPCHContainerReader(),
        Standard.getFrontendOpts(), Standard.getCodeGenOpts());
    Features.install(PP);
  }
  clang::ApplyHeaderSearchOptions(Headers, Standard.getHeaderSearchOpts(),
                                  PP.getLangOpts(), Target.getTriple());
  clang::ProcessWarningOptions(Clang.Diags, Standard.getDiagnosticOpts(),
                               /*ReportDiags=*/false);
  ignoreStrayQuotes(Clang.Diags);
  PP.SetSuppressIncludeNotFoundError(Flags.AllowsMissingHeaders);
  PP.addPPCallbacks(std::make_unique<DependencyTracker>(
      Dependencies, Flags.AllowsMissingHeaders));

  clang::FileEntryRef Main =
      Clang.Files.getVirtualFileRef(Flags.FileName, Text.size(), 0);
  Clang.Sources.overrideFileContents(
      Main, llvm::MemoryBuffer::getMemBufferCopy(Text, Flags.FileName));
  Clang.Sources.setMainFileID(
      Clang.Sources.createFileID(Main, {}, clang::SrcMgr::C_User));
}

Preprocessor::~Preprocessor() = default;

const SourceBuffer *Preprocessor::writeBuffer(Session &S) {
  PreprocessedText Text(Flags.Language.Mode);
  PP.addPPCallbacks(std::make_unique<RegionTracker>(PP, Flags, &Text));
  addPragmaHandlers(PP, Text, Clang);
  PP.EnterMainSourceFile();
  Text.readAll(PP, S);
  Clang.flushDiagnostics();
  if (Clang.sawFatalError() || S.Diags.isStopped())
    return nullptr;
  return std::move(Text).finish(S, Flags.FileName, Clang);
}

std::vector<FileMention> Preprocessor::print(raw_ostream &OS) {
  std::vector<FileMention> Mentions;
  StringRef Previous;
  PP.setTokenWatcher([&](const clang::Token &Tok) {
    if (Tok.is(clang::tok::string_literal) &&
        (Previous == "include_file" || Previous == "import_file")) {
      std::string Quoted = PP.getSpelling(Tok);
      Mentions.push_back({Quoted.substr(1, Quoted.size() - 2),
                          Clang.getPosition(Tok.getLocation()).File.str(),
                          Previous == "import_file"});
    }
    Previous = Tok.is(clang::tok::identifier)
                   ? Tok.getIdentifierInfo()->getName()
                   : "";
  });
  PP.addPPCallbacks(std::make_unique<RegionTracker>(PP, Flags, nullptr));
  PP.setPreprocessedOutput(true);
  clang::DoPrintPreprocessedInput(PP, &OS,
                                  Flags.Standard.getPreprocessorOutputOpts());
  Clang.flushDiagnostics();
  return Mentions;
}
