// Reads the constraints and templates of asm statements, as the GCC manual's
// "Extended Asm" and "Machine Constraints" describe them.

#include "zl/AST/InlineAsm.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace zl;

namespace {

bool isConditionCode(StringRef Code) {
  constexpr StringRef Codes[] = {"a",  "ae", "b",  "be", "c", "e", "g",
                                 "ge", "l",  "le", "o",  "p", "s", "z"};
  Code.consume_front("n");
  return llvm::is_contained(Codes, Code);
}

StringRef getFixedRegister(char Letter) {
  return llvm::StringSwitch<StringRef>({&Letter, 1})
      .Case("a", "{ax}")
      .Case("b", "{bx}")
      .Case("c", "{cx}")
      .Case("d", "{dx}")
      .Case("S", "{si}")
      .Case("D", "{di}")
      .Case("t", "{st}")
      .Case("u", "{st(1)}")
      .Default("");
}

/// Reads one letter, or one code of two, of those that any operand may have.
bool readLetter(StringRef &Text, AsmConstraint &Result) {
  char Letter = Text.front();
  Text = Text.drop_front();
  auto IsOneOf = [&](StringRef Letters) { return Letters.contains(Letter); };
  if (StringRef Register = getFixedRegister(Letter); !Register.empty()) {
    Result.AllowsRegister = true;
    Result.Code += Register;
  } else if (Letter == 'g') {
    Result.AllowsRegister = Result.AllowsMemory = true;
    Result.Code += "imr";
  } else if (IsOneOf("YW")) {
    if (Text.empty() ||
        !StringRef(Letter == 'Y' ? "z2timk" : "s").contains(Text.front()))
      return false;
    Result.AllowsRegister = true;
    Result.Code += {'^', Letter, Text.front()};
    Text = Text.drop_front();
  } else if (IsOneOf("rqQRlAfxvykp"
                     "moV<>"
                     "X"
                     "insEFIJKLMNOGCeZ")) {
    Result.AllowsRegister |= IsOneOf("rqQRlAfxvykpX");
    Result.AllowsMemory |= IsOneOf("moV<>X");
    Result.Code += Letter;
  } else if (Letter == ',') {
    Result.Code += '|';
  } else if (Letter == '#') {
    Text = Text.substr(Text.find(','));
  } else {
    return IsOneOf("%*?! "); // Hints for the register allocator.
  }
  return true;
}

/// The position of `[Name]` among Operands.
std::optional<unsigned> findOperand(ArrayRef<AsmOperand> Operands,
                                    StringRef OperandName) {
  for (auto [Index, Operand] : llvm::enumerate(Operands))
    if (!OperandName.empty() && Operand.OperandName == OperandName)
      return Index;
  return std::nullopt;
}

std::optional<StringRef> consumeBracketed(StringRef &Text) {
  size_t End = Text.find(']');
  if (!Text.starts_with("[") || End == StringRef::npos)
    return std::nullopt;
  StringRef Inside = Text.slice(1, End);
  Text = Text.drop_front(End + 1);
  return Inside;
}

/// Operands are numbered thus: the outputs, the inputs, one more input for each
/// `+` output, and the labels.
std::optional<unsigned> readOperandNumber(StringRef &Text, const AsmStmt &S) {
  size_t FirstLabel = S.Outputs.size() + S.Inputs.size() +
                      llvm::count_if(S.Outputs, [](const AsmOperand &Output) {
                        return Output.Constraint.starts_with("+");
                      });
  if (unsigned Number = 0; !Text.consumeInteger(10, Number))
    return Number < FirstLabel + S.Labels.size() ? std::optional(Number)
                                                 : std::nullopt;

  std::optional<StringRef> OperandName = consumeBracketed(Text);
  if (!OperandName)
    return std::nullopt;
  if (std::optional<unsigned> Index = findOperand(S.Outputs, *OperandName))
    return Index;
  if (std::optional<unsigned> Index = findOperand(S.Inputs, *OperandName))
    return S.Outputs.size() + *Index;
  for (auto [Index, Label] : llvm::enumerate(S.Labels))
    if (Label->DeclName.str() == *OperandName)
      return FirstLabel + Index;
  return std::nullopt;
}

/// Text follows a `%`.
bool readEscape(StringRef &Text, const AsmStmt &S, std::string &Result) {
  if (Text.empty())
    return false;
  char First = Text.front();
  if (StringRef("%{|}=").contains(First)) {
    Result += First == '=' ? "${:uid}" : Text.take_front();
    Text = Text.drop_front();
    return true;
  }
  bool HasModifier = llvm::isAlpha(First);
  Text = Text.drop_front(HasModifier);
  std::optional<unsigned> Number = readOperandNumber(Text, S);
  if (Number)
    Result += ("${" + Twine(*Number) +
               (HasModifier ? ":" + Twine(First) : Twine()) + "}")
                  .str();
  return Number.has_value();
}

/// Whether Spelling is Prefix, a number from First to Last, and nothing else.
bool isNumbered(StringRef Spelling, StringRef Prefix, unsigned First,
                unsigned Last) {
  unsigned Number = 0;
  return Spelling.consume_front(Prefix) && !Spelling.getAsInteger(10, Number) &&
         Number >= First && Number <= Last;
}

} // namespace

