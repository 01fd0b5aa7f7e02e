// The functions and variables of a `.zls` file. Printing starts from those that
// the object file must have, and goes on to whatever they mention.

#include "zl/AST/ZLSPrinter.h"
#include "ZLSWriter.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;

static bool hasDefinition(const ValueDecl &D) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    return Function->Body != nullptr;
  return cast<VarDecl>(D).State != VarDecl::Definition::Declared;
}

static bool isInlineOnly(const ValueDecl &D) {
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  return Function && Function->IsInlineOnly && Function->Body;
}

static bool isNeededAnyway(const ValueDecl &D) {
  const DeclAttributes &Attributes = D.getAttributes();
  if (D.IsCompileTimeOnly || isInlineOnly(D))
    return false;
  return D.Link == Linkage::External || Attributes.Used || Attributes.Retain ||
         Attributes.ConstructorPriority || Attributes.DestructorPriority;
}

StringRef ZLSWriter::getName(const ValueDecl &D) {
  bool IsLocal = D.Link == Linkage::None;
  return Ordinary.get(
      &D, IsLocal || D.HasAsmLabel ? D.DeclName.str() : D.LinkageName, IsLocal);
}

/// In a `.zls` file a name is its own symbol, so symbols get the first choice.
void ZLSWriter::nameGlobals() {
  Ordinary.reserve("nullptr");
  Ordinary.reserve("__builtin_va_list");
  for (bool External : {true, false})
    for (const ValueDecl *D : AST.Globals)
      if ((D->Link >= Linkage::External) == External && !D->IsCompileTimeOnly &&
          (D->IsReferenced || hasDefinition(*D)))
        getName(*D);
}

void ZLSWriter::writeAttributes(const Decl &D) {
  using Attrs = DeclAttributes;
  static constexpr std::pair<bool Attrs::*, const char *> Flags[] = {
      {&Attrs::Packed, "packed"},
      {&Attrs::TransparentUnion, "transparent_union"},
      {&Attrs::MayAlias, "may_alias"},
      {&Attrs::Weak, "weak"},
      {&Attrs::WeakRef, "weakref"},
      {&Attrs::Used, "used"},
      {&Attrs::Retain, "retain"},
      {&Attrs::Common, "common"},
      {&Attrs::NoCommon, "nocommon"},
      {&Attrs::NoReturn, "noreturn"},
      {&Attrs::ReturnsTwice, "returns_twice"},
      {&Attrs::AlwaysInline, "always_inline"},
      {&Attrs::NoInline, "noinline"},
      {&Attrs::Const, "const"},
      {&Attrs::Pure, "pure"},
      {&Attrs::Malloc, "malloc"},
      {&Attrs::Cold, "cold"},
      {&Attrs::Hot, "hot"},
      {&Attrs::Naked, "naked"},
      {&Attrs::NoOptimize, "optnone"},
      {&Attrs::NoStackProtector, "no_stack_protector"},
      {&Attrs::NoSanitizeAddress, "no_sanitize_address"},
      {&Attrs::RealignStack, "force_align_arg_pointer"},
      {&Attrs::ExactFloatingPoint, "zl_exact_fp"},
      {&Attrs::UsesFloatingEnvironment, "zl_fenv_access"}};
  static constexpr const char *Visibilities[] = {"", "default", "protected",
                                                 "hidden"};
  if (!D.Attributes)
    return;
  const Attrs &A = *D.Attributes;
  auto WriteNumber = [&](StringRef Spelling, std::optional<uint32_t> Value) {
    if (Value)
      writeAtom(":(attribute (" + Spelling + " " + Twine(*Value) + "))");
  };
  auto WriteText = [&](StringRef Spelling, StringRef Value) {
    if (Value.empty())
      return;
    List Flag(*this, ":attribute"), Attribute(*this, Spelling);
    writeString(Value);
  };

  for (auto [Member, Spelling] : Flags)
    if (A.*Member)
      writeAtom(":(attribute " + Twine(Spelling) + ")");
  if (A.Alignment)
    WriteNumber("aligned", A.Alignment);
  WriteNumber("constructor", A.ConstructorPriority);
  WriteNumber("destructor", A.DestructorPriority);
  WriteText("visibility", Visibilities[static_cast<int>(A.SymbolVisibility)]);
  WriteText("section", A.Section);
  WriteText("target", A.Target);
  WriteText("tls_model", A.ThreadModel);
  WriteText("error", A.ErrorIfCalled);
  WriteText("warning", A.WarningIfCalled);
  if (A.SizeIndex)
    writeAtom(":(attribute (alloc_size " + Twine(A.SizeIndex) +
              (A.CountIndex ? " " + std::to_string(A.CountIndex) : "") + "))");
  WriteText(A.AliasIsResolver ? "ifunc" : "alias", A.Alias);
}

