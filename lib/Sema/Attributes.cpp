// Checks the attributes of a declaration and records them in DeclAttributes.
// Attributes.def says what is done with each.

#include "zl/Sema/Attributes.h"
#include "DeclRules.h"
#include "zl/Sema/Constants.h"
#include "llvm/ADT/StringSwitch.h"
#include <array>

using namespace zl;

constexpr Warning<StringRef> UnknownAttribute{
    "unknown-attributes", WarningLevel::Default,
    "unknown attribute '{0}' ignored"};
constexpr Warning<StringRef> IgnoredAttribute{
    "ignored-attributes", WarningLevel::Default,
    "attribute '{0}' has no effect on this declaration"};
constexpr Error<StringRef> WrongArgumentCount{
    "attribute-argument-count", "wrong number of arguments to attribute '{0}'"};
constexpr Error<StringRef, StringRef> BadArgument{"attribute-argument",
                                                  "attribute '{0}' needs {1}"};
constexpr Error<> BadAlignment{
    "bad-alignment", "an alignment must be a power of 2, and at most 2^28"};
constexpr Error<QualType, uint32_t> Underaligned{
    "underaligned", "'_Alignas' cannot align {0} to less than {1} bytes"};
constexpr Error<StringRef, StringRef> MisplacedAttribute{
    "misplaced-attribute", "'{0}' cannot be applied to {1}"};
constexpr Warning<StringRef> UnknownVisibility{
    "ignored-attributes", WarningLevel::Default,
    "unknown visibility '{0}' ignored"};
constexpr Error<> StrayFallthrough{"stray-fallthrough",
                                   "'fallthrough' is not inside a switch"};
constexpr Error<Name> Unavailable{"unavailable", "'{0}' is unavailable"};
constexpr Warning<Name> Deprecated{
    "deprecated-declarations", WarningLevel::Default, "'{0}' is deprecated"};
constexpr Note<Name> DeclaredHere{"'{0}' is declared here"};
constexpr Error<> ConflictingVisibility{
    "conflicting-visibility",
    "the visibility differs from that of the previous declaration"};

namespace {

enum Subject : uint8_t {
  OnFunction = 1,
  OnVariable = 2,
  OnField = 4,
  OnTypedef = 8,
  OnTag = 16,
  OnLabel = 32,
  OnOther = 64,
  OnSymbol = OnFunction | OnVariable,
  OnAnything = 127,
};

enum class Handling : uint8_t {
  Unknown,
  Refused,
  Advice,
  Flag,
#define ZL_RULE(Spelling, Name, Subjects, MinArgs, MaxArgs) Name,
#include "Attributes.def"
};

struct AttributeInfo {
  Handling How = Handling::Unknown;
  uint8_t Subjects = OnAnything;
  uint8_t MinArgs = 0;
  uint8_t MaxArgs = 0;
  bool DeclAttributes::*Flag = nullptr;
};

/// Applies one attribute that has a rule of its own.
class AttributeRule {
public:
  AttributeRule(Sema &S, Decl &D, const Attribute &A)
      : S(S), D(D), A(A), Recorded(S.AST.getMutableAttributes(D)) {}

  void apply(Handling How);

private:
  void reject(StringRef Needed) {
    S.Diags.report(A.Loc, BadArgument, A.Spelling, Needed);
  }
  std::optional<StringRef> getString(size_t Index = 0);
  std::optional<uint16_t> getSmallNumber(size_t Index);
  std::optional<uint16_t> getPriority();
  const FunctionType *getPrototype() const;
  uint16_t getParameter(size_t Index, bool (Type::*IsSuitable)() const,
                        StringRef Needed);

  void applyAlignment(bool IsAlignAs);
  void applyAlias();
  void applyCleanup();
  void applyFormat();
  void applyNonNull();
  void applySection();
  void applyThreadModel();
  void applyTransparentUnion();
  void applyVisibility();

