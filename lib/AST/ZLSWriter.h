// The state of printZLS.
//
// Marks, modules and overloading are gone from the output, so every entity gets
// a name of its own, such as `tmp.1`. Every conversion is written as a cast.
// Types and declarations move to the top of the file, and are written there
// when something first mentions them.

#ifndef ZL_LIB_AST_ZLSWRITER_H
#define ZL_LIB_AST_ZLSWRITER_H

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "zl/AST/ASTContext.h"
#include "llvm/ADT/StringMap.h"
#include <deque>
#include <string>

namespace zl {

/// Whether the place of V among the other variables matters.
inline bool isDynamic(const VarDecl &V) {
  return V.HasDynamicInit || V.Destroy;
}

/// Hands out names that are distinct within one namespace.
class ZLSNames {
public:
  /// The name of Entity, which is made from Spelling on first use.
  StringRef get(const void *Entity, StringRef Spelling, bool IsLocal = false);
  bool has(const void *Entity) const { return Names.contains(Entity); }
  void reserve(StringRef Spelling) { Taken.try_emplace(Spelling); }
  /// Frees the local names for the next function.
  void endLocals();

private:
  absl::flat_hash_map<const void *, StringRef> Names;
  /// With the last suffix that was tried for each.
  llvm::StringMap<unsigned> Taken;
  SmallVector<const void *> Locals;
};

class ZLSWriter {
public:
  explicit ZLSWriter(const ASTContext &AST) : AST(AST) {}

  void writeProgram(raw_ostream &OS);

private:
  /// A parenthesized list, which is closed when this goes away.
  class List {
  public:
    explicit List(ZLSWriter &Writer, StringRef Head = "");
    List(const List &) = delete;
    ~List() {
      Writer.Text += ')';
      --Writer.Depth;
    }

  private:
    ZLSWriter &Writer;
  };

  /// The targets of `(break)` and `(continue)` where a statement is written.
  struct JumpTargets {
    const LabelDecl *Break = nullptr;
    const LabelDecl *Continue = nullptr;
  };

  // ZLSText.cpp
  void writeAtom(const Twine &Atom);
  void writeString(StringRef Bytes, unsigned UnitSize = 1,
                   StringRef Encoding = "");
  void startLine();
  void startLineIfFull();
  /// Writes one form at the top level, as a line of Section.
  void writeInto(std::string &Section, function_ref<void()> Write);

  // ZLSTypes.cpp
  void writeType(QualType T);
  void writeUnqualifiedType(QualType T);
  void writePointerTo(QualType T);
  void writeArrayType(const ArrayType &Array);
  void writeParameterTypes(const FunctionType &Function);
  void writeFunctionType(const FunctionType &Function);
  StringRef declareType(const Decl &D);
  void defineType(const Decl &D);
  void defineRecord(const RecordDecl &Record);
  void requireComplete(QualType T);
  void writeTypedef(const Decl &D, QualType Aliased, bool IsLocal);
  StringRef getFieldName(const FieldDecl &Field);

  // ZLSPrinter.cpp
  void nameGlobals();
  StringRef mention(const ValueDecl &D);
  void require(const ValueDecl &D);
  void define(const ValueDecl &D);
  void writeDeclaration(const ValueDecl &D);
  void writeFunction(const FunctionDecl &Function);
  void writeVariable(const VarDecl &V);
  void writeSpecifiers(const ValueDecl &D, bool IsDefinition);
  void writeAttributes(const Decl &D);
  StringRef getName(const ValueDecl &D);

  // ZLSStatements.cpp
  void writeStatement(const Stmt &S);
  void writeSubstatement(const Stmt &S);
  void writeStatements(ArrayRef<Stmt *> Body);
  void writeLoop(const LoopStmt &Loop);
  void writeSwitch(const SwitchStmt &Switch);
  void writeGoto(const LabelDecl &Target);
  void writeReturn(const ReturnStmt &Return);
  void writeAsm(const AsmStmt &Asm);
  void writeLabelName(const LabelDecl &Label);
  /// Lets what Write adds end with Label, if a `goto` within it needs that.
  void writeThenLabel(const LabelDecl *Label, function_ref<void()> Write);

  // ZLSExpressions.cpp
  void writeExpr(const Expr &E);
  void writeValue(const Expr &E);
  void writeInteger(const llvm::APSInt &Value, QualType T);
  void writeFloating(const FloatingExpr &E);
  void writeStringLiteral(const StringExpr &E);
  void writeDeclRef(const DeclRefExpr &E);
  void writeUnary(const UnaryExpr &E);
  void writeBinary(const BinaryExpr &E);
  void writeCast(const CastExpr &E);
  void writeRetype(const CastExpr &E);
  void writeMember(const MemberExpr &E);
  void writeArguments(ArrayRef<Expr *> Args);
  void writeBuiltinCall(const BuiltinCallExpr &E);
  void writeStatementExpr(const StatementExpr &E);
  void writeTemporary(const TemporaryExpr &E);
  void writeOpaqueName(const OpaqueExpr &E);
  void writeInitializer(const Expr &E);
  void writeElements(const InitListExpr &E, const std::string &Path);

  const ASTContext &AST;

  std::string Text; ///< The form that is being written.
  unsigned Depth = 0;
  std::string Types, Declarations, Variables, DynamicVariables;
  absl::flat_hash_map<const ValueDecl *, std::string> Functions;

  ZLSNames Ordinary, Tags, Labels;
  absl::flat_hash_map<const FieldDecl *, std::string> FieldNames;
  absl::flat_hash_set<const Decl *> Declared, Defined;
  std::deque<const Decl *> PendingTypes;
  std::deque<const ValueDecl *> PendingGlobals;
  llvm::StringMap<SmallVector<const ValueDecl *, 1>> DefinitionsBySymbol;

  /// Set while the initializer of a variable with static storage is written.
  bool InStaticInit = false;
  QualType ResultType;
  JumpTargets Innermost;
  /// Within a function type, a length may name a parameter that is not there.
  bool InPrototype = false;
  /// So may one that is new in the type that an argument is converted to.
  bool InImplicitCast = false;
};

} // namespace zl

#endif // ZL_LIB_AST_ZLSWRITER_H