void ZLSWriter::writeSpecifiers(const ValueDecl &D, bool IsDefinition) {
  const auto *V = dyn_cast<VarDecl>(&D);
  bool IsStaticLocal =
      V && D.Link == Linkage::None && V->Storage != StorageDuration::Automatic;
  if (D.Link == Linkage::Internal || IsStaticLocal)
    writeAtom(":static");
  else if (isInlineOnly(D))
    writeAtom(":extern :inline :(attribute gnu_inline)");
  else if (V && !IsDefinition)
    writeAtom(":extern");
  else if (D.Link == Linkage::LinkOnce && IsDefinition)
    writeAtom(":link_once");
  else if (V && V->IsRegister && V->HasAsmLabel)
    writeAtom(":register");

  if (V && V->Storage == StorageDuration::Thread)
    writeAtom(":_Thread_local");
  if (!V && cast<FunctionDecl>(D).IsInline && D.Link != Linkage::External &&
      IsDefinition)
    writeAtom(":inline");
  if (!V && cast<FunctionDecl>(D).getFunctionType().Traits.IsMicrosoftABI)
    writeAtom(":(attribute ms_abi)");
  if (D.HasAsmLabel ||
      (D.Link >= Linkage::External && getName(D) != D.LinkageName)) {
    List Label(*this, ":__asm__");
    writeString(D.LinkageName);
  }
  writeAttributes(D);
}

void ZLSWriter::writeDeclaration(const ValueDecl &D) {
  const auto *Signature = D.DeclType->getAs<FunctionType>();
  List Form(*this, Signature ? "fun" : "var");
  writeAtom(getName(D));
  if (Signature)
    writeParameterTypes(*Signature);
  writeType(Signature ? Signature->Result : D.DeclType);
  if (Signature && !Signature->Traits.HasPrototype)
    writeAtom(":no_prototype");
  writeSpecifiers(D, /*IsDefinition=*/false);
}

void ZLSWriter::writeVariable(const VarDecl &V) {
  auto WriteDeclarator = [&] {
    writeAtom(getName(V));
    writeType(V.DeclType);
    writeSpecifiers(V, /*IsDefinition=*/true);
  };
  if (V.OverridesRepeats) {
    {
      List Repeat(*this, "var");
      WriteDeclarator();
      writeAtom(":link_once");
    }
    startLine();
  }
  {
    List Form(*this, "var");
    WriteDeclarator();
    if (V.IsResult)
      writeAtom(":elide");
    if (V.Init)
      writeInitializer(*V.Init);
  }
  if (!V.Destroy)
    return;
  startLine();
  List Destroy(*this, ".destroy_with");
  writeAtom(getName(V));
  writeExpr(*V.Destroy);
}

/// Whether the callers pass what the parameters are declared as.
static bool isDefinedWithPrototype(const FunctionDecl &Function) {
  const FunctionType &Signature = Function.getFunctionType();
  auto IsPassedAsIs = [](const VarDecl *Param, QualType Passed) {
    return !Passed->isArithmetic() ||
           Param->DeclType.getCanonical().getType() ==
               Passed.getCanonical().getType();
  };
  return Signature.Traits.HasPrototype &&
         std::equal(Function.Params.begin(), Function.Params.end(),
                    Signature.Params.begin(), Signature.Params.end(),
                    IsPassedAsIs);
}

