// Replays the writes of an initializer list; later ones win (C17 6.7.9p19).

#include "InitializerLog.h"
#include "DeclRules.h"
#include "Operands.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"
#include <cstring>
#include <map>

using namespace zl;

using Write = InitializerLog::Write;
using Element = InitListExpr::Element;

constexpr Warning<> OverriddenInitializer{
    "initializer-overrides", WarningLevel::Default,
    "initializer overrides prior initialization of this subobject"};
constexpr Note<> PreviousInitializer{"the previous initialization is here"};
constexpr Error<> SplitRangeWithEffects{
    "split-range-with-effects",
    "changing part of a range whose initializer has side effects is not "
    "supported"};

constexpr Error<> DeepAmendment{
    "deep-amendment", "changing a nested member of a computed value is not "
                      "supported; store the value in a variable first"};

QualType zl::getBracedType(QualType T) {
  while (const auto *User = T->getAs<UserType>())
    T = User->User->Underlying;
  return T;
}

QualType zl::getSubobjectType(QualType T, uint64_t Index) {
  T = getBracedType(T);
  if (const auto *Record = T->getAs<RecordType>())
    return Record->Record->Fields[Index]->DeclType;
  return T->getElement();
}

namespace {

/// A run of subobjects that have all been written alike.
struct Run {
  uint64_t Count = 0;
  Expr *Value = nullptr;
  SmallVector<const InitializerLog *, 1> Patches;
};

/// Replays the writes to one aggregate.
class Replay {
public:
  Replay(Sema &S, QualType T, SourceLoc Loc) : S(S), T(T), Loc(Loc) {}

  /// Start, or zero if that is null, as amended by Patches.
  Expr *amend(Expr *Start, ArrayRef<const InitializerLog *> Patches);
  Expr *finish(ArrayRef<Write> Writes, Expr *Base);

private:
  ArrayRef<Write> keepLastMember(ArrayRef<Write> Writes);
  void splitAt(uint64_t Index);
  void overwrite(const Write &W);
  void patch(const Write &W);
  void addElement(uint64_t Index, uint64_t Count, Expr *Value,
                  ArrayRef<const InitializerLog *> Patches);
  Expr *readFromBase(uint64_t Index, uint64_t Count);

  Sema &S;
  QualType T;
  SourceLoc Loc;
  Expr *Amended = nullptr; ///< The value that the writes change, if not zero.
  std::map<uint64_t, Run> Runs;
  SmallVector<Element, 8> Elements;
  bool Failed = false;
};

} // namespace

static void logCharacters(Sema &S, const StringExpr &String,
                          SmallVectorImpl<Write> &Writes) {
  const auto &Array = String.ExprType->castAs<ArrayType>();
  uint64_t Size = S.AST.getSize(Array.Element);
  uint64_t Length = std::min(String.Bytes.size() / Size, *Array.Length);
  for (uint64_t Index = 0; Index != Length; ++Index) {
    uint64_t Code = 0;
    std::memcpy(&Code, String.Bytes.data() + Index * Size, Size);
    Writes.push_back(
        {Index, 1, buildInteger(S, Code, Array.Element, String.Loc), nullptr});
  }
}

Expr *Replay::amend(Expr *Start, ArrayRef<const InitializerLog *> Patches) {
  if (!S.Context.hasStackSpace(Loc))
    return S.AST.createErrorExpr(Loc);
  if (!Start && Patches.size() == 1)
    return finish(Patches[0]->Writes, nullptr);

  SmallVector<Write> Writes;
  Expr *Base = nullptr;
  if (const auto *List = dyn_cast_if_present<InitListExpr>(Start)) {
    for (const Element &E : List->Elements)
      Writes.push_back({E.Index, E.Count, E.Value, nullptr});
    Base = List->Base;
  } else if (const auto *String = dyn_cast_if_present<StringExpr>(Start)) {
    logCharacters(S, *String, Writes);
  } else {
    Base = Start;
  }
  for (const InitializerLog *Patch : Patches)
    llvm::append_range(Writes, Patch->Writes);
  return finish(Writes, Base);
}

/// A union holds one member, so naming another discards what came before.
ArrayRef<Write> Replay::keepLastMember(ArrayRef<Write> Writes) {
  size_t First = Writes.size();
  while (First != 0 && Writes[First - 1].Index == Writes.back().Index)
    --First;
  return Writes.drop_front(First);
}

static bool hasEffects(const Expr *Value,
                       ArrayRef<const InitializerLog *> Patches) {
  if (Value && hasSideEffects(*Value))
    return true;
  return llvm::any_of(Patches, [](const InitializerLog *Patch) {
    return llvm::any_of(Patch->Writes, [](const Write &W) {
      return hasEffects(W.Value, ArrayRef(&W.Patch, W.Patch ? 1 : 0));
    });
  });
}

