// Type-based alias information (C17 6.5p7).

#include "AliasTags.h"
#include "TypeLowering.h"

using namespace zl;
using namespace zl::codegen;

AliasTags::AliasTags(const ASTContext &AST, llvm::LLVMContext &Context)
    : AST(AST), Builder(Context),
      Char(Builder.createTBAAScalarTypeNode(
          "omnipotent char", Builder.createTBAARoot("Simple C/C++ TBAA"))) {}

bool AliasTags::mayAliasAnything(QualType T) {
  while (const auto *Sugar = dyn_cast<TypedefType>(T.getType())) {
    if (Sugar->Typedef->getAttributes().MayAlias)
      return true;
    T = Sugar->Typedef->Aliased;
  }
  const RecordDecl *Record = T->getAsRecord();
  return Record && Record->getAttributes().MayAlias;
}

/// Types that differ only in sign share a name. Empty if T aliases anything.
static std::string getScalarName(QualType T) {
  if (T->getPointee() || T->isNullPtr())
    return "any pointer";
  if (T->isFloating())
    return printType(T);
  if (T->getKind() != TypeKind::Integer)
    return "";
  switch (T->castAs<IntegerType>().Which) {
  case IntegerKind::Char:
  case IntegerKind::SignedChar:
  case IntegerKind::UnsignedChar:
    return "";
  default:
    std::string Spelling = printType(T);
    StringRef Signed = Spelling;
    Signed.consume_front("unsigned ");
    return Signed.str();
  }
}

llvm::MDNode *AliasTags::getScalarNode(QualType T) {
  if (mayAliasAnything(T) || T->isRecord())
    return Char;
  const Type *Canonical = T.getCanonical().getType();
  llvm::MDNode *&Node = Nodes[Canonical];
  if (!Node) {
    std::string NodeName = getScalarName(Canonical);
    Node = NodeName.empty() ? Char
                            : Builder.createTBAAScalarTypeNode(NodeName, Char);
  }
  return Node;
}

llvm::MDNode *AliasTags::getStructNode(const RecordDecl &Record) {
  if (llvm::MDNode *Known = Nodes.lookup(Record.DeclaredType))
    return Known;
  if (Record.IsUnion || !AST.getSession().hasStackSpace(Record.Loc))
    return Char;

  SmallVector<std::pair<llvm::MDNode *, uint64_t>> Members;
  for (const FieldDecl *Field : Record.Fields) {
    QualType T = Field->DeclType;
    if (Field->isBitField() || AST.getSize(T) == 0)
      continue;
    const RecordDecl *Inner = T->getAsRecord();
    Members.emplace_back(Inner ? getStructNode(*Inner) : getScalarNode(T),
                         Field->getByteOffset());
  }
  return Nodes[Record.DeclaredType] =
             Builder.createTBAAStructTypeNode(Record.DeclName.str(), Members);
}

llvm::MDNode *AliasTags::getAccessTag(const LValue &Object) {
  const AccessPath &Path = Object.Path;
  llvm::MDNode *Access =
      Path.MayAlias ? Char : getScalarNode(Object.ObjectType);
  if (Path.MayAlias || !Path.Base)
    return Builder.createTBAAStructTagNode(Access, Access, 0);
  return Builder.createTBAAStructTagNode(getStructNode(*Path.Base), Access,
                                         Path.Offset);
}

/// Fails if some bytes of T belong to no whole member.
bool AliasTags::collectFields(QualType T, uint64_t Offset,
                              CopiedFields &Fields) {
  const RecordDecl *Record = T->getAsRecord();
  if (!Record || Record->IsUnion || mayAliasAnything(T)) {
    llvm::MDNode *Node = getScalarNode(T);
    if (uint64_t Size = AST.getSize(T))
      Fields.emplace_back(Offset, Size,
                          Builder.createTBAAStructTagNode(Node, Node, 0));
    return true;
  }
  return AST.getSession().hasStackSpace(Record->Loc) &&
         llvm::all_of(Record->Fields, [&](const FieldDecl *Field) {
           return !Field->isBitField() &&
                  collectFields(Field->DeclType,
                                Offset + Field->getByteOffset(), Fields);
         });
}

llvm::MDNode *AliasTags::getCopyTag(QualType T) {
  // The tag is of use only once a copy is split into loads and stores.
  constexpr uint64_t MaxSize = 256;
  CopiedFields Fields;
  if (AST.getSize(T) > MaxSize || !collectFields(T, 0, Fields))
    return nullptr;
  return Builder.createTBAAStructNode(Fields);
}
