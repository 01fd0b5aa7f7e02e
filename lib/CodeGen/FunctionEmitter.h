// Builds the body of one function. Each group of methods below has a file of
// its own.
//
// An expression is emitted in one of three ways: for its value, if that fits an
// llvm::Value; into an object, if it is an aggregate; or as an lvalue. Between
// statements there may be no insertion point, which means that control cannot
// get there. Within an expression there always is one.

#ifndef ZL_LIB_CODEGEN_FUNCTIONEMITTER_H
#define ZL_LIB_CODEGEN_FUNCTIONEMITTER_H

#include "Address.h"
#include "ModuleEmitter.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/TargetFolder.h"
#include "llvm/IR/IRBuilder.h"
#include <functional>

namespace zl::codegen {

using IRBuilder = llvm::IRBuilder<llvm::TargetFolder>;

struct Operand {
  llvm::Value *Value;
  QualType ValueType;
};

class FunctionEmitter {
public:
  FunctionEmitter(ModuleEmitter &Module, llvm::Function &IR);

  // FunctionEmitter.cpp: entry, exit, blocks and stack slots.
  void emitDefinition(const FunctionDecl &Definition, const Signature &Sig);
  void emitHelper(SourceLoc Loc, function_ref<void(FunctionEmitter &)> Body);
  void emitReturn(const ReturnStmt &S);

  bool isReachable() const { return Builder.GetInsertBlock() != nullptr; }
  llvm::BasicBlock *createBlock(const Twine &BlockName = "");
  /// Ends the current block, if there is one, with a branch.
  void branchTo(llvm::BasicBlock *Target);
  /// Falls into Block, and continues there.
  void startBlock(llvm::BasicBlock *Block);
  /// The same, when no later branch will go to Block: it is dropped if it
  /// serves no purpose, and control may turn out not to get there.
  void joinAt(llvm::BasicBlock *Block);
  /// Gives the rest of an expression somewhere to go after a jump.
  void ensureInsertionPoint();
  void dropEmptyDeadBlock();
  /// Ends the block with `unreachable`, within an expression.
  void emitUnreachable();

  Address createSlot(llvm::Type *SlotType, llvm::Align Alignment,
                     const Twine &SlotName = "");
  Address createSlot(QualType T, const Twine &SlotName = "");
  /// A slot that is needed only to the end of the full expression.
  Address createTemporary(QualType T);
  /// A `bool` slot that is false on entry to the function.
  Address createFlag();
  void setLocation(SourceLoc Loc) {
    if (Module.Debug)
      setDebugLocation(Loc);
  }
  bool hasStackSpace(const Stmt &S) const {
    return AST.getSession().hasStackSpace(S.Loc);
  }

  // Jumps.cpp: labels, and the cleanups that run on the way to them.
  llvm::BasicBlock *getLabelBlock(const LabelDecl &Label);
  llvm::Constant *getLabelAddress(const LabelDecl &Label);
  /// For a label that a statement owns: says that it is in the current scope.
  void declareLabel(const LabelDecl &Label);
  void emitJump(const LabelDecl &Target);
  void emitComputedJump(llvm::Value *Target);
  /// Action runs on every way out of the current scope, if control came by
  /// here.
  void pushCleanup(std::function<void()> Action);
  /// Marks the life of Slot, from here to the end of the current scope.
  void startLifetime(Address Slot);
  /// Where a call that unwinds from here goes; null if no cleanup needs to run.
  llvm::BasicBlock *getLandingPad();
  size_t getCleanupDepth() const { return Cleanups.size(); }
  void popCleanups(size_t Depth);

  // EmitStmt.cpp.
  void emitStmt(const Stmt &S);
  void emitFullExpression(const Expr &E);
  /// Emits the body, calls EmitResult, and leaves the scope.
  void emitStatementExpr(const StatementExpr &E,
                         function_ref<void()> EmitResult);

