// The only file that includes ORC's headers, which are slow to compile.

#include "Linker.h"
#include "llvm/ExecutionEngine/Orc/ObjectFileInterface.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/Endian.h"

using namespace zl;
using namespace zl::macro;
namespace jitlink = llvm::jitlink;
namespace orc = llvm::orc;

constexpr unsigned DefaultPriority = 65535;

namespace {

/// Keeps the constructors and destructors, and notes where they end up.
class StartupCollector final : public orc::ObjectLinkingLayer::Plugin {
public:
  explicit StartupCollector(std::vector<Linker::StartupFunction> &Found)
      : Found(Found) {}

  void modifyPassConfig(orc::MaterializationResponsibility &,
                        jitlink::LinkGraph &,
                        jitlink::PassConfiguration &Passes) override {
    Passes.PrePrunePasses.emplace_back([](jitlink::LinkGraph &Graph) {
      forEachArray(Graph, [&](jitlink::Block &Array, unsigned, bool) {
        Graph.addAnonymousSymbol(Array, 0, 0, /*IsCallable=*/false,
                                 /*IsLive=*/true);
      });
      return llvm::Error::success();
    });
    Passes.PostFixupPasses.emplace_back([this](jitlink::LinkGraph &Graph) {
      forEachArray(Graph, [&](jitlink::Block &Array, unsigned Priority,
                              bool IsDestructor) {
        for (ArrayRef<char> Rest = Array.getContent();
             Rest.size() >= sizeof(void *);
             Rest = Rest.drop_front(sizeof(void *)))
          Found.push_back({reinterpret_cast<void *>(
                               llvm::support::endian::read64le(Rest.data())),
                           Priority, IsDestructor});
      });
      return llvm::Error::success();
    });
  }

  llvm::Error notifyFailed(orc::MaterializationResponsibility &) override {
    return llvm::Error::success();
  }
  llvm::Error notifyRemovingResources(orc::JITDylib &,
                                      orc::ResourceKey) override {
    return llvm::Error::success();
  }
  void notifyTransferringResources(orc::JITDylib &, orc::ResourceKey,
                                   orc::ResourceKey) override {}

private:
  static void
  forEachArray(jitlink::LinkGraph &Graph,
               function_ref<void(jitlink::Block &, unsigned, bool)> Visit) {
    for (jitlink::Section &Section : Graph.sections()) {
      StringRef Suffix = Section.getName();
      bool IsDestructor = Suffix.consume_front(".fini_array");
      if (!IsDestructor && !Suffix.consume_front(".init_array"))
        continue;
      unsigned Priority = DefaultPriority;
      Suffix.substr(1).getAsInteger(10, Priority);
      for (jitlink::Block *Array : Section.blocks())
        Visit(*Array, Priority, IsDestructor);
    }
  }

  std::vector<Linker::StartupFunction> &Found;
};

} // namespace

struct Linker::State {
  explicit State(std::unique_ptr<orc::ExecutorProcessControl> Process)
      : Session(std::move(Process)), Objects(Session) {}

  orc::ExecutionSession Session;
  orc::ObjectLinkingLayer Objects;
  /// The symbols of each object that is added and not yet linked.
  std::vector<std::pair<Image *, orc::SymbolLookupSet>> Unlinked;
  std::vector<StartupFunction> Startup;
  /// A failed lookup says only what it could not get; this says why.
  std::string FirstProblem;
  unsigned NumImages = 0;
};

llvm::Expected<ObjectSymbols> ObjectSymbols::read(StringRef Object) {
  using llvm::object::SymbolRef;
  auto Aligned = llvm::MemoryBuffer::getMemBufferCopy(Object);
  auto File = llvm::object::ObjectFile::createObjectFile(*Aligned);
  if (!File)
    return File.takeError();

  ObjectSymbols Result;
  for (const SymbolRef &Entry : (*File)->symbols()) {
    llvm::Expected<uint32_t> Flags = Entry.getFlags();
    if (!Flags)
      return Flags.takeError();
    llvm::Expected<StringRef> SymbolName = Entry.getName();
    if (!SymbolName)
      return SymbolName.takeError();
    if (!(*Flags & SymbolRef::SF_Global) ||
        *SymbolName == "_GLOBAL_OFFSET_TABLE_")
      continue;
    if (*Flags & SymbolRef::SF_Undefined)
      Result.Imports.push_back(
          {SymbolName->str(), (*Flags & SymbolRef::SF_Weak) != 0});
    else
      Result.Exports.push_back(SymbolName->str());
  }
  return Result;
}

