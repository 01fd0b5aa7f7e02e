// LLVM's attributes of functions, from the options and from the source.

#include "FunctionAttributes.h"
#include "zl/AST/Builtins.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CodeGen.h"
#include "llvm/Support/ModRef.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Attribute;

static void addStackAttributes(llvm::AttrBuilder &Builder,
                               const CodeGenOptions &Options) {
  if (Options.KeptFramePointers != FramePointer::None)
    Builder.addAttribute(
        "frame-pointer",
        Options.KeptFramePointers == FramePointer::All ? "all" : "non-leaf");
  if (Options.Unwind != UnwindTables::None)
    Builder.addUWTableAttr(Options.Unwind == UnwindTables::Synchronous
                               ? llvm::UWTableKind::Sync
                               : llvm::UWTableKind::Async);
  if (!Options.RedZone)
    Builder.addAttribute(Attribute::NoRedZone);
  if (Options.RealignStack)
    Builder.addAttribute("stackrealign");
  if (Options.LargestQuietFrame)
    Builder.addAttribute("warn-stack-size",
                         llvm::utostr(*Options.LargestQuietFrame));
  if (Options.StackClashProtection)
    Builder.addAttribute("probe-stack", "inline-asm");

  switch (Options.Protector) {
  case StackProtector::Off:
    return;
  case StackProtector::Buffers:
    Builder.addAttribute(Attribute::StackProtect);
    break;
  case StackProtector::Strong:
    Builder.addAttribute(Attribute::StackProtectStrong);
    break;
  case StackProtector::All:
    Builder.addAttribute(Attribute::StackProtectReq);
    break;
  }
  Builder.addAttribute("stack-protector-buffer-size",
                       llvm::utostr(Options.ProtectedBufferSize));
}

static void addMathAttributes(llvm::AttrBuilder &Builder,
                              const FastMathOptions &Math) {
  auto AddIf = [&](bool Condition, StringRef Key) {
    if (Condition)
      Builder.addAttribute(Key, "true");
  };

  AddIf(Math.NoNaNs, "no-nans-fp-math");
  AddIf(Math.NoInfinities, "no-infs-fp-math");
  AddIf(Math.NoSignedZeros, "no-signed-zeros-fp-math");
  AddIf(Math.ApproximateFunctions, "approx-func-fp-math");
  AddIf(Math.Reassociate && Math.Reciprocals && Math.NoSignedZeros &&
            Math.ApproximateFunctions,
        "unsafe-fp-math");
}

llvm::AttributeSet
codegen::getDefinitionAttributes(const CodeGenOptions &Options,
                                 const LanguageOptions &Language,
                                 llvm::LLVMContext &Context) {
  llvm::AttrBuilder Builder(Context);
  if (!Options.Exceptions)
    Builder.addAttribute(Attribute::NoUnwind);
  Builder.addAttribute("target-cpu", Options.CPU);
  if (!Options.TuneCPU.empty())
    Builder.addAttribute("tune-cpu", Options.TuneCPU);
  if (!Options.Features.empty())
    Builder.addAttribute("target-features", llvm::join(Options.Features, ","));
  addStackAttributes(Builder, Options);
  if (!Options.PreferredVectorWidth.empty() &&
      Options.PreferredVectorWidth != "none")
    Builder.addAttribute("prefer-vector-width", Options.PreferredVectorWidth);
  if (!Options.ZeroedRegisters.empty())
    Builder.addAttribute("zero-call-used-regs", Options.ZeroedRegisters);
  if (!Options.SiblingCalls)
    Builder.addAttribute("disable-tail-calls", "true");
  if (!Options.JumpTables)
    Builder.addAttribute("no-jump-tables", "true");

  if (Options.SizeLevel >= 1)
    Builder.addAttribute(Attribute::OptimizeForSize);
  if (Options.SizeLevel >= 2)
    Builder.addAttribute(Attribute::MinSize);
  if (Options.SanitizeAddress)
    Builder.addAttribute(Attribute::SanitizeAddress);
  if (Options.NullPointerIsValid)
    Builder.addAttribute(Attribute::NullPointerIsValid);
  if (!Language.Builtins)
    Builder.addAttribute("no-builtins");
  for (const std::string &Disabled : Language.DisabledBuiltins)
    Builder.addAttribute("no-builtin-" + Disabled);
  return llvm::AttributeSet::get(Context, Builder);
}

/// Even a `const` function reads and writes what is passed through memory.
static llvm::MemoryEffects getEffects(bool IsConst, const Signature &Sig) {
  auto Effects =
      IsConst ? llvm::MemoryEffects::none() : llvm::MemoryEffects::readOnly();
  auto IsIndirect = [](const Passing &P) {
    return P.How == Passing::Memory || P.How == Passing::ByAddress;
  };
  if (IsIndirect(Sig.Result) || llvm::any_of(Sig.Params, IsIndirect))
    Effects |= llvm::MemoryEffects::argMemOnly();
  return Effects;
}

bool codegen::mayUnwind(const FunctionDecl &Function,
                        const CodeGenOptions &Options) {
  const DeclAttributes &Declared = Function.getAttributes();
  return Options.Exceptions && !Declared.Const && !Declared.Pure &&
         Function.Builtin != BuiltinID::Math;
}

