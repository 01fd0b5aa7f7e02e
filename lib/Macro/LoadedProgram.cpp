// Does for a program in memory what the linker and the C runtime's start-up
// files do for one on disk. The program is registered with libc as a shared
// library would be, so its `atexit` functions run when it calls `exit` or is
// unloaded, whichever comes first.

#include "zl/Macro/LoadedProgram.h"
#include "Linker.h"
#include "SystemLibraries.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/Memory.h"
#include <cassert>
#include <cxxabi.h>
#include <map>
#include <unistd.h>

using namespace zl;
using namespace zl::macro;
using llvm::sys::Memory;

constexpr Error<StringRef> UndefinedSymbol{
    "undefined-symbol",
    "undefined symbol '{0}'; a program that runs in memory can use only its "
    "own definitions, libc and libm"};
constexpr Error<> ThreadExitInMemory{
    "thread-exit-in-memory",
    "a thread-local object with a destructor is not supported in a program "
    "that "
    "runs in memory, since its thread may outlive the program"};
constexpr Error<std::string> CannotLoad{"cannot-load-program",
                                        "cannot load the program: {0}"};

struct LoadedProgram::State {
  llvm::Error createAtExit();
  llvm::Error link(ArrayRef<StringRef> Objects,
                   ArrayRef<HostSymbol> HostSymbols, DiagnosticEngine &Diags);

  std::unique_ptr<Linker> Code;
  Image *Program = nullptr;
  llvm::StringSet<> Defined;
  llvm::sys::OwningMemoryBlock AtExit;
  bool IsStarted = false;
  /// These outlive `main`, as a process's arguments do.
  std::vector<std::string> Arguments;
  std::vector<char *> ArgumentPointers = {nullptr};
};

/// `atexit` has to know its program, so each gets a copy of its own:
/// `return __cxa_atexit(function, 0, this);`.
llvm::Error LoadedProgram::State::createAtExit() {
  uint8_t Instructions[] = {
      0x31, 0xf6,                         // xor %esi, %esi
      0x48, 0xba, 0, 0, 0, 0, 0, 0, 0, 0, // movabs $this, %rdx
      0x48, 0xb8, 0, 0, 0, 0, 0, 0, 0, 0, // movabs $__cxa_atexit, %rax
      0xff, 0xe0,                         // jmp *%rax
  };
  using llvm::support::endian::write64le;
  write64le(Instructions + 4, reinterpret_cast<uintptr_t>(this));
  write64le(Instructions + 14, reinterpret_cast<uintptr_t>(&abi::__cxa_atexit));

  std::error_code Problem;
  AtExit = llvm::sys::OwningMemoryBlock(Memory::allocateMappedMemory(
      sizeof(Instructions), nullptr, Memory::MF_READ | Memory::MF_WRITE,
      Problem));
  if (!Problem) {
    llvm::copy(Instructions, static_cast<uint8_t *>(AtExit.base()));
    Problem = Memory::protectMappedMemory(AtExit.getMemoryBlock(),
                                          Memory::MF_READ | Memory::MF_EXEC);
  }
  return llvm::errorCodeToError(Problem);
}