  Sema &S;
  Decl &D;
  const Attribute &A;
  DeclAttributes &Recorded;
};

} // namespace

static StringRef stripUnderscores(StringRef Spelling) {
  if (Spelling.size() > 4 && Spelling.starts_with("__") &&
      Spelling.ends_with("__"))
    return Spelling.drop_front(2).drop_back(2);
  return Spelling;
}

static AttributeInfo lookUp(StringRef Written) {
  return llvm::StringSwitch<AttributeInfo>(Written)
#define ZL_FLAG(Spelling, Field, Subjects)                                     \
  .Case(Spelling, {Handling::Flag, Subjects, 0, 0, &DeclAttributes::Field})
#define ZL_RULE(Spelling, Name, Subjects, MinArgs, MaxArgs)                    \
  .Case(Spelling, {Handling::Name, Subjects, MinArgs, MaxArgs})
#define ZL_ADVICE(Spelling) .Case(Spelling, {Handling::Advice})
#define ZL_REFUSED(Spelling) .Case(Spelling, {Handling::Refused})
#include "Attributes.def"
      .Default({});
}

bool zl::isAttributeSupported(StringRef Spelling) {
  return lookUp(stripUnderscores(Spelling)).How >= Handling::Advice;
}

bool zl::takesWordArguments(StringRef Spelling) {
  return Spelling == "mode" || Spelling == "format";
}

bool zl::needsArguments(StringRef Spelling) {
  return lookUp(Spelling).How > Handling::Flag;
}

bool zl::isOnlyChecked(StringRef Spelling) { return Spelling == "nonnull"; }

static Subject getSubject(const Decl &D) {
  switch (D.Kind) {
  case DeclKind::Function:
    return OnFunction;
  case DeclKind::Variable:
    return OnVariable;
  case DeclKind::Field:
    return OnField;
  case DeclKind::Typedef:
    return OnTypedef;
  case DeclKind::Record:
  case DeclKind::Enum:
    return OnTag;
  case DeclKind::Label:
    return OnLabel;
  default:
    return OnOther;
  }
}

std::optional<StringRef> AttributeRule::getString(size_t Index) {
  const Expr *Value = A.Args[Index].Value;
  const auto *String = dyn_cast_if_present<StringExpr>(Value);
  if (String && S.AST.getSize(String->ExprType->getElement()) == 1 &&
      !String->Bytes.contains('\0'))
    return String->Bytes;
  if (!Value || !Value->isError())
    reject("a string");
  return std::nullopt;
}

std::optional<uint16_t> AttributeRule::getSmallNumber(size_t Index) {
  if (Expr *Value = A.Args[Index].Value) {
    auto Number = requireInteger(S, Value, "the attribute's argument");
    if (!Number)
      return std::nullopt;
    if (*Number >= 0 && *Number <= UINT16_MAX)
      return Number->getZExtValue();
  }
  reject("a number from 0 to 65535");
  return std::nullopt;
}

std::optional<uint16_t> AttributeRule::getPriority() {
  return A.Args.empty() ? UINT16_MAX : getSmallNumber(0);
}

/// That of the function that D is or points to; null if there is none.
const FunctionType *AttributeRule::getPrototype() const {
  const auto *Value = dyn_cast<ValueDecl>(&D);
  const auto *Field = dyn_cast<FieldDecl>(&D);
  if (!Value && !Field)
    return nullptr;
  QualType T = Value ? Value->DeclType : Field->DeclType;
  const auto *Function =
      (T->isPointer() ? T->getPointee() : T)->getAs<FunctionType>();
  return Function && Function->Traits.HasPrototype ? Function : nullptr;
}

/// The parameter that an argument names, counting from one; zero if none.
uint16_t AttributeRule::getParameter(size_t Index,
                                     bool (Type::*IsSuitable)() const,
                                     StringRef Needed) {
  const FunctionType *Prototype = getPrototype();
  std::optional<uint16_t> Position = getSmallNumber(Index);
  if (!Prototype || !Position)
    return 0;
  if (*Position != 0 && *Position <= Prototype->Params.size()) {
    const Type *Param = Prototype->Params[*Position - 1].getType();
    if ((Param->*IsSuitable)())
      return *Position;
    if (Param->isError())
      return 0;
  }
  reject(Needed);
  return 0;
}

