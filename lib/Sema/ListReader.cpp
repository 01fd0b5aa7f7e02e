// Works out which subobject each item of a braced list is for (C17 6.7.9).
//
// One pair of braces has a stack of cursors. A designator, or an item that is
// too small for the aggregate under the cursor, pushes a cursor into that
// aggregate; one that has run off its end is popped. In
//
//   struct { int a[2], b; } s = {1, 2, 3};
//
// the 1 pushes a cursor into `a`, and the 3 finds it used up and goes to `b`.

#include "ListReader.h"
#include "DeclRules.h"
#include "InitializerLog.h"
#include "Operands.h"
#include "zl/Hygiene/Marks.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Tags.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringExtras.h"
#include <forward_list>

using namespace zl;

constexpr Error<QualType> ExcessVectorElements{
    "excess-vector-elements", "excess elements in the initializer of {0}"};
constexpr Error<QualType> EmptyAggregateNeedsBraces{
    "empty-aggregate-needs-braces",
    "{0} has no elements, so its initializer needs explicit braces"};
constexpr Error<StringRef, QualType> WrongDesignator{
    "wrong-designator", "{0} designator cannot initialize {1}"};
constexpr Error<Name, QualType> UnknownField{"unknown-designated-field",
                                             "there is no field '{0}' in {1}"};
constexpr Error<std::string, QualType> IndexOutOfBounds{
    "designator-out-of-bounds", "index {0} is outside the bounds of {1}"};
constexpr Error<> EmptyRange{"empty-designator-range",
                             "the range of this designator is empty"};
constexpr Error<> FlexibleArrayInit{
    "flexible-array-initializer",
    "a flexible array member can be initialized only in a static variable of "
    "its own struct"};

/// Whether E is for all of the aggregate T, and not for its first part.
static bool initializesWhole(Sema &S, QualType T, const Expr &E) {
  QualType From = E.ExprType;
  if (T->isArray())
    return getStringFor(S, T, &E);
  if (T->isVector())
    return From->isVector();
  if (const auto *Atomic = From->getAs<AtomicType>())
    From = Atomic->Value;
  return isSubtypeOf(From, T) ||
         isSameType(T.getUnqualified(), From.getUnqualified());
}

namespace {

/// A position within an aggregate.
struct Cursor {
  QualType Aggregate;
  const RecordDecl *Record = nullptr;
  InitializerLog *Log = nullptr;
  uint64_t Index = 0;
  uint64_t Count = 1; ///< Above one just after a range designator.
  uint64_t End = 0;
  uint64_t LastWritten = 0;

  bool isAtEnd() const { return Index >= End; }
  QualType getType() const { return getSubobjectType(Aggregate, Index); }

  /// C17 6.7.9p9: unnamed bit-fields take no part.
  void skipPadding() {
    while (Record && !isAtEnd() && Record->Fields[Index]->isBitField() &&
           !Record->Fields[Index]->DeclName)
      ++Index;
  }

  void write(Expr *Value, const InitializerLog *Patch) {
    Log->Writes.push_back({Index, Count, Value, Patch});
    Index += std::exchange(Count, 1);
    LastWritten = Index - 1;
    if (Record && Record->IsUnion)
      Index = End;
    skipPadding();
  }
};

/// Reads the items within one pair of braces.
class ListReader {
public:
  ListReader(Sema &S, bool AllowFlexible)
      : S(S), AllowFlexible(AllowFlexible) {}

  Expr *read(QualType T, const Initializer &List);

private:
  void push(QualType Aggregate, InitializerLog &Log);
  bool descend(SourceLoc Loc);
  bool checkFlexible(SourceLoc Loc);
  bool designate(ArrayRef<Designator> Designators);
  bool designateField(const Designator &D);
  bool designateElements(const Designator &D);
  std::optional<uint64_t> getIndex(Expr *Written);
  bool place(const Initializer &Item);
  void continueInLastOfRange();

  Sema &S;
  bool AllowFlexible;
  SmallVector<Cursor, 4> Cursors;
  std::forward_list<InitializerLog> Patches;
};

} // namespace

void ListReader::push(QualType Aggregate, InitializerLog &Log) {
  Cursor &C = Cursors.emplace_back();
  C.Aggregate = getBracedType(Aggregate);
  C.Log = &Log;
  if (const auto *Array = C.Aggregate->getAs<ArrayType>()) {
    C.End = Array->Length.value_or(MaxObjectSize);
  } else if (const auto *Vector = C.Aggregate->getAs<VectorType>()) {
    C.End = Vector->Length;
  } else if (C.Aggregate->isComplex()) {
    C.End = 2;
  } else {
    C.Record = C.Aggregate->getAsRecord();
    C.End = C.Record->Fields.size();
    // Without braces of its own, a struct ends before its flexible array.
    if (Cursors.size() > 1 && C.End != 0 &&
        isOpenArray(C.Record->Fields.back()->DeclType))
      --C.End;
    C.skipPadding();
  }
}

/// To be asked before the subobject under the cursor is given any elements.
bool ListReader::checkFlexible(SourceLoc Loc) {
  if (!isOpenArray(Cursors.back().getType()) ||
      (AllowFlexible && Cursors.size() == 1))
    return true;
  S.Diags.report(Loc, FlexibleArrayInit);
  return false;
}

/// Moves into the aggregate under the cursor.
bool ListReader::descend(SourceLoc Loc) {
  if (!checkFlexible(Loc))
    return false;
  QualType Aggregate = Cursors.back().getType();
  InitializerLog &Patch = Patches.emplace_front();
  Cursors.back().write(nullptr, &Patch);
  push(Aggregate, Patch);
  return true;
}

