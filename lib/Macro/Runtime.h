// What the procedural macros of one compilation share.

#ifndef ZL_LIB_MACRO_RUNTIME_H
#define ZL_LIB_MACRO_RUNTIME_H

#include "ABIs.h"
#include "Guard.h"
#include "Handles.h"
#include "Library.h"
#include "zl/Macro/MacroHost.h"
#include <cstdio>
#include <deque>

namespace zl::macro {

class Loader;

class Runtime {
public:
  Runtime(Expander &X, MacroHostOptions Options);
  ~Runtime();

  Loader &getLoader();
  /// Sends Text where the host wants a macro's standard output.
  void print(StringRef Text);
  /// What macros know as `stdout`.
  FILE *&getStandardOutput();

  Expander &X;
  const MacroHostOptions Options;
  /// Those of this translation unit.
  LiteralTable Literals;
  /// In order of import.
  std::deque<Library> Libraries;

  HandleTable Handles;
  /// The list that each `@` node was copied from, or has been cast to.
  absl::flat_hash_map<const Syntax *, ListBuilder *> Lists;
  absl::flat_hash_map<MarkSetID, Context *> Contexts;
  absl::flat_hash_map<const Decl *, SymbolInfo *> Symbols;
  ABIRegistry ABIs{*this};

  Budget Remaining;
  /// A macro that asks for syntax to be expanded may cause others to run.
  unsigned NumRunning = 0;

private:
  std::unique_ptr<Loader> Code;
  FILE *StandardOutput = nullptr;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_RUNTIME_H
