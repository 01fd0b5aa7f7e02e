// Checks an asm statement. Afterwards an output is an lvalue, and so is an
// input that must be in memory; any other input is a value.

#include "zl/AST/InlineAsm.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Conversions.h"
#include "llvm/Support/MathExtras.h"

using namespace zl;

namespace {

constexpr Error<StringRef, StringRef> BadConstraint{
    "asm-constraint", "'{0}' is not a valid constraint for an asm {1}"};
constexpr Error<> OutputNotModifiable{
    "asm-output", "an asm output must be an object that can be modified"};
constexpr Error<StringRef> NotInMemory{
    "asm-memory-operand",
    "an operand with the constraint '{0}' must have an address"};
constexpr Error<QualType, StringRef> BadOperandType{
    "asm-operand-type",
    "an operand of type {0} does not fit the constraint '{1}'"};
constexpr Error<QualType, QualType> BadTie{
    "asm-tied-types", "an asm input of type {0} cannot share a register with "
                      "an output of type {1}"};
constexpr Error<unsigned> TiedTwice{
    "asm-tied-twice", "more than one asm input shares the place of output {0}"};
constexpr Error<> AlternativesDiffer{
    "asm-alternatives", "the constraints of an asm statement must all have the "
                        "same number of alternatives"};
constexpr Error<StringRef> UnknownRegister{
    "asm-register", "'{0}' is not the name of a register"};
constexpr Error<StringRef> BadEscape{
    "asm-template", "'{0}' in this asm template names no operand"};

/// Whether a value of type T can be held in one register, or a pair of them.
bool fitsRegister(const ASTContext &AST, QualType T) {
  if (const auto *Atomic = T->getAs<AtomicType>())
    return Atomic->Value->isInteger();
  if (T->isScalar() || T->isVector())
    return !T->isComplex() || AST.getSize(T) <= 8;
  uint64_t Size = AST.getSize(T);
  return T->isComplete() && llvm::isPowerOf2_64(Size) && Size <= 8;
}

bool hasAddress(const Expr &E) {
  const auto *Element = dyn_cast<SubscriptExpr>(&E);
  return E.IsLValue && !getBitField(&E) &&
         !(Element && Element->Base->ExprType->isVector());
}

class AsmChecker {
public:
  AsmChecker(Sema &S, AsmStmt &Asm)
      : S(S), Asm(Asm), IsTied(Asm.Outputs.size()) {}

  bool check() {
    if (!llvm::all_of(Asm.Outputs, [&](const AsmOperand &Output) {
          return checkOutput(Output);
        }))
      return false;
    MutableArrayRef<AsmOperand> Inputs = S.Context.Memory.copy(Asm.Inputs);
    Asm.Inputs = Inputs;
    return llvm::all_of(Inputs,
                        [&](AsmOperand &Input) { return checkInput(Input); }) &&
           checkClobbers() && checkTemplate();
  }

private:
  template <typename... ArgTs>
  bool reject(SourceRange Where, const Error<ArgTs...> &Kind,
              const std::type_identity_t<ArgTs> &...Args) {
    S.Diags.report(Where, Kind, Args...);
    return false;
  }

  bool checkOutput(const AsmOperand &Output) {
    const Expr &E = *Output.Value;
    if (E.isError() || E.ExprType->isError())
      return false;
    std::optional<AsmConstraint> Constraint =
        readOutputConstraint(Output.Constraint);
    if (!Constraint)
      return reject(E.getRange(), BadConstraint, Output.Constraint, "output");
    if (!E.IsLValue || E.ExprType.isConst() || E.ExprType->isFunction())
      return reject(E.getRange(), OutputNotModifiable);
    if (Constraint->IsFlag && !E.ExprType->isInteger())
      return reject(E.getRange(), BadOperandType, E.ExprType,
                    Output.Constraint);
    return checkPlace(Output, *Constraint);
  }

  bool checkInput(AsmOperand &Input) {
    if (Input.Value->isError() || Input.Value->ExprType->isError())
      return false;
    std::optional<AsmConstraint> Constraint =
        readInputConstraint(Input.Constraint, Asm);
    if (!Constraint)
      return reject(Input.Value->getRange(), BadConstraint, Input.Constraint,
                    "input");
    if (!Constraint->isMemoryOnly() &&
        (Input.Value = convertToRValue(S, Input.Value))->isError())
      return false;
    return checkPlace(Input, *Constraint) &&
           (!Constraint->TiedOutput || checkTie(*Input.Value, *Constraint));
  }

  /// The rules that inputs and outputs have in common.
  bool checkPlace(const AsmOperand &Operand, const AsmConstraint &Constraint) {
    const Expr &E = *Operand.Value;
    if (Constraint.isMemoryOnly()) {
      if (!hasAddress(E))
        return reject(E.getRange(), NotInMemory, Operand.Constraint);
    } else if (!fitsRegister(S.AST, E.ExprType) &&
               (!Constraint.AllowsMemory || !E.ExprType->isComplete())) {
      return reject(E.getRange(), BadOperandType, E.ExprType,
                    Operand.Constraint);
    }
    size_t Commas = Operand.Constraint.count(',');
    if (std::exchange(NumCommas, Commas).value_or(Commas) != Commas)
      return reject(E.getRange(), AlternativesDiffer);

    const auto *Named = dyn_cast<DeclRefExpr>(ignoreImplicitCasts(&E));
    const auto *Var = Named ? dyn_cast<VarDecl>(Named->Referent) : nullptr;
    if (Var && Var->IsRegister && Var->HasAsmLabel &&
        getRegisterName(Var->LinkageName).empty())
      return reject(Var->Loc, UnknownRegister, Var->LinkageName);
    return true;
  }

  bool checkTie(const Expr &Input, const AsmConstraint &Constraint) {
    unsigned Index = *Constraint.TiedOutput;
    if (std::exchange(IsTied[Index], true))
      return reject(Input.getRange(), TiedTwice, Index);
    QualType In = Input.ExprType,
             Out = Asm.Outputs[Index].Value->ExprType.getUnqualified();
    auto IsWord = [](QualType T) { return T->isInteger() || T->isPointer(); };
    // The narrower of two words, or of two floating values, is widened.
    if (Constraint.isMemoryOnly() || (IsWord(In) && IsWord(Out)) ||
        (In->isFloating() && Out->isFloating()) ||
        (S.AST.getSize(In) == S.AST.getSize(Out) && fitsRegister(S.AST, In) &&
         fitsRegister(S.AST, Out) &&
         (S.AST.getSize(In) <= 8 || (In->isVector() && Out->isVector()))))
      return true;
    return reject(Input.getRange(), BadTie, In, Out);
  }

  bool checkClobbers() {
    for (StringRef Clobber : Asm.Clobbers)
      if (Clobber != "memory" && Clobber != "cc" &&
          getRegisterName(Clobber).empty())
        return reject(Asm.Loc, UnknownRegister, Clobber);
    return true;
  }

  bool checkTemplate() {
    llvm::Expected<std::string> Template = readAsmTemplate(Asm);
    return Template ||
           reject(Asm.Loc, BadEscape, toString(Template.takeError()));
  }

  Sema &S;
  AsmStmt &Asm;
  SmallVector<bool> IsTied;
  std::optional<size_t> NumCommas;
};

} // namespace

Stmt *zl::buildAsm(Sema &S, AsmStmt &Written) {
  return AsmChecker(S, Written).check() ? &Written : nullptr;
}
