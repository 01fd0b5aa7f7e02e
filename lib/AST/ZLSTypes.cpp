// Types in a `.zls` file. A reference is written as the pointer that it is by
// now, and an enum as a typedef of its integer type.

#include "ZLSWriter.h"
#include "llvm/Support/SaveAndRestore.h"
#include <algorithm>

using namespace zl;

/// The declaration of a struct, union or user type; else null.
static const Decl *getCompletable(QualType T) {
  if (const auto *Record = T->getAs<RecordType>())
    return Record->Record;
  const auto *User = T->getAs<UserType>();
  return User ? User->User : nullptr;
}

static StringRef getKeyword(const RecordDecl &Record) {
  return Record.IsUnion ? "union" : "struct";
}

/// For an anonymous tag, what the program calls it.
template <typename TagT> static StringRef getTagSpelling(const TagT &Tag) {
  if (Tag.DeclName)
    return Tag.DeclName.str();
  return Tag.NamingTypedef ? Tag.NamingTypedef->DeclName.str() : "anonymous";
}

void ZLSWriter::writeTypedef(const Decl &D, QualType Aliased, bool IsLocal) {
  const auto *Enum = dyn_cast<EnumDecl>(&D);
  List Typedef(*this, "talias");
  writeAtom(Ordinary.get(&D, Enum ? getTagSpelling(*Enum) : D.DeclName.str(),
                         IsLocal));
  writeType(Aliased);
  writeAttributes(D);
}

/// Makes the name of D usable from here on, and returns it.
StringRef ZLSWriter::declareType(const Decl &D) {
  const auto *Record = dyn_cast<RecordDecl>(&D);
  if (Declared.insert(&D).second)
    writeInto(Types, [&] {
      if (const auto *Typedef = dyn_cast<TypedefDecl>(&D))
        return writeTypedef(D, Typedef->Aliased, /*IsLocal=*/false);
      if (const auto *Enum = dyn_cast<EnumDecl>(&D))
        return writeTypedef(D, Enum->Underlying ? Enum->Underlying : AST.IntTy,
                            /*IsLocal=*/false);
      List Forward(*this, Record ? getKeyword(*Record) : "declare_user_type");
      writeAtom(declareType(D));
      PendingTypes.push_back(&D);
    });
  return Record ? Tags.get(&D, getTagSpelling(*Record))
                : Ordinary.get(&D, D.DeclName.str());
}

void ZLSWriter::requireComplete(QualType T) {
  if (const Decl *D = getCompletable(T);
      D && D != AST.VAListTagTy->getAsRecord())
    defineType(*D);
}

void ZLSWriter::defineType(const Decl &D) {
  if (!Defined.insert(&D).second || !AST.getSession().hasStackSpace(D.Loc))
    return;
  if (const auto *Record = dyn_cast<RecordDecl>(&D)) {
    if (Record->IsComplete)
      writeInto(Types, [&] { defineRecord(*Record); });
    return;
  }
  const auto &User = cast<UserTypeDecl>(D);
  if (!User.Underlying)
    return;
  requireComplete(User.Underlying);
  writeInto(Types, [&] {
    List Definition(*this, "user_type");
    writeAtom(declareType(D));
    {
      List Members(*this, "{...}"), Association(*this, "associate_type");
      writeType(User.Underlying);
    }
    if (User.IsPassedByAddress)
      writeAtom(":by_address");
  });
}

StringRef ZLSWriter::getFieldName(const FieldDecl &Field) {
  // Marks may have told two fields apart. Anonymous members get names too.
  if (!FieldNames.contains(&Field)) {
    ZLSNames Names;
    for (const FieldDecl *Sibling : Field.Parent->Fields)
      FieldNames[Sibling] = !Sibling->DeclName && Sibling->isBitField()
                                ? "\"\""
                                : Names.get(Sibling, Sibling->DeclName.str());
  }
  return FieldNames[&Field];
}

void ZLSWriter::defineRecord(const RecordDecl &Record) {
  List Definition(*this, getKeyword(Record));
  writeAtom(declareType(Record));
  {
    List Members(*this, "{...}");
    for (const FieldDecl *Field : Record.Fields) {
      requireComplete(Field->DeclType);
      startLine();
      List Member(*this, "var");
      writeAtom(getFieldName(*Field));
      writeType(Field->DeclType);
      if (Field->isBitField())
        writeAtom(":(bits " + Twine(*Field->BitWidth) + ")");
      writeAttributes(*Field);
    }
  }
  if (Record.PackAlignment)
    writeAtom(":(pack " + Twine(unsigned{Record.PackAlignment}) + ")");
  writeAttributes(Record);
}

void ZLSWriter::writePointerTo(QualType T) {
  List Pointer(*this, ".ptr");
  writeType(T);
}

