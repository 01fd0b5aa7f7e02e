// Statements in a `.zls` file.

#include "ZLSWriter.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

void ZLSWriter::writeLabelName(const LabelDecl &Label) {
  // A loop's own labels are spelled as keywords.
  StringRef Spelling = Label.DeclName.str();
  if (Spelling == "break" || Spelling == "continue")
    Spelling = Spelling == "break" ? "done" : "next";
  writeAtom(Labels.get(&Label, Spelling, /*IsLocal=*/true));
}

void ZLSWriter::writeThenLabel(const LabelDecl *Label,
                               function_ref<void()> Write) {
  size_t Start = Text.size();
  Write();
  if (!Label || !Labels.has(Label))
    return;
  Text.insert(Text.find('(', Start), "(@ ");
  {
    List Place(*this, "label");
    writeLabelName(*Label);
  }
  Text += ')';
}

void ZLSWriter::writeGoto(const LabelDecl &Target) {
  if (&Target == Innermost.Break)
    return writeAtom("(break)");
  if (&Target == Innermost.Continue)
    return writeAtom("(continue)");
  List Goto(*this, "goto");
  writeLabelName(Target);
}

void ZLSWriter::writeLoop(const LoopStmt &Loop) {
  auto WriteBody = [&] {
    llvm::SaveAndRestore Inside(Innermost, {Loop.Break, Loop.Continue});
    writeThenLabel(Loop.Continue, [&] { writeSubstatement(*Loop.Body); });
  };
  auto WriteCondition = [&] {
    Loop.Condition ? writeExpr(*Loop.Condition) : writeAtom("1");
  };

  List Form(*this, !Loop.TestsFirst ? "do" : Loop.Step ? "for" : "while");
  if (!Loop.TestsFirst) {
    WriteBody();
    startLine();
    return WriteCondition();
  }
  if (Loop.Step)
    writeAtom("(noop)");
  WriteCondition();
  if (Loop.Step)
    writeExpr(*Loop.Step);
  WriteBody();
}

void ZLSWriter::writeSwitch(const SwitchStmt &Switch) {
  List Form(*this, Switch.Break ? "switch" : ".switch");
  writeExpr(*Switch.Condition);
  llvm::SaveAndRestore Inside(Innermost.Break,
                              Switch.Break ? Switch.Break : Innermost.Break);
  writeSubstatement(*Switch.Body);
}

void ZLSWriter::writeReturn(const ReturnStmt &Return) {
  List Form(*this, "return");
  if (Return.Value)
    return writeExpr(*Return.Value);
  // Old C may return nothing from any function; then any value will do.
  if (ResultType && !ResultType->isVoid()) {
    List Zero(*this, ".value");
    writeType(ResultType);
    writeAtom("(.)");
  }
}

/// The template with each `%l[name]` as `%lN`, since labels are renamed.
static std::string numberLabels(const AsmStmt &Asm) {
  // An output that is also read counts as an input too.
  size_t Number = Asm.Outputs.size() + Asm.Inputs.size() +
                  llvm::count_if(Asm.Outputs, [](const AsmOperand &Output) {
                    return Output.Constraint.contains('+');
                  });
  std::string Template = Asm.Template.str();
  for (const LabelDecl *Label : Asm.Labels) {
    std::string Use = "%l[" + Label->DeclName.str().str() + "]";
    for (size_t At; (At = Template.find(Use)) != std::string::npos;)
      Template.replace(At, Use.size(), "%l" + std::to_string(Number));
    ++Number;
  }
  return Template;
}

void ZLSWriter::writeAsm(const AsmStmt &Asm) {
  List Form(*this, "__asm__");
  writeString(numberLabels(Asm));
  if (Asm.IsVolatile)
    writeAtom(":volatile");
  if (Asm.IsBasic)
    return;
  for (ArrayRef<AsmOperand> Operands : {Asm.Outputs, Asm.Inputs}) {
    List Section(*this, ".");
    for (const AsmOperand &Operand : Operands) {
      List Entry(*this);
      writeString(Operand.Constraint);
      writeValue(*Operand.Value);
      if (!Operand.OperandName.empty())
        writeAtom(Operand.OperandName);
    }
  }
  {
    List Section(*this, ".");
    for (StringRef Clobber : Asm.Clobbers)
      writeString(Clobber);
  }
  List Section(*this, ".");
  for (const LabelDecl *Label : Asm.Labels)
    writeLabelName(*Label);
}

void ZLSWriter::writeStatements(ArrayRef<Stmt *> Body) {
  for (const Stmt *S : Body)
    writeSubstatement(*S);
}

void ZLSWriter::writeSubstatement(const Stmt &S) {
  startLine();
  writeStatement(S);
}

void ZLSWriter::writeStatement(const Stmt &S) {
  if (!AST.getSession().hasStackSpace(S.Loc))
    return;
  switch (S.Kind) {
  case StmtKind::BlockStmt: {
    List Block(*this, "block");
    return writeStatements(cast<BlockStmt>(S).Body);
  }
  case StmtKind::DeclStmt: {
    const Decl &D = *cast<DeclStmt>(S).Declared;
    if (const auto *Typedef = dyn_cast<TypedefDecl>(&D))
      return writeTypedef(D, Typedef->Aliased, /*IsLocal=*/true);
    return writeVariable(cast<VarDecl>(D));
  }
  case StmtKind::IfStmt: {
    const auto &If = cast<IfStmt>(S);
    List Form(*this, "if");
    writeExpr(*If.Condition);
    writeSubstatement(*If.Then);
    return If.Else ? writeSubstatement(*If.Else) : void();
  }
  case StmtKind::LoopStmt:
    return writeThenLabel(cast<LoopStmt>(S).Break,
                          [&] { writeLoop(cast<LoopStmt>(S)); });
  case StmtKind::SwitchStmt:
    return writeThenLabel(cast<SwitchStmt>(S).Break,
                          [&] { writeSwitch(cast<SwitchStmt>(S)); });
  case StmtKind::CaseStmt: {
    const auto &Case = cast<CaseStmt>(S);
    List Form(*this, "case");
    if (!Case.IsDefault)
      writeInteger(Case.Low, {});
    if (!Case.IsDefault && Case.High != Case.Low)
      writeInteger(Case.High, {});
    return;
  }
  case StmtKind::LabelStmt: {
    List Form(*this, "label");
    return writeLabelName(*cast<LabelStmt>(S).Label);
  }
  case StmtKind::GotoStmt:
    return writeGoto(*cast<GotoStmt>(S).Target);
  case StmtKind::ComputedGotoStmt: {
    List Form(*this, "computed_goto");
    return writeExpr(*cast<ComputedGotoStmt>(S).Target);
  }
  case StmtKind::ReturnStmt:
    return writeReturn(cast<ReturnStmt>(S));
  case StmtKind::CleanupStmt: {
    List Form(*this, "cleanup");
    return writeSubstatement(*cast<CleanupStmt>(S).Body);
  }
  case StmtKind::AsmStmt:
    return writeAsm(cast<AsmStmt>(S));
  default:
    return writeExpr(cast<Expr>(S));
  }
}