/// C17 6.7.5p2: the type of D if it may have `_Alignas`; else null.
static QualType getAlignableType(const Decl &D) {
  if (const auto *Field = dyn_cast<FieldDecl>(&D))
    return Field->isBitField() ? QualType() : Field->DeclType;
  const auto *V = dyn_cast<VarDecl>(&D);
  return V && !V->IsParameter && !V->IsRegister ? V->DeclType : QualType();
}

void AttributeRule::applyAlignment(bool IsAlignAs) {
  constexpr uint32_t LargestUseful = 16, LargestAllowed = 1U << 28;
  if (IsAlignAs && !getAlignableType(D)) {
    S.Diags.report(A.Loc, MisplacedAttribute, A.Spelling, "this declaration");
    return;
  }
  uint32_t Alignment = LargestUseful;
  if (!A.Args.empty()) {
    auto Value = requireInteger(S, A.Args[0].Value, "an alignment");
    if (!Value || (IsAlignAs && Value->isZero()))
      return;
    if (*Value <= 0 || *Value > LargestAllowed || !Value->isPowerOf2()) {
      S.Diags.report(A.Loc, BadAlignment);
      return;
    }
    Alignment = Value->getZExtValue();
  }
  Recorded.Alignment = std::max(Recorded.Alignment, Alignment);
}

static bool isAutomatic(const Decl &D) {
  const auto *V = dyn_cast<VarDecl>(&D);
  return V && V->Storage == StorageDuration::Automatic;
}

void AttributeRule::applyAlias() {
  if (cast<ValueDecl>(D).Link == Linkage::None)
    S.Diags.report(A.Loc, MisplacedAttribute, A.Spelling, "a local variable");
  else if (std::optional<StringRef> Target = getString())
    Recorded.Alias = *Target;
}

void AttributeRule::applyCleanup() {
  if (!isAutomatic(D) || cast<VarDecl>(D).IsParameter) {
    S.Diags.report(A.Loc, IgnoredAttribute, A.Spelling);
    return;
  }
  const Expr *Value = A.Args[0].Value;
  const auto *Ref = dyn_cast<DeclRefExpr>(Value);
  if (Ref && isa<FunctionDecl>(Ref->Referent))
    Recorded.Cleanup = cast<FunctionDecl>(Ref->Referent);
  else if (!Value->isError())
    reject("the name of a function");
}

void AttributeRule::applyFormat() {
  std::optional<uint16_t> Format = getSmallNumber(1);
  std::optional<uint16_t> First = getSmallNumber(2);
  const FunctionType *Prototype = getPrototype();
  if (!Format || !First || !Prototype)
    return;
  if (*Format == 0 || *Format > Prototype->Params.size())
    return reject("the position of a parameter");
  if (QualType Text = Prototype->Params[*Format - 1]->getPointee();
      !Text || !Text->isInteger())
    return reject("the position of a string parameter");

  StringRef Style = stripUnderscores(A.Args[0].Word.str());
  Style.consume_front("gnu_");
  if (Style != "printf" && Style != "scanf")
    return;
  Recorded.FormatIndex = *Format;
  Recorded.FirstFormatted = *First;
  Recorded.FormatIsScanf = Style == "scanf";
}

void AttributeRule::applyNonNull() {
  const FunctionType *Prototype = getPrototype();
  if (!Prototype)
    return;
  if (A.Args.empty())
    Recorded.NonNullParams = UINT32_MAX;
  for (size_t Index = 0; Index != A.Args.size(); ++Index) {
    std::optional<uint16_t> Position = getSmallNumber(Index);
    if (!Position)
      return;
    if (*Position == 0 ||
        (*Position > Prototype->Params.size() && !Prototype->Traits.IsVariadic))
      return reject("the position of a parameter");
    if (*Position <= 32)
      Recorded.NonNullParams |= 1U << (*Position - 1);
  }
}

