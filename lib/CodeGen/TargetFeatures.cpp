// A function's features are those of its processor, amended by the flags and by
// its `target` attribute; each brings with it the ones that it builds on.

#include "TargetFeatures.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/TargetParser/X86TargetParser.h"

using namespace zl;
using namespace zl::codegen;

namespace {

constexpr Error<Name, StringRef> MissingFeature{
    "missing-target-feature",
    "'{0}' needs the processor feature '{1}'; compile with -m{1}, or give this "
    "function __attribute__((target(\"{1}\")))"};

constexpr Warning<StringRef> UnknownFeature{
    "invalid-cpu-feature", WarningLevel::Default,
    "'{0}' is not a processor feature that can be tested for"};

constexpr Error<StringRef> UnknownProcessor{
    "unknown-processor", "'{0}' is not a processor that can be tested for"};

/// Those that the run-time library records.
constexpr StringRef TestableFeatures[] = {
#define X86_FEATURE_COMPAT(Constant, Spelling, Priority) Spelling,
#define X86_MICROARCH_LEVEL(Constant, Spelling, Priority) Spelling,
#include "llvm/TargetParser/X86TargetParser.def"
};

bool hasFeature(const llvm::Function &IR, StringRef Feature) {
  StringRef Changes = IR.getFnAttribute("target-features").getValueAsString();
  if (!Changes.contains(",-") &&
      llvm::is_contained(llvm::split(Changes, ','), ("+" + Feature).str()))
    return true;

  llvm::StringMap<bool> IsOn;
  auto Set = [&](StringRef Changed, bool Enable) {
    IsOn[Changed] = Enable;
    llvm::X86::updateImpliedFeatures(Changed, Enable, IsOn);
  };
  SmallVector<StringRef, 64> OfProcessor;
  StringRef CPU = IR.getFnAttribute("target-cpu").getValueAsString();
  if (llvm::X86::parseArchX86(CPU) != llvm::X86::CK_None)
    llvm::X86::getFeaturesForCPU(CPU, OfProcessor);
  for (StringRef Builtin : OfProcessor)
    Set(Builtin, true);
  for (StringRef Change : llvm::split(Changes, ','))
    if (!Change.empty())
      Set(Change.drop_front(), Change.front() == '+');
  // These come with the features that first had their instructions.
  if (Feature == "crc32" || Feature == "popcnt")
    IsOn.try_emplace(Feature, IsOn.lookup("sse4.2"));
  if (Feature == "xsave")
    IsOn.try_emplace(Feature, IsOn.lookup("avx"));
  if (Feature == "evex512")
    IsOn.try_emplace(Feature, IsOn.lookup("avx512f"));
  return IsOn.lookup(Feature);
}

/// Reads `a,b|(c,d)`, where the comma means "and" and binds tighter. Returns a
/// feature that would help to satisfy it; empty if it is satisfied.
StringRef findMissing(const llvm::Function &IR, StringRef &Text) {
  StringRef Missing;
  bool IsSatisfied = false;
  do {
    StringRef MissingHere;
    do {
      StringRef Needed;
      if (Text.consume_front("(")) {
        Needed = findMissing(IR, Text);
        Text.consume_front(")");
      } else {
        Needed = Text.take_front(Text.find_first_of(",|)"));
        Text = Text.drop_front(Needed.size());
        if (Needed.empty() || hasFeature(IR, Needed))
          Needed = "";
      }
      MissingHere = MissingHere.empty() ? Needed : MissingHere;
    } while (Text.consume_front(","));
    IsSatisfied |= MissingHere.empty();
    Missing = Missing.empty() ? MissingHere : Missing;
  } while (Text.consume_front("|"));
  return IsSatisfied ? "" : Missing;
}

llvm::Value *loadWord(FunctionEmitter &F, StringRef Variable, unsigned Index) {
  llvm::Type *Word = F.Builder.getInt32Ty();
  llvm::Constant *Words =
      F.Module.IR.getOrInsertGlobal(Variable, llvm::ArrayType::get(Word, 0));
  return F.Builder.CreateLoad(Word,
                              F.Builder.CreateConstGEP1_64(Word, Words, Index));
}

} // namespace

bool codegen::requireFeatures(FunctionEmitter &F, StringRef Required, Name User,
                              SourceLoc Loc) {
  StringRef Missing = findMissing(F.IR, Required);
  if (!Missing.empty())
    F.Module.Diags.report(Loc, MissingFeature, User, Missing);
  return Missing.empty();
}

void codegen::checkInlinedFeatures(FunctionEmitter &F,
                                   const FunctionDecl &Callee, SourceLoc Loc) {
  const DeclAttributes &Attributes = Callee.getAttributes();
  if (!Attributes.AlwaysInline || Attributes.Target.empty())
    return;
  for (StringRef Item : llvm::split(Attributes.Target, ',')) {
    Item = Item.trim();
    bool IsFeature =
        !Item.starts_with("no-") && !Item.contains('=') && Item != "default";
    if (IsFeature && !requireFeatures(F, Item, Callee.DeclName, Loc))
      return;
  }
}

llvm::Value *codegen::emitFeatureTest(FunctionEmitter &F,
                                      const StringExpr &Feature) {
  IRBuilder &Builder = F.Builder;
  if (!llvm::is_contained(TestableFeatures, Feature.Bytes)) {
    F.Module.Diags.report(Feature.getRange(), UnknownFeature, Feature.Bytes);
    return Builder.getFalse();
  }
  // libgcc keeps the first 32 bits in the fourth word of one variable, and the
  // rest in another.
  std::array<uint32_t, 4> Mask = llvm::X86::getCpuSupportsMask(Feature.Bytes);
  size_t Index = llvm::find_if(Mask, [](uint32_t Bits) { return Bits != 0; }) -
                 Mask.begin();
  llvm::Value *Bits = Index == 0 ? loadWord(F, "__cpu_model", 3)
                                 : loadWord(F, "__cpu_features2", Index - 1);
  return Builder.CreateIsNotNull(Builder.CreateAnd(Bits, Mask[Index]));
}

llvm::Value *codegen::emitProcessorTest(FunctionEmitter &F,
                                        const StringExpr &Processor) {
  // The first three words are the vendor, the family and the model.
  auto [Index, Value] =
      llvm::StringSwitch<std::pair<unsigned, unsigned>>(Processor.Bytes)
#define X86_VENDOR(Constant, Spelling) .Case(Spelling, {0, llvm::X86::Constant})
#define X86_CPU_TYPE(Constant, Spelling)                                       \
  .Case(Spelling, {1, llvm::X86::Constant})
#define X86_CPU_TYPE_ALIAS X86_CPU_TYPE
#define X86_CPU_SUBTYPE(Constant, Spelling)                                    \
  .Case(Spelling, {2, llvm::X86::Constant})
#define X86_CPU_SUBTYPE_ALIAS X86_CPU_SUBTYPE
#include "llvm/TargetParser/X86TargetParser.def"
          .Default({0, 0});
  if (Value == 0)
    F.Module.Diags.report(Processor.getRange(), UnknownProcessor,
                          Processor.Bytes);
  return F.Builder.CreateICmpEQ(loadWord(F, "__cpu_model", Index),
                                F.Builder.getInt32(Value));
}
