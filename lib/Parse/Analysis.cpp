// Works out, on demand, what a pattern can start with and what it leaves.

#include "Analysis.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::peg;

using Kind = Pattern::Kind;

/// A longer chain of calls is treated as a cycle, which is always safe.
constexpr unsigned MaxCallDepth = 64;
constexpr unsigned MaxInlineSize = 24;

constexpr Lookahead UnknownLookahead{
    .Bytes = AllBytes, .Keywords = {}, .Anywhere = true, .MayBeEmpty = true};
constexpr Effects UnknownEffects{Yield::Sometimes, true, true};

ByteSet Lookahead::getPossibleBytes() const {
  ByteSet Result = Hooks != 0 ? Bytes | NameStarts : Bytes;
  for (Symbol Keyword : Keywords)
    Result.insert(Keyword.str().front());
  return Result;
}

Analysis::DefinitionFacts &Analysis::getFacts(const Definition &D) {
  DefinitionFacts *&Slot = Facts[&D];
  if (!Slot)
    Slot = Memory.create<DefinitionFacts>();
  return *Slot;
}

void Analysis::merge(Lookahead &Into, const Lookahead &Other) {
  Into.Bytes |= Other.Bytes;
  Into.Hooks |= Other.Hooks;
  if (Into.Keywords.empty()) {
    Into.Keywords = Other.Keywords;
  } else if (!Other.Keywords.empty()) {
    SmallVector<Symbol, 32> All(Into.Keywords);
    llvm::copy_if(Other.Keywords, std::back_inserter(All), [&](Symbol Word) {
      return !llvm::is_contained(Into.Keywords, Word);
    });
    // A long list predicts little more than its first bytes do.
    constexpr size_t MaxKeywords = 128;
    if (All.size() <= MaxKeywords)
      Into.Keywords = Memory.copy(All);
    else
      Into.Bytes |= Other.getPossibleBytes();
  }
}

const Lookahead &Analysis::getLookahead(const Pattern &P) {
  if (const Lookahead *Known = Lookaheads.lookup(&P))
    return *Known;
  const Definition *Callee = getFixedCallee(P);
  const Lookahead *Found = Callee ? &getLookahead(*Callee)
                                  : Memory.create<Lookahead>(findLookahead(P));
  Lookaheads[&P] = Found;
  return *Found;
}

/// This visits all that can be called before input is consumed, so meeting a
/// definition that is already under way is what reveals left recursion.
const Lookahead &Analysis::getLookahead(const Definition &D) {
  DefinitionFacts &Known = getFacts(D);
  if (Known.FindingLookahead ||
      (CallDepth == MaxCallDepth && !Lookaheads.contains(D.Body))) {
    Known.IsLeftRecursive = true;
    return UnknownLookahead;
  }
  llvm::SaveAndRestore UnderWay(Known.FindingLookahead, true);
  llvm::SaveAndRestore Deeper(CallDepth, CallDepth + 1);
  return getLookahead(*D.Body);
}

Lookahead Analysis::findSequenceLookahead(ArrayRef<Pattern *> Items) {
  Lookahead Result;
  Result.Anywhere = Result.MayBeEmpty = true;
  for (const Pattern *Item : Items) {
    const Lookahead &Next = getLookahead(*Item);
    if (Result.Anywhere) {
      merge(Result, Next);
      Result.Anywhere = Next.Anywhere;
    }
    if (!Next.MayBeEmpty) {
      Result.MayBeEmpty = false;
      break;
    }
  }
  Result.Suffices = getLookahead(*Items.front()).Suffices &&
                    llvm::all_of(Items.drop_front(), [&](const Pattern *Item) {
                      return neverFails(*Item);
                    });
  return Result;
}