void AttributeRule::applyThreadModel() {
  constexpr StringRef Models[] = {"global-dynamic", "local-dynamic",
                                  "initial-exec", "local-exec"};
  std::optional<StringRef> Model = getString();
  if (cast<VarDecl>(D).Storage != StorageDuration::Thread)
    S.Diags.report(A.Loc, MisplacedAttribute, A.Spelling,
                   "a variable that is not thread-local");
  else if (Model && !llvm::is_contained(Models, *Model))
    reject("a model such as \"initial-exec\"");
  else
    Recorded.ThreadModel = Model.value_or("");
}

void AttributeRule::applySection() {
  if (isAutomatic(D))
    S.Diags.report(A.Loc, MisplacedAttribute, A.Spelling, "a local variable");
  else if (std::optional<StringRef> Section = getString())
    Recorded.Section = *Section;
}

void AttributeRule::applyTransparentUnion() {
  // On a typedef it is the union that becomes transparent.
  const auto *Typedef = dyn_cast<TypedefDecl>(&D);
  RecordDecl *Union =
      Typedef ? Typedef->Aliased->getAsRecord() : dyn_cast<RecordDecl>(&D);
  if (Union && Union->IsUnion)
    S.AST.getMutableAttributes(*Union).TransparentUnion = true;
  else
    S.Diags.report(A.Loc, IgnoredAttribute, A.Spelling);
}

void AttributeRule::applyVisibility() {
  std::optional<StringRef> Written = getString();
  if (!Written)
    return;
  Visibility Wanted = llvm::StringSwitch<Visibility>(*Written)
                          .Case("default", Visibility::Default)
                          .Case("protected", Visibility::Protected)
                          .Cases("hidden", "internal", Visibility::Hidden)
                          .Default(Visibility::Unspecified);
  if (Wanted == Visibility::Unspecified) {
    S.Diags.report(A.Loc, UnknownVisibility, *Written);
    return;
  }
  if (Recorded.SymbolVisibility != Visibility::Unspecified &&
      Recorded.SymbolVisibility != Wanted)
    S.Diags.report(A.Loc, ConflictingVisibility);
  Recorded.SymbolVisibility = Wanted;
}

void AttributeRule::apply(Handling How) {
  switch (How) {
  case Handling::AlignAs:
  case Handling::Aligned:
    return applyAlignment(How == Handling::AlignAs);
  case Handling::Alias:
    return applyAlias();
  case Handling::IFunc:
    Recorded.AliasIsResolver = true;
    return applyAlias();
  case Handling::WeakRef:
    Recorded.WeakRef = true;
    return A.Args.empty() ? void() : applyAlias();
  case Handling::Cleanup:
    return applyCleanup();
  case Handling::Constructor:
    Recorded.ConstructorPriority = getPriority();
    return;
  case Handling::Destructor:
    Recorded.DestructorPriority = getPriority();
    return;
  case Handling::Format:
    return applyFormat();
  case Handling::FormatArg: {
    uint16_t Position =
        getParameter(0, &Type::isPointer, "the position of a string parameter");
    // `ngettext` has two, which need not use the same arguments.
    bool IsSecond =
        Recorded.TranslatedFormat != 0 && Recorded.TranslatedFormat != Position;
    Recorded.TranslatedFormat = IsSecond ? UINT16_MAX : Position;
    return;
  }
  case Handling::AllocSize:
    for (auto [Index, Slot] :
         llvm::enumerate(std::array{&Recorded.SizeIndex, &Recorded.CountIndex}))
      if (Index < A.Args.size())
        *Slot = getParameter(Index, &Type::isInteger,
                             "the position of an integer parameter");
    return;
  case Handling::NonNull:
    return applyNonNull();
  case Handling::ErrorIfCalled:
    Recorded.ErrorIfCalled = getString().value_or("");
    return;
  case Handling::WarningIfCalled:
    Recorded.WarningIfCalled = getString().value_or("");
    return;
  case Handling::ThreadModel:
    return applyThreadModel();
  case Handling::Mode:
    if (auto *Enum = dyn_cast<EnumDecl>(&D); Enum && !Enum->Underlying)
      if (QualType T = applyMachineMode(S, S.AST.IntTy, A); T->isInteger())
        Enum->Underlying = T;
    return;
  case Handling::NoSanitize:
    for (size_t Index = 0; Index != A.Args.size(); ++Index)
      Recorded.NoSanitizeAddress |= getString(Index) == "address";
    return;
  case Handling::Section:
    return applySection();
  case Handling::Target:
    Recorded.Target = getString().value_or("");
    return;
  case Handling::TransparentUnion:
    return applyTransparentUnion();
  case Handling::Visibility:
    return applyVisibility();
  case Handling::MicrosoftABI:
  case Handling::VectorSize:
    return; // These belong to the type.
  case Handling::Unknown:
  case Handling::Refused:
  case Handling::Advice:
  case Handling::Flag:
    llvm_unreachable("this attribute has no rule");
  }
}