void ZLSWriter::writeFunction(const FunctionDecl &Function) {
  const FunctionType &Signature = Function.getFunctionType();
  List Form(*this, "fun");
  writeAtom(getName(Function));
  {
    List Params(*this, ".");
    for (const VarDecl *Param : Function.Params) {
      List Entry(*this);
      bool HasLengths =
          Param->WrittenType && Param->WrittenType->isVariablyModified();
      writeType(HasLengths ? Param->WrittenType : Param->DeclType);
      writeAtom(getName(*Param));
    }
    if (Signature.Traits.IsVariadic)
      writeAtom("...");
  }
  writeType(Signature.Result);
  if (!isDefinedWithPrototype(Function)) {
    writeAtom(":no_prototype");
    mention(Function);
  }
  writeSpecifiers(Function, /*IsDefinition=*/true);
  ResultType = Signature.Result;
  writeSubstatement(*Function.Body);
}

void ZLSWriter::define(const ValueDecl &D) {
  if (!hasDefinition(D) || !Defined.insert(&D).second)
    return;
  if (const auto *V = dyn_cast<VarDecl>(&D)) {
    llvm::SaveAndRestore Static(InStaticInit, !isDynamic(*V));
    return writeInto(InStaticInit ? Variables : DynamicVariables,
                     [&] { writeVariable(*V); });
  }
  std::string Definition;
  writeInto(Definition, [&] { writeFunction(cast<FunctionDecl>(D)); });
  Functions[&D] = std::move(Definition);
}

/// Queues D, and whichever other declaration defines the symbol that it names.
void ZLSWriter::require(const ValueDecl &D) {
  PendingGlobals.push_back(&D);
  StringRef Alias = D.getAttributes().Alias;
  auto Found = DefinitionsBySymbol.find(Alias.empty() ? D.LinkageName : Alias);
  if (Found != DefinitionsBySymbol.end())
    for (const ValueDecl *Definition : Found->second)
      if (Definition != &D)
        mention(*Definition);
}

/// The name of D, which is declared if it is a global.
StringRef ZLSWriter::mention(const ValueDecl &D) {
  // The compiler's own functions have no location, and need no declaration.
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  if (Function && Function->Builtin != BuiltinID{} && !D.Loc.isValid())
    return D.DeclName.str();
  if (D.Link != Linkage::None && Declared.insert(&D).second) {
    writeInto(Declarations, [&] { writeDeclaration(D); });
    require(D);
  }
  return getName(D);
}

void ZLSWriter::writeProgram(raw_ostream &OS) {
  nameGlobals();
  auto IsAlias = [](const Decl *D) {
    return !D->getAttributes().Alias.empty();
  };
  for (const ValueDecl *D : AST.Globals)
    if ((hasDefinition(*D) || IsAlias(D)) && !D->IsCompileTimeOnly)
      DefinitionsBySymbol[D->LinkageName].push_back(D);
  for (const VarDecl *V : AST.DynamicGlobals)
    if (!V->IsCompileTimeOnly)
      PendingGlobals.push_back(V);
  for (const ValueDecl *D : AST.Globals) {
    if (isNeededAnyway(*D) && IsAlias(D))
      mention(*D);
    else if (isNeededAnyway(*D))
      PendingGlobals.push_back(D);
  }

  for (; !PendingGlobals.empty(); PendingGlobals.pop_front()) {
    define(*PendingGlobals.front());
    Ordinary.endLocals();
    Labels.endLocals();
  }
  for (; !PendingTypes.empty(); PendingTypes.pop_front())
    defineType(*PendingTypes.front());
  for (StringRef Assembly : AST.FileScopeAsm)
    writeInto(Declarations, [&] {
      List Asm(*this, "__asm__");
      writeString(Assembly);
    });

  OS << "(zls_version " << ZLSVersion << ")\n";
  for (const auto *Section :
       {&Types, &Declarations, &Variables, &DynamicVariables})
    if (!Section->empty())
      OS << '\n' << *Section;
  for (const ValueDecl *D : AST.Globals)
    if (auto Found = Functions.find(D); Found != Functions.end())
      OS << '\n' << Found->second;
}

void zl::printZLS(raw_ostream &OS, const ASTContext &AST) {
  ZLSWriter(AST).writeProgram(OS);
}
