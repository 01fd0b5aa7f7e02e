// Reports how often a file calls each macro, and where it first does:
//
//   $ macro_calls program.zl -Iinclude
//   swap: 2 calls, first at program.zl:7:3

#include "zl/Frontend/Compilation.h"
#include <iostream>
#include <map>

using namespace zl::frontend;

int main(int Argc, char **Argv) {
  if (Argc < 2) {
    std::cerr << "usage: macro_calls FILE [FLAG...]\n";
    return 1;
  }

  std::map<std::string, std::vector<Location>> Calls;
  Compilation C(Argv[1], {Argv + 2, Argv + Argc});
  C.onDiagnostic([](const Diagnostic &D) { std::cerr << D.format(); });
  C.onMacroStep([&](const MacroStep &Step) {
    if (!Step.IsInPrelude)
      Calls[std::string(Step.MacroName)].push_back(Step.Call.getLocation());
  });
  if (!C.check())
    return 1;

  for (const auto &[Name, Places] : Calls) {
    const Location &First = Places.front();
    std::cout << Name << ": " << Places.size()
              << (Places.size() == 1 ? " call" : " calls") << ", first at "
              << First.File << ':' << First.Line << ':' << First.Column << '\n';
  }
}
