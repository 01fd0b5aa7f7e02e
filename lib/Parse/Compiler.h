// Compiles one variant of one definition to instructions. Choices and
// repetitions are in CompileChoice.cpp, and the rest in Compiler.cpp.

#ifndef ZL_LIB_PARSE_COMPILER_H
#define ZL_LIB_PARSE_COMPILER_H

#include "Program.h"
#include <optional>

namespace zl::peg {

class Compiler {
public:
  Compiler(Program &Target, Variant Kind)
      : Target(Target), Facts(Target.Facts),
        Wanted((Kind & Building) != 0 ? Want::Everything : Want::Nothing),
        Diagnoses((Kind & Diagnosing) != 0) {}

  const Instruction *compileRoutine(const Definition &D);
  const Instruction *compileEntry(Production &Goal);
  const Instruction *compileSpacing(Production &Spacing);

  /// The class in `[class]` or `[class]+`; null for any other pattern.
  static const ByteSet *getRunOfClass(const Pattern &P);

private:
  enum class Label : uint32_t {};

  struct Alternative {
    const Pattern *Body;
    Want Wanted;
    bool IsCopy =
        false; ///< It was lifted out of a production too big to inline.
  };
  using AlternativeList = SmallVector<Alternative, 16>;

  /// Where a choice goes when one alternative matches, and when none does.
  /// Without the second, it fails.
  struct Exits {
    Label Matched;
    std::optional<Label> Unmatched;
  };

  void emit(const Pattern &P, Want W);
  void emitTerminal(const Pattern &P, Want W);
  void emitText(const Pattern &P, Want W);
  void emitPredicate(const Pattern &P, Want W);
  void emitValue(const Pattern &P);
  void emitBuilder(const Pattern &P, Want W);
  void emitGroup(const Pattern &P, Want W);
  void emitCall(const Pattern &P, Want W);
  void emitCallOf(Production &Callee, Want W);
  void emitDescribed(Symbol Description, function_ref<void()> EmitBody);
  bool canSeeInto(const Definition &D);
  bool canInline(const Definition &D);
  Variant getVariant(Want W) const;

  void emitChoice(const Pattern &P, Want W);
  void emitOptional(const Pattern &Body, Want W);
  void emitRepetition(const Pattern &P, Want W);
  void emitLoop(const Pattern &Body, Want W, bool IsRequired);
  bool emitLiterals(const Pattern &Choice, Want W);
  void flatten(Alternative Whole, AlternativeList &Flat);
  void emitAlternatives(ArrayRef<Alternative> List, Exits Next);
  void emitChain(ArrayRef<Alternative> List, Exits Next);
  void emitDispatch(ArrayRef<Alternative> List, Exits Next);
  void emitAlternative(const Alternative &A, bool IsOptional);
  SmallVector<bool, 32> findChoicePoints(ArrayRef<Alternative> List,
                                         bool HasFallback);
  void fillTable(DispatchTable &Table, ArrayRef<Alternative> List,
                 bool HasFallback);

  Instruction &add(Opcode Op, uint8_t Small = 0) {
    return Code.emplace_back(Instruction{Op, Small, 0, {}});
  }
  Instruction &addJump(Opcode Op, Label To);
  Label makeLabel();
  void place(Label L) { Places[static_cast<uint32_t>(L)] = Code.size(); }
  const Instruction *finish();

  Program &Target;
  Analysis &Facts;
  const Want Wanted;
  bool Diagnoses;
  bool InCopy = false;
  SmallVector<Instruction, 64> Code;
  SmallVector<uint32_t, 32> Places; ///< By label.
  SmallVector<uint32_t, 32> Jumps;  ///< Their Targets are still labels.
};

} // namespace zl::peg

#endif // ZL_LIB_PARSE_COMPILER_H
