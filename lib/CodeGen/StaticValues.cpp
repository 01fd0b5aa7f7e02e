// Turns initializers into LLVM constants.
//
// An aggregate becomes a packed struct of whatever lies at each offset. So a
// union takes the type of the member that is set, bit-fields become bytes, and
// `int a[1000000] = {[5] = 1}` is six numbers and one `zeroinitializer`.

#include "StaticValues.h"
#include "FunctionEmitter.h"
#include "zl/Sema/Constants.h"
#include "llvm/Analysis/ConstantFolding.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Constant;

namespace {

/// Lays constants out one after another, with zeros in the gaps.
class Layout {
public:
  explicit Layout(ModuleEmitter &Module) : Module(Module) {}

  void add(uint64_t Offset, Constant *Value);
  void addBits(uint64_t BitOffset, const llvm::APInt &Value);
  /// The result has the type Usual if its members happen to fit that.
  Constant *finish(uint64_t Size, llvm::Type *Usual = nullptr);

private:
  void flushBits();
  void padTo(uint64_t Offset);

  ModuleEmitter &Module;
  SmallVector<Constant *> Members;
  uint64_t End = 0;
  /// The bytes of the bit-fields that follow End.
  SmallVector<uint8_t> Bits;
};

class StaticValueEmitter {
public:
  StaticValueEmitter(ModuleEmitter &Module, FunctionEmitter *Parent)
      : Module(Module), AST(Module.AST), Types(Module.Types), Parent(Parent) {}

  Constant *emit(const Expr &E);

private:
  using Element = InitListExpr::Element;
  using Elements = ArrayRef<Element>;

  Constant *emitScalar(const Expr &E);
  Constant *emitInteger(const llvm::APSInt &Value, QualType T);
  Constant *emitAddress(const ConstantAddress &Value, QualType T);
  Constant *emitBase(const Expr &Base);
  Constant *emitCast(const CastExpr &E);
  Constant *emitString(const StringExpr &E);
  Constant *emitList(const InitListExpr &E);
  Constant *emitRecord(const RecordDecl &Record, Elements Items);
  Constant *emitArray(QualType T, Elements Items);
  Constant *emitRun(QualType ElementType, Elements Items, uint64_t Begin,
                    uint64_t End);
  Constant *emitNumbers(QualType ElementType, Elements Items, uint64_t Begin,
                        uint64_t End);
  Constant *emitVector(QualType T, Elements Items);
  Constant *emitVectorOperation(const Expr &E);
  Constant *emitAs(const Expr &E, QualType T);
  bool collectElements(const Expr &E, SmallVectorImpl<Element> &Items);

  Constant *getZero(QualType T) {
    return Constant::getNullValue(Types.getMemoryType(T));
  }

  ModuleEmitter &Module;
  ASTContext &AST;
  TypeLowering &Types;
  FunctionEmitter *Parent;
};

} // namespace

static uint64_t getSize(ModuleEmitter &Module, const Constant *Value) {
  return Module.IR.getDataLayout().getTypeAllocSize(Value->getType());
}

void Layout::flushBits() {
  if (Bits.empty())
    return;
  Members.push_back(llvm::ConstantDataArray::get(Module.Context, Bits));
  End += Bits.size();
  Bits.clear();
}

void Layout::padTo(uint64_t Offset) {
  if (!Bits.empty()) {
    Bits.resize(std::max<uint64_t>(Bits.size(), Offset - End));
    flushBits();
  }
  if (Offset <= End)
    return;
  Members.push_back(
      Constant::getNullValue(Module.Types.getBytes(Offset - End)));
  End = Offset;
}

void Layout::add(uint64_t Offset, Constant *Value) {
  padTo(Offset);
  Members.push_back(Value);
  End += getSize(Module, Value);
}

void Layout::addBits(uint64_t BitOffset, const llvm::APInt &Value) {
  uint64_t First = BitOffset - End * 8;
  Bits.resize(llvm::divideCeil(First + Value.getBitWidth(), 8));
  for (unsigned Index = 0; Index != Value.getBitWidth(); ++Index)
    Bits[(First + Index) / 8] |= Value[Index] << (First + Index) % 8;
}

