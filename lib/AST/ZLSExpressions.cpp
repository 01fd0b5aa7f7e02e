// Expressions and initializers in a `.zls` file. Reading an lvalue, decay and
// the spreading of a scalar over a vector are left for the context to do again;
// every other conversion is a cast.

#include "ZLSWriter.h"
#include "zl/AST/Builtins.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

static StringRef getHead(UnaryOp Op) {
  static constexpr const char *Heads[] = {
      "uplus",  "neg",    "bnot",    "not",     "addrof",   "deref",
      "preinc", "predec", "postinc", "postdec", "__real__", "__imag__"};
  static_assert(std::size(Heads) == static_cast<size_t>(UnaryOp::Imaginary));
  return Heads[static_cast<size_t>(Op)];
}

static StringRef getHead(BinaryOp Op) {
  static constexpr const char *Heads[] = {
      "times", "div", "mod", "plus", "minus",  "lshift", "rshift",
      "lt",    "le",  "gt",  "ge",   "eq",     "ne",     "band",
      "xor",   "bor", "and", "or",   "assign", "seq"};
  static_assert(std::size(Heads) == static_cast<size_t>(BinaryOp::Comma) + 1);
  return Heads[static_cast<size_t>(Op)];
}

/// T is null where the type does not matter.
void ZLSWriter::writeInteger(const llvm::APSInt &Value, QualType T) {
  bool IsInt = !T || T.getCanonical() == AST.IntTy;
  if (IsInt && !Value.isNegative() && Value.getActiveBits() < 32)
    return writeAtom(llvm::toString(Value, 10));

  // The magnitude gets a signed type that is wide enough to negate it.
  llvm::APInt Magnitude = Value.extend(Value.getBitWidth() + 1).abs();
  unsigned Bits = Magnitude.getActiveBits();
  std::string Digits = llvm::toString(Magnitude, 10, /*Signed=*/false) +
                       (Bits < 64                           ? ""
                        : Bits == 64 && !Value.isNegative() ? "u"
                                                            : "wb");
  if (!Value.isNegative()) {
    List Literal(*this, "n");
    writeAtom(Digits);
    return T ? writeType(T) : void();
  }
  std::optional<List> Cast;
  if (T && (!IsInt || Bits >= 32)) {
    Cast.emplace(*this, "cast");
    writeType(T);
  }
  writeAtom("(neg " + Digits + ")");
}

void ZLSWriter::writeFloating(const FloatingExpr &E) {
  static constexpr const char *Suffixes[] = {"f", "f", "f", "", "L", "Q"};
  FloatingKind Kind = E.ExprType->castAs<FloatingType>().Which;
  if (!E.Value.isFinite()) {
    List Cast(*this, "cast");
    writeType(E.ExprType);
    return writeAtom("(call __builtin_inf (.))");
  }
  // By default there are enough digits to read the same value back.
  llvm::SmallString<48> Digits;
  E.Value.toString(Digits);
  if (Digits.find_first_of(".E") == StringRef::npos)
    Digits += ".0";
  List Literal(*this, "f");
  writeAtom(Digits + Suffixes[static_cast<size_t>(Kind)]);
  if (Kind < FloatingKind::Float)
    writeType(E.ExprType);
}

void ZLSWriter::writeStringLiteral(const StringExpr &E) {
  const auto &Array = E.ExprType->castAs<ArrayType>();
  uint64_t UnitSize = AST.getSize(Array.Element);
  StringRef Encoding = "";
  if (UnitSize == 2)
    Encoding = "(char16_t)";
  else if (UnitSize == 4)
    Encoding = Array.Element->isSignedInteger() ? "(wchar_t)" : "(char32_t)";

  // A `u8` string of C23 has unsigned elements.
  std::optional<List> Deref, Cast, Address;
  if (E.IsLValue && UnitSize == 1 &&
      Array.Element.getCanonical().getType() != AST.CharTy.getType()) {
    Deref.emplace(*this, "deref");
    Cast.emplace(*this, "cast");
    writePointerTo(E.ExprType);
    Address.emplace(*this, "addrof");
  }
  writeString(E.Bytes.take_front(*Array.Length * UnitSize), UnitSize, Encoding);
}