  // EmitDecl.cpp: variables, temporaries and the lengths of arrays.
  void emitDecl(const Decl &D);
  void bindLocal(const VarDecl &Var, Address Addr, unsigned ArgNumber = 0);
  Address getVariableAddress(const VarDecl &Var);
  /// `-ftrivial-auto-var-init`, for new storage of Size bytes.
  void fillLocal(Address Addr, llvm::Value *Size);
  /// Runs Var's dynamic initializer and arranges for its destruction.
  void emitStaticInitialization(const VarDecl &Var);
  LValue emitTemporary(const TemporaryExpr &E);
  /// Evaluates the array lengths in T that have not been evaluated yet.
  void emitArrayLengths(QualType T);
  /// `sizeof(T)`, which may be variable.
  llvm::Value *emitSize(QualType T);
  /// How many objects of the fixed-size type Unit make up a T; null for one.
  llvm::Value *emitUnitCount(QualType T, QualType &Unit);

  // EmitLValue.cpp.
  LValue emitLValue(const Expr &E);
  /// The object that the rvalue Pointer points to.
  LValue emitPointee(const Expr &Pointer);
  LValue getMember(const LValue &Record, const FieldDecl &Field);
  Address offsetBy(Address Base, uint64_t Bytes);
  /// Makes E's Bound stand for its Value.
  void bindOpaque(const LetExpr &E);

  // Memory.cpp: reading and writing objects.
  llvm::Value *load(const LValue &Source);
  /// Returns the value as stored, which a bit-field may have cut.
  llvm::Value *store(llvm::Value *Value, const LValue &Target);
  /// The first store to an object, which need not be atomic.
  void initialize(llvm::Value *Value, LValue Target);
  /// Between a value type and the type that is loaded and stored.
  llvm::Value *toMemory(llvm::Value *Value, QualType T);
  llvm::Value *fromMemory(llvm::Value *Stored, QualType T);
  void copyAggregate(const LValue &Target, const LValue &Source);
  void fillWithZeros(const LValue &Target);

  // EmitValue.cpp.
  /// E is not an aggregate. Null if it is void.
  llvm::Value *emitValue(const Expr &E);
  /// For E's side effects alone.
  void emitIgnored(const Expr &E);

  // EmitAssignment.cpp.
  /// For `=`, `op=`, `++` and `--`: the object, and the value of E unless that
  /// is an aggregate.
  std::pair<LValue, llvm::Value *> emitAssignment(const Expr &E);

  // EmitCondition.cpp.
  /// Whether the scalar E is nonzero, as an `i1`.
  llvm::Value *emitTruth(const Expr &E);
  /// Branches on the full expression E.
  void emitCondition(const Expr &E, llvm::BasicBlock *IfTrue,
                     llvm::BasicBlock *IfFalse);
  /// Runs EmitArm on the arm that E chooses, and merges what it returns.
  llvm::Value *emitChoice(const ConditionalExpr &E,
                          function_ref<llvm::Value *(const Expr &)> EmitArm);

  // Arithmetic.cpp: operations on values.
  llvm::Value *convert(llvm::Value *Value, QualType From, QualType To);
  llvm::Value *isNonZero(llvm::Value *Value, QualType T);
  llvm::Value *emitArithmetic(BinaryOp Op, Operand L, Operand R);
  /// An `i1`, or a vector of them.
  llvm::Value *emitComparison(BinaryOp Op, Operand L, Operand R);
  llvm::Value *emitPointerOffset(Operand Pointer, Operand Index,
                                 bool Subtract = false);
  llvm::Value *emitNegation(llvm::Value *Value, QualType T);

  // EmitAggregate.cpp.
  /// Initializes Target, which E cannot refer to, from an rvalue of any type.
  void emitInto(const Expr &E, const LValue &Target);
  /// An object that holds the value of E, and is only to be read.
  LValue emitInMemory(const Expr &E);

  // EmitCall.cpp and EmitVAArg.cpp.
  /// An aggregate result goes to Result, and then this returns null.
  llvm::Value *emitCall(const CallExpr &E, Address Result = {});
  /// Calls a C function that takes and returns no aggregates.
  llvm::Value *emitRuntimeCall(StringRef SymbolName, QualType Result,
                               ArrayRef<Operand> Args);
  void loadPieces(const Passing &P, Address Source,
                  SmallVectorImpl<llvm::Value *> &Pieces);
  void storePieces(const Passing &P, ArrayRef<llvm::Value *> Pieces,
                   Address Target);
  /// Steps the list on, and returns where the argument is.
  LValue emitVAArg(const VAArgExpr &E);

  ModuleEmitter &Module;
  ASTContext &AST;
  TypeLowering &Types;
  const CodeGenOptions &Options;
  llvm::Function &IR;
  IRBuilder Builder;
  /// Null in a helper.
  const FunctionDecl *Function = nullptr;

