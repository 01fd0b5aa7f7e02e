// Lines, scopes and variables for a debugger.
//
// Code that was passed to a ZL macro keeps its own lines. Code that the macro
// wrote has the line of the call, as it would from a `#define`, unless the
// macro wrote the whole function. A variable that the macro declared for itself
// is named `total$repeat`, so that it does not hide the caller's `total`.

#include "DebugInfo.h"
#include "FunctionEmitter.h"
#include "llvm/BinaryFormat/Dwarf.h"

using namespace zl;
using namespace zl::codegen;
using llvm::DINode;
using llvm::DISubprogram;

DebugInfo::DebugInfo(ModuleEmitter &Module)
    : Module(Module), Sources(Module.AST.getSession().Sources),
      Builder(Module.IR), Types(Module.AST, Builder, Module.Options),
      IsFull(Module.Options.Debug == DebugLevel::Full) {
  const CodeGenOptions &Options = Module.Options;
  Unit = Builder.createCompileUnit(
      llvm::dwarf::DW_LANG_C11,
      Builder.createFile(remapPath(Options, Options.MainFile),
                         remapPath(Options, Options.CompilationDirectory)),
      "zl", Options.isOptimizing(),
      /*Flags=*/"", /*RV=*/0, /*SplitName=*/"",
      IsFull ? llvm::DICompileUnit::FullDebug
             : llvm::DICompileUnit::LineTablesOnly,
      /*DWOId=*/0, /*SplitDebugInlining=*/false,
      /*DebugInfoForProfiling=*/false,
      llvm::DICompileUnit::DebugNameTableKind::None);
  Module.IR.addModuleFlag(llvm::Module::Max, "Dwarf Version",
                          Options.DwarfVersion);
  Module.IR.addModuleFlag(llvm::Module::Warning, "Debug Info Version",
                          llvm::DEBUG_METADATA_VERSION);
}

DebugPosition DebugInfo::getPosition(SourceLoc Loc) {
  while (const Expansion *From = Sources.getExpansion(Loc)) {
    if (Loc.Expansion == FunctionExpansion && Loc.isValid() &&
        !Sources.getTraits(Loc).IsPrelude)
      break;
    Loc = From->Call.Begin;
  }
  DebugPosition Position = Types.getPosition(Loc);
  if (!Position.File)
    Position.File = Scopes.empty() ? Unit->getFile() : Scopes.back()->getFile();
  return Position;
}

std::string DebugInfo::getName(const VarDecl &Var) const {
  const Expansion *From = Sources.getExpansion(Var.Loc);
  if (!From || Var.DeclName.Marks == MarkSetID::Empty ||
      Var.Loc.Expansion == FunctionExpansion || Var.IsParameter)
    return Var.DeclName.str().str();
  return (Var.DeclName.str() + "$" + From->MacroName.str()).str();
}

/// A debugger should know the enums and casts that a function mentions, even if
/// no variable has their types.
void DebugInfo::describeMentionedTypes(const Stmt &Body) {
  SmallVector<const Stmt *, 32> Pending = {&Body};
  while (!Pending.empty()) {
    const Stmt &Next = *Pending.pop_back_val();
    if (const auto *Ref = dyn_cast<DeclRefExpr>(&Next)) {
      if (const auto *Constant = dyn_cast<EnumeratorDecl>(Ref->Referent))
        Types.get(Constant->Parent->DeclaredType);
    } else if (const auto *Cast = dyn_cast<CastExpr>(&Next);
               Cast && Cast->IsExplicit && Cast->ExprType->isPointer() &&
               Retained.insert(Cast->ExprType.getType()).second) {
      Builder.retainType(Types.get(Cast->ExprType));
    }
    forEachChild(Next, [&](const Stmt &Child) { Pending.push_back(&Child); });
  }
}

void DebugInfo::beginFunction(const FunctionDecl *Function, llvm::Function &IR,
                              SourceLoc Loc) {
  SourceLoc BodyLoc = Function ? Function->Body->Loc : Loc;
  FunctionExpansion = BodyLoc.Expansion;
  DebugPosition Start = getPosition(Loc), Body = getPosition(BodyLoc);
  // Loc may be that of an earlier declaration, in a header.
  if (Start.File != Body.File || Start.Line > Body.Line)
    Start = Body;

  DINode::DIFlags Flags = Function ? DINode::FlagZero : DINode::FlagArtificial;
  llvm::DISubroutineType *Signature =
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({}));
  bool IsOptimized = Module.Options.isOptimizing();
  if (Function && IsFull) {
    Signature = Types.getFunction(Function->getFunctionType());
    describeMentionedTypes(*Function->Body);
    if (Function->getFunctionType().Traits.HasPrototype)
      Flags |= DINode::FlagPrototyped;
    if (IsOptimized)
      Flags |= DINode::FlagAllCallsDescribed;
  }
  // With a linkage name, a debugger that reads C would know it only by that.
  StringRef FunctionName =
      Function && Function->DeclName ? Function->DeclName.str() : IR.getName();
  DISubprogram *Subprogram = Builder.createFunction(
      Start.File, FunctionName, /*LinkageName=*/"", Start.File, Start.Line,
      Signature, Body.Line, Flags,
      DISubprogram::toSPFlags(IR.hasLocalLinkage(), /*IsDefinition=*/true,
                              IsOptimized));
  IR.setSubprogram(Subprogram);
  Scopes = {Subprogram};
}