void ZLSWriter::writeDeclRef(const DeclRefExpr &E) {
  if (const auto *Enumerator = dyn_cast<EnumeratorDecl>(E.Referent))
    return writeInteger(Enumerator->Value, E.ExprType);
  // An initializer can read a constant only if that is defined before it.
  const auto *V = dyn_cast<VarDecl>(E.Referent);
  if (InStaticInit && V && V->Link != Linkage::None && !isDynamic(*V))
    define(*V);
  writeAtom(mention(cast<ValueDecl>(*E.Referent)));
}

void ZLSWriter::writeUnary(const UnaryExpr &E) {
  if (E.Op != UnaryOp::Imaginary) {
    List Form(*this, getHead(E.Op));
    return writeExpr(*E.Operand);
  }
  List Value(*this, ".value");
  writeType(E.ExprType);
  List Parts(*this, ". 0");
  writeExpr(*E.Operand);
}

void ZLSWriter::writeBinary(const BinaryExpr &E) {
  List Form(*this, getHead(E.Op));
  writeExpr(*E.LHS);
  E.Op == BinaryOp::Comma ? writeValue(*E.RHS) : writeExpr(*E.RHS);
}

void ZLSWriter::writeRetype(const CastExpr &E) {
  if (E.IsLValue) {
    List Deref(*this, "deref"), Cast(*this, "cast");
    writePointerTo(E.ExprType);
    List Address(*this, "addrof");
    return writeExpr(*E.Operand);
  }
  if (E.ExprType.getCanonical() == E.Operand->ExprType.getCanonical())
    return writeValue(*E.Operand);
  List Value(*this, ".value");
  writeType(E.ExprType);
  writeInitializer(E);
}

/// The variable or function that E names; else null.
static const ValueDecl *getNamed(const Expr &E) {
  const auto *Ref = dyn_cast<DeclRefExpr>(&E);
  return Ref ? dyn_cast<ValueDecl>(Ref->Referent) : nullptr;
}

/// Whether E names a function that was given other parameters later on.
static bool hasChangedSignature(const Expr &E) {
  const auto *Function = dyn_cast_if_present<FunctionDecl>(getNamed(E));
  if (!Function)
    return false;
  const auto &Then = E.ExprType->castAs<FunctionType>();
  const FunctionType &Now = Function->getFunctionType();
  return Then.Traits.HasPrototype != Now.Traits.HasPrototype ||
         Then.Params.size() != Now.Params.size() ||
         Then.Result.getCanonical() != Now.Result.getCanonical();
}

void ZLSWriter::writeCast(const CastExpr &E) {
  switch (E.How) {
  case CastKind::Retype:
    return writeRetype(E);
  case CastKind::Decay:
    if (hasChangedSignature(*E.Operand))
      break;
    [[fallthrough]];
  case CastKind::Load:
  case CastKind::Splat:
    return writeExpr(*E.Operand);
  case CastKind::BitCast:
    if (E.ExprType->isFloating()) {
      List Form(*this, "__builtin_bit_cast");
      writeType(E.ExprType);
      return writeExpr(*E.Operand);
    }
    break;
  case CastKind::Convert:
  case CastKind::ToUnion:
  case CastKind::ToVoid:
    break;
  }
  List Form(*this, "cast");
  {
    llvm::SaveAndRestore Implicit(InImplicitCast, !E.IsExplicit);
    writeType(E.ExprType);
  }
  writeExpr(*E.Operand);
}

void ZLSWriter::writeMember(const MemberExpr &E) {
  const Expr *Base = E.Base;
  if (const auto *Cast = dyn_cast<CastExpr>(Base))
    if (Cast->How == CastKind::Retype && Cast->Operand->ExprType->isUser() &&
        Cast->ExprType.getQualifiers() ==
            Cast->Operand->ExprType.getQualifiers() &&
        Cast->Operand->ExprType->castAs<UserType>()
            .User->Underlying->isRecord())
      Base = Cast->Operand;
  List Form(*this, Base->ExprType->isUser() ? "imember" : "member");
  writeValue(*Base);
  writeAtom(getFieldName(*E.Field));
}

void ZLSWriter::writeArguments(ArrayRef<Expr *> Args) {
  List Arguments(*this, ".");
  for (const Expr *Arg : Args)
    writeExpr(*Arg);
}