Constant *Layout::finish(uint64_t Size, llvm::Type *Usual) {
  padTo(std::max(Size, End));
  llvm::StructType *Actual = llvm::ConstantStruct::getTypeForElements(
      Module.Context, Members, /*Packed=*/true);
  auto *Named = dyn_cast_if_present<llvm::StructType>(Usual);
  if (Named && Named->isLayoutIdentical(Actual))
    return llvm::ConstantStruct::get(Named, Members);
  if (Members.size() == 1 && !Named)
    return Members.front();
  return llvm::ConstantStruct::get(Actual, Members);
}

Constant *StaticValueEmitter::emitInteger(const llvm::APSInt &Value,
                                          QualType T) {
  uint64_t Size = AST.getSize(T);
  llvm::APInt Stored = Value.extOrTrunc(Size * 8);
  if (Size <= 16)
    return llvm::ConstantInt::get(Module.Context, Stored);
  Layout Bytes(Module);
  Bytes.addBits(0, Stored);
  return Bytes.finish(Size);
}

Constant *StaticValueEmitter::emitBase(const Expr &Base) {
  if (const auto *Ref = dyn_cast<DeclRefExpr>(&Base))
    return Module.getAddress(*cast<ValueDecl>(Ref->Referent));
  if (const auto *String = dyn_cast<StringExpr>(&Base))
    return Module.getString(*String);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Base))
    return Literal->IsStatic ? Module.getStaticLiteral(*Literal) : nullptr;
  const LabelDecl &Label = *cast<LabelAddressExpr>(Base).Label;
  return Parent ? Parent->getLabelAddress(Label) : nullptr;
}

Constant *StaticValueEmitter::emitAddress(const ConstantAddress &Value,
                                          QualType T) {
  using llvm::ConstantExpr;
  llvm::Type *Stored = Types.getMemoryType(T);
  llvm::Type *Word = llvm::Type::getInt64Ty(Module.Context);
  Constant *Offset = llvm::ConstantInt::getSigned(Word, Value.Offset);
  Constant *Result = Offset;
  if (Value.Base) {
    Result = emitBase(*Value.Base);
    if (!Result)
      return nullptr;
    Result = ConstantExpr::getGetElementPtr(
        llvm::Type::getInt8Ty(Module.Context), Result, Offset);
    if (Stored->isPointerTy())
      return Result;
    Result = ConstantExpr::getPtrToInt(Result, Word);
  }
  if (Value.Minus) {
    Constant *Minus = emitBase(*Value.Minus);
    if (!Minus)
      return nullptr;
    Result =
        ConstantExpr::getSub(Result, ConstantExpr::getPtrToInt(Minus, Word));
  }
  if (Stored->isPointerTy())
    return ConstantExpr::getIntToPtr(Result, Stored);
  if (AST.getSize(T) > 8)
    return padStaticValue(Module, Result, T);
  return ConstantExpr::getTruncOrBitCast(Result, Stored);
}

Constant *StaticValueEmitter::emitScalar(const Expr &E) {
  std::optional<ConstantValue> Value = foldScalar(AST, E);
  if (!Value)
    return nullptr;
  QualType T = stripAtomic(E.ExprType);
  auto Float = [&](const llvm::APFloat &Number) -> Constant * {
    return llvm::ConstantFP::get(Module.Context, Number);
  };
  if (const auto *Integer = std::get_if<llvm::APSInt>(&*Value))
    return emitInteger(*Integer, T);
  if (const auto *Pointer = std::get_if<ConstantAddress>(&*Value))
    return emitAddress(*Pointer, T);
  if (const auto *Real = std::get_if<llvm::APFloat>(&*Value))
    return Float(*Real);
  if (const auto *Pair = std::get_if<ConstantComplex<llvm::APFloat>>(&*Value))
    return llvm::ConstantStruct::getAnon(
        {Float(Pair->Real), Float(Pair->Imag)});
  const auto &Pair = std::get<ConstantComplex<llvm::APSInt>>(*Value);
  return llvm::ConstantStruct::getAnon(
      {emitInteger(Pair.Real, T->getElement()),
       emitInteger(Pair.Imag, T->getElement())});
}

Constant *StaticValueEmitter::emitString(const StringExpr &E) {
  constexpr uint64_t MaxSpelledZeros = 1024;
  QualType Character = E.ExprType->getElement();
  uint64_t Width = AST.getSize(Character);
  uint64_t Size = E.ExprType->isComplete() ? AST.getSize(E.ExprType)
                                           : E.Bytes.size() + Width;
  std::string Bytes = E.Bytes.str();
  Bytes.resize(Size > Bytes.size() + MaxSpelledZeros ? Bytes.size() + Width
                                                     : Size);
  return padStaticValue(
      Module,
      llvm::ConstantDataArray::getRaw(Bytes, Bytes.size() / Width,
                                      Types.getMemoryType(Character)),
      E.ExprType);
}

