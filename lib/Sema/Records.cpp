// The members of structs and unions (C17 6.7.2.1).

#include "DeclRules.h"
#include "absl/container/flat_hash_map.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Tags.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<Name> FunctionField{"function-field",
                                    "field '{0}' is declared as a function"};
constexpr Error<QualType> BitFieldType{
    "bit-field-type", "a bit-field must have an integer type, not {0}"};
constexpr Error<> NegativeWidth{"negative-bit-field-width",
                                "the width of the bit-field is negative"};
constexpr Error<QualType, unsigned> WideBitField{
    "wide-bit-field", "a bit-field of type {0} can have at most {1} bit{1:s}"};
constexpr Error<Name> NamedZeroWidth{"named-zero-width",
                                     "named bit-field '{0}' has zero width"};
constexpr Error<Name> FlexibleArrayNotLast{
    "flexible-array-not-last",
    "flexible array member '{0}' is not at the end of the struct"};
constexpr Warning<Name, QualType> FlexibleStructNotLast{
    "gnu-variable-sized-type-not-at-end", WarningLevel::Default,
    "field '{0}' of variable sized type {1} is not at the end of the struct"};
constexpr Error<Name> DuplicateMember{"duplicate-member",
                                      "duplicate member '{0}'"};
constexpr Error<QualType> RecordTooLarge{"record-too-large",
                                         "{0} is too large"};

static QualType checkFieldType(Sema &S, const Declaration &D) {
  if (D.DeclType->isFunction()) {
    S.Diags.report(D.Loc, FunctionField, D.DeclName);
    return S.AST.ErrorTy;
  }
  QualType T = requireFixedLengths(S, D.DeclType, D.Loc, "a field");
  if (isOpenArray(T) ||
      requireCompleteType(S, T, D.Loc, "field '" + D.DeclName.str() + "'"))
    return T;
  return S.AST.ErrorTy;
}

/// C17 6.7.2.1p4.
static std::optional<uint32_t> checkBitWidth(Sema &S, const FieldDecl &Field,
                                             Expr *Written) {
  const IntegerType *Integer = Field.DeclType->getAsInteger();
  if (!Integer) {
    S.Diags.report(Field.Loc, BitFieldType, Field.DeclType);
    return std::nullopt;
  }
  auto Width = requireInteger(S, Written, "the width of a bit-field");
  if (!Width)
    return std::nullopt;
  if (Width->isNegative())
    S.Diags.report(Written->getRange(), NegativeWidth);
  else if (*Width > Integer->Width)
    S.Diags.report(Written->getRange(), WideBitField, Field.DeclType,
                   Integer->Width);
  else if (Width->isZero() && Field.DeclName)
    S.Diags.report(Field.Loc, NamedZeroWidth, Field.DeclName);
  else
    return Width->getZExtValue();
  return std::nullopt;
}

FieldDecl *zl::declareField(Sema &S, RecordDecl &Parent, const Declaration &D,
                            Expr *BitWidth) {
  rejectFunctionSpecifiers(S, D, "a field");
  rejectObjectSpecifiers(S, D, "a field");
  if (D.Storage != StorageClass::None)
    S.Diags.report(D.Loc, MisplacedSpecifier, getSpelling(D.Storage),
                   "a field");

  auto *Field = S.AST.createDecl<FieldDecl>(D.DeclName, D.Loc);
  Field->Parent = &Parent;
  Field->DeclType = checkFieldType(S, D);
  if (BitWidth && !Field->DeclType->isError()) {
    Field->BitWidth = checkBitWidth(S, *Field, BitWidth);
    if (!Field->BitWidth)
      Field->DeclType = S.AST.ErrorTy;
  }
  applyDeclAttributes(S, *Field, D.Attributes);
  if (isOpenArray(Field->DeclType))
    warnOfExtension(S, Extension::FlexibleArray, D.Loc);
  else if (!D.DeclName && !BitWidth)
    warnOfExtension(S, Extension::AnonymousMember, D.Loc);
  return Field;
}