llvm::Expected<std::unique_ptr<Linker>> Linker::create() {
  auto Process = orc::SelfExecutorProcessControl::Create(
      nullptr, std::make_unique<orc::InPlaceTaskDispatcher>());
  if (!Process)
    return Process.takeError();
  return std::unique_ptr<Linker>(
      new Linker(std::make_unique<State>(std::move(*Process))));
}

Linker::Linker(std::unique_ptr<State> Created) : Impl(std::move(Created)) {
  Impl->Objects.addPlugin(std::make_shared<StartupCollector>(Impl->Startup));
  Impl->Session.setErrorReporter([this](llvm::Error Problem) {
    std::string Message = llvm::toString(std::move(Problem));
    if (Impl->FirstProblem.empty())
      Impl->FirstProblem = std::move(Message);
  });
}

Linker::~Linker() { llvm::consumeError(Impl->Session.endSession()); }

Image &Linker::createImage() {
  return Impl->Session.createBareJITDylib(std::to_string(Impl->NumImages++));
}

llvm::Error Linker::addObject(Image &To, StringRef Object) {
  auto Buffer = llvm::MemoryBuffer::getMemBufferCopy(Object, "object");
  auto Interface = orc::getObjectFileInterface(Impl->Session, *Buffer);
  if (!Interface)
    return Interface.takeError();

  // The object's initializers have a symbol too, which has no address.
  orc::SymbolLookupSet Defined;
  for (const auto &[SymbolName, Flags] : Interface->SymbolFlags)
    Defined.add(SymbolName, orc::SymbolLookupFlags::WeaklyReferencedSymbol);
  Impl->Unlinked.emplace_back(&To, std::move(Defined));
  return Impl->Objects.add(To, std::move(Buffer), std::move(*Interface));
}

llvm::Error Linker::import(Image &To, StringRef SymbolName, void *Address) {
  return To.define(orc::absoluteSymbols(
      {{Impl->Session.intern(SymbolName),
        {orc::ExecutorAddr::fromPtr(Address), llvm::JITSymbolFlags::None}}}));
}

llvm::Error Linker::import(Image &To, StringRef SymbolName, Image &From) {
  orc::SymbolStringPtr Interned = Impl->Session.intern(SymbolName);
  return To.define(
      orc::reexports(From, {{Interned, {Interned, llvm::JITSymbolFlags::None}}},
                     orc::JITDylibLookupFlags::MatchAllSymbols));
}

static orc::JITDylibSearchOrder searchOnly(Image &Within) {
  return {{&Within, orc::JITDylibLookupFlags::MatchAllSymbols}};
}

llvm::Error Linker::link() {
  Impl->FirstProblem.clear();
  for (auto &[Within, Defined] : std::exchange(Impl->Unlinked, {})) {
    auto Linked = Impl->Session.lookup(searchOnly(*Within), std::move(Defined));
    if (Linked)
      continue;
    if (Impl->FirstProblem.empty())
      return Linked.takeError();
    llvm::consumeError(Linked.takeError());
    return llvm::createStringError(Twine(Impl->FirstProblem));
  }
  return llvm::Error::success();
}

void *Linker::lookup(Image &Within, StringRef SymbolName) {
  auto Found = llvm::expectedToStdOptional(Impl->Session.lookup(
      searchOnly(Within), Impl->Session.intern(SymbolName)));
  return Found ? Found->getAddress().toPtr<void *>() : nullptr;
}

ArrayRef<Linker::StartupFunction> Linker::getStartupFunctions() const {
  return Impl->Startup;
}