Lookahead Analysis::findLookahead(const Pattern &P) {
  Lookahead Result;
  switch (P.K) {
  case Kind::Class:
    Result.Bytes = *P.Bytes;
    Result.Suffices = true;
    return Result;
  case Kind::Literal:
  case Kind::Token:
    if (P.isKeyword())
      Result.Keywords = P.Text;
    else
      Result.Bytes.insert(P.Text.str().front());
    Result.Suffices = P.K == Kind::Literal && P.Text.str().size() == 1;
    return Result;
  case Kind::Call:
  case Kind::Previous:
    return UnknownLookahead;
  case Kind::Error:
    Result.Anywhere = true;
    return Result;
  case Kind::Sequence:
    return findSequenceLookahead(P.Children);
  case Kind::Choice:
    Result.Suffices = true;
    for (const Pattern *Alternative : P.Children) {
      const Lookahead &Next = getLookahead(*Alternative);
      merge(Result, Next);
      Result.Anywhere |= Next.Anywhere;
      Result.MayBeEmpty |= Next.MayBeEmpty;
      Result.Suffices &= Next.Suffices;
    }
    return Result;
  case Kind::Optional:
  case Kind::Star:
    Result = getLookahead(P.getChild());
    Result.Anywhere = Result.MayBeEmpty = true;
    Result.Suffices = false;
    return Result;
  case Kind::And:
    Result = getLookahead(P.getChild());
    Result.MayBeEmpty = true;
    return Result;
  case Kind::Not:
    getLookahead(P.getChild()); // It may be left-recursive.
    Result.Anywhere = Result.MayBeEmpty = P.getChild().K != Kind::Empty;
    return Result;
  case Kind::Mid:
    Result.MayBeEmpty = getLookahead(P.getChild()).MayBeEmpty;
    Result.Hooks = PatternVariableHook;
    return Result;
  case Kind::Condition:
    if (P.Asks == Pattern::Test::Template) {
      Result.MayBeEmpty = true;
      Result.Hooks = TemplateHook;
      return Result;
    }
    [[fallthrough]];
  case Kind::Empty:
  case Kind::FoldHead:
    Result.Anywhere = Result.MayBeEmpty = true;
    return Result;
  case Kind::Plus:
  case Kind::Capture:
  case Kind::Node:
  case Kind::Flag:
  case Kind::Fold:
  case Kind::RawText:
  case Kind::Group:
    return getLookahead(P.getChild());
  }
  llvm_unreachable("unknown kind of pattern");
}

bool Analysis::neverFails(const Pattern &P) {
  auto NeverFails = [&](const Pattern *Child) { return neverFails(*Child); };
  switch (P.K) {
  case Kind::Empty:
  case Kind::FoldHead:
  case Kind::Optional:
  case Kind::Star:
    return true;
  case Kind::Choice:
    return llvm::any_of(P.Children, NeverFails);
  case Kind::Sequence:
  case Kind::Capture:
  case Kind::Node:
  case Kind::Flag:
  case Kind::Fold:
    return llvm::all_of(P.Children, NeverFails);
  case Kind::Call: {
    // SPACING follows every token, and is the one call worth looking into.
    const Definition *Callee = getFixedCallee(P);
    if (!Callee || P.Callee != Spacing)
      return false;
    getFacts(*Callee);
    return Callee->Body->K == Kind::Star;
  }
  default:
    return false;
  }
}

bool Analysis::shouldInline(const Definition &D) {
  return getEffects(D).Size <= MaxInlineSize && !getFacts(D).IsRecursive &&
         !D.AsksForMemo;
}

bool Analysis::needsMemo(const Definition &D) {
  getLookahead(D);
  // Users write grammars that count on a packrat parser's linear time.
  return getFacts(D).IsLeftRecursive || D.AsksForMemo ||
         (D.IsUserWritten && !shouldInline(D));
}

