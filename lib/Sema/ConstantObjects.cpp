// Finding objects, and reading those that cannot change. Given
// `const int t[] = {3, 4}`, the lvalue `t[1]` is four bytes into t, and its
// value is whatever t's initializer puts there.

#include "ConstantFolder.h"
#include "Operands.h"
#include "zl/Sema/Types.h"

using namespace zl;
using llvm::APSInt;

Folded ConstantFolder::foldAddress(const Expr &Object) {
  if (!AST.getSession().hasStackSpace(Object.Loc))
    return std::nullopt;
  auto Advance = [&](const Folded &Base, const APSInt *Count, QualType Step) {
    const auto *Address = getIf<ConstantAddress>(Base);
    return Address && Count ? advanceAddress(AST, *Address, *Count, Step)
                            : Folded();
  };

  switch (Object.Kind) {
  case StmtKind::DeclRefExpr:
  case StmtKind::StringExpr:
    return ConstantAddress{&Object};
  case StmtKind::CompoundLiteralExpr: {
    const auto &Literal = cast<CompoundLiteralExpr>(Object);
    return !Literal.IsStatic && hasSideEffects(*Literal.Init)
               ? Folded()
               : ConstantAddress{&Object};
  }
  case StmtKind::MemberExpr: {
    const auto &Member = cast<MemberExpr>(Object);
    const FieldDecl &Field = *Member.Field;
    APSInt Offset = APSInt::get(Field.isBitField() ? 0 : Field.getByteOffset());
    return Advance(foldAddress(*Member.Base), &Offset, AST.CharTy);
  }
  case StmtKind::SubscriptExpr: {
    const auto &Element = cast<SubscriptExpr>(Object);
    Folded Index = fold(*Element.Index);
    if (!Index)
      return std::nullopt;
    const Expr &Base = *Element.Base;
    return Advance(Base.IsLValue ? foldAddress(Base) : fold(Base),
                   getIf<APSInt>(Index), Object.ExprType);
  }
  case StmtKind::UnaryExpr: {
    const auto &Unary = cast<UnaryExpr>(Object);
    if (Unary.Op == UnaryOp::Deref)
      return fold(*Unary.Operand);
    if (Unary.Op != UnaryOp::Real && Unary.Op != UnaryOp::Imag)
      return std::nullopt;
    APSInt Index = APSInt::get(Unary.Op == UnaryOp::Imag);
    return Advance(foldAddress(*Unary.Operand), &Index, Object.ExprType);
  }
  case StmtKind::CastExpr:
    return foldAddress(*cast<CastExpr>(Object).Operand);
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(Object);
    std::optional<bool> Truth = foldTruth(*Choice.Condition);
    return Truth ? foldAddress(*Truth ? *Choice.Then : *Choice.Else) : Folded();
  }
  case StmtKind::StatementExpr: {
    const auto &Block = cast<StatementExpr>(Object);
    return Block.Body->Body.empty() ? foldAddress(*Block.Result) : Folded();
  }
  default:
    return std::nullopt;
  }
}

const Expr *zl::getLastingInitializer(const Expr &Base) {
  if (isa<StringExpr>(Base))
    return &Base;
  unsigned Qualifiers = getObjectQualifiers(Base.ExprType);
  if ((Qualifiers & (Const | Volatile)) != Const &&
      !Base.ExprType->isReference())
    return nullptr;
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Base))
    return Literal->Init;
  const auto *Ref = dyn_cast<DeclRefExpr>(&Base);
  const auto *Var = Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
  return Var && !Var->IsParameter && !Var->getAttributes().Weak ? Var->Init
                                                                : nullptr;
}

const Expr *zl::findElement(const InitListExpr &List, uint64_t Index) {
  const auto *Found =
      llvm::partition_point(List.Elements, [&](const auto &Element) {
        return Element.Index + Element.Count <= Index;
      });
  return Found != List.Elements.end() && Found->Index <= Index ? Found->Value
                                                               : nullptr;
}

/// The lvalue that Object is a field or an element of; else null.
static const Expr *getEnclosingObject(const Expr &Object) {
  if (const auto *Member = dyn_cast<MemberExpr>(&Object))
    return Member->Base;
  const auto *Element = dyn_cast<SubscriptExpr>(&Object);
  const auto *Decay = Element ? dyn_cast<CastExpr>(Element->Base) : nullptr;
  return Decay && Decay->How == CastKind::Decay ? Decay->Operand : nullptr;
}

/// A compound literal that is read where it stands has had no time to change.
static const Expr *getInitializerToRead(const Expr &Object, const Expr &Base) {
  const Expr *Whole = &Object;
  while (const Expr *Enclosing = getEnclosingObject(*Whole))
    Whole = Enclosing;
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(Whole))
    return Literal->Init;
  return getLastingInitializer(Base);
}

const Expr *zl::getCopiedInitializer(const Expr &E) {
  const auto *Cast = dyn_cast<CastExpr>(&E);
  if (!Cast)
    return nullptr;
  if (Cast->How == CastKind::Retype)
    return Cast->Operand;
  if (Cast->How != CastKind::Load || Cast->Operand->ExprType.isVolatile())
    return nullptr;

  SmallVector<uint64_t, 4> Path;
  const Expr *Whole = Cast->Operand;
  while (const Expr *Enclosing = getEnclosingObject(*Whole)) {
    if (const auto *Member = dyn_cast<MemberExpr>(Whole))
      Path.push_back(Member->Field->Index);
    else if (const auto *Index =
                 dyn_cast<IntegerExpr>(cast<SubscriptExpr>(Whole)->Index))
      Path.push_back(Index->Value);
    else
      return nullptr;
    Whole = Enclosing;
  }

  const Expr *Init = getInitializerToRead(*Whole, *Whole);
  for (uint64_t Index : llvm::reverse(Path)) {
    const auto *List = dyn_cast_if_present<InitListExpr>(Init);
    Init = List ? findElement(*List, Index) : nullptr;
  }
  return Init;
}

