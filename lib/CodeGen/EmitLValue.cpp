// Expressions that designate an object or a function.

#include "FunctionEmitter.h"

using namespace zl;
using namespace zl::codegen;

Address FunctionEmitter::offsetBy(Address Base, uint64_t Bytes) {
  if (Bytes == 0)
    return Base;
  // The old way to write `offsetof` goes through a null pointer.
  return {Builder.CreateGEP(Builder.getInt8Ty(), Base.Pointer,
                            Builder.getInt64(Bytes), "",
                            isa<llvm::ConstantPointerNull>(Base.Pointer)
                                ? llvm::GEPNoWrapFlags::none()
                                : llvm::GEPNoWrapFlags::inBounds()),
          llvm::commonAlignment(Base.Alignment, Bytes)};
}

/// The path to a part of Whole that is not a named member.
static AccessPath getPathWithin(const LValue &Whole) {
  return {.MayAlias = Whole.Path.MayAlias ||
                      AliasTags::mayAliasAnything(Whole.ObjectType)};
}

LValue FunctionEmitter::getMember(const LValue &Record,
                                  const FieldDecl &Field) {
  LValue Member(Record.Addr, Field.DeclType);
  Member.IsVolatile |= Record.IsVolatile;
  if (Field.isBitField()) {
    Member.BitField = &Field;
    return Member;
  }
  Member.Addr = offsetBy(Record.Addr, Field.getByteOffset());
  if (!Module.Tags)
    return Member;

  Member.Path = getPathWithin(Record);
  Member.Path.MayAlias |= Field.Parent->IsUnion;
  // Macros may well view one user type as another that starts the same way.
  if (!Record.ObjectType->isUser()) {
    Member.Path.Base = Record.Path.Base ? Record.Path.Base : Field.Parent;
    Member.Path.Offset = Record.Path.Offset + Field.getByteOffset();
  }
  return Member;
}

LValue FunctionEmitter::emitPointee(const Expr &Pointer) {
  // The array may be known to be aligned better or worse than its element.
  QualType T = Pointer.ExprType->getPointee();
  const auto *Cast = dyn_cast<CastExpr>(&Pointer);
  if (Cast && Cast->How == CastKind::Decay) {
    LValue Array = emitLValue(*Cast->Operand);
    return {Array.Addr, T, getPathWithin(Array)};
  }
  const auto *Unary = dyn_cast<UnaryExpr>(&Pointer);
  if (Unary && Unary->Op == UnaryOp::AddressOf) {
    LValue Object = emitLValue(*Unary->Operand);
    return {Object.Addr, T, getPathWithin(Object)};
  }
  return {{emitValue(Pointer), Module.getAlignment(T)}, T};
}

static LValue emitSubscript(FunctionEmitter &F, const SubscriptExpr &E) {
  LValue Element;
  QualType PointerType = E.Base->ExprType;
  if (PointerType->isVector()) {
    Element = {F.emitLValue(*E.Base).Addr, E.ExprType, {.MayAlias = true}};
    PointerType = F.AST.getPointerType(E.ExprType);
  } else {
    Element = F.emitPointee(*E.Base);
  }

  llvm::Value *Index = F.emitValue(*E.Index);
  Address &Addr = Element.Addr;
  Addr.Pointer = F.emitPointerOffset({Addr.Pointer, PointerType},
                                     {Index, E.Index->ExprType});
  QualType Unit = E.ExprType;
  while (Unit->isVariableSize())
    Unit = Unit->getElement();
  uint64_t Step = F.AST.getSize(Unit);
  if (auto *Known = dyn_cast<llvm::ConstantInt>(Index))
    Step *= Known->getValue().zextOrTrunc(64).getZExtValue();
  Addr.Alignment = llvm::commonAlignment(Addr.Alignment, Step);
  return Element;
}

static LValue emitUnary(FunctionEmitter &F, const UnaryExpr &E) {
  if (E.Op == UnaryOp::Deref)
    return F.emitPointee(*E.Operand);
  if (E.Op != UnaryOp::Real && E.Op != UnaryOp::Imag)
    return F.emitAssignment(E).first;
  LValue Whole = F.emitLValue(*E.Operand);
  if (!Whole.ObjectType->isComplex())
    return Whole;
  uint64_t Offset = E.Op == UnaryOp::Imag ? F.AST.getSize(E.ExprType) : 0;
  LValue Part(F.offsetBy(Whole.Addr, Offset), E.ExprType, {.MayAlias = true});
  Part.IsVolatile |= Whole.IsVolatile;
  return Part;
}