  /// The meaning of each OpaqueExpr in scope, by whether it is an lvalue.
  llvm::DenseMap<const Expr *, LValue> OpaqueObjects;
  llvm::DenseMap<const Expr *, llvm::Value *> OpaqueValues;
  /// The values of the const locals that have turned out to be plain numbers.
  llvm::DenseMap<const VarDecl *, llvm::Constant *> KnownValues;
  /// Locals that a StatementExpr makes directly in its result.
  llvm::DenseMap<const VarDecl *, Address> ElidedLocals;
  /// Above zero in the parts of an expression that may not be evaluated.
  unsigned ConditionalDepth = 0;
  unsigned NumStaticLocals = 0;
  /// Whether `a * b + c` is to become `llvm.fmuladd`.
  bool FusesMultiplyAdd;

private:
  struct LabelState {
    llvm::BasicBlock *Block = nullptr;
    /// The number of cleanups in force there; unknown until it is reached.
    std::optional<size_t> Depth;
  };
  struct Cleanup {
    std::function<void()> Action;
    /// For each label that is jumped to from its scope, where those jumps wait.
    llvm::SmallMapVector<const LabelDecl *, llvm::BasicBlock *, 2> Exits = {};
    /// It only frees stack space, which unwinding does anyway.
    bool IsOptional = false;
    llvm::BasicBlock *LandingPad = nullptr;
  };
  struct SwitchState;

  void begin(SourceLoc Loc);
  void finish();
  void setFloatingPointRules(const DeclAttributes &Declared);
  void emitParameters();
  void emitImplicitReturn();
  void emitReturnValue(llvm::Value *Value);
  void emitReturnFromSlot();
  bool canReturnHere() const;
  Address getResultSlot();
  bool marksLifetimes() const {
    return Options.isOptimizing() || Options.SanitizeAddress;
  }
  void setDebugLocation(SourceLoc Loc);

  void emitLabel(const LabelDecl &Label);
  void joinAtLabel(const LabelDecl &Label);
  std::function<void()> guardCleanup(std::function<void()> Action);
  void popCleanup();
  void runCleanup(const Cleanup &Left);
  void finishLabels();
  void finishUnwinding();

  bool containsLabel(const Stmt &S, bool CountCases = true);
  void emitBlock(const BlockStmt &S);
  void emitIf(const IfStmt &S);
  void emitLoop(const LoopStmt &S);
  void emitSwitch(const SwitchStmt &S);
  void emitCase(const CaseStmt &S);

  void emitLocal(const VarDecl &Var);
  Address allocateVariableArray(const VarDecl &Var);
  void emitInitializer(const VarDecl &Var, Address Addr);
  void claimSharedGuard(Address Guard, llvm::BasicBlock *Done);
  void destroyAtExit(const VarDecl &Owner,
                     std::function<void(FunctionEmitter &)> Destroy);

  const Signature *OwnSignature = nullptr;
  /// Slots are allocated just before this placeholder in the entry block.
  llvm::Instruction *SlotMarker = nullptr;
  llvm::BasicBlock *DeadBlock = nullptr;
  Address ResultSlot;
  /// A local is being made in that slot, and each `return` gives it.
  bool HasResultLocal = false;
  LabelDecl ReturnLabel;
  LabelDecl UnwindLabel;
  Address ExceptionSlot;

  llvm::DenseMap<const VarDecl *, Address> Locals;
  llvm::DenseSet<const VarDecl *> LocalsWithLifetime;
  llvm::DenseMap<const Expr *, llvm::Value *> ArrayLengths;

  llvm::DenseMap<const LabelDecl *, LabelState> Labels;
  std::vector<const LabelDecl *> EmittedLabels;
  std::vector<Cleanup> Cleanups;
  /// Those of temporaries that outlive the initializer being emitted.
  std::vector<std::function<void()>> ExtendedCleanups;
  llvm::SmallSetVector<llvm::BasicBlock *, 4> AddressedBlocks;
  llvm::PHINode *ComputedTarget = nullptr;
  SwitchState *CurrentSwitch = nullptr;
  llvm::DenseSet<std::pair<const Stmt *, unsigned>> KnownToContainLabel;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_FUNCTIONEMITTER_H
