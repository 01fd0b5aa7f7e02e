// Compiling a function's body may run other macros, which come back here. So
// all finding and compiling is done first, as a plan, and linking, which runs
// nothing, follows in one step.

#include "Loader.h"
#include "Api.h"
#include "Dependencies.h"
#include "Interposed.h"
#include "ObjectCode.h"
#include "SystemLibraries.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Host.h"

using namespace zl;
using namespace zl::macro;

constexpr Error<Name> ProcMacrosDisabled{
    "proc-macros-disabled",
    "macro '{0}' runs code while compiling, which -fno-proc-macros forbids"};
constexpr Error<Name, Name> TransformerUndefined{
    "transformer-undefined",
    "macro '{0}' is used before its transformer '{1}' is defined"};
constexpr Error<Name, std::string> LibraryMissing{
    "macro-library-missing",
    "macro '{0}' needs the macro library '{1}', which does not exist; build it "
    "with 'zl -C'"};
constexpr Error<Name, std::string, std::string> NotInLibrary{
    "not-in-macro-library",
    "macro '{0}' needs '{1}', which the macro library '{2}' does not define; "
    "rebuild it with 'zl -C'"};
constexpr Error<Name, StringRef> UndefinedSymbol{
    "macro-needs-undefined",
    "macro '{0}' needs '{1}', which is not defined before this call, nor in a "
    "macro library, libc or libm"};
constexpr Error<Name, std::string> CannotLoad{"cannot-load-macro",
                                              "cannot load macro '{0}': {1}"};
constexpr Note<Name> DeclaredHere{"'{0}' is declared here"};
constexpr Note<std::string> UsedByLibrary{"the macro library '{0}' uses it"};

/// The program may be meant for a newer processor than its macros run on.
static CodeGenOptions getOptionsForThisMachine(const CodeGenOptions &Program) {
  CodeGenOptions Options = getCompileTimeOptions(Program);
  Options.CPU = CodeGenOptions().CPU;
  const llvm::StringMap<bool> Available = llvm::sys::getHostCPUFeatures();
  llvm::erase_if(Options.Features, [&](StringRef Feature) {
    return !Feature.consume_front("+") || !Available.lookup(Feature);
  });
  return Options;
}

Loader::Loader(Runtime &Shared)
    : Shared(Shared), X(Shared.X),
      Options(getOptionsForThisMachine(Shared.Options.CodeGen)),
      Emitter(X.AST, Options) {}

Loader::~Loader() = default;

/// Finds nothing if D has no definition so far.
Loader::Provider Loader::compile(const ValueDecl &D) {
  if (!prepareToEmit(&D, Emitter, X))
    return {.IsBroken = true};
  if (CodeUnit *Known = Compiled.lookup(Emitter.getSymbol(D)))
    return {Known};
  if (!hasDefinition(D))
    return {};

  llvm::LLVMContext Context;
  IncrementalEmitter::Piece Piece = Emitter.emit(&D, Context);
  std::optional<std::string> Object;
  if (Piece.IR)
    Object = compileGuarded(Piece, Emitter, X.AST, Options);
  if (!Object) {
    Emitter.discard(Piece);
    return {.IsBroken = true};
  }

  CodeUnit &Unit = Pieces.emplace_back();
  Unit.Object = std::move(*Object);
  Unit.Symbols = llvm::cantFail(ObjectSymbols::read(Unit.Object));
  if (!Piece.Initializer.empty())
    Unit.Initializers.push_back(Piece.Initializer);
  for (const std::string &SymbolName : Unit.Symbols.Exports)
    Compiled[SymbolName] = &Unit;
  return {&Unit};
}