namespace {

/// Narrows an initializer down to the part that one scalar is read from.
struct Probe {
  bool enter(const ASTContext &AST, const FieldDecl *BitField);

  QualType PartType;
  const Expr *Init; ///< Null where the part is zero.
  uint64_t Offset;  ///< Of the wanted bytes, within the part.
  bool IsBitField = false;
};

} // namespace

/// The field that holds the byte at Offset, or BitField if that is here.
static const FieldDecl *findFieldAt(const ASTContext &AST,
                                    const RecordDecl &Record, uint64_t Offset,
                                    const FieldDecl *BitField) {
  if (BitField && BitField->Parent == &Record)
    return Offset == 0 ? BitField : nullptr;
  for (const FieldDecl *Field : Record.Fields)
    if (!Field->isBitField() &&
        Offset - Field->getByteOffset() < AST.getSize(Field->DeclType))
      return Field;
  return nullptr;
}

/// Steps into the element or field at Offset. False if its value is unknown.
bool Probe::enter(const ASTContext &AST, const FieldDecl *BitField) {
  const auto *List = dyn_cast_if_present<InitListExpr>(Init);
  if (Init && !List)
    return false;

  uint64_t Index = 0;
  if (const RecordDecl *Record = PartType->getAsRecord()) {
    const FieldDecl *Field = findFieldAt(AST, *Record, Offset, BitField);
    if (Record->IsUnion && List && !List->Elements.empty()) {
      // Only the field that was initialized can be read.
      const FieldDecl *Active = Record->Fields[List->Elements.front().Index];
      Field = Active->isBitField() && Active != BitField ? nullptr : Active;
    }
    if (!Field)
      return false;
    Index = Field->Index;
    IsBitField = Field->isBitField();
    PartType = Field->DeclType;
    Offset -= Field->isBitField() ? 0 : Field->getByteOffset();
  } else {
    QualType Element = PartType->getElement();
    if (!Element || Offset >= AST.getSize(PartType))
      return false;
    Index = Offset / AST.getSize(Element);
    Offset %= AST.getSize(Element);
    PartType = Element;
  }
  Init = List ? findElement(*List, Index) : nullptr;
  return Init || !List || !List->Base;
}

static Folded readString(const ASTContext &AST, const StringExpr &String,
                         uint64_t Offset, QualType T) {
  uint64_t Size = AST.getSize(T);
  if (!T->isInteger() || T->isBool() ||
      Size != AST.getSize(String.ExprType->getElement()) ||
      Offset % Size != 0 || Offset >= AST.getSize(String.ExprType))
    return std::nullopt;
  uint64_t Value = 0;
  for (uint8_t Byte : llvm::reverse(String.Bytes.substr(Offset, Size)))
    Value = Value << 8 | Byte;
  return makeInteger(T, Value);
}

/// Folds each initializer once, which also stops `const int x = x;`.
Folded ConstantFolder::foldInitializer(const Expr &Init) {
  if (auto [It, IsNew] = Known.try_emplace(&Init); !IsNew)
    return It->second;
  Folded Value = fold(Init);
  Known[&Init] = Value;
  return Value;
}

Folded ConstantFolder::foldLoad(const Expr &Object) {
  QualType T = Object.ExprType;
  if (T.isVolatile() || T->isAtomic())
    return std::nullopt;
  if (const auto *Part = dyn_cast<UnaryExpr>(&Object);
      Part && (Part->Op == UnaryOp::Real || Part->Op == UnaryOp::Imag)) {
    Folded Whole = foldLoad(*Part->Operand);
    return Whole ? applyUnary(Part->Op, *Whole, T) : Folded();
  }

  Folded Place = foldAddress(Object);
  const auto *Address = getIf<ConstantAddress>(Place);
  if (!Address || !Address->Base)
    return std::nullopt;
  const Expr *Init = getInitializerToRead(Object, *Address->Base);
  if (!Init)
    return std::nullopt;

  const FieldDecl *BitField = getSourceBitField(&Object);
  Probe At{Init->ExprType, Init, static_cast<uint64_t>(Address->Offset)};
  while (!At.PartType->isScalar() && !At.PartType->isReference()) {
    if (const auto *String = dyn_cast_if_present<StringExpr>(At.Init))
      return BitField ? Folded() : readString(AST, *String, At.Offset, T);
    if (isa_and_present<ZeroExpr>(At.Init))
      At.Init = nullptr;
    else if (At.Init && isa<CastExpr>(At.Init))
      if (const Expr *Copied = getCopiedInitializer(*At.Init))
        At.Init = Copied;
    if (!At.enter(AST, BitField))
      return std::nullopt;
  }
  if (At.Offset != 0 || At.IsBitField != (BitField != nullptr) ||
      !isSameType(At.PartType.getUnqualified(), T.getUnqualified()))
    return std::nullopt;

  Folded Value = At.Init ? foldInitializer(*At.Init) : getZeroValue(T);
  if (!BitField)
    return Value;
  const auto *Stored = getIf<APSInt>(Value);
  return Stored ? Stored->extOrTrunc(*BitField->BitWidth)
                      .extOrTrunc(Stored->getBitWidth())
                : Folded();
}