void ZLSWriter::writeBuiltinCall(const BuiltinCallExpr &E) {
  if (E.Callee) {
    List Call(*this, "call");
    writeAtom(mention(*E.Callee));
    return writeArguments(E.Args);
  }
  if (E.Builtin == BuiltinID::BitCast) {
    List Form(*this, "__builtin_bit_cast");
    writeType(E.ExprType);
    return writeValue(*E.Args[0]);
  }
  List Form(*this, "__builtin_convertvector");
  writeExpr(*E.Args[0]);
  writeType(E.ExprType);
}

void ZLSWriter::writeStatementExpr(const StatementExpr &E) {
  List Form(*this, ".eblock");
  if (E.ExtendsLocals)
    writeAtom(":extends");
  writeStatements(E.Body->Body);
  startLine();
  E.Result ? writeValue(*E.Result) : writeAtom("(noop)");
  if (E.ElidedLocal)
    writeAtom(":(elide " + getName(*E.ElidedLocal) + ")");
}

void ZLSWriter::writeOpaqueName(const OpaqueExpr &E) {
  writeAtom(
      Ordinary.get(&E, E.IsLValue ? "object" : "value", /*IsLocal=*/true));
}

void ZLSWriter::writeTemporary(const TemporaryExpr &E) {
  List Form(*this, ".temporary");
  writeExpr(*E.Value);
  if (E.Destroy) {
    writeOpaqueName(*E.Object);
    writeExpr(*E.Destroy);
  }
  if (E.ExtendedBy)
    writeAtom(":(extends " + getName(*E.ExtendedBy) + ")");
}

/// Path holds the designators that lead from the nearest braces to E.
void ZLSWriter::writeElements(const InitListExpr &E, const std::string &Path) {
  const RecordDecl *Record = E.ExprType->getAsRecord();
  bool IsPositional = Path.empty() && !Record;
  uint64_t Next = 0;
  for (const auto &[Index, Count, Value] : E.Elements) {
    const auto *Amended = dyn_cast<InitListExpr>(Value);
    if (Amended && !Amended->Base)
      Amended = nullptr;
    startLineIfFull();
    if (IsPositional && Index == Next++ && Count == 1 && !Amended) {
      writeInitializer(*Value);
      continue;
    }
    IsPositional = false;

    std::string Designators = Path;
    if (Record)
      Designators += " (member " + getFieldName(*Record->Fields[Index]).str();
    else
      Designators += " (.[] " + std::to_string(Index);
    if (Count > 1)
      Designators += " " + std::to_string(Index + Count - 1);
    Designators += ')';
    {
      List Item(*this, ".designate" + Designators);
      writeInitializer(Amended ? *Amended->Base : *Value);
    }
    if (Amended)
      writeElements(*Amended, Designators);
  }
}

void ZLSWriter::writeInitializer(const Expr &E) {
  if (!AST.getSession().hasStackSpace(E.Loc))
    return;
  if (isa<ZeroExpr>(E))
    return writeAtom("(.)");
  if (const auto *Elements = dyn_cast<InitListExpr>(&E)) {
    List Braces(*this, ".");
    return writeElements(*Elements, "");
  }
  // Braces for a user type initialize the scalar underneath it.
  const auto *Cast = dyn_cast<CastExpr>(&E);
  if (Cast && Cast->How == CastKind::Retype && E.ExprType->isUser() &&
      !Cast->Operand->ExprType->isUser()) {
    List Braces(*this, ".");
    return writeInitializer(*Cast->Operand);
  }
  writeExpr(E);
}

/// Whether the form for E could be read back as an lvalue, though E is none.
static bool looksLikeLValue(const Expr &E) {
  if (E.IsLValue)
    return false;
  if (const auto *Cast = dyn_cast<CastExpr>(&E))
    return Cast->How == CastKind::Load || Cast->How == CastKind::Decay;
  if (const auto *Unary = dyn_cast<UnaryExpr>(&E))
    return Unary->Op == UnaryOp::PreIncrement ||
           Unary->Op == UnaryOp::PreDecrement;
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  return Binary ? Binary->Op == BinaryOp::Assign : isa<CompoundAssignExpr>(E);
}

/// For a context that takes an lvalue or a value, and treats them differently.
void ZLSWriter::writeValue(const Expr &E) {
  std::optional<List> Value;
  if (looksLikeLValue(E))
    Value.emplace(*this, ".value");
  writeExpr(E);
}