/// C17 6.7.5p5, which is about all the alignment specifiers together.
static void checkNotUnderaligned(Sema &S, const Decl &D, SourceLoc Loc) {
  QualType T = getAlignableType(D);
  uint32_t Alignment = D.getAttributes().Alignment;
  if (T && Alignment && Alignment < S.AST.getAlignment(T))
    S.Diags.report(Loc, Underaligned, T, S.AST.getAlignment(T));
}

void zl::applyDeclAttributes(Sema &S, Decl &D, ArrayRef<Attribute> List) {
  const Attribute *AlignAs = nullptr;
  for (const Attribute &A : List) {
    AttributeInfo Info = lookUp(A.Spelling);
    if (Info.How == Handling::Advice)
      continue;
    if (Info.How == Handling::Unknown)
      S.Diags.report(A.Loc, UnknownAttribute, A.Spelling);
    else if (Info.How == Handling::Refused)
      S.Diags.report(A.Loc, RefusedAttribute, A.Spelling);
    else if (!(Info.Subjects & getSubject(D)))
      S.Diags.report(A.Loc, IgnoredAttribute, A.Spelling);
    else if (Info.Flag)
      S.AST.getMutableAttributes(D).*Info.Flag = true;
    else if (A.Args.size() < Info.MinArgs || A.Args.size() > Info.MaxArgs)
      S.Diags.report(A.Loc, WrongArgumentCount, A.Spelling);
    else
      AttributeRule(S, D, A).apply(Info.How);
    if (Info.How == Handling::AlignAs)
      AlignAs = &A;
  }
  if (AlignAs)
    checkNotUnderaligned(S, D, AlignAs->Loc);
}

void zl::checkStatementAttributes(Sema &S, ArrayRef<Attribute> List) {
  for (const Attribute &A : List)
    if (A.Spelling == "fallthrough" &&
        (!S.Function || S.Function->Switches.empty()))
      S.Diags.report(A.Loc, StrayFallthrough);
}

void zl::checkAvailability(Sema &S, const Decl &D, SourceLoc Loc) {
  if (!D.Attributes || !(D.Attributes->Deprecated || D.Attributes->Unavailable))
    return;
  if (S.Function) {
    const DeclAttributes &User = S.Function->Function.getAttributes();
    if (User.Unavailable || (User.Deprecated && !D.Attributes->Unavailable))
      return;
  }
  (D.Attributes->Unavailable ? S.Diags.report(Loc, Unavailable, D.DeclName)
                             : S.Diags.report(Loc, Deprecated, D.DeclName))
      .note(D.Loc, DeclaredHere, D.DeclName);
}