static LValue emitRetype(FunctionEmitter &F, const CastExpr &E) {
  LValue Object = F.emitLValue(*E.Operand);
  Object.Path = getPathWithin(Object);
  Object.ObjectType = E.ExprType;
  Object.IsVolatile |= E.ExprType.isVolatile();
  return Object;
}

static LValue emitConditional(FunctionEmitter &F, const ConditionalExpr &E) {
  llvm::Align Alignment = F.Module.getAlignment(E.ExprType);
  llvm::Value *Pointer = F.emitChoice(E, [&](const Expr &Arm) {
    LValue Object = F.emitLValue(Arm);
    assert(!Object.BitField && "Sema reads a bit-field in an arm");
    Alignment = std::min(Alignment, Object.Addr.Alignment);
    return Object.Addr.Pointer;
  });
  return {{Pointer, Alignment}, E.ExprType, {.MayAlias = true}};
}

static LValue emitCompoundLiteral(FunctionEmitter &F,
                                  const CompoundLiteralExpr &E) {
  Address Addr{nullptr, F.Module.getAlignment(E.ExprType)};
  if (E.IsStatic && (Addr.Pointer = F.Module.getStaticLiteral(E)))
    return {Addr, E.ExprType};
  F.emitArrayLengths(E.ExprType);
  LValue Object(F.createSlot(E.ExprType, "literal"), E.ExprType);
  F.emitInto(*E.Init, Object);
  return Object;
}

void FunctionEmitter::bindOpaque(const LetExpr &E) {
  if (E.Bound->IsLValue || isAggregate(E.Bound->ExprType)) {
    LValue Object = emitLValue(*E.Value);
    OpaqueObjects[E.Bound] = Object;
  } else {
    llvm::Value *Value = emitValue(*E.Value);
    OpaqueValues[E.Bound] = Value;
  }
}

/// For an rvalue, this is an object that holds its value.
LValue FunctionEmitter::emitLValue(const Expr &E) {
  QualType T = E.ExprType;
  if (!hasStackSpace(E))
    return {{llvm::PoisonValue::get(Builder.getPtrTy()), llvm::Align()}, T};
  if (!E.IsLValue)
    return emitInMemory(E);

  switch (E.Kind) {
  case StmtKind::DeclRefExpr: {
    const Decl *D = cast<DeclRefExpr>(E).Referent;
    if (const auto *Var = dyn_cast<VarDecl>(D))
      return {getVariableAddress(*Var), T};
    return {{Module.getAddress(*cast<FunctionDecl>(D)), llvm::Align()}, T};
  }
  case StmtKind::MemberExpr: {
    const auto &Member = cast<MemberExpr>(E);
    return getMember(emitLValue(*Member.Base), *Member.Field);
  }
  case StmtKind::UnaryExpr:
    return emitUnary(*this, cast<UnaryExpr>(E));
  case StmtKind::SubscriptExpr:
    return emitSubscript(*this, cast<SubscriptExpr>(E));
  case StmtKind::StringExpr:
    return {{Module.getString(cast<StringExpr>(E)), Module.getAlignment(T)}, T};
  case StmtKind::CompoundLiteralExpr:
    return emitCompoundLiteral(*this, cast<CompoundLiteralExpr>(E));
  case StmtKind::CastExpr:
    return emitRetype(*this, cast<CastExpr>(E));
  case StmtKind::ConditionalExpr:
    return emitConditional(*this, cast<ConditionalExpr>(E));
  case StmtKind::BinaryExpr:
    if (const auto &Comma = cast<BinaryExpr>(E); Comma.Op == BinaryOp::Comma) {
      emitIgnored(*Comma.LHS);
      return emitLValue(*Comma.RHS);
    }
    [[fallthrough]];
  case StmtKind::CompoundAssignExpr:
    return emitAssignment(E).first;
  case StmtKind::StatementExpr: {
    const auto &Block = cast<StatementExpr>(E);
    LValue Result;
    emitStatementExpr(Block, [&] { Result = emitLValue(*Block.Result); });
    return Result;
  }
  case StmtKind::LetExpr:
    bindOpaque(cast<LetExpr>(E));
    return emitLValue(*cast<LetExpr>(E).Body);
  case StmtKind::OpaqueExpr:
    return OpaqueObjects.at(&E);
  case StmtKind::TemporaryExpr:
    return emitTemporary(cast<TemporaryExpr>(E));
  default:
    llvm_unreachable("this kind of expression is never an lvalue");
  }
}
