// Builds one llvm::Module. Everything in it is made on demand: taking the
// address of a function or variable declares it, and queues its definition if
// there is one, so what nothing uses costs nothing.

#ifndef ZL_LIB_CODEGEN_MODULEEMITTER_H
#define ZL_LIB_CODEGEN_MODULEEMITTER_H

#include "AliasTags.h"
#include "CallingConvention.h"
#include "TypeLowering.h"
#include "zl/CodeGen/CodeGen.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ValueHandle.h"
#include <deque>
#include <functional>
#include <optional>

namespace zl::codegen {

class DebugInfo;
class FunctionEmitter;

class ModuleEmitter {
public:
  ModuleEmitter(ASTContext &AST, const CodeGenOptions &Options,
                SymbolIndex &Symbols, llvm::LLVMContext &Context);
  ~ModuleEmitter();

  std::unique_ptr<llvm::Module> emitTranslationUnit();
  IncrementalEmitter::Piece emitPiece(ArrayRef<const ValueDecl *> Roots);

  /// Of a function, or of a variable with static or thread storage.
  llvm::GlobalValue *getAddress(const ValueDecl &D);
  /// What a call of Function by name goes to.
  llvm::GlobalValue *getCallee(const FunctionDecl &Function);
  /// A function of the C library or of the compiler's runtime.
  llvm::FunctionCallee getRuntimeFunction(StringRef SymbolName,
                                          llvm::FunctionType *IRType);
  /// Defines it now, while its function's labels and scopes are at hand.
  void defineStaticLocal(const VarDecl &Var, FunctionEmitter &Parent);

  /// An unnamed constant; equal values share one.
  llvm::GlobalVariable *getConstantObject(llvm::Constant *Value,
                                          llvm::Align Alignment,
                                          const Twine &NameHint);
  llvm::GlobalVariable *getString(const StringExpr &String);
  /// Null if its initializer is not constant.
  llvm::GlobalVariable *getStaticLiteral(const CompoundLiteralExpr &Literal);
  /// A zeroed variable that is private to Owner, and is shared as Owner is.
  llvm::GlobalVariable *createCompanion(const VarDecl &Owner, QualType T,
                                        StringRef Role);
  /// The companion that says whether Owner has been initialized.
  llvm::GlobalVariable *createGuard(const VarDecl &Owner);
  /// An internal `void()` function, whose body EmitBody supplies later.
  llvm::Function *createHelper(const Twine &HelperName, SourceLoc Loc,
                               std::function<void(FunctionEmitter &)> EmitBody);

  llvm::Align getAlignment(QualType T) const {
    return llvm::Align(AST.getAlignment(T));
  }
  llvm::Align getAlignment(const VarDecl &Var) const;
  /// Whether this module is one of an IncrementalEmitter's.
  bool isPiece() const;

  ASTContext &AST;
  const CodeGenOptions &Options;
  const LanguageOptions &Language;
  DiagnosticEngine &Diags;
  llvm::LLVMContext &Context;

private:
  std::unique_ptr<llvm::Module> OwnedModule;

public:
  llvm::Module &IR;
  TypeLowering Types;
  CallingConvention Convention;
  std::optional<AliasTags> Tags;    ///< Only when optimising.
  std::unique_ptr<DebugInfo> Debug; ///< Null without `-g`.
  /// Whether `a * b + c` is to become `llvm.fmuladd`.
  const bool FusesMultiplyAdd;

private:
  bool isRoot(const ValueDecl &D) const;
  bool shouldDefine(const ValueDecl &D) const;
  void addRoot(const ValueDecl &D);
  llvm::GlobalValue *declare(const ValueDecl &D);
  llvm::Function *declareFunction(const FunctionDecl &Function);
  void claimName(llvm::GlobalValue &Global, StringRef SymbolName);
  void setLinkage(llvm::GlobalValue &Global, const ValueDecl &D,
                  bool IsDefinition);

  void define(const ValueDecl &D);
  void defineFunction(const FunctionDecl &Function, llvm::Function &Global);
  void defineVariable(const VarDecl &Var, FunctionEmitter *Parent);
  void defineAlias(const ValueDecl &D);
  void placeObject(llvm::GlobalObject &Global, const ValueDecl &D);
  const Signature &getOwnSignature(const FunctionDecl &Function);
  void emitQueued();
  llvm::Function *emitInitializer();
  std::unique_ptr<llvm::Module> finish();

  SymbolIndex &Symbols;
  const unsigned ErrorsBefore;
  /// What every function defined here has in common.
  llvm::AttributeSet DefinitionAttributes;
  llvm::DenseMap<const ValueDecl *, llvm::WeakTrackingVH> Globals;
  llvm::DenseMap<const FunctionDecl *, llvm::Function *> InlineCopies;
  llvm::DenseMap<llvm::Constant *, llvm::GlobalVariable *> ConstantObjects;
  llvm::DenseMap<const Expr *, llvm::GlobalVariable *> StaticLiterals;
  llvm::DenseMap<const VarDecl *, llvm::Function *> Initializers;
  std::deque<std::function<void()>> Queue;
  std::vector<const ValueDecl *> Defined, Undefined;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_MODULEEMITTER_H