void DebugInfo::endFunction() {
  Builder.finalizeSubprogram(Scopes.front()->getSubprogram());
  Scopes.clear();
  FunctionExpansion = ExpansionID::None;
}

void DebugInfo::pushScope(SourceLoc Loc) {
  if (!IsFull)
    return;
  auto [File, Line, Column] = getPosition(Loc);
  Scopes.push_back(
      Builder.createLexicalBlock(Scopes.back(), File, Line, Column));
}

void DebugInfo::popScope() {
  if (IsFull)
    Scopes.pop_back();
}

llvm::DebugLoc DebugInfo::getLocation(SourceLoc Loc) {
  auto [File, Line, Column] = getPosition(Loc);
  llvm::DILocalScope *Scope = Scopes.back();
  if (File != Scope->getFile())
    Scope = Builder.createLexicalBlockFile(Scope, File);
  return llvm::DILocation::get(Module.Context, Line, Column, Scope);
}

/// Says where Variable lives as soon as its storage exists, since a jump may
/// lead past its declaration.
void DebugInfo::declareStorage(FunctionEmitter &F,
                               llvm::DILocalVariable *Variable,
                               llvm::Value *Storage, SourceLoc Loc) {
  auto *Definition = dyn_cast<llvm::Instruction>(Storage);
  llvm::Instruction *Next =
      Definition ? Definition->getNextNode() : &F.IR.getEntryBlock().front();
  if (Next && isa<llvm::PHINode>(Next))
    return;
  if (Next)
    Builder.insertDeclare(Storage, Variable, Builder.createExpression(),
                          getLocation(Loc), Next);
  else
    Builder.insertDeclare(Storage, Variable, Builder.createExpression(),
                          getLocation(Loc), Definition->getParent());
}

/// A hidden variable that holds the length of the array type T.
llvm::DIVariable *DebugInfo::declareLength(FunctionEmitter &F, QualType T,
                                           SourceLoc Loc) {
  llvm::Value *Size = F.emitSize(T);
  llvm::Value *ElementSize = F.Builder.CreateBinaryIntrinsic(
      llvm::Intrinsic::umax, F.emitSize(T->getElement()),
      F.Builder.getInt64(1));
  Address Slot = F.createSlot(Module.AST.SizeTy);
  F.Builder.CreateStore(F.Builder.CreateUDiv(Size, ElementSize), Slot.Pointer);
  llvm::DILocalVariable *Length = Builder.createAutoVariable(
      Scopes.back(), ("__length" + Twine(NumLengths++)).str(), /*File=*/nullptr,
      /*LineNo=*/0, Types.get(Module.AST.SizeTy),
      /*AlwaysPreserve=*/true, DINode::FlagArtificial);
  declareStorage(F, Length, Slot.Pointer, Loc);
  return Length;
}

void DebugInfo::declareLocal(FunctionEmitter &F, const VarDecl &Var,
                             Address Addr, unsigned ArgNumber) {
  if (!IsFull || (!Var.DeclName && ArgNumber == 0))
    return;
  llvm::DIType *VarType =
      Var.DeclType->isVariableSize() && F.isReachable()
          ? Types.getArray(
                Var.DeclType,
                [&](QualType T) { return declareLength(F, T, Var.Loc); })
          : Types.get(Var.DeclType);
  auto [File, Line, Column] = getPosition(Var.Loc);
  bool KeepIfUnused = Module.Options.isOptimizing();
  llvm::DILocalVariable *Variable =
      ArgNumber ? Builder.createParameterVariable(Scopes.back(), getName(Var),
                                                  ArgNumber, File, Line,
                                                  VarType, KeepIfUnused)
                : Builder.createAutoVariable(Scopes.back(), getName(Var), File,
                                             Line, VarType, KeepIfUnused);
  declareStorage(F, Variable, Addr.Pointer, Var.Loc);
}

void DebugInfo::declareGlobal(const VarDecl &Var,
                              llvm::GlobalVariable &Global) {
  if (!IsFull || !Var.DeclName)
    return;
  auto [File, Line, Column] = getPosition(Var.Loc);
  // LLVM cannot put a static local in a scope that is narrower than a function.
  llvm::DIScope *Scope = Unit;
  if (Var.Link == Linkage::None && !Scopes.empty())
    Scope = Scopes.front();
  Global.addDebugInfo(Builder.createGlobalVariableExpression(
      Scope, getName(Var), /*LinkageName=*/"", File, Line,
      Types.get(Var.DeclType), Global.hasLocalLinkage()));
}

void DebugInfo::declareLabel(FunctionEmitter &F, const LabelDecl &Label) {
  if (!IsFull || Label.Loc.Expansion != FunctionExpansion)
    return;
  auto [File, Line, Column] = getPosition(Label.Loc);
  Builder.insertLabel(
      Builder.createLabel(Scopes.back(), Label.DeclName.str(), File, Line),
      getLocation(Label.Loc), F.Builder.GetInsertBlock());
}

void DebugInfo::finalize() { Builder.finalize(); }
