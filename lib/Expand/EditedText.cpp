// Buffers for text that no file holds.

#include "zl/Expand/EditedText.h"

using namespace zl;

constexpr Error<> TooMuchText{
    "too-much-generated-text",
    "macros have generated more than the 4 GB of text that one file may have"};

namespace {

class EditOrigins final : public OriginMap {
public:
  EditOrigins(const SourceManager &Sources, SourceRange Original)
      : Sources(Sources), Original(Original) {}

  FilePosition getPosition(uint32_t Offset) const override {
    return Sources.getPosition(
        Original.Begin.advanced(std::min(Offset, Original.Length)));
  }
  SmallVector<DefineStep> getDefineSteps(uint32_t) const override { return {}; }
  SmallVector<FilePosition> getIncluders(uint32_t) const override { return {}; }

private:
  const SourceManager &Sources;
  SourceRange Original;
};

} // namespace

std::optional<SourceRange>
zl::addGeneratedText(Session &S, SourceRange Where, std::string BufferName,
                     std::string Text, TextTraits Traits,
                     std::unique_ptr<OriginMap> Origins) {
  const SourceBuffer *Buffer = S.Sources.addBuffer(
      std::move(BufferName), std::move(Text), Traits, std::move(Origins));
  if (!Buffer) {
    S.Diags.reportFatal(Where, TooMuchText);
    return std::nullopt;
  }
  return SourceRange({Buffer->getStart().Offset, Where.Begin.Expansion},
                     Buffer->getText().size());
}

std::optional<SourceRange> zl::addEditedText(Session &S, SourceRange Original,
                                             std::string Text) {
  const SourceBuffer *Source = S.Sources.getBuffer(Original.Begin);
  return addGeneratedText(S, Original, Source ? Source->getName().str() : "",
                          std::move(Text), S.Sources.getTraits(Original.Begin),
                          std::make_unique<EditOrigins>(S.Sources, Original));
}
