// Warnings about addresses: an element outside its array, an address that is
// tested though it cannot be null, and arguments that the callee cannot want.

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/AST/Builtins.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

constexpr Warning<std::string, QualType> OutOfBounds{
    "array-bounds", WarningLevel::Default,
    "index {0} is outside the array, which has type {1}"};
constexpr Warning<Name> AddressIsTrue{"pointer-bool-conversion",
                                      WarningLevel::Default,
                                      "the address of '{0}' is always true"};
constexpr Warning<Name> NullArgument{
    "nonnull", WarningLevel::Default,
    "null passed to '{0}', which needs a non-null argument here"};
constexpr Warning<Name> SizeOfPointer{
    "sizeof-pointer-memaccess", WarningLevel::Default,
    "'{0}' is given the size of a pointer, and not of what it points to"};

/// The array or function that Pointer has decayed from; else null.
static const Expr *getDecayed(const Expr &Pointer) {
  const auto *Cast = dyn_cast<CastExpr>(&Pointer);
  return Cast && Cast->How == CastKind::Decay ? Cast->Operand : nullptr;
}

void zl::warnOfArrayBounds(Sema &S, const Expr &Object) {
  const auto *Element = dyn_cast<SubscriptExpr>(&Object);
  const Expr *Array = Element ? getDecayed(*Element->Base) : nullptr;
  if (!Array || S.IsUnevaluated)
    return;
  uint64_t Length = Array->ExprType->castAs<ArrayType>().Length.value_or(0);
  std::optional<llvm::APSInt> Index =
      Length ? foldInteger(S.AST, *Element->Index) : std::nullopt;
  if (!Index || (!Index->isNegative() && Index->ult(Length)))
    return;
  const auto *Member = dyn_cast<MemberExpr>(Array);
  if (Member && !Index->isNegative() && mayGoOnPastEnd(S.AST, *Member->Field))
    return;
  warnIfReached(S, *Element->Index,
                [&S, Element, Array, Text = llvm::toString(*Index, 10)] {
                  S.Diags.report(Element->Index->getRange(), OutOfBounds, Text,
                                 Array->ExprType);
                });
}

void zl::warnOfAddressAsCondition(Sema &S, const Expr &Condition) {
  const Expr *Object = getDecayed(Condition);
  const Decl *Named = nullptr;
  if (const auto *Ref = dyn_cast_if_present<DeclRefExpr>(Object))
    Named = Ref->Referent;
  else if (const auto *Member = dyn_cast_if_present<MemberExpr>(Object))
    Named = Member->Field;
  if (Named && !Named->getAttributes().Weak &&
      !Named->getAttributes().WeakRef && !isFromAnyMacro(S, Object->Loc))
    S.Diags.report(Object->getRange(), AddressIsTrue, Named->DeclName);
}

/// Whether Size is written `sizeof p` or `sizeof(p)`, and Pointer is that `p`.
static bool measuresPointer(Sema &S, const Expr &Size, const Expr &Pointer) {
  const auto *Ref = dyn_cast<DeclRefExpr>(ignoreImplicitCasts(&Pointer));
  if (!Ref || !Ref->ExprType->isPointer() || !isa<IntegerExpr>(Size))
    return false;
  StringRef Text = S.Context.Sources.getText(Size.getRange());
  return Text.consume_front("sizeof") &&
         Text.trim("() ") == Ref->Referent->DeclName.str();
}

void zl::warnOfArguments(Sema &S, const Decl &Callee, ArrayRef<Expr *> Args) {
  const auto *Function = dyn_cast<FunctionDecl>(&Callee);
  if (Function && Args.size() == 3 &&
      llvm::is_contained({BuiltinID::MemCopy, BuiltinID::MemMove,
                          BuiltinID::MemSet, BuiltinID::MemCompare},
                         Function->Builtin) &&
      measuresPointer(S, *Args[2], *Args[0]))
    S.Diags.report(Args[2]->getRange(), SizeOfPointer, Callee.DeclName);

  const DeclAttributes &Attributes = Callee.getAttributes();
  if (Attributes.FormatIndex != 0)
    checkFormatCall(S, Attributes, Args);
  if (Attributes.NonNullParams == 0 || S.IsUnevaluated)
    return;
  for (auto [Index, Arg] : llvm::enumerate(Args.take_front(32)))
    if ((Attributes.NonNullParams >> Index & 1) && Arg->ExprType->isPointer() &&
        foldCondition(S.AST, *Arg) == false)
      warnIfReached(S, *Arg, [&S, &Callee, Null = Arg] {
        S.Diags.report(Null->getRange(), NullArgument, Callee.DeclName);
      });
}