Constant *StaticValueEmitter::emitAs(const Expr &E, QualType T) {
  Constant *Value = emit(E);
  return Value ? padStaticValue(Module, Value, T) : nullptr;
}

Constant *StaticValueEmitter::emitRecord(const RecordDecl &Record,
                                         Elements Items) {
  Layout Members(Module);
  for (const FieldDecl *Field : Record.Fields) {
    const Expr *Init = nullptr;
    if (!Items.empty() && Items.front().Index == Field->Index) {
      Init = Items.front().Value;
      Items = Items.drop_front();
    }
    if (Field->isBitField()) {
      if (!Init || *Field->BitWidth == 0)
        continue;
      std::optional<llvm::APSInt> Value = foldInteger(AST, *Init);
      if (!Value)
        return nullptr;
      Members.addBits(Field->BitOffset, Value->extOrTrunc(*Field->BitWidth));
    } else if (Init || !Record.IsUnion) {
      Constant *Value =
          Init ? emitAs(*Init, Field->DeclType) : getZero(Field->DeclType);
      if (!Value)
        return nullptr;
      Members.add(Field->getByteOffset(), Value);
    }
  }
  return Members.finish(Record.Size, Types.getMemoryType(Record.DeclaredType));
}

/// Plain numbers are written straight into a buffer, with no Constant for each.
/// Null if some element is not one.
Constant *StaticValueEmitter::emitNumbers(QualType ElementType, Elements Items,
                                          uint64_t Begin, uint64_t End) {
  uint64_t Width = AST.getSize(ElementType);
  std::string Bytes((End - Begin) * Width, '\0');
  for (const Element &Item : Items) {
    std::optional<ConstantValue> Value = foldScalar(AST, *Item.Value);
    uint64_t Bits;
    if (!Value)
      return nullptr;
    if (const auto *Integer = std::get_if<llvm::APSInt>(&*Value))
      Bits = Integer->extOrTrunc(64).getZExtValue();
    else if (const auto *Real = std::get_if<llvm::APFloat>(&*Value))
      Bits = Real->bitcastToAPInt().getZExtValue();
    else
      return nullptr;
    for (uint64_t Copy = 0; Copy != Item.Count; ++Copy)
      std::memcpy(&Bytes[(Item.Index + Copy - Begin) * Width], &Bits, Width);
  }
  return llvm::ConstantDataArray::getRaw(Bytes, End - Begin,
                                         Types.getMemoryType(ElementType));
}

/// The elements from Begin to End, of which Items gives those that are not
/// zero.
Constant *StaticValueEmitter::emitRun(QualType ElementType, Elements Items,
                                      uint64_t Begin, uint64_t End) {
  Constant *Zero = getZero(ElementType);
  if (ElementType->isReal() &&
      llvm::ConstantDataArray::isElementTypeCompatible(Zero->getType()))
    if (Constant *Numbers = emitNumbers(ElementType, Items, Begin, End))
      return Numbers;

  std::vector<Constant *> Values(End - Begin, Zero);
  for (const Element &Item : Items) {
    Constant *Value = emitAs(*Item.Value, ElementType);
    if (!Value)
      return nullptr;
    std::fill_n(&Values[Item.Index - Begin], Item.Count, Value);
  }
  llvm::Type *First = Values.front()->getType();
  if (llvm::all_of(Values, [&](Constant *C) { return C->getType() == First; }))
    return llvm::ConstantArray::get(llvm::ArrayType::get(First, Values.size()),
                                    Values);
  return llvm::ConstantStruct::getAnon(Values, /*Packed=*/true);
}