bool ListReader::designateField(const Designator &D) {
  // A macro may name a field of its own, or else one that it can see.
  SmallVector<FieldDecl *, 2> Path;
  for (Name Wanted = D.Field; !findField(*Cursors.back().Record, Wanted, Path);
       Wanted = S.Marks.dropOutermost(Wanted)) {
    if (Wanted.Marks == MarkSetID::Empty) {
      S.Diags.report(D.Loc, UnknownField, D.Field, Cursors.back().Aggregate);
      return false;
    }
  }
  for (const FieldDecl *Field : Path) {
    if (Field != Path.front() && !descend(D.Loc))
      return false;
    Cursors.back().Index = Field->Index;
  }
  return true;
}

std::optional<uint64_t> ListReader::getIndex(Expr *Written) {
  auto Index = requireInteger(S, Written, "an array designator");
  if (!Index)
    return std::nullopt;
  if (!Index->isNegative() && Index->getLimitedValue() < Cursors.back().End)
    return Index->getZExtValue();
  S.Diags.report(Written->getRange(), IndexOutOfBounds,
                 llvm::toString(*Index, 10), Cursors.back().Aggregate);
  return std::nullopt;
}

bool ListReader::designateElements(const Designator &D) {
  std::optional<uint64_t> First = getIndex(D.First);
  std::optional<uint64_t> Last = First && D.Last ? getIndex(D.Last) : First;
  if (!Last)
    return false;
  if (*Last < *First) {
    S.Diags.report(D.Loc, EmptyRange);
    return false;
  }
  Cursors.back().Index = *First;
  Cursors.back().Count = *Last - *First + 1;
  return true;
}

bool zl::checkDesignatorKind(Sema &S, const Designator &D, QualType T) {
  QualType Braced = getBracedType(T);
  if (D.Field ? Braced->isRecord() : Braced->isArray())
    return true;
  if (!T->isError())
    S.Diags.report(D.Loc, WrongDesignator, D.Field ? "a field" : "an array", T);
  return false;
}

bool ListReader::designate(ArrayRef<Designator> Designators) {
  Cursors.truncate(1);
  for (const Designator &D : Designators) {
    bool IsFirst = &D == &Designators.front();
    if (!checkDesignatorKind(
            S, D, IsFirst ? Cursors[0].Aggregate : Cursors.back().getType()))
      return false;
    if (!IsFirst && !descend(D.Loc))
      return false;
    if (!(D.Field ? designateField(D) : designateElements(D)))
      return false;
  }
  return true;
}

/// Gives Item to the subobject under the cursor, or to its first part.
bool ListReader::place(const Initializer &Item) {
  if (Item.Value && Item.Value->isError())
    return false;
  QualType T = Cursors.back().getType();
  while (Item.Value && (isAggregate(T) || T->isUser()) &&
         !initializesWhole(S, T, *Item.Value)) {
    Initializer Bare = Item;
    Bare.Designators = {};
    if (Expr *Object = constructFrom(S, T, Bare, Item.Loc)) {
      Cursors.back().write(Object, nullptr);
      return !Object->isError();
    }
    if (!isAggregate(T))
      break;
    if (!descend(Item.Loc))
      return false;
    if (Cursors.back().isAtEnd()) {
      S.Diags.report(Item.Loc, EmptyAggregateNeedsBraces, T);
      return false;
    }
    T = Cursors.back().getType();
  }
  if (T->isArray() && (Item.Value || !Item.Items.empty()) &&
      !checkFlexible(Item.Loc))
    return false;
  Expr *Value = buildValue(S, T, Item);
  Cursors.back().write(Value, nullptr);
  return !Value->isError();
}

/// In `[0 ... 3].x = 1, 2`, the 2 is for element 3 alone.
void ListReader::continueInLastOfRange() {
  for (auto [Outer, Inner] : llvm::zip(Cursors, llvm::drop_begin(Cursors))) {
    Inner.Log = &Patches.emplace_front();
    Outer.Log->Writes.push_back({Outer.LastWritten, 1, nullptr, Inner.Log});
  }
}

static bool hasOuterRange(const Initializer &Item) {
  return !Item.Designators.empty() &&
         llvm::any_of(Item.Designators.drop_back(),
                      [](const Designator &D) { return D.Last; });
}

Expr *ListReader::read(QualType T, const Initializer &List) {
  InitializerLog Log;
  Log.Writes.reserve(List.Items.size());
  push(T, Log);
  bool Failed = false, ReportedExcess = false;
  for (const Initializer &Item : List.Items) {
    if (!Item.Designators.empty()) {
      if (!designate(Item.Designators))
        return S.AST.createErrorExpr(List.Loc);
    } else {
      if (&Item != List.Items.begin() && hasOuterRange(*(&Item - 1)))
        continueInLastOfRange();
      while (Cursors.size() > 1 && Cursors.back().isAtEnd())
        Cursors.pop_back();
      if (Cursors.back().isAtEnd()) {
        if (std::exchange(ReportedExcess, true) || Failed)
          continue;
        if (T->isVector())
          S.Diags.report(Item.Loc, ExcessVectorElements, T);
        else
          S.Diags.report(Item.Loc, ExcessElements, T);
        continue;
      }
    }
    // After a wrong item it is unclear what those without a designator are for.
    if (!Failed || !Item.Designators.empty())
      Failed |= !place(Item);
  }
  return Failed ? S.AST.createErrorExpr(List.Loc)
                : replayLog(S, T, Log, List.Loc);
}

Expr *zl::readList(Sema &S, QualType T, const Initializer &List,
                   bool AllowFlexible) {
  return ListReader(S, AllowFlexible).read(T, List);
}