Effects Analysis::getEffects(const Definition &D) {
  DefinitionFacts &Known = getFacts(D);
  if (Known.BodyEffects)
    return *Known.BodyEffects;
  if (Known.FindingEffects || CallDepth == MaxCallDepth) {
    Known.IsRecursive = true;
    return UnknownEffects;
  }
  llvm::SaveAndRestore UnderWay(Known.FindingEffects, true);
  llvm::SaveAndRestore Deeper(CallDepth, CallDepth + 1);
  Known.BodyEffects = getEffects(*D.Body, Want::Everything);
  return *Known.BodyEffects;
}

Effects Analysis::getCallEffects(const Pattern &Call, Want Wanted) {
  if (Call.K == Kind::Call && Call.Callee == Spacing)
    return {.SkipsSpacing = true};
  Effects Result = UnknownEffects;
  if (const Definition *Callee = getFixedCallee(Call)) {
    Result = getEffects(*Callee);
    if (!shouldInline(*Callee))
      Result.Size = 1;
  }
  if (Wanted == Want::Captures)
    Result.Results = Result.MayFlag ? Yield::Sometimes : Yield::Never;
  return Result;
}

Effects Analysis::getListEffects(const Pattern &List, Want Wanted) {
  bool IsSequence = List.K == Kind::Sequence;
  Effects Result;
  Yield Least = Yield::Always;
  Yield Most = Yield::Never;
  for (const Pattern *Child : List.Children) {
    Effects Next = getEffects(*Child, IsSequence ? Want::Captures : Wanted);
    Least = std::min(Least, Next.Results);
    Most = std::max(Most, Next.Results);
    Result.MayFlag |= Next.MayFlag;
    Result.SkipsSpacing |= Next.SkipsSpacing;
    Result.Size += Next.Size;
  }
  if (Most == Yield::Never || (IsSequence && Most == Yield::Always))
    Result.Results = Most;
  else
    Result.Results = std::max(Least, Yield::Sometimes);
  return Result;
}

Effects Analysis::getEffects(const Pattern &P, Want Wanted) {
  auto GetInner = [&](Want Inner) {
    Effects Result = getEffects(P.getChild(), Inner);
    ++Result.Size;
    return Result;
  };
  switch (P.K) {
  case Kind::Empty:
  case Kind::Class:
  case Kind::Literal:
  case Kind::Condition:
    return {};
  case Kind::Token:
    return {.SkipsSpacing = true};
  case Kind::FoldHead:
  case Kind::Error: // It never matches, so anything holds of its matches.
    return {.Results = Yield::Always};
  case Kind::Call:
  case Kind::Previous:
    return getCallEffects(P, Wanted);
  case Kind::Sequence:
  case Kind::Choice:
    return getListEffects(P, Wanted);
  case Kind::Optional:
  case Kind::Star: {
    Effects Result = GetInner(Wanted);
    Result.Results = std::min(Result.Results, Yield::UnlessEmpty);
    return Result;
  }
  case Kind::Plus:
    return GetInner(Wanted);
  case Kind::Group: {
    // Never inlined, so that the loop inside always gets the best code.
    Effects Result = GetInner(Wanted);
    Result.Size += MaxInlineSize;
    return Result;
  }
  case Kind::And:
    if (P.getChild().K == Kind::Capture)
      return GetInner(Wanted);
    [[fallthrough]];
  case Kind::Not:
    return {.Size = GetInner(Wanted).Size};
  case Kind::Capture: {
    Effects Result = GetInner(Want::Everything);
    if (Result.Results == Yield::Never || !getLookahead(P).MayBeEmpty)
      Result.Results = Yield::Always;
    Result.Results = std::max(Result.Results, Yield::UnlessEmpty);
    return Result;
  }
  case Kind::Fold:
    return GetInner(Want::Captures);
  case Kind::Node:
  case Kind::Flag:
  case Kind::Mid:
  case Kind::RawText: {
    Effects Result = GetInner(Want::Captures);
    Result.Results = Yield::Always;
    Result.MayFlag = P.K == Kind::Flag;
    return Result;
  }
  }
  llvm_unreachable("unknown kind of pattern");
}