Constant *StaticValueEmitter::emitArray(QualType T, Elements Items) {
  constexpr uint64_t MaxSpelledZeros = 64;
  auto GetEnd = [](const Element &Item) { return Item.Index + Item.Count; };
  QualType ElementType = T->getElement();
  uint64_t Width = AST.getSize(ElementType);
  uint64_t Length =
      std::max(T->castAs<ArrayType>().Length.value_or(0), GetEnd(Items.back()));
  if (Width == 0)
    return getZero(T);

  Layout Runs(Module);
  while (!Items.empty()) {
    size_t Count = 1;
    while (Count != Items.size() &&
           Items[Count].Index - GetEnd(Items[Count - 1]) <= MaxSpelledZeros)
      ++Count;
    uint64_t Begin = Items.front().Index, End = GetEnd(Items[Count - 1]);
    if (Begin <= MaxSpelledZeros)
      Begin = 0;
    if (Length - End <= MaxSpelledZeros)
      End = Length;
    Constant *Run = emitRun(ElementType, Items.take_front(Count), Begin, End);
    if (!Run)
      return nullptr;
    Runs.add(Begin * Width, Run);
    Items = Items.drop_front(Count);
  }
  return Runs.finish(Length * Width);
}

/// Also for a complex number, which is a pair.
Constant *StaticValueEmitter::emitVector(QualType T, Elements Items) {
  const auto *Vector = T->getAs<VectorType>();
  SmallVector<Constant *> Values(Vector ? Vector->Length : 2,
                                 getZero(T->getElement()));
  for (const Element &Item : Items) {
    Constant *Value = emit(*Item.Value);
    if (!Value)
      return nullptr;
    std::fill_n(&Values[Item.Index], Item.Count, Value);
  }
  return Vector ? llvm::ConstantVector::get(Values)
                : llvm::ConstantStruct::getAnon(Values);
}

/// Lays Changes over Items. Both are in order, and so is the result.
static SmallVector<InitListExpr::Element>
amend(ArrayRef<InitListExpr::Element> Items,
      ArrayRef<InitListExpr::Element> Changes) {
  SmallVector<InitListExpr::Element> Result;
  uint64_t Done = 0;
  auto KeepUpTo = [&](uint64_t Limit) {
    for (; !Items.empty(); Items = Items.drop_front()) {
      const InitListExpr::Element &Item = Items.front();
      uint64_t Begin = std::max(Item.Index, Done);
      uint64_t End = std::min(Item.Index + Item.Count, Limit);
      if (Begin < End)
        Result.push_back({Begin, End - Begin, Item.Value});
      if (Item.Index + Item.Count > Limit)
        return;
    }
  };
  for (const InitListExpr::Element &Change : Changes) {
    KeepUpTo(Change.Index);
    Result.push_back(Change);
    Done = Change.Index + Change.Count;
  }
  KeepUpTo(UINT64_MAX);
  return Result;
}

/// Spells the aggregate E out as a list with no base.
bool StaticValueEmitter::collectElements(const Expr &E,
                                         SmallVectorImpl<Element> &Items) {
  if (!AST.getSession().hasStackSpace(E.Loc))
    return false;
  if (const auto *List = dyn_cast<InitListExpr>(&E)) {
    const RecordDecl *Record = E.ExprType->getAsRecord();
    bool Replaces = Record && Record->IsUnion && !List->Elements.empty();
    if (List->Base && !Replaces && !collectElements(*List->Base, Items))
      return false;
    Items = amend(Items, List->Elements);
    return true;
  }
  if (const auto *String = dyn_cast<StringExpr>(&E)) {
    QualType Character = E.ExprType->getElement().getUnqualified();
    uint64_t Width = AST.getSize(Character);
    StringRef Bytes = String->Bytes.take_front(AST.getSize(E.ExprType));
    for (uint64_t Index = 0; Index != Bytes.size() / Width; ++Index) {
      auto *Value = AST.createExpr<IntegerExpr>(Character, E.Loc);
      std::memcpy(&Value->Value, Bytes.data() + Index * Width, Width);
      Items.push_back({Index, 1, Value});
    }
    return true;
  }
  if (isa<ZeroExpr>(E))
    return true;
  const Expr *Copied = getCopiedInitializer(E);
  return Copied && collectElements(*Copied, Items);
}

Constant *StaticValueEmitter::emitList(const InitListExpr &E) {
  SmallVector<Element, 0> Amended;
  if (E.Base && !collectElements(E, Amended))
    return nullptr;
  Elements Items = E.Base ? Amended : E.Elements;
  QualType T = getRepresentation(E.ExprType);
  if (Items.empty())
    return getZero(T);
  if (T->isRecord())
    return emitRecord(*T->getAsRecord(), Items);
  return T->isArray() ? emitArray(T, Items) : emitVector(T, Items);
}

