// The two small languages inside a GNU asm statement, for x86-64: the
// constraint on each operand, and the `%` escapes of the template. Reading
// either one also gives it as LLVM spells it.

#ifndef ZL_AST_INLINEASM_H
#define ZL_AST_INLINEASM_H

#include "zl/AST/Stmt.h"
#include "llvm/Support/Error.h"
#include <optional>
#include <string>

namespace zl {

struct AsmConstraint {
  bool isMemoryOnly() const { return AllowsMemory && !AllowsRegister; }
  bool isImmediateOnly() const { return !AllowsMemory && !AllowsRegister; }

  bool AllowsRegister = false;
  bool AllowsMemory = false;
  bool IsReadWrite = false;    ///< `+`
  bool IsEarlyClobber = false; ///< `&`
  bool IsFlag = false;         ///< `=@ccz` and the like.
  /// For an input such as "0": the output whose place it shares.
  std::optional<unsigned> TiedOutput;
  std::string Code; ///< For LLVM, without `=`, `+` or `&`.
};

/// Nothing if the constraint is invalid. The outputs of S must be valid before
/// an input's constraint is read.
std::optional<AsmConstraint> readOutputConstraint(StringRef Text);
std::optional<AsmConstraint> readInputConstraint(StringRef Text,
                                                 const AsmStmt &S);

/// The error says which escape is wrong.
llvm::Expected<std::string> readAsmTemplate(const AsmStmt &S);

/// LLVM's name for the register called Spelling: `ax` for `%eax`. Empty if
/// there is no such register.
StringRef getRegisterName(StringRef Spelling);

} // namespace zl

#endif // ZL_AST_INLINEASM_H
