// Clang sees `a |> b` as four tokens and `[^)]` as nonsense, but ZL's grammar
// may not. So tokens that touched in the source touch here, and a line end
// stays a line end; any other gap becomes at most one space.
//
// Most tokens lie as far from their predecessor here as in the source, so the
// map back needs only one entry for each run of them.

#include "PreprocessedText.h"
#include "zl/Basic/WarningPolicy.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"

using namespace zl;
namespace tok = clang::tok;

/// More than this and positions in the text would no longer fit in a range.
constexpr size_t LongestText = size_t{1} << 30;

constexpr Error<> TextTooLong{"preprocessed-text-too-long",
                              "preprocessing yields more than 1 GB of text"};

namespace {

class RunMap : public OriginMap {
public:
  RunMap(const ClangSources &Clang, std::vector<PreprocessedText::Run> Runs,
         std::vector<uint32_t> PinnedRuns)
      : Clang(Clang), Runs(std::move(Runs)), PinnedRuns(std::move(PinnedRuns)) {
  }

  FilePosition getPosition(uint32_t Offset) const override {
    return Clang.getPosition(find(Offset));
  }
  SmallVector<DefineStep> getDefineSteps(uint32_t Offset) const override {
    return Clang.getDefineSteps(find(Offset));
  }
  SmallVector<FilePosition> getIncluders(uint32_t Offset) const override {
    return Clang.getIncluders(find(Offset));
  }

private:
  clang::SourceLocation find(uint32_t Offset) const {
    auto After = llvm::partition_point(
        Runs, [&](const auto &Run) { return Run.Offset <= Offset; });
    auto [Start, Origin] = *std::prev(After);
    if (llvm::binary_search(PinnedRuns, Start))
      return Origin;
    return Origin.getLocWithOffset(Offset - Start);
  }

  const ClangSources &Clang;
  std::vector<PreprocessedText::Run> Runs;
  std::vector<uint32_t> PinnedRuns;
};

} // namespace

/// Whether no token can merge with C, on either side of it.
static bool standsAlone(char C) {
  return C == '(' || C == ')' || C == '[' || C == ']' || C == '{' || C == '}' ||
         C == ',' || C == ';' || C == '`';
}

void PreprocessedText::write(const clang::Token &Tok, StringRef Spelling) {
  clang::SourceLocation Loc = Tok.getLocation();
  if (Loc != PreviousEnd && !Text.empty()) {
    if (Tok.isAtStartOfLine())
      Text += '\n';
    else if (Tok.hasLeadingSpace() ||
             !(standsAlone(Text.back()) || standsAlone(Spelling.front())))
      Text += ' ';
  }

  uint32_t Offset = Text.size();
  if (Runs.empty() ||
      Runs.back().Origin.getRawEncoding() + (Offset - Runs.back().Offset) !=
          Loc.getRawEncoding())
    Runs.push_back({Offset, Loc});
  if (Spelling.size() == 1)
    Text += Spelling.front();
  else
    Text += Spelling;
  PreviousEnd = Loc.getLocWithOffset(Tok.getLength());
}

void PreprocessedText::writeEmbeddedBytes(const clang::Token &Tok) {
  PinnedRuns.push_back(Text.size());
  Runs.push_back({static_cast<uint32_t>(Text.size()), Tok.getLocation()});
  char Separator = ' ';
  auto *Data =
      static_cast<clang::EmbedAnnotationData *>(Tok.getAnnotationValue());
  for (unsigned char Byte : Data->BinaryData) {
    Text += std::exchange(Separator, ',');
    Text += std::to_string(Byte);
  }
  PreviousEnd = {};
}

/// C17 6.4.6p3: a digraph is the token it stands for. But `<%>`, which is no
/// valid C, belongs to the notation of grammars.
static StringRef spellPunctuator(const clang::Token &Tok,
                                 const clang::Preprocessor &PP) {
  if (Tok.is(tok::l_brace) && Tok.getLength() == 2 &&
      PP.getSourceManager().getCharacterData(Tok.getLocation())[2] == '>')
    return "<%";
  return tok::getPunctuatorSpelling(Tok.getKind());
}

/// Each use of a `#define` stays in these tables, which need twice their size
/// again when they next grow.
static size_t estimateMemory(const clang::Preprocessor &PP) {
  return 3 * PP.getSourceManager().getDataStructureSizes();
}