/// A cast to or from something other than a scalar.
Constant *StaticValueEmitter::emitCast(const CastExpr &E) {
  if (E.How == CastKind::ToUnion || E.How == CastKind::Retype)
    return emitAs(*E.Operand, E.ExprType);
  if (E.How != CastKind::Splat && E.How != CastKind::BitCast)
    return nullptr;
  Constant *Operand = emit(*E.Operand);
  if (!Operand)
    return nullptr;
  llvm::Type *To = Types.getMemoryType(E.ExprType);
  if (E.How == CastKind::Splat)
    return llvm::ConstantVector::getSplat(
        cast<llvm::VectorType>(To)->getElementCount(), Operand);
  return llvm::ConstantFoldLoadFromConst(Operand, To,
                                         Module.IR.getDataLayout());
}

/// LLVM's builder folds operations on constants, so this has it compute one in
/// a function that is thrown away.
Constant *StaticValueEmitter::emitVectorOperation(const Expr &E) {
  const auto *Unary = dyn_cast<UnaryExpr>(&E);
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  if (Unary ? Unary->Op > UnaryOp::BitNot : Binary->Op > BinaryOp::BitOr)
    return nullptr;
  Constant *L = emit(Unary ? *Unary->Operand : *Binary->LHS);
  Constant *R = Unary ? L : emit(*Binary->RHS);
  if (!L || !R || isa<llvm::ConstantExpr>(L) || isa<llvm::ConstantExpr>(R) ||
      L->containsConstantExpression() || R->containsConstantExpression())
    return nullptr;

  std::unique_ptr<llvm::Function> Scratch(llvm::Function::Create(
      llvm::FunctionType::get(llvm::Type::getVoidTy(Module.Context), false),
      llvm::GlobalValue::PrivateLinkage));
  FunctionEmitter F(Module, *Scratch);
  llvm::Value *Result = L;
  if (Binary) {
    Operand Left{L, Binary->LHS->ExprType}, Right{R, Binary->RHS->ExprType};
    bool Compares =
        Binary->Op >= BinaryOp::Less && Binary->Op <= BinaryOp::NotEqual;
    Result =
        Compares
            ? F.Builder.CreateSExt(F.emitComparison(Binary->Op, Left, Right),
                                   Types.getValueType(E.ExprType))
            : F.emitArithmetic(Binary->Op, Left, Right);
  } else if (Unary->Op != UnaryOp::Plus) {
    Result = Unary->Op == UnaryOp::Minus ? F.emitNegation(L, E.ExprType)
                                         : F.Builder.CreateNot(L);
  }
  auto *Folded = dyn_cast<Constant>(Result);
  return Folded && !Folded->containsUndefOrPoisonElement() ? Folded : nullptr;
}

Constant *StaticValueEmitter::emit(const Expr &E) {
  if (!AST.getSession().hasStackSpace(E.Loc))
    return nullptr;
  if (isa<ZeroExpr>(E))
    return getZero(E.ExprType);
  if (const auto *List = dyn_cast<InitListExpr>(&E))
    return emitList(*List);
  if (const auto *String = dyn_cast<StringExpr>(&E))
    return emitString(*String);

  QualType T = stripAtomic(E.ExprType);
  if (!isAggregate(T) && !T->isVector()) {
    if (Constant *Value = emitScalar(E))
      return Value;
  } else if (const Expr *Copied = getCopiedInitializer(E)) {
    return emit(*Copied);
  }
  if (const auto *Cast = dyn_cast<CastExpr>(&E))
    return emitCast(*Cast);
  if (T->isVector() && isa<UnaryExpr, BinaryExpr>(E))
    return emitVectorOperation(E);
  if (const auto *Choice = dyn_cast<ConditionalExpr>(&E))
    if (std::optional<bool> Taken = foldCondition(AST, *Choice->Condition))
      return emit(*Taken ? *Choice->Then : *Choice->Else);
  return nullptr;
}

Constant *codegen::emitStaticValue(ModuleEmitter &Module, const Expr &Init,
                                   FunctionEmitter *Parent) {
  return StaticValueEmitter(Module, Parent).emit(Init);
}

Constant *codegen::padStaticValue(ModuleEmitter &Module, Constant *Value,
                                  QualType T) {
  uint64_t Size = Module.AST.getSize(T);
  if (getSize(Module, Value) >= Size)
    return Value;
  Layout Padded(Module);
  Padded.add(0, Value);
  return Padded.finish(Size);
}

bool codegen::isConstObject(QualType T) {
  while (T->isArray())
    T = T->getElement();
  return T.isConst();
}