static void addAllocationSize(llvm::AttrBuilder &Builder,
                              const DeclAttributes &Declared,
                              const Signature &Sig) {
  // LLVM counts its own parameters, which then are C's.
  if (Declared.SizeIndex == 0 || !Sig.IRType->getReturnType()->isPointerTy() ||
      llvm::any_of(Sig.Params,
                   [](const Passing &P) { return P.How != Passing::Direct; }))
    return;
  Builder.addAllocSizeAttr(
      Declared.SizeIndex - 1,
      Declared.CountIndex ? std::optional<unsigned>(Declared.CountIndex - 1)
                          : std::nullopt);
}

void codegen::setDeclaredAttributes(llvm::Function &IR,
                                    const FunctionDecl &Function,
                                    const Signature &Sig,
                                    const CodeGenOptions &Options) {
  const DeclAttributes &Declared = Function.getAttributes();
  llvm::AttrBuilder Builder(IR.getContext());
  if (!mayUnwind(Function, Options))
    Builder.addAttribute(Attribute::NoUnwind);
  if (!Declared.ErrorIfCalled.empty())
    Builder.addAttribute("dontcall-error", Declared.ErrorIfCalled);
  if (!Declared.WarningIfCalled.empty())
    Builder.addAttribute("dontcall-warn", Declared.WarningIfCalled);
  addAllocationSize(Builder, Declared, Sig);
  if (Declared.NoReturn || Function.getFunctionType().Traits.IsNoReturn)
    Builder.addAttribute(Attribute::NoReturn);
  if (Declared.ReturnsTwice)
    Builder.addAttribute(Attribute::ReturnsTwice);
  if (Declared.Cold)
    Builder.addAttribute(Attribute::Cold);
  else if (Declared.Hot)
    Builder.addAttribute(Attribute::Hot);
  bool IsConst = Declared.Const || (Function.Builtin == BuiltinID::Math &&
                                    !Options.MathErrno && !Function.Body);
  if (IsConst || Declared.Pure)
    Builder.addMemoryAttr(getEffects(IsConst, Sig))
        .addAttribute(Attribute::WillReturn);
  if (!Options.UsePLT && !Function.Body)
    Builder.addAttribute(Attribute::NonLazyBind);

  IR.setAttributes(Sig.Attributes.addFnAttributes(IR.getContext(), Builder));
  IR.setCallingConv(Sig.Convention);
  if (Declared.Malloc && IR.getReturnType()->isPointerTy())
    IR.addRetAttr(Attribute::NoAlias);
}

/// Applies `target("avx2,no-sse4a,arch=haswell")`.
static void addTargetAttributes(llvm::AttrBuilder &Builder, StringRef Target,
                                const CodeGenOptions &Options) {
  std::vector<std::string> Features = Options.Features;
  for (StringRef Item : llvm::split(Target, ',')) {
    Item = Item.trim();
    if (Item.consume_front("arch="))
      Builder.addAttribute("target-cpu", Item);
    else if (Item.consume_front("tune="))
      Builder.addAttribute("tune-cpu", Item);
    else if (Item.consume_front("no-"))
      Features.push_back(("-" + Item).str());
    else if (Item != "default" && !Item.contains('='))
      Features.push_back(("+" + Item).str());
  }
  Builder.addAttribute("target-features", llvm::join(Features, ","));
}

void codegen::addDefinitionAttributes(llvm::Function &IR,
                                      const FunctionDecl &Function,
                                      llvm::AttributeSet Common,
                                      const CodeGenOptions &Options) {
  const DeclAttributes &Declared = Function.getAttributes();
  llvm::AttrBuilder Builder(IR.getContext(), Common);
  if (Declared.Naked)
    Builder.addAttribute(Attribute::Naked).addAttribute(Attribute::NoInline);
  else if (Declared.AlwaysInline && !Declared.NoInline)
    Builder.addAttribute(Attribute::AlwaysInline);
  else if (!Options.isOptimizing() || Declared.NoOptimize)
    Builder.addAttribute(Attribute::NoInline)
        .addAttribute(Attribute::OptimizeNone)
        .removeAttribute(Attribute::OptimizeForSize)
        .removeAttribute(Attribute::MinSize);
  else if (Declared.NoInline || !Options.Inlining)
    Builder.addAttribute(Attribute::NoInline);
  else if (Function.IsInline)
    Builder.addAttribute(Attribute::InlineHint);

  if (Declared.UsesFloatingEnvironment || Options.DynamicRounding ||
      Options.FloatingTraps)
    Builder.addAttribute(Attribute::StrictFP);
  else
    Builder.addAttribute("no-trapping-math", "true");
  if (!Declared.ExactFloatingPoint)
    addMathAttributes(Builder, Options.FastMath);
  if (Declared.Cold && !Builder.contains(Attribute::OptimizeNone))
    Builder.addAttribute(Attribute::OptimizeForSize);
  if (Declared.NoStackProtector)
    Builder.removeAttribute(Attribute::StackProtect)
        .removeAttribute(Attribute::StackProtectStrong)
        .removeAttribute(Attribute::StackProtectReq);
  if (Declared.NoSanitizeAddress)
    Builder.removeAttribute(Attribute::SanitizeAddress);
  if (Declared.RealignStack)
    Builder.addAttribute("stackrealign");
  if (!Declared.Target.empty())
    addTargetAttributes(Builder, Declared.Target, Options);
  IR.addFnAttrs(Builder);
}