void ZLSWriter::writeExpr(const Expr &E) {
  if (!AST.getSession().hasStackSpace(E.Loc))
    return;
  switch (E.Kind) {
  case StmtKind::IntegerExpr: {
    const IntegerType &T = *E.ExprType->getAsInteger();
    llvm::APInt Bits(64, cast<IntegerExpr>(E).Value);
    return writeInteger(llvm::APSInt(Bits.zextOrTrunc(T.Width), !T.IsSigned),
                        E.ExprType);
  }
  case StmtKind::FloatingExpr:
    return writeFloating(cast<FloatingExpr>(E));
  case StmtKind::StringExpr:
    return writeStringLiteral(cast<StringExpr>(E));
  case StmtKind::ZeroExpr:
  case StmtKind::InitListExpr: {
    List Value(*this, ".value");
    writeType(E.ExprType);
    return writeInitializer(E);
  }
  case StmtKind::DeclRefExpr:
    return writeDeclRef(cast<DeclRefExpr>(E));
  case StmtKind::UnaryExpr:
    return writeUnary(cast<UnaryExpr>(E));
  case StmtKind::BinaryExpr:
    return writeBinary(cast<BinaryExpr>(E));
  case StmtKind::CompoundAssignExpr: {
    const auto &Update = cast<CompoundAssignExpr>(E);
    List Form(*this, "c-assign");
    writeAtom(getHead(Update.Op));
    writeExpr(*Update.LHS);
    return writeExpr(*Update.RHS);
  }
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(E);
    List Form(*this, "eif");
    writeExpr(*Choice.Condition);
    writeValue(*Choice.Then);
    return writeValue(*Choice.Else);
  }
  case StmtKind::CastExpr:
    return writeCast(cast<CastExpr>(E));
  case StmtKind::CallExpr: {
    List Call(*this, "call");
    writeExpr(*cast<CallExpr>(E).Callee);
    return writeArguments(cast<CallExpr>(E).Args);
  }
  case StmtKind::BuiltinCallExpr:
    return writeBuiltinCall(cast<BuiltinCallExpr>(E));
  case StmtKind::MemberExpr:
    return writeMember(cast<MemberExpr>(E));
  case StmtKind::SubscriptExpr: {
    List Form(*this, ".[]");
    writeExpr(*cast<SubscriptExpr>(E).Base);
    return writeExpr(*cast<SubscriptExpr>(E).Index);
  }
  case StmtKind::VariableSizeExpr: {
    const auto &Size = cast<VariableSizeExpr>(E);
    List Form(*this, "sizeof");
    if (Size.Operand)
      return writeExpr(*Size.Operand);
    List Measured(*this, ".type");
    return writeType(Size.Measured);
  }
  case StmtKind::CompoundLiteralExpr: {
    List Form(*this, ".literal");
    writeType(E.ExprType);
    return writeInitializer(*cast<CompoundLiteralExpr>(E).Init);
  }
  case StmtKind::StatementExpr:
    return writeStatementExpr(cast<StatementExpr>(E));
  case StmtKind::VAArgExpr: {
    List Form(*this, "__builtin_va_arg");
    writeExpr(*cast<VAArgExpr>(E).List);
    return writeType(E.ExprType);
  }
  case StmtKind::LabelAddressExpr: {
    List Form(*this, ".label_address");
    return writeLabelName(*cast<LabelAddressExpr>(E).Label);
  }
  case StmtKind::OpaqueExpr:
    return writeOpaqueName(cast<OpaqueExpr>(E));
  case StmtKind::LetExpr: {
    const auto &Let = cast<LetExpr>(E);
    List Form(*this, ".let");
    writeOpaqueName(*Let.Bound);
    writeValue(*Let.Value);
    return writeValue(*Let.Body);
  }
  case StmtKind::ConstructExpr: {
    List Form(*this, ".construct");
    writeType(E.ExprType);
    writeOpaqueName(*cast<ConstructExpr>(E).Object);
    return writeExpr(*cast<ConstructExpr>(E).Action);
  }
  case StmtKind::InitializeExpr: {
    List Form(*this, ".initialize");
    writeExpr(*cast<InitializeExpr>(E).Target);
    return writeInitializer(*cast<InitializeExpr>(E).Value);
  }
  case StmtKind::TemporaryExpr:
    return writeTemporary(cast<TemporaryExpr>(E));
  default:
    llvm_unreachable("a program with errors is not printed");
  }
}