/// Ensures that no run crosses from Index - 1 to Index.
void Replay::splitAt(uint64_t Index) {
  auto After = Runs.lower_bound(Index);
  if (After == Runs.begin())
    return;
  auto &[Start, Head] = *std::prev(After);
  if (Start + Head.Count <= Index)
    return;
  // The two halves would each evaluate what is to be evaluated once.
  if (hasEffects(Head.Value, Head.Patches)) {
    S.Diags.report(Head.Value ? Head.Value->Loc : Loc, SplitRangeWithEffects);
    Failed = true;
  }
  Run Tail = Head;
  Head.Count = Index - Start;
  Tail.Count -= Head.Count;
  Runs.emplace_hint(After, Index, std::move(Tail));
}

void Replay::overwrite(const Write &W) {
  auto First = Runs.lower_bound(W.Index);
  auto Last = Runs.lower_bound(W.Index + W.Count);
  if (First != Last && First->second.Value)
    S.Diags.report(W.Value->getRange(), OverriddenInitializer)
        .note(First->second.Value->getRange(), PreviousInitializer);
  Runs.emplace_hint(Runs.erase(First, Last), W.Index,
                    Run{W.Count, W.Value, {}});
}

void Replay::patch(const Write &W) {
  uint64_t End = W.Index + W.Count;
  auto Next = Runs.lower_bound(W.Index);
  for (uint64_t Index = W.Index; Index != End; ++Next) {
    uint64_t GapEnd = Next == Runs.end() ? End : std::min(Next->first, End);
    if (Index != GapEnd)
      Next = Runs.emplace_hint(Next, Index, Run{GapEnd - Index, nullptr, {}});
    Next->second.Patches.push_back(W.Patch);
    Index += Next->second.Count;
  }
}

/// In `{.a = x, .a.b.c = 1}`, the rest of `.a.b` comes from `x.b`.
Expr *Replay::readFromBase(uint64_t Index, uint64_t Count) {
  auto *Load = dyn_cast<CastExpr>(Amended);
  if (!Load || Load->How != CastKind::Load || hasSideEffects(*Load) ||
      Count != 1 || T->isUser()) {
    S.Diags.report(Amended->getRange(), DeepAmendment);
    Failed = true;
    return nullptr;
  }
  const RecordDecl *Record = T->getAsRecord();
  Expr *Part =
      Record ? buildMember(S, Load->Operand, Record->Fields[Index], Loc)
             : buildSubscript(S, Load->Operand,
                              buildInteger(S, Index, S.AST.SizeTy, Loc), Loc);
  return Part->isError() ? Part
                         : makeCast(S, CastKind::Load, Part,
                                    S.AST.getUnqualifiedType(Part->ExprType));
}

void Replay::addElement(uint64_t Index, uint64_t Count, Expr *Value,
                        ArrayRef<const InitializerLog *> Patches) {
  if (!Value && Amended)
    Value = readFromBase(Index, Count);
  if (!Patches.empty())
    Value = Replay(S, getSubobjectType(T, Index), Loc).amend(Value, Patches);
  Failed |= Value->isError();
  Elements.push_back({Index, Count, Value});
}

static bool isInOrder(ArrayRef<Write> Writes) {
  uint64_t End = 0;
  for (const Write &W : Writes)
    if (W.Index < std::exchange(End, W.Index + W.Count))
      return false;
  return true;
}

Expr *Replay::finish(ArrayRef<Write> Writes, Expr *Base) {
  Amended = Base;
  const RecordDecl *Record = T->getAsRecord();
  if (Record && Record->IsUnion)
    Writes = keepLastMember(Writes);

  if (isInOrder(Writes)) {
    Elements.reserve(Writes.size());
    for (const Write &W : Writes)
      addElement(W.Index, W.Count, W.Value,
                 ArrayRef(&W.Patch, W.Patch ? 1 : 0));
  } else {
    for (const Write &W : Writes) {
      splitAt(W.Index);
      splitAt(W.Index + W.Count);
      if (W.Value)
        overwrite(W);
      else
        patch(W);
    }
    for (const auto &[Index, R] : Runs)
      addElement(Index, R.Count, R.Value, R.Patches);
  }

  if (isOpenArray(T))
    T = buildFixedArrayType(
        S, T->getElement(),
        Elements.empty() ? 0 : Elements.back().Index + Elements.back().Count,
        Loc);
  if (Failed || T->isError())
    return S.AST.createErrorExpr(Loc);
  auto *List = S.AST.createExpr<InitListExpr>(T.getUnqualified(), Loc);
  List->Elements = S.Context.Memory.copy(Elements);
  List->Base = Base;
  return List;
}

Expr *zl::replayLog(Sema &S, QualType T, const InitializerLog &Log,
                    SourceLoc Loc) {
  return Replay(S, T, Loc).finish(Log.Writes, nullptr);
}
