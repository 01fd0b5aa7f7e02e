// Evaluates ZL expressions in this process:
//
//   $ evaluate 'square(3) + 0.5' 'host_length("four")'
//   9.5
//   4

#include "zl/Frontend/Compilation.h"
#include <cstring>
#include <iostream>

using namespace zl::frontend;

static int measure(const char *Text) { return std::strlen(Text); }

static MacroResult square(const std::vector<SyntaxCursor> &Arguments) {
  if (Arguments.size() != 1)
    return {"", "square takes one argument"};
  return {"({ double value = $1; value * value; });"};
}

static bool evaluate(const std::string &Expression) {
  Compilation C("expression.zl", {"-O1"});
  C.addFile("expression.zl", "extern \"C\" int host_length(const char *);\n"
                             "extern \"C\" double result() {\n"
                             "  return " +
                                 Expression + ";\n}\n");
  C.addMacro("square", square);
  C.addSymbol("host_length", reinterpret_cast<void *>(measure));
  C.onDiagnostic([](const Diagnostic &D) { std::cerr << D.format(); });

  auto *Result = C.lookup<double()>("result");
  if (Result)
    std::cout << Result() << '\n';
  return Result != nullptr;
}

int main(int Argc, char **Argv) {
  int Status = 0;
  for (int I = 1; I != Argc; ++I)
    if (!evaluate(Argv[I]))
      Status = 1;
  return Status;
}
