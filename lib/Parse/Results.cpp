// Builds syntax objects from the machine's stack of results. Flags, and the
// heads that `= <h>` supplies, wait there among the parts, told apart by a tag.

#include "Machine.h"
#include "llvm/ADT/STLExtras.h"

using namespace zl;
using namespace zl::peg;

namespace {

/// A `= <h>` that was reached, and where.
struct PendingHead {
  SyntaxList Parts;
  const char *Pos;
};

constexpr uintptr_t TagBits = 3;

uintptr_t getTag(const Syntax *Result) {
  return reinterpret_cast<uintptr_t>(Result) & TagBits;
}

template <typename T> const T *removeTag(const Syntax *Result) {
  return reinterpret_cast<const T *>(reinterpret_cast<uintptr_t>(Result) &
                                     ~TagBits);
}

} // namespace

void Machine::pushTagged(const void *Value, ResultTag Tag) {
  HasTaggedResults = true;
  Results.push_back(reinterpret_cast<const Syntax *>(
      reinterpret_cast<uintptr_t>(Value) | Tag));
}

/// A token takes the spacing after it, which is no part of its text or range.
const char *Machine::trimSpacing(const char *From, const char *To) const {
  if (!Comments.empty())
    if (auto Found = Comments.find(To); Found != Comments.end())
      To = std::max(From, Found->second);
  while (To != From && Blanks.contains(To[-1]))
    --To;
  return To;
}

Symbol Machine::getText(const char *From, const char *To) {
  if (From == WordPos && To - From == Word.entry().Size)
    return Word;
  return S.Symbols.intern(StringRef(From, To - From));
}

const Node *Machine::createNode(SourceRange Range, SyntaxList Items) {
  if (!HasTaggedResults)
    return Node::create(S.Memory, Range, Items);
  SmallVector<const Syntax *, 16> Parts;
  SmallVector<const Syntax *, 4> Flags;
  for (const Syntax *Item : Items)
    if (getTag(Item) == FlagTag)
      Flags.push_back(removeTag<Syntax>(Item));
    else
      Parts.push_back(Item);
  return Node::create(S.Memory, Range, Parts, Flags);
}

void Machine::makeNode(const Frame &Mark, const char *Pos) {
  const Node *Made = createNode(getRange(Mark.Pos, trimSpacing(Mark.Pos, Pos)),
                                ArrayRef(Results).drop_front(Mark.NumResults));
  Results.truncate(Mark.NumResults);
  Results.push_back(Made);
}

// A flag that has only its name is that atom.
void Machine::makeFlag(const Pattern &Rule, const Frame &Mark,
                       const char *Pos) {
  if (Rule.IsHeadless || Results.size() != Mark.NumResults + 1 ||
      getTag(Results.back()) != PartTag)
    makeNode(Mark, Pos);
  pushTagged(Results.pop_back_val(), FlagTag);
}

bool Machine::makeMid(const Instruction &Op, const Frame &Mark,
                      const char *Pos) {
  if ((Hooks & PatternVariableHook) == 0 || !isBefore(Mark.Pos, NameStarts))
    return false;
  Symbol Variable = getText(Mark.Pos, trimSpacing(Mark.Pos, Pos));
  if (!Context->isPatternVariable(Variable))
    return false;
  if (Op.Small) {
    Results.push_back(Op.Source->Parts.front());
    pushAtom(Variable, Mark.Pos);
    llvm::append_range(Results, Op.Source->Parts.drop_front());
    makeNode(Mark, Pos);
  }
  return true;
}

void Machine::makeRawText(const Pattern &Rule, const Frame &Mark,
                          const char *Pos) {
  SourceRange Range = getRange(Mark.Pos, trimSpacing(Mark.Pos, Pos));
  Results.push_back(
      S.Memory.create<RawText>(cast<Atom>(Rule.Parts.front()), Range,
                               Rule.IsBracketed && Range.Length >= 2, InForce));
}

void Machine::pushHead(const Pattern &Head, const char *Pos) {
  pushTagged(S.Memory.create<PendingHead>(Head.Parts, Pos), HeadTag);
}

// Each head takes all that came before it, and the last also takes what came
// after: `a b =<f> c =<g> d` gives (g (f a b) c d).
void Machine::fold(const Frame &Mark, const char *Pos) {
  SyntaxList Items = ArrayRef(Results).drop_front(Mark.NumResults);
  auto IsHead = [](const Syntax *Item) { return getTag(Item) == HeadTag; };
  size_t NumHeads = llvm::count_if(Items, IsHead);
  if (NumHeads == 0)
    return;

  SmallVector<const Syntax *, 8> Parts;
  auto Wrap = [&](const PendingHead &Head, const char *To) {
    Parts.insert(Parts.begin(), Head.Parts.begin(), Head.Parts.end());
    Parts = {createNode(getRange(Mark.Pos, trimSpacing(Mark.Pos, To)), Parts)};
  };
  const PendingHead *Latest = nullptr;
  for (const Syntax *Item : Items) {
    if (!IsHead(Item)) {
      Parts.push_back(Item);
      continue;
    }
    Latest = removeTag<PendingHead>(Item);
    if (--NumHeads != 0)
      Wrap(*Latest, Latest->Pos);
  }
  Wrap(*Latest, Pos);
  Results.truncate(Mark.NumResults);
  Results.push_back(Parts.front());
}

void Machine::keepFlags(const Frame &Mark) {
  Results.erase(std::remove_if(
                    Results.begin() + Mark.NumResults, Results.end(),
                    [](const Syntax *Item) { return getTag(Item) != FlagTag; }),
                Results.end());
}

/// A goal that left no result gives its text, and one that left several a list.
const Syntax *Machine::takeResult(const char *Pos) {
  if (Results.size() == 1 && getTag(Results.front()) == PartTag)
    return Results.front();
  const char *From = Blanks.skip(Begin, Pos);
  if (Results.empty())
    pushAtom(getText(From, trimSpacing(From, Pos)), From);
  else
    makeNode({nullptr, From, 0, 0}, Pos);
  return Results.front();
}