/// The struct or union whose members Field lends to its parent; else null.
static const RecordDecl *getAnonymousRecord(const FieldDecl &Field) {
  return Field.DeclName ? nullptr : Field.DeclType->getAsRecord();
}

static void collectMembers(const RecordDecl &Record,
                           SmallVectorImpl<const Decl *> &Members) {
  for (const FieldDecl *Field : Record.Fields) {
    if (const RecordDecl *Anonymous = getAnonymousRecord(*Field))
      collectMembers(*Anonymous, Members);
    else
      Members.push_back(Field);
  }
}

static void checkDistinctNames(Sema &S, ArrayRef<const Decl *> Decls) {
  // Nearly every list is short enough that a table would cost more.
  constexpr size_t MaxSearched = 16;
  absl::flat_hash_map<Name, const Decl *> Seen;
  for (const Decl *D : Decls) {
    if (!D->DeclName)
      continue;
    const Decl *First = Decls.size() > MaxSearched
                            ? Seen.try_emplace(D->DeclName, D).first->second
                            : *llvm::find_if(Decls, [&](const Decl *Other) {
                                return Other->DeclName == D->DeclName;
                              });
    if (First == D)
      continue;
    S.Diags.report(D->Loc, DuplicateMember, D->DeclName)
        .note(First->Loc, PreviousDeclaration);
  }
}

/// Notes what Field makes true of its whole record.
static void addField(Sema &S, RecordDecl &Record, FieldDecl &Field) {
  bool MayBeFlexible = Record.IsUnion || &Field == Record.Fields.back();
  if (isOpenArray(Field.DeclType)) {
    if (MayBeFlexible)
      Record.HasFlexibleArray = true;
    else
      S.Diags.report(Field.Loc, FlexibleArrayNotLast, Field.DeclName);
  }
  const RecordDecl *Inner = Field.DeclType->getAsRecord();
  if (Inner && Inner->HasFlexibleArray) {
    Record.HasFlexibleArray = true;
    if (!MayBeFlexible)
      S.Diags.report(Field.Loc, FlexibleStructNotLast, Field.DeclName,
                     Field.DeclType);
  }

  QualType Element = Field.DeclType;
  while (Element->isArray())
    Element = Element->getElement();
  Inner = Element->getAsRecord();
  Record.HasConstField |= Element.isConst() || (Inner && Inner->HasConstField);
}

void zl::completeRecord(Sema &S, RecordDecl &Record,
                        ArrayRef<FieldDecl *> Fields, SourceLoc Loc) {
  if (Fields.empty())
    warnOfExtension(S, Extension::EmptyRecord, Loc);
  Record.Fields = S.Context.Memory.copy(Fields);
  for (auto [Index, Field] : llvm::enumerate(Fields)) {
    Field->Index = Index;
    addField(S, Record, *Field);
  }
  SmallVector<const Decl *, 32> Members;
  collectMembers(Record, Members);
  checkDistinctNames(S, Members);

  if (!Record.PackAlignment)
    Record.PackAlignment = S.Context.Sources.getTraits(Loc).PackAlignment;
  if (!layOutRecord(S.AST, Record))
    S.Diags.report(Record.Loc, RecordTooLarge, Record.DeclaredType);
  Record.IsBeingDefined = false;
  Record.IsComplete = true;
}

bool zl::findField(const RecordDecl &Record, Name FieldName,
                   SmallVectorImpl<FieldDecl *> &Path) {
  for (FieldDecl *Field : Record.Fields) {
    if (Field->DeclName == FieldName) {
      Path.push_back(Field);
      return true;
    }
    if (const RecordDecl *Anonymous = getAnonymousRecord(*Field)) {
      Path.push_back(Field);
      if (findField(*Anonymous, FieldName, Path))
        return true;
      Path.pop_back();
    }
  }
  return false;
}
