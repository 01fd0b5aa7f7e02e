// The value that an initializer or a compound literal gives an object (C17
// 6.7.9, 6.5.2.5): an expression, a string, or a braced list.

#include "zl/Sema/Initializers.h"
#include "DeclRules.h"
#include "InitializerLog.h"
#include "ListReader.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Warning<QualType> StringTooLong{"excess-initializers",
                                          WarningLevel::Default,
                                          "the string is too long for {0}"};
constexpr Error<QualType> ArrayNeedsList{
    "array-needs-list",
    "{0} must be initialized with a braced list or a string of its kind"};
constexpr Error<QualType> CannotBeBraced{
    "cannot-be-braced", "{0} cannot be initialized with these braces"};
constexpr Error<QualType, Name> FieldLeftOut{
    "field-left-out",
    "a braced list for {0} must give every field, and '{1}' is left out"};

const StringExpr *zl::getStringFor(Sema &S, QualType T, const Expr *E) {
  const auto *String = dyn_cast_if_present<StringExpr>(E);
  if (!String || !T->isArray())
    return nullptr;
  QualType To = T->getElement().getUnqualified();
  QualType From = String->ExprType->getElement().getUnqualified();
  if (S.AST.getSize(From) != 1)
    return areCompatible(S.AST, To, From) ? String : nullptr;
  const auto *Integer = To->getAs<IntegerType>();
  bool IsCharacter = Integer && Integer->Which >= IntegerKind::Char &&
                     Integer->Which <= IntegerKind::UnsignedChar;
  return IsCharacter ? String : nullptr;
}

static Expr *buildStringValue(Sema &S, QualType T, const StringExpr &String) {
  QualType Element = T->getElement();
  uint64_t Length = String.Bytes.size() / S.AST.getSize(Element);
  if (isOpenArray(T))
    T = S.AST.getArrayType(Element, Length + 1);
  else if (Length > T->castAs<ArrayType>().Length)
    S.Diags.report(String.getRange(), StringTooLong, T);
  auto *Value = S.Context.Memory.create<StringExpr>(String);
  Value->ExprType = T;
  Value->IsLValue = false;
  return Value;
}

bool zl::isAggregate(QualType T) {
  T = getBracedType(T);
  return T->isArray() || T->isRecord() || T->isVector();
}

Expr *zl::constructFrom(Sema &S, QualType T, ArrayRef<Initializer> Items,
                        SourceLoc Loc) {
  if (!T->isUser())
    return nullptr;
  SmallVector<Expr *> Args;
  for (const Initializer &Item : Items) {
    if (!Item.Value || !Item.Designators.empty())
      return nullptr;
    Args.push_back(Item.Value);
  }
  return S.Hooks.canConstruct(*T->castAs<UserType>().User, Args)
             ? buildConstruction(S, T, Args, Loc)
             : nullptr;
}

/// Braces around a single value: `int x = {1}` or `char s[] = {"a"}`.
static Expr *buildLoneItem(Sema &S, QualType T, const Initializer &List) {
  const Initializer &Item = List.Items.front();
  if (!Item.Designators.empty() &&
      !checkDesignatorKind(S, Item.Designators.front(), T))
    return S.AST.createErrorExpr(List.Loc);
  if (List.Items.size() > 1)
    S.Diags.report(List.Items[1].Loc, ExcessElements, T);
  return buildValue(S, T, Item);
}

/// Zero will not do for a field of a type that has values of its own for them.
static bool checkAllFieldsGiven(Sema &S, const InitListExpr &List) {
  const auto *User = List.ExprType->getAs<UserType>();
  const RecordDecl *Record = getBracedType(List.ExprType)->getAsRecord();
  if (!User || !User->User->NeedsAllFields || !Record || List.Base)
    return true;
  for (const FieldDecl *Field : Record->Fields)
    if (Field->DeclName && llvm::none_of(List.Elements, [&](const auto &Given) {
          return Given.Index == Field->Index;
        })) {
      S.Diags.report(List.Loc, FieldLeftOut, List.ExprType, Field->DeclName);
      return false;
    }
  return true;
}

/// The parts that a list leaves out are zero, unless they can construct
/// themselves.
static Expr *constructOmitted(Sema &S, Expr *Value) {
  auto *List = dyn_cast<InitListExpr>(Value);
  QualType T = getBracedType(Value->ExprType);
  if (List && !checkAllFieldsGiven(S, *List))
    return S.AST.createErrorExpr(List->Loc);
  if (!List || !needsSpecialMember(S, T, SpecialMember::DefaultConstructor))
    return Value;
  uint64_t Count = T->isArray() ? T->castAs<ArrayType>().Length.value_or(0)
                                : T->getAsRecord()->Fields.size();
  SmallVector<InitListExpr::Element> Elements;
  ArrayRef<InitListExpr::Element> Given = List->Elements;
  for (uint64_t Index = 0; Index < Count; ++Index) {
    QualType Part = getSubobjectType(T, Index);
    if (!Given.empty() && Given.front().Index == Index) {
      // A part whose braces were left out has not been through here yet.
      Elements.push_back(Given.front());
      Elements.back().Value = constructOmitted(S, Given.front().Value);
      Index += Given.front().Count - 1;
      Given = Given.drop_front();
    } else if (Expr *Default = buildDefaultValue(S, Part, List->Loc)) {
      Elements.push_back({Index, 1, Default});
    }
  }
  List->Elements = S.Context.Memory.copy(Elements);
  return List;
}

