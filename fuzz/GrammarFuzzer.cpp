// Fuzzes the grammar reader, checker and compiler, and runs what they accept.
// An input is a grammar, and after any `%%` a text for its production `P`.

#include "Checks.h"
#include "zl/Frontend/Grammar.h"
#include <cstddef>

extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  constexpr std::string_view Divider = "%%";
  std::string_view Input(Data, Size);
  size_t End = Input.find(Divider);
  std::string_view Text =
      End == Input.npos ? "" : Input.substr(End + Divider.size());

  zl::frontend::Grammar Rules(Input.substr(0, End));
  auto Tree = Rules.parse("P", Text);
  zl::fuzz::checkDiagnostics(Tree.has_value(), Rules.getDiagnostics());
  if (Tree)
    Tree->toSExpr();
  return 0;
}