Loader::Provider Loader::findTransformer(MacroCall &Call,
                                         StringRef &SymbolName) {
  const FunctionDecl &Transformer = *Call.Macro.Transformer;
  bool IsTrusted = X.Context.Language.ProcMacros;
  if (IsTrusted)
    if (Provider Own = compile(Transformer)) {
      SymbolName = Emitter.getSymbol(Transformer);
      return Own;
    }

  // Try the library whose header declares it first, so as to open no other.
  SmallVector<Library *> Candidates;
  const Library *Expected = nullptr;
  for (Library &L : Shared.Libraries) {
    if (L.declares(Transformer))
      Expected = &L;
    Candidates.insert(Expected == &L ? Candidates.begin() : Candidates.end(),
                      &L);
  }
  for (Library *L : Candidates) {
    if (!(IsTrusted || L->isBundled()) || !L->open(Call.Form.getRange()))
      continue;
    SymbolName = L->getTransformerSymbol(Transformer);
    if (!SymbolName.empty())
      return {&L->Code};
  }

  if (!IsTrusted && !(Expected && Expected->isBundled()))
    Call.report(ProcMacrosDisabled);
  else if (!Expected)
    Call.report(TransformerUndefined, Transformer.DeclName)
        .note(Transformer.Loc, DeclaredHere, Transformer.DeclName);
  else if (Expected->isOpen())
    Call.report(NotInLibrary, getSourceName(Transformer), Expected->Path);
  else if (!Expected->isBroken())
    Call.report(LibraryMissing, Expected->Path);
  return {};
}

Loader::Provider Loader::findInTranslationUnit(StringRef SymbolName,
                                               const CodeUnit &User) {
  if (CodeUnit *Known = Compiled.lookup(SymbolName))
    return {Known};
  if (!User.Owner) {
    const ValueDecl *Declared = Emitter.getDecl(SymbolName);
    return Declared ? compile(*Declared) : Provider();
  }
  auto Defining = llvm::find_if(X.AST.Globals, [&](const ValueDecl *D) {
    return D->Link != Linkage::Internal && D->LinkageName == SymbolName &&
           hasDefinition(*D);
  });
  return Defining != X.AST.Globals.end() ? compile(**Defining) : Provider();
}

Loader::Provider Loader::resolve(StringRef SymbolName, const CodeUnit &User,
                                 MacroCall &Call) {
  if (SymbolName == LiteralTable::SymbolName)
    return {.Address = Call.handOut(User.Owner ? &User.Owner->Literals
                                               : &Shared.Literals)};
  if (void *Callback = findCallback(SymbolName))
    return {.Address = Callback};
  if (!User.Owner)
    if (Provider Own = findInTranslationUnit(SymbolName, User))
      return Own;
  if (void *StandIn = findInterposedSymbol(SymbolName, Shared))
    return {.Address = StandIn};

  // What is bundled depends on nothing of the user's.
  bool UserIsBundled = User.Owner && User.Owner->isBundled();
  if (!UserIsBundled)
    for (Library &L : Shared.Libraries)
      if (!L.isBundled() && L.defines(SymbolName))
        return {&L.Code};
  if (void *System = findSystemSymbol(SymbolName))
    return {.Address = System};
  for (Library &L : Shared.Libraries)
    if (L.isBundled() && L.open(Call.Form.getRange()) && L.defines(SymbolName))
      return {&L.Code};
  return User.Owner && !UserIsBundled ? findInTranslationUnit(SymbolName, User)
                                      : Provider();
}

void Loader::reportUndefined(StringRef SymbolName, const CodeUnit &User,
                             MacroCall &Call) {
  const ValueDecl *Declared =
      User.Owner ? nullptr : Emitter.getDecl(SymbolName);
  if (Declared && llvm::any_of(Shared.Libraries, [&](const Library &L) {
        return L.isBroken() && L.declares(*Declared);
      }))
    return;
  DiagnosticBuilder Report = Call.report(
      UndefinedSymbol, Declared ? Declared->DeclName.str() : SymbolName);
  if (Declared)
    Report.note(Declared->Loc, DeclaredHere, Declared->DeclName);
  else if (User.Owner)
    Report.note({}, UsedByLibrary, User.Owner->Path);
}

