// The public face of the PEG parser, with no expander behind it.

#include "zl/Frontend/Grammar.h"
#include "DiagnosticList.h"
#include "zl/Parse/Parser.h"

namespace zl::frontend {

constexpr Error<StringRef> NoSuchProduction{
    "no-such-production", "the grammar has no production '{0}'"};
constexpr Error<> TooMuchText{"too-much-text",
                              "one grammar can parse only 4 GB of text"};

struct Grammar::State {
  std::optional<SourceRange> add(StringRef FileName, StringRef Text) {
    if (const SourceBuffer *Buffer =
            S.Sources.addBuffer(FileName.str(), Text.str(), {}))
      return SourceRange(Buffer->getStart(), Text.size());
    S.Diags.report({}, TooMuchText);
    return std::nullopt;
  }

  DiagnosticList Diagnostics;
  Session S{Diagnostics};
  Parser Engine{S};
  TreeContext Trees{S};
  const zl::Grammar *Rules = nullptr;
};

Grammar::Grammar(std::string_view Productions)
    : Impl(std::make_unique<State>()) {
  Impl->S.Diags.getOptions().ErrorLimit = 0;
  if (std::optional<SourceRange> Text = Impl->add("<grammar>", Productions))
    Impl->S.runOnLargeStack(
        [&] { Impl->Rules = Impl->Engine.readGrammar(*Text, nullptr); });
}

Grammar::Grammar(Grammar &&) noexcept = default;
Grammar &Grammar::operator=(Grammar &&) noexcept = default;
Grammar::~Grammar() = default;

std::optional<SyntaxCursor> Grammar::parse(std::string_view Production,
                                           std::string_view Text,
                                           std::string_view FileName) {
  if (!Impl->Rules)
    return std::nullopt;
  Symbol Goal = Impl->S.Symbols.intern(Production);
  if (!Parser::hasProduction(*Impl->Rules, Goal)) {
    Impl->S.Diags.report({}, NoSuchProduction, Production);
    return std::nullopt;
  }
  std::optional<SourceRange> Range = Impl->add(FileName, Text);
  if (!Range)
    return std::nullopt;

  const Syntax *Tree = nullptr;
  Impl->S.runOnLargeStack([&] {
    ParseContext NoNames;
    Tree = Impl->Engine.parseAll(*Impl->Rules, Goal, *Range, NoNames);
    if (!Tree)
      Impl->Engine.reportFailure(*Impl->Rules, Goal, *Range, NoNames,
                                 /*MustReachEnd=*/true);
  });
  if (!Tree)
    return std::nullopt;
  return Access::make<SyntaxCursor>(Impl->Trees, *Tree);
}

const std::vector<Diagnostic> &Grammar::getDiagnostics() const {
  return Impl->Diagnostics.Items;
}

} // namespace zl::frontend
