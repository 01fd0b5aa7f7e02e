// Reading `_abi_list` and running manglers. Both are compile-time code that no
// macro has called, so each runs as if in a macro named after the ABI.

#include "ABIs.h"
#include "Api.h"
#include "Loader.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Names.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::macro;

constexpr Error<Symbol> UnknownABI{
    "unknown-abi", "no imported macro library registers an ABI named \"{0}\""};
constexpr Error<StringRef, StringRef> NoABIModule{
    "abi-module-missing",
    "the ABI \"{0}\" names the module '{1}', which is not defined"};
constexpr Error<Symbol, Name> NoSymbol{
    "mangler-gave-nothing",
    "the mangler of the ABI \"{0}\" gave no symbol for '{1}'"};

static void runAsMacro(Runtime &Shared, Symbol ABI, SourceRange Where,
                       Environ &Env, function_ref<void(MacroCall &)> Work) {
  Expander &X = Shared.X;
  auto *Macro = X.AST.createDecl<MacroDecl>({ABI}, Where.Begin);
  Macro->Definition = Env.snapshot();
  MacroCall Call(Shared, *Macro, *X.Make.node(Word::Extern, Where, {}), Env);
  Work(Call);
}

/// A copy of what From registers, whose strings are known to be readable.
static std::vector<ABIInfo> readList(Library &From, MacroCall &Call) {
  Loader &Code = Call.Shared.getLoader();
  const auto *List =
      static_cast<ABIInfo *>(Code.loadSymbol(From, "_abi_list", Call));
  const auto *Size = static_cast<unsigned *>(
      List ? Code.loadSymbol(From, "_abi_list_size", Call) : nullptr);
  std::vector<ABIInfo> Entries;
  for (unsigned Index = 0; Size && Index != *Size; ++Index) {
    ABIInfo Entry;
    StringRef ABIName, ModuleName;
    if (!Call.runGuarded([&] {
          Entry = List[Index];
          ABIName = Entry.ABIName;
          ModuleName = Entry.ModuleName;
        }))
      break;
    Entry.ABIName = Call.save(ABIName);
    Entry.ModuleName = ModuleName.empty() ? nullptr : Call.save(ModuleName);
    Entries.push_back(Entry);
  }
  return Entries;
}

static void merge(ABIInfo &Known, const ABIInfo &Part, const Library &From,
                  MacroCall &Call) {
  Expander &X = Call.X;
  Known.ABIName = Part.ABIName;
  // A bundled library is read last, but is the one whose parts are replaced.
  auto Replaces = [&](auto *New, auto *Old) {
    return New && !(Old && From.isBundled());
  };
  if (Replaces(Part.Mangler, Known.Mangler))
    Known.Mangler = Part.Mangler;
  if (Replaces(Part.ParseClass, Known.ParseClass))
    Known.ParseClass = Part.ParseClass;
  if (!Replaces(Part.ModuleName, Known.ModuleName))
    return;
  Known.ModuleName = Part.ModuleName;
  BindingKey Key{{X.Context.Symbols.intern(Part.ModuleName)}, Namespace::Outer};
  if (const Binding *B = X.Bindings.lookup(Key, From.getHeaderSnapshot()))
    Known.Module = describeSymbol(Call, B->Target);
  else
    X.Diags.report(Call.Form.getRange(), NoABIModule, Part.ABIName,
                   Part.ModuleName);
}

void ABIRegistry::readNewLibraries(Symbol ABI, SourceRange Where,
                                   Environ &Env) {
  while (NumLibrariesRead != Shared.Libraries.size()) {
    Library &From = Shared.Libraries[NumLibrariesRead++];
    if (From.defines("_abi_list") && From.defines("_abi_list_size"))
      runAsMacro(Shared, ABI, Where, Env, [&](MacroCall &Call) {
        for (const ABIInfo &Part : readList(From, Call))
          merge(Registered[Part.ABIName], Part, From, Call);
      });
  }
}

bool ABIRegistry::require(Symbol ABI, SourceRange Where, Environ &Env) {
  Expander &X = Shared.X;
  if (ABI.str() == "gcc") {
    size_t NumBefore = Shared.Libraries.size();
    X.importIntoPrelude("gcc_abi.zlh");
    if (Shared.Libraries.size() != NumBefore)
      Shared.Libraries.back().open(Where);
  }
  readNewLibraries(ABI, Where, Env);
  if (ABI.str() == Own.ABIName || Registered.contains(ABI.str()))
    return true;
  X.Diags.report(Where, UnknownABI, ABI);
  return false;
}

ABIInfo &ABIRegistry::get(Symbol ABI) {
  auto Found = Registered.find(ABI.str());
  return Found == Registered.end() ? Own : Found->second;
}

StringRef ABIRegistry::mangle(const ValueDecl &D, Symbol ABI) {
  auto *Mangler = get(ABI).Mangler;
  StringRef Result = D.LinkageName;
  if (!Mangler)
    return Result;
  Expander &X = Shared.X;
  Environ Env(X, X.FileScope);
  llvm::SaveAndRestore Innermost(X.InnermostEnv, &Env);
  runAsMacro(Shared, ABI, D.Loc, Env, [&](MacroCall &Call) {
    SymbolInfo *Subject = describeSymbol(Call, &D);
    StringRef Mangled;
    bool Returned = Call.runGuarded([&] {
      // A `StringObj` is its size, and then its characters.
      if (const auto *Size = static_cast<const unsigned *>(Mangler(Subject))) {
        const auto *Text = reinterpret_cast<const char *>(Size + 1);
        Mangled = {Text, strnlen(Text, *Size)};
      }
    });
    if (!Mangled.empty())
      Result = X.Context.Memory.save(Mangled);
    else if (Returned)
      X.Diags.report(D.Loc, NoSymbol, ABI, D.DeclName);
  });
  return Result;
}

void *api::abiInfo(MacroCall &Call, Environ &Env) {
  return Call.create<ABIInfo>(Call.Shared.ABIs.get(Env.ABI));
}