std::optional<AsmConstraint> zl::readOutputConstraint(StringRef Text) {
  AsmConstraint Result;
  Result.IsReadWrite = Text.consume_front("+");
  if (!Result.IsReadWrite && !Text.consume_front("="))
    return std::nullopt;
  if (StringRef Code = Text; Code.consume_front("@cc")) {
    if (!isConditionCode(Code) || Result.IsReadWrite)
      return std::nullopt;
    Result.AllowsRegister = Result.IsFlag = true;
    Result.Code = ("{" + Text + "}").str();
    return Result;
  }
  while (!Text.empty()) {
    if (Text.consume_front("&"))
      Result.IsEarlyClobber = true;
    else if (!Text.consume_front("=") && !Text.consume_front("+") &&
             !readLetter(Text, Result))
      return std::nullopt;
  }
  if (Result.isImmediateOnly())
    return std::nullopt;
  return Result;
}

std::optional<AsmConstraint> zl::readInputConstraint(StringRef Text,
                                                     const AsmStmt &S) {
  AsmConstraint Result;
  while (!Text.empty()) {
    if (!llvm::isDigit(Text.front()) && Text.front() != '[') {
      if (!readLetter(Text, Result))
        return std::nullopt;
      continue;
    }
    std::optional<unsigned> Tied = readOperandNumber(Text, S);
    if (!Tied || *Tied >= S.Outputs.size() ||
        (Result.TiedOutput && Result.TiedOutput != Tied))
      return std::nullopt;
    AsmConstraint Output = *readOutputConstraint(S.Outputs[*Tied].Constraint);
    if (Output.IsReadWrite || Output.IsFlag)
      return std::nullopt;
    Result.TiedOutput = Tied;
    Result.AllowsRegister |= Output.AllowsRegister;
    Result.AllowsMemory |= Output.isMemoryOnly();
    Result.Code += Output.AllowsRegister ? std::to_string(*Tied) : Output.Code;
  }
  if (StringRef(Result.Code).trim('|').empty())
    return std::nullopt;
  return Result;
}

llvm::Expected<std::string> zl::readAsmTemplate(const AsmStmt &S) {
  std::string Result;
  for (StringRef Text = S.Template; !Text.empty();) {
    StringRef Start = Text;
    char C = Text.front();
    Text = Text.drop_front();
    if (C == '$') {
      Result += "$$";
    } else if (S.IsBasic || !StringRef("%{|}").contains(C)) {
      Result += C;
    } else if (C != '%') {
      // `{att|intel}` chooses by dialect.
      Result += {'$', C == '{' ? '(' : (C == '}' ? ')' : '|')};
    } else if (!readEscape(Text, S, Result)) {
      size_t Length = std::max<size_t>(Start.size() - Text.size(), 2);
      return llvm::createStringError(Start.take_front(Length));
    }
  }
  return Result;
}

StringRef zl::getRegisterName(StringRef Spelling) {
  if (!Spelling.consume_front("%"))
    Spelling.consume_front("#");
  StringRef Legacy = llvm::StringSwitch<StringRef>(Spelling)
                         .Cases("rax", "eax", "ax", "al", "ah", "ax")
                         .Cases("rbx", "ebx", "bx", "bl", "bh", "bx")
                         .Cases("rcx", "ecx", "cx", "cl", "ch", "cx")
                         .Cases("rdx", "edx", "dx", "dl", "dh", "dx")
                         .Cases("rsi", "esi", "si", "sil", "si")
                         .Cases("rdi", "edi", "di", "dil", "di")
                         .Cases("rbp", "ebp", "bp", "bpl", "bp")
                         .Cases("rsp", "esp", "sp", "spl", "sp")
                         .Cases("st", "st(0)", "st")
                         .Cases("flags", "fpsr", "fpcr", "dirflag", Spelling)
                         .Default("");
  if (!Legacy.empty())
    return Legacy;
  // r8d, r8w and r8b are parts of r8.
  if (StringRef Whole = Spelling.drop_back(
          !Spelling.empty() && StringRef("dwb").contains(Spelling.back()));
      isNumbered(Whole, "r", 8, 15))
    return Whole;
  bool IsKnown = isNumbered(Spelling, "xmm", 0, 31) ||
                 isNumbered(Spelling, "ymm", 0, 31) ||
                 isNumbered(Spelling, "zmm", 0, 31) ||
                 isNumbered(Spelling, "mm", 0, 7) ||
                 isNumbered(Spelling, "k", 0, 7) ||
                 (Spelling.ends_with(")") &&
                  isNumbered(Spelling.drop_back(), "st(", 1, 7));
  return IsKnown ? Spelling : "";
}
