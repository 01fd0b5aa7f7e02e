// Rvalues of struct, union, array and user type. They have no object of their
// own, and are built directly in the one that they initialize.

#include "Atomics.h"
#include "Builtins.h"
#include "FunctionEmitter.h"
#include "StaticValues.h"
#include "zl/Sema/Constants.h"

using namespace zl;
using namespace zl::codegen;

namespace {

/// Stores the members of a braced list one by one.
class ListEmitter {
public:
  explicit ListEmitter(FunctionEmitter &F) : F(F), AST(F.AST) {}

  /// IsZeroed says that Target has been cleared already.
  void emit(const InitListExpr &List, const LValue &Target, bool IsZeroed);

private:
  bool setsEveryMember(const InitListExpr &List) const;
  void emitMember(const Expr &Value, const LValue &Member, bool IsZeroed);
  void repeat(const LValue &First, uint64_t Count);

  FunctionEmitter &F;
  ASTContext &AST;
};

} // namespace

bool ListEmitter::setsEveryMember(const InitListExpr &List) const {
  if (const RecordDecl *Record = List.ExprType->getAsRecord()) {
    if (Record->IsUnion)
      return !List.Elements.empty() &&
             !Record->Fields[List.Elements[0].Index]->isBitField() &&
             AST.getSize(List.Elements[0].Value->ExprType) == Record->Size;
    return List.Elements.size() == Record->Fields.size() &&
           llvm::none_of(Record->Fields, std::mem_fn(&FieldDecl::isBitField));
  }
  uint64_t Count = 0;
  for (const InitListExpr::Element &Item : List.Elements)
    Count += Item.Count;
  return Count == getRepresentation(List.ExprType)->castAs<ArrayType>().Length;
}

void ListEmitter::emitMember(const Expr &Value, const LValue &Member,
                             bool IsZeroed) {
  if (!isAggregate(Value.ExprType)) {
    llvm::Value *Scalar = F.emitValue(Value);
    auto *Known = dyn_cast<llvm::Constant>(Scalar);
    if (!IsZeroed || !Known || !Known->isNullValue())
      F.initialize(Scalar, Member);
  } else if (const auto *List = dyn_cast<InitListExpr>(&Value)) {
    emit(*List, Member, IsZeroed);
  } else if (!IsZeroed || !isa<ZeroExpr>(Value)) {
    F.emitInto(Value, Member);
  }
}

/// Copies First over the elements after it, doubling the filled part each time.
void ListEmitter::repeat(const LValue &First, uint64_t Count) {
  uint64_t Size = AST.getSize(First.ObjectType);
  for (uint64_t Filled = 1; Filled < Count; Filled *= 2) {
    Address Next = F.offsetBy(First.Addr, Filled * Size);
    F.Builder.CreateMemCpy(
        Next.Pointer, Next.Alignment, First.Addr.Pointer, First.Addr.Alignment,
        std::min(Filled, Count - Filled) * Size, First.IsVolatile);
  }
}

void ListEmitter::emit(const InitListExpr &List, const LValue &Target,
                       bool IsZeroed) {
  if (!F.hasStackSpace(List))
    return;
  if (List.Base) {
    F.emitInto(*List.Base, Target);
    IsZeroed = false;
  } else if (!IsZeroed && !setsEveryMember(List)) {
    F.fillWithZeros(Target);
    IsZeroed = true;
  }

  const RecordDecl *Record = List.ExprType->getAsRecord();
  for (const InitListExpr::Element &Item : List.Elements) {
    if (Record) {
      emitMember(*Item.Value, F.getMember(Target, *Record->Fields[Item.Index]),
                 IsZeroed);
      continue;
    }
    QualType T = getRepresentation(List.ExprType)->getElement();
    LValue Element(F.offsetBy(Target.Addr, Item.Index * AST.getSize(T)), T,
                   {.MayAlias = Target.Path.MayAlias});
    emitMember(*Item.Value, Element, IsZeroed);
    repeat(Element, Item.Count);
  }
}

/// About how many stores it takes to fill in E, counting no further than Limit.
static uint64_t countStores(const Expr &E, uint64_t Limit) {
  const auto *List = dyn_cast<InitListExpr>(&E);
  if (!List)
    return 1;
  uint64_t Count = 1;
  for (const InitListExpr::Element &Item : List->Elements)
    if (Count < Limit)
      Count += Item.Count * countStores(*Item.Value, Limit - Count);
  return Count;
}

/// Copies the whole of Target from a constant, if E is one and is dense enough.
static bool copyFromConstant(FunctionEmitter &F, const Expr &E,
                             const LValue &Target) {
  constexpr uint64_t FewStores = 8, SmallSize = 32;
  uint64_t Size = F.AST.getSize(Target.ObjectType);
  if (Size > SmallSize && isa<InitListExpr>(E) &&
      countStores(E, FewStores) < FewStores)
    return false;
  llvm::Constant *Value =
      findNonConstant(F.AST, E) ? nullptr : emitStaticValue(F.Module, E, &F);
  if (!Value)
    return false;
  if (Value->isNullValue()) {
    F.fillWithZeros(Target);
    return true;
  }
  llvm::Align Alignment = Target.Addr.Alignment;
  llvm::Value *Source = F.Module.getConstantObject(
      padStaticValue(F.Module, Value, Target.ObjectType), Alignment, ".init");
  F.copyAggregate(Target, {{Source, Alignment}, Target.ObjectType});
  return true;
}