/// Lists the units that Root needs and that are not linked, itself first.
bool Loader::plan(CodeUnit &Root, std::vector<PlannedUnit> &Plan,
                  MacroCall &Call) {
  llvm::SetVector<CodeUnit *> Needed;
  Needed.insert(&Root);
  for (size_t Index = 0; Index != Needed.size(); ++Index) {
    CodeUnit &Unit = *Needed[Index];
    if (Unit.Linked)
      continue;
    Plan.push_back({&Unit, {}});
    for (const auto &[SymbolName, IsWeak] : Unit.Symbols.Imports) {
      Provider Found = resolve(SymbolName, Unit, Call);
      if (Found.IsBroken)
        return false;
      if (!Found && !IsWeak) {
        reportUndefined(SymbolName, Unit, Call);
        return false;
      }
      if (Found.Unit)
        Needed.insert(Found.Unit);
      Plan.back().Providers.push_back(Found);
    }
  }
  llvm::erase_if(Plan, [](const PlannedUnit &P) { return P.Unit->Linked; });
  return true;
}

llvm::Error Loader::link(ArrayRef<PlannedUnit> Plan) {
  if (!Code)
    if (llvm::Error Problem = Linker::create().moveInto(Code))
      return Problem;
  for (const PlannedUnit &Planned : Plan)
    Planned.Unit->Linked = &Code->createImage();

  for (const auto &[Unit, Providers] : Plan) {
    Image &Own = *Unit->Linked;
    for (const auto &[Import, From] :
         llvm::zip_equal(Unit->Symbols.Imports, Providers))
      if (llvm::Error Problem =
              From.Unit
                  ? Code->import(Own, Import.SymbolName, *From.Unit->Linked)
                  : Code->import(Own, Import.SymbolName, From.Address))
        return Problem;
    if (llvm::Error Problem = Code->addObject(Own, Unit->Object))
      return Problem;
  }
  return Code->link();
}

/// What a unit uses was planned after it, and so is initialized before it.
bool Loader::initialize(ArrayRef<PlannedUnit> Plan, MacroCall &Call) {
  for (const PlannedUnit &Planned : llvm::reverse(Plan))
    for (const std::string &SymbolName : Planned.Unit->Initializers) {
      auto *Initializer = reinterpret_cast<void (*)()>(
          Code->lookup(*Planned.Unit->Linked, SymbolName));
      if (!Call.runGuarded([&] { Initializer(); }))
        return false;
    }
  return true;
}

void *Loader::load(CodeUnit &Unit, StringRef SymbolName, MacroCall &Call) {
  std::vector<PlannedUnit> Plan;
  if (!plan(Unit, Plan, Call))
    return nullptr;
  llvm::Error Problem = link(Plan);
  void *Address = Problem ? nullptr : Code->lookup(*Unit.Linked, SymbolName);
  if (!Address) {
    std::string Why = Problem ? llvm::toString(std::move(Problem))
                              : "its code could not be linked";
    Call.report(CannotLoad,
                Unit.Owner ? "'" + Unit.Owner->Path + "': " + Why : Why);
    return nullptr;
  }
  return initialize(Plan, Call) ? Address : nullptr;
}

void *Loader::loadSymbol(Library &From, StringRef SymbolName, MacroCall &Call) {
  return load(From.Code, SymbolName, Call);
}

Loader::EntryPoint Loader::loadTransformer(MacroCall &Call) {
  if (auto Known = Loaded.find(Call.Macro.Transformer); Known != Loaded.end())
    return Known->second;
  StringRef SymbolName;
  CodeUnit *Unit = findTransformer(Call, SymbolName).Unit;
  void *Address = Unit ? load(*Unit, SymbolName, Call) : nullptr;
  if (!Address)
    return {};
  return Loaded[Call.Macro.Transformer] = {Address, Unit->Owner};
}