/// Reports undefined symbols itself, and then links nothing.
llvm::Error LoadedProgram::State::link(ArrayRef<StringRef> Objects,
                                       ArrayRef<HostSymbol> HostSymbols,
                                       DiagnosticEngine &Diags) {
  if (llvm::Error Problem = Linker::create().moveInto(Code))
    return Problem;
  if (llvm::Error Problem = createAtExit())
    return Problem;
  Program = &Code->createImage();

  std::vector<ObjectSymbols::Import> Imports;
  for (StringRef Object : Objects) {
    llvm::Expected<ObjectSymbols> Symbols = ObjectSymbols::read(Object);
    if (!Symbols)
      return Symbols.takeError();
    Defined.insert(Symbols->Exports.begin(), Symbols->Exports.end());
    llvm::append_range(Imports, Symbols->Imports);
    if (llvm::Error Problem = Code->addObject(*Program, Object))
      return Problem;
  }
  // A symbol is needed if any of its uses is not weak.
  llvm::sort(Imports, [](const auto &L, const auto &R) {
    return std::tie(L.IsWeak, L.SymbolName) < std::tie(R.IsWeak, R.SymbolName);
  });

  llvm::StringMap<void *> Provided = {{"atexit", AtExit.base()},
                                      {"__dso_handle", this}};
  for (const HostSymbol &Given : HostSymbols)
    Provided[Given.SymbolName] = Given.Address;

  llvm::StringSet<> Seen;
  bool IsComplete = true;
  for (const auto &[SymbolName, IsWeak] : Imports) {
    if (Defined.contains(SymbolName) || !Seen.insert(SymbolName).second)
      continue;
    if (SymbolName == "__cxa_thread_atexit_impl")
      Diags.report({}, ThreadExitInMemory);
    void *Address = Provided.lookup(SymbolName);
    if (!Address)
      Address = findSystemSymbol(SymbolName);
    if (!Address && !IsWeak) {
      Diags.report({}, UndefinedSymbol, SymbolName);
      IsComplete = false;
    }
    if (llvm::Error Problem = Code->import(*Program, SymbolName, Address))
      return Problem;
  }
  return IsComplete ? Code->link() : llvm::Error::success();
}

std::unique_ptr<LoadedProgram>
LoadedProgram::load(ArrayRef<StringRef> Objects,
                    ArrayRef<HostSymbol> HostSymbols, DiagnosticEngine &Diags) {
  unsigned ErrorsBefore = Diags.getErrorCount();
  auto Impl = std::make_unique<State>();
  if (llvm::Error Problem = Impl->link(Objects, HostSymbols, Diags))
    Diags.report({}, CannotLoad, llvm::toString(std::move(Problem)));
  if (Diags.getErrorCount() != ErrorsBefore)
    return nullptr;
  return std::unique_ptr<LoadedProgram>(new LoadedProgram(std::move(Impl)));
}

LoadedProgram::LoadedProgram(std::unique_ptr<State> Impl)
    : Impl(std::move(Impl)) {}

LoadedProgram::~LoadedProgram() { abi::__cxa_finalize(Impl.get()); }

void LoadedProgram::start() {
  if (std::exchange(Impl->IsStarted, true))
    return;
  std::multimap<unsigned, void *> Constructors, Destructors;
  for (auto [Address, Priority, IsDestructor] :
       Impl->Code->getStartupFunctions())
    (IsDestructor ? Destructors : Constructors).emplace(Priority, Address);

  // Destructors are registered first, so that they run last.
  for (void *Address : llvm::make_second_range(Destructors))
    abi::__cxa_atexit(reinterpret_cast<void (*)(void *)>(Address), nullptr,
                      Impl.get());
  for (void *Address : llvm::make_second_range(Constructors))
    reinterpret_cast<void (*)(int, char **, char **)>(Address)(
        Impl->Arguments.size(), Impl->ArgumentPointers.data(), environ);
}

void *LoadedProgram::lookup(StringRef SymbolName) {
  return Impl->Defined.contains(SymbolName)
             ? Impl->Code->lookup(*Impl->Program, SymbolName)
             : nullptr;
}

int LoadedProgram::runMain(ArrayRef<std::string> Arguments) {
  auto *Main = reinterpret_cast<int (*)(int, char **, char **)>(lookup("main"));
  assert(Main && "the caller checks that there is a main function");
  Impl->Arguments = Arguments;
  Impl->ArgumentPointers.clear();
  for (std::string &Argument : Impl->Arguments)
    Impl->ArgumentPointers.push_back(Argument.data());
  Impl->ArgumentPointers.push_back(nullptr);
  start();
  return Main(Arguments.size(), Impl->ArgumentPointers.data(), environ);
}
