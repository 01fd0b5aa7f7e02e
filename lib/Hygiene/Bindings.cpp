// Binding and lookup. A name that was never bound inside a function skips all
// the blocks at once, and a block's filter turns away nearly all the others, so
// a lookup usually searches one scope.

#include "zl/Hygiene/Bindings.h"

using namespace zl;

/// In Symbol::Entry::BoundIn, above the bits for the namespaces.
constexpr uint16_t BoundLocally = 1U << 15;
/// Up to this many bindings, a scope is searched faster without an index.
constexpr uint32_t MaxUnindexed = 8;

static uint64_t getFilterBit(Symbol Spelling) {
  return uint64_t{1} << (Spelling.entry().Hash >> 26);
}

Binding &BindingTable::add(Scope &S, BindingKey Key) {
  auto &Added = *Memory.create<Binding>();
  Added.Key = Key;
  Added.Owner = &S;
  Added.Earlier = S.Newest;
  Added.Time = Clock++;

  if (S.Size++ == MaxUnindexed) {
    S.ByKey = Memory.create<Scope::Index>();
    for (const Binding *B = S.Newest; B; B = B->Earlier)
      S.ByKey->try_emplace(B->Key, B);
  }
  Added.Hidden =
      S.ByKey ? std::exchange((*S.ByKey)[Key], &Added) : findHere(S, Key);

  S.Newest = &Added;
  S.Filter |= getFilterBit(Key.Id.Spelling);
  Key.Id.Spelling.entry().BoundIn |=
      1U << static_cast<unsigned>(Key.Space) | (S.isLocal() ? BoundLocally : 0);
  return Added;
}

void BindingTable::bindExported(Scope &S, BindingKey Key, Decl *Target,
                                bool IsImported) {
  // A name exported into another macro's output may be exported from there too.
  SmallVector<MarkSetID, 4> Bound;
  for (std::optional<Name> Next = Key.Id;
       Next && !llvm::is_contained(Bound, Next->Marks);
       Next = Marks.getExport(*Next, IsImported ? nullptr : &S, !S.isLocal())) {
    Binding &Added = add(S, {*Next, Key.Space});
    Added.Target = Target;
    Added.IsImported = IsImported;
    Bound.push_back(Next->Marks);
  }
}

void BindingTable::bind(Scope &S, BindingKey Key, Decl *Target) {
  bindExported(S, Key, Target, /*IsImported=*/false);
}

BindingKey BindingTable::bindFluid(Scope &S, BindingKey Key) {
  // No program can spell the name that has this fresh mark.
  MarkSetID Secret = Marks.add(MarkSetID::Empty, Marks.create({}));
  add(S, Key).FluidMarks = Secret;
  if (std::optional<Name> Exported = Marks.getExport(Key.Id, &S, !S.isLocal()))
    add(S, {*Exported, Key.Space}).FluidMarks = Secret;
  return {{Key.Id.Spelling, Secret}, Key.Space};
}

void BindingTable::import(Scope &S, const Scope &Module, MarkSetID Written,
                          MarkSetID Found) {
  SmallVector<const Binding *, 32> Members;
  for (const Binding *B = Module.Newest; B; B = B->Earlier)
    if (findHere(Module, B->Key) == B)
      Members.push_back(B);

  for (const Binding *Member : llvm::reverse(Members)) {
    BindingKey Key = Member->Key;
    Key.Id.Marks = Marks.addSuffix(Key.Id.Marks, Written, Found);
    if (Member->isFluid())
      add(S, Key).FluidMarks = Member->FluidMarks;
    else
      bindExported(S, Key, Member->Target, /*IsImported=*/true);
  }
}

const Binding *BindingTable::findHere(const Scope &S, BindingKey Key) {
  if (!(S.Filter & getFilterBit(Key.Id.Spelling)))
    return nullptr;
  if (S.ByKey) {
    auto It = S.ByKey->find(Key);
    return It == S.ByKey->end() ? nullptr : It->second;
  }
  const Binding *B = S.Newest;
  while (B && B->Key != Key)
    B = B->Earlier;
  return B;
}

const Binding *BindingTable::findMember(const Scope &Module,
                                        BindingKey Key) const {
  while (true) {
    if (const Binding *B = findHere(Module, Key))
      return B->Target ? B : nullptr;
    if (Key.Id.Marks == MarkSetID::Empty)
      return nullptr;
    Key.Id = Marks.dropOutermost(Key.Id);
  }
}

const Binding *BindingTable::lookupExact(BindingKey Key, Snapshot Use) const {
  bool SkipsBlocks = !(Key.Id.Spelling.entry().BoundIn & BoundLocally);
  for (const Scope *S = Use.Innermost; S; S = S->Parent) {
    if (SkipsBlocks)
      S = S->Global;
    const Binding *B = findHere(*S, Key);
    while (B && B->Time >= Use.Time && !S->seesAhead())
      B = B->Hidden;
    if (B)
      return B;
  }
  return nullptr;
}

const Binding *BindingTable::lookupLexical(BindingKey Key, Snapshot Use) const {
  if (!wasEverBound(Key.Id.Spelling, Key.Space))
    return nullptr;
  while (true) {
    if (const Binding *B = lookupExact(Key, Use))
      return B;
    if (Key.Id.Marks == MarkSetID::Empty)
      return nullptr;
    Use = Marks.getInfo(Marks.getOutermost(Key.Id.Marks)).Definition;
    Key.Id = Marks.dropOutermost(Key.Id);
  }
}

const Binding *BindingTable::lookup(BindingKey Key, Snapshot Use) const {
  const Binding *B = lookupLexical(Key, Use);
  if (B && B->isFluid())
    B = lookupExact({{Key.Id.Spelling, B->FluidMarks}, Key.Space}, Use);
  return B && B->Target ? B : nullptr;
}

std::optional<BindingKey> BindingTable::getFluidKey(BindingKey Key,
                                                    Snapshot Use) const {
  const Binding *B = lookupLexical(Key, Use);
  if (!B || !B->isFluid())
    return std::nullopt;
  return BindingKey{{Key.Id.Spelling, B->FluidMarks}, Key.Space};
}