static Expr *buildBraced(Sema &S, QualType T, const Initializer &List,
                         bool AllowFlexible) {
  if (!S.Context.hasStackSpace(List.Loc))
    return S.AST.createErrorExpr(List.Loc);
  if (Expr *Object = constructFrom(S, T, List.Items, List.Loc))
    return Object;
  bool IsEmpty = List.Items.empty();
  if (IsEmpty && T->isVariableSize())
    return S.AST.createExpr<ZeroExpr>(T, List.Loc);
  if (!IsEmpty && List.Items[0].Designators.empty() &&
      getStringFor(S, T, List.Items[0].Value))
    return buildLoneItem(S, T, List);
  if (isAggregate(T) || (T->isComplex() && List.Items.size() == 2))
    return constructOmitted(S, readList(S, T, List, AllowFlexible));

  if (T->isUser()) {
    auto *Cast = S.AST.createExpr<CastExpr>(T.getUnqualified(), List.Loc);
    Cast->How = CastKind::Retype;
    Cast->Operand = buildValue(S, getBracedType(T), List);
    return Cast->Operand->isError() ? Cast->Operand : Cast;
  }
  const auto *Atomic = T->getAs<AtomicType>();
  if ((Atomic && isAggregate(Atomic->Value)) || (IsEmpty && T->isReference())) {
    S.Diags.report(List.Loc, CannotBeBraced, T);
    return S.AST.createErrorExpr(List.Loc);
  }
  if (IsEmpty)
    return S.AST.createExpr<ZeroExpr>(T.getUnqualified(), List.Loc);
  return buildLoneItem(S, T, List);
}

static Expr *buildArrayValue(Sema &S, QualType T, Expr *E) {
  if (const StringExpr *String = getStringFor(S, T, E))
    return buildStringValue(S, T, *String);
  // What a .zls file says of an array of objects.
  if (!E->IsLValue && isa<ConstructExpr, LetExpr>(E) &&
      isSameType(S.AST.getUnqualifiedType(T), E->ExprType))
    return E;
  // GNU: `int a[] = (int[]){1, 2}`.
  if (auto *Literal = dyn_cast<CompoundLiteralExpr>(E))
    if (areCompatible(S.AST, S.AST.getUnqualifiedType(T),
                      S.AST.getUnqualifiedType(E->ExprType)))
      return Literal->Init;
  if (!E->isError())
    S.Diags.report(E->getRange(), ArrayNeedsList, T);
  return S.AST.createErrorExpr(E->Loc);
}

/// The value that Init gives a whole object of type T.
Expr *zl::buildValue(Sema &S, QualType T, const Initializer &Init,
                     bool AllowFlexible) {
  if (T->isError())
    return S.AST.createErrorExpr(Init.Loc);
  if (!Init.Value)
    return buildBraced(S, T, Init, AllowFlexible);
  if (T->isArray())
    return buildArrayValue(S, T, Init.Value);
  return convertImplicitly(S, Init.Value, T, ConversionContext::Initialize);
}

Expr *zl::buildInitializer(Sema &S, QualType &T, const Initializer &Init,
                           bool IsStatic) {
  bool IsOpen = isOpenArray(T);
  if (!IsOpen &&
      !requireCompleteType(S, T, Init.Loc, "the object to be initialized")) {
    T = S.AST.ErrorTy;
    return S.AST.createErrorExpr(Init.Loc);
  }
  Expr *Value = buildValue(S, T, Init, IsStatic);
  if (IsOpen)
    T = Value->isError()
            ? S.AST.ErrorTy
            : S.AST.getArrayType(T->getElement(),
                                 Value->ExprType->castAs<ArrayType>().Length);
  return Value;
}

/// Outside C, a literal at file scope may need code to run before `main`.
static Expr *buildDynamicLiteral(Sema &S, QualType T, Expr *Value) {
  auto *V = S.AST.createDecl<VarDecl>({S.Context.Symbols.intern("literal")},
                                      Value->Loc);
  V->DeclType = T;
  V->Storage = StorageDuration::Static;
  V->HasDynamicInit = true;
  V->Init = Value;
  addGlobal(S, *V, Linkage::Internal);
  S.AST.DynamicGlobals.push_back(V);
  return buildDeclRef(S, *V, Value->Loc);
}

/// C17 6.5.2.5.
Expr *zl::buildCompoundLiteral(Sema &S, QualType T, const Initializer &Init,
                               SourceLoc Loc) {
  if (T->isVariableSize())
    T = requireFixedLengths(S, T, Loc, "a compound literal");
  if (T->isReference()) {
    S.Diags.report(Loc, CannotBeBraced, T);
    return S.AST.createErrorExpr(Loc);
  }
  Expr *Value = buildInitializer(S, T, Init);
  if (Value->isError())
    return Value;

  bool IsStatic = !S.Function;
  if (IsStatic && !S.IsUnevaluated) {
    if (const Expr *Culprit = findNonConstant(S.AST, *Value)) {
      if (!S.isC(Loc))
        return buildDynamicLiteral(S, T, Value);
      S.Diags.report(Culprit->getRange(), InitializerNotConstant);
      return S.AST.createErrorExpr(Loc);
    }
  }
  auto *Literal = S.AST.createExpr<CompoundLiteralExpr>(T, Loc);
  Literal->IsLValue = true;
  Literal->IsStatic = IsStatic;
  Literal->Init = Value;
  return Literal;
}