void PreprocessedText::readAll(clang::Preprocessor &PP, Session &S) {
  constexpr uint32_t TokensBetweenChecks = 1 << 16;
  uint32_t NumTokens = 0;
  llvm::SmallString<128> Scratch;
  clang::Token Tok;
  for (PP.Lex(Tok); Tok.isNot(tok::eof) && Text.size() < LongestText;
       PP.Lex(Tok)) {
    if (++NumTokens % TokensBetweenChecks == 0 &&
        !S.hasMacroMemory(estimateMemory(PP), {}))
      return;
    if (Tok.isAnnotation()) {
      if (Tok.is(tok::annot_embed))
        writeEmbeddedBytes(Tok);
    } else if (const clang::IdentifierInfo *Word = Tok.getIdentifierInfo()) {
      write(Tok, Word->getName());
    } else if (Tok.isLiteral() || Tok.is(tok::unknown)) {
      write(Tok, PP.getSpelling(Tok, Scratch));
    } else {
      write(Tok, spellPunctuator(Tok, PP));
      BraceDepth += Tok.is(tok::l_brace);
      if (Tok.is(tok::r_brace))
        closeBrace();
    }
  }
  addAtEnd("", Tok.getLocation());
}

void PreprocessedText::setTraits(TextTraits Traits) {
  if (Traits != std::exchange(Current, Traits))
    TraitChanges.emplace_back(Text.size(), Traits);
}

void PreprocessedText::setForFunctions(bool TextTraits::*Trait, bool Value) {
  if (Current.*Trait == Value || (BraceDepth != 0 && !Value))
    return;
  if (BraceDepth != 0)
    FunctionTraits.push_back(Trait);
  TextTraits Traits = Current;
  Traits.*Trait = Value;
  setTraits(Traits);
}

void PreprocessedText::closeBrace() {
  if (BraceDepth == 0 || --BraceDepth != 0)
    return;
  for (bool TextTraits::*Trait : std::exchange(FunctionTraits, {}))
    setForFunctions(Trait, false);
}

void PreprocessedText::addWarningPragma(WarningPragma Pragma) {
  WarningPragmas.emplace_back(Text.size(), std::move(Pragma));
}

void PreprocessedText::addAtEnd(std::string Statement,
                                clang::SourceLocation Origin) {
  Trailers.emplace_back(std::move(Statement), Origin);
}

static void applyWarningPragma(const PreprocessedText::WarningPragma &Pragma,
                               SourceLoc From, WarningPolicy &Policy) {
  switch (Pragma.What) {
  case PreprocessedText::WarningPragma::Push:
    return Policy.push();
  case PreprocessedText::WarningPragma::Pop:
    return Policy.pop(From);
  case PreprocessedText::WarningPragma::Set:
    return Policy.setFrom(From, Pragma.Group, Pragma.Level);
  }
}

const SourceBuffer *PreprocessedText::finish(Session &S, StringRef Name,
                                             const ClangSources &Clang) && {
  for (const auto &[Statement, Origin] : Trailers) {
    if (!Text.empty())
      Text += '\n';
    PinnedRuns.push_back(Text.size());
    Runs.push_back({static_cast<uint32_t>(Text.size()), Origin});
    Text += Statement;
  }

  const SourceBuffer *Buffer = nullptr;
  if (Text.size() < LongestText)
    Buffer =
        S.Sources.addBuffer(Name.str(), std::move(Text), Initial,
                            std::make_unique<RunMap>(Clang, std::move(Runs),
                                                     std::move(PinnedRuns)));
  if (!Buffer) {
    S.Diags.reportFatal({}, TextTooLong);
    return nullptr;
  }

  SourceLoc Start = Buffer->getStart();
  for (auto [Offset, Traits] : TraitChanges)
    S.Sources.setTraits(Start.advanced(Offset), Traits);
  WarningPolicy &Policy = S.Diags.getWarningPolicy();
  for (const auto &[Offset, Pragma] : WarningPragmas)
    applyWarningPragma(Pragma, Start.advanced(Offset), Policy);
  Policy.endPragmas(Start.advanced(Buffer->getText().size() + 1));
  return Buffer;
}