void ZLSWriter::writeArrayType(const ArrayType &Array) {
  requireComplete(Array.Element);
  writeAtom(".array");
  writeType(Array.Element);
  if (Array.Length)
    return writeAtom(Twine(*Array.Length));
  if (!Array.IsVariable)
    return;
  bool IsKnown = Ordinary.has(Array.LengthExpr);
  if (InPrototype || !Array.LengthExpr || (InImplicitCast && !IsKnown))
    return writeAtom(":*");

  // The length is evaluated once, however often its type is written.
  if (IsKnown)
    return writeAtom(Ordinary.get(Array.LengthExpr, ""));
  List Length(*this, ".length");
  writeAtom(Ordinary.get(Array.LengthExpr, "length", /*IsLocal=*/true));
  writeExpr(*Array.LengthExpr);
}

void ZLSWriter::writeParameterTypes(const FunctionType &Function) {
  llvm::SaveAndRestore Prototype(InPrototype, true);
  List Params(*this, ".");
  for (QualType T : Function.Params) {
    List Param(*this);
    writeType(T);
  }
  if (Function.Traits.IsVariadic)
    writeAtom("...");
}

void ZLSWriter::writeFunctionType(const FunctionType &Function) {
  writeAtom(".fun");
  writeParameterTypes(Function);
  writeType(Function.Result);
  if (!Function.Traits.HasPrototype)
    writeAtom(":no_prototype");
}

static std::string getHyphenatedName(QualType T) {
  std::string Spelling = printType(T.getCanonical().getType());
  std::replace(Spelling.begin(), Spelling.end(), ' ', '-');
  return Spelling;
}

/// The parts of the list that stands for T.
void ZLSWriter::writeUnqualifiedType(QualType T) {
  const Type &Node = *T.getType();
  switch (Node.getNodeKind()) {
  case TypeKind::Integer:
    if (const auto &Integer = cast<IntegerType>(Node);
        Integer.Which >= IntegerKind::BitInt)
      return writeAtom("_BitInt " + Twine(Integer.Width) +
                       (Integer.IsSigned ? "" : " :unsigned"));
    [[fallthrough]];
  case TypeKind::Void:
  case TypeKind::Floating:
  case TypeKind::Complex:
    return writeAtom(getHyphenatedName(T));
  case TypeKind::NullPtr:
    return writeAtom(".typeof nullptr");
  case TypeKind::Pointer:
  case TypeKind::Reference:
    writeAtom(".ptr");
    return writeType(Node.getPointee());
  case TypeKind::Array:
    return writeArrayType(cast<ArrayType>(Node));
  case TypeKind::Vector:
    writeAtom(".attributed");
    writeType(Node.getElement());
    return writeAtom(
        ":(attribute (vector_size " +
        Twine(AST.getSize(Node.getElement()) * cast<VectorType>(Node).Length) +
        "))");
  case TypeKind::Function: {
    const auto &Function = cast<FunctionType>(Node);
    if (Function.Traits.IsMicrosoftABI) {
      writeAtom(".attributed");
      {
        List Inner(*this);
        writeFunctionType(Function);
      }
      return writeAtom(":(attribute ms_abi)");
    }
    return writeFunctionType(Function);
  }
  case TypeKind::Record:
    if (&Node == AST.VAListTagTy.getType())
      return writeAtom(".tprop (.type __builtin_va_list) inner");
    writeAtom(getKeyword(*Node.getAsRecord()));
    return writeAtom(declareType(*Node.getAsRecord()));
  case TypeKind::Enum:
    return writeAtom(declareType(*cast<EnumType>(Node).Enum));
  case TypeKind::User:
    return writeAtom(declareType(*cast<UserType>(Node).User));
  case TypeKind::Atomic:
    requireComplete(cast<AtomicType>(Node).Value);
    writeAtom("_Atomic");
    return writeType(cast<AtomicType>(Node).Value);
  case TypeKind::Typedef:
    return writeAtom(declareType(*cast<TypedefType>(Node).Typedef));
  case TypeKind::Error:
    llvm_unreachable("a program with errors is not printed");
  }
}

void ZLSWriter::writeType(QualType T) {
  if (!AST.getSession().hasStackSpace({}))
    return;
  // A variably modified typedef belongs to a block, which this may be outside.
  while (T->isVariablyModified() && isa<TypedefType>(T.getType())) {
    QualType Aliased = cast<TypedefType>(T.getType())->Typedef->Aliased;
    T = {Aliased.getType(),
         Aliased.getLocalQualifiers() | T.getLocalQualifiers()};
  }
  List Form(*this);
  writeUnqualifiedType(T);
  if (T.getLocalQualifiers() & Const)
    writeAtom(":const");
  if (T.getLocalQualifiers() & Volatile)
    writeAtom(":volatile");
  if (T.getLocalQualifiers() & Restrict)
    writeAtom(":restrict");
}