/// A short string in a big array is not worth a constant of the array's size.
static void emitString(FunctionEmitter &F, const StringExpr &E,
                       const LValue &Target) {
  constexpr uint64_t MaxCopiedZeros = 64;
  if (F.AST.getSize(Target.ObjectType) <= E.Bytes.size() + MaxCopiedZeros &&
      copyFromConstant(F, E, Target))
    return;
  F.fillWithZeros(Target);
  if (E.Bytes.empty())
    return;
  llvm::Value *Text = F.Module.getConstantObject(
      llvm::ConstantDataArray::getString(F.Module.Context, E.Bytes),
      llvm::Align(), ".str");
  F.Builder.CreateMemCpy(Target.Addr.Pointer, Target.Addr.Alignment, Text,
                         llvm::Align(), E.Bytes.size(), Target.IsVolatile);
}

static void emitCast(FunctionEmitter &F, const CastExpr &E,
                     const LValue &Target) {
  const Expr &From = *E.Operand;
  if (E.How != CastKind::Load) {
    if (F.AST.getSize(From.ExprType) < F.AST.getSize(E.ExprType))
      F.fillWithZeros(Target);
    return F.emitInto(From, {Target.Addr, From.ExprType, {.MayAlias = true}});
  }
  LValue Source = F.emitLValue(From);
  if (Source.ObjectType->isAtomic())
    emitAtomicLoadInto(F, Source, Target.Addr);
  else
    F.copyAggregate(Target, Source);
}

/// The kinds that make an object in place, whatever its type.
static bool emitInPlace(FunctionEmitter &F, const Expr &E,
                        const LValue &Target) {
  if (const auto *Construct = dyn_cast<ConstructExpr>(&E)) {
    F.OpaqueObjects[Construct->Object] = {Target.Addr,
                                          Construct->Object->ExprType};
    F.emitIgnored(*Construct->Action);
    return true;
  }
  const auto *Block = dyn_cast<StatementExpr>(&E);
  if (!Block || !Block->ElidedLocal)
    return false;
  F.ElidedLocals[Block->ElidedLocal] = Target.Addr;
  F.emitStatementExpr(*Block, [] {});
  return true;
}

void FunctionEmitter::emitInto(const Expr &E, const LValue &Target) {
  if (!hasStackSpace(E) || emitInPlace(*this, E, Target))
    return;
  if (!isAggregate(E.ExprType))
    return initialize(emitValue(E), Target);
  if (Target.ObjectType->isAtomic()) {
    // A compare-and-swap will look at the padding too.
    fillWithZeros(Target);
    return emitInto(
        E, {Target.Addr, stripAtomic(Target.ObjectType), {.MayAlias = true}});
  }
  if (E.IsLValue)
    return copyAggregate(Target, emitLValue(E));

  switch (E.Kind) {
  case StmtKind::ZeroExpr:
    return fillWithZeros(Target);
  case StmtKind::StringExpr:
    return emitString(*this, cast<StringExpr>(E), Target);
  case StmtKind::InitListExpr:
    if (!copyFromConstant(*this, E, Target))
      ListEmitter(*this).emit(cast<InitListExpr>(E), Target,
                              /*IsZeroed=*/false);
    return;
  case StmtKind::CastExpr:
    return emitCast(*this, cast<CastExpr>(E), Target);
  case StmtKind::CallExpr:
    emitCall(cast<CallExpr>(E), Target.Addr);
    return;
  case StmtKind::BuiltinCallExpr:
    emitBuiltinCall(*this, cast<BuiltinCallExpr>(E), Target.Addr);
    return;
  case StmtKind::ConditionalExpr:
    emitChoice(cast<ConditionalExpr>(E), [&](const Expr &Arm) {
      emitInto(Arm, Target);
      return nullptr;
    });
    return;
  case StmtKind::StatementExpr: {
    const auto &Block = cast<StatementExpr>(E);
    return emitStatementExpr(Block, [&] { emitInto(*Block.Result, Target); });
  }
  case StmtKind::LetExpr:
    bindOpaque(cast<LetExpr>(E));
    return emitInto(*cast<LetExpr>(E).Body, Target);
  case StmtKind::BinaryExpr:
    if (const auto &Comma = cast<BinaryExpr>(E); Comma.Op == BinaryOp::Comma) {
      emitIgnored(*Comma.LHS);
      return emitInto(*Comma.RHS, Target);
    }
    [[fallthrough]];
  case StmtKind::MemberExpr:
  case StmtKind::VAArgExpr:
  case StmtKind::OpaqueExpr:
    return copyAggregate(Target, emitInMemory(E));
  default:
    llvm_unreachable("this kind of expression is never an aggregate");
  }
}

LValue FunctionEmitter::emitInMemory(const Expr &E) {
  if (E.IsLValue)
    return emitLValue(E);
  if (const auto *Member = dyn_cast<MemberExpr>(&E))
    return getMember(emitLValue(*Member->Base), *Member->Field);

  if (isAggregate(E.ExprType)) {
    const auto *Cast = dyn_cast<CastExpr>(&E);
    if (Cast && Cast->How == CastKind::Load &&
        !Cast->Operand->ExprType.isVolatile() &&
        !Cast->Operand->ExprType->isAtomic())
      return emitLValue(*Cast->Operand);
    const auto *Binary = dyn_cast<BinaryExpr>(&E);
    if (Binary && Binary->Op == BinaryOp::Assign)
      return emitAssignment(E).first;
    if (const auto *Argument = dyn_cast<VAArgExpr>(&E))
      return emitVAArg(*Argument);
    if (isa<OpaqueExpr>(E))
      return OpaqueObjects.at(&E);
  }
  // It may be about to be read as another type.
  LValue Object(createTemporary(E.ExprType), E.ExprType, {.MayAlias = true});
  emitInto(E, Object);
  return Object;
}
