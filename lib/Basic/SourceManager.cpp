// Buffers lie one after another in a 32-bit address space, each followed by one
// unused position so that the end of a buffer is a location too.

#include "zl/Basic/SourceManager.h"
#include "llvm/ADT/STLExtras.h"
#include <cassert>
#include <limits>

using namespace zl;

const SourceBuffer *
SourceManager::addBuffer(std::string BufferName, std::string Text,
                         TextTraits Traits,
                         std::unique_ptr<OriginMap> Origins) {
  uint64_t Start = 1;
  if (!Buffers.empty())
    Start = Buffers.back().Start + Buffers.back().Text.size() + 1;
  uint64_t Size = Text.size() + 1;
  if (Start + Size > std::numeric_limits<uint32_t>::max())
    return nullptr;

  SourceBuffer &Buffer = Buffers.emplace_back();
  Buffer.BufferName = std::move(BufferName);
  Buffer.Text = std::move(Text);
  Buffer.Start = Start;
  Buffer.Origins = std::move(Origins);
  Regions.push_back({Buffer.Start, static_cast<uint32_t>(Size), Traits});
  return &Buffer;
}

void SourceManager::setTraits(SourceLoc From, TextTraits Traits) {
  Region &Last = Regions.back();
  uint32_t Kept = From.Offset - Last.Begin;
  assert(Kept < Last.Size && "traits must be set in order of position");
  if (Last.Traits == Traits)
    return;
  Recent = {};
  if (Kept == 0) {
    Last.Traits = Traits;
    return;
  }
  uint32_t Rest = std::exchange(Last.Size, Kept) - Kept;
  Regions.push_back({From.Offset, Rest, Traits});
}

void SourceManager::findRegion(SourceLoc Loc) const {
  auto After = llvm::partition_point(
      Regions, [&](const Region &R) { return R.Begin <= Loc.Offset; });
  Recent = After == Regions.begin() ? Region{0, 1, {}} : *std::prev(After);
}

const SourceBuffer *SourceManager::getBuffer(SourceLoc Loc) const {
  auto After = llvm::partition_point(
      Buffers, [&](const SourceBuffer &B) { return B.Start <= Loc.Offset; });
  if (After == Buffers.begin() || !std::prev(After)->contains(Loc))
    return nullptr;
  return &*std::prev(After);
}

StringRef SourceManager::getText(SourceRange Range) const {
  const SourceBuffer *Buffer = getBuffer(Range.Begin);
  if (!Buffer)
    return {};
  return Buffer->getText().substr(Range.Begin.Offset - Buffer->Start,
                                  Range.Length);
}

static std::vector<uint32_t> findLineStarts(StringRef Text) {
  std::vector<uint32_t> Starts = {0};
  for (size_t End = Text.find('\n'); End != StringRef::npos;
       End = Text.find('\n', End + 1))
    Starts.push_back(End + 1);
  return Starts;
}

FilePosition SourceManager::getPosition(SourceLoc Loc) const {
  const SourceBuffer *Buffer = getBuffer(Loc);
  if (!Buffer)
    return {};
  uint32_t Offset = Loc.Offset - Buffer->Start;
  if (Buffer->Origins)
    return Buffer->Origins->getPosition(Offset);

  StringRef Text = Buffer->getText();
  std::vector<uint32_t> &Starts = Buffer->LineStarts;
  if (Starts.empty())
    Starts = findLineStarts(Text);
  auto Next = llvm::upper_bound(Starts, Offset);
  uint32_t Begin = *std::prev(Next);
  size_t End = Next == Starts.end() ? Text.size() : *Next - 1;
  return {Buffer->getName(), static_cast<unsigned>(Next - Starts.begin()),
          Offset - Begin + 1, Text.slice(Begin, End)};
}

ExpansionID SourceManager::addExpansion(SourceRange Call, Symbol MacroName,
                                        SourceLoc Definition) {
  const Expansion *Outer = getExpansion(Call.Begin);
  Expansions.push_back(
      {Call, MacroName, Definition, Outer ? Outer->Depth + 1 : 1});
  return static_cast<ExpansionID>(Expansions.size());
}
