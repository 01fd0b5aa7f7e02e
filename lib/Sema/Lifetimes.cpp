// Object lifetimes. Each operation is a call of a special member, or the same
// operation on each element of an array or each field of a struct:
//
//   Name pair[2];    for (i = 0; i != 2; ++i) pair[i]._constructor();

#include "zl/Sema/Lifetimes.h"
#include "Operands.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Initializers.h"
#include "zl/Sema/Literals.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType> NoConstructor{
    "no-constructor", "{0} has no constructor that takes these arguments"};
constexpr Error<QualType> UnknownCount{
    "objects-of-unknown-count",
    "{0} needs a constant length: variable-length arrays of objects with "
    "constructors or destructors are not supported"};

bool zl::needsSpecialMember(const Sema &S, QualType T, SpecialMember Member) {
  if (!S.HasSpecialMembers)
    return false;
  while (T->isArray())
    T = T->getElement();
  if (const auto *User = T->getAs<UserType>())
    return S.Hooks.hasSpecialMember(*User->User, Member);
  const RecordDecl *Record = T->getAsRecord();
  return Record && !Record->IsUnion &&
         llvm::any_of(Record->Fields, [&](const FieldDecl *Field) {
           return needsSpecialMember(S, Field->DeclType, Member);
         });
}

static OpaqueExpr *makeOpaque(Sema &S, QualType T, bool IsLValue,
                              SourceLoc Loc) {
  auto *Opaque = S.AST.createExpr<OpaqueExpr>(T, Loc);
  Opaque->IsLValue = IsLValue;
  return Opaque;
}

Expr *zl::buildSteps(Sema &S, ArrayRef<Expr *> Steps, SourceLoc Loc) {
  Expr *Result = nullptr;
  for (Expr *Step : Steps) {
    if (!Step)
      continue;
    Step = buildCast(S, CastStyle::C, S.AST.VoidTy, Step, Loc);
    if (isBroken(Step))
      return Step;
    Result =
        Result ? makeBinary(S, BinaryOp::Comma, Result, Step, S.AST.VoidTy, Loc)
               : Step;
  }
  return Result ? Result
                : buildSteps(S, buildInteger(S, 0, S.AST.IntTy, Loc), Loc);
}

Expr *zl::buildLet(Sema &S, Expr *Value, function_ref<Expr *(Expr *)> Body) {
  if (isBroken(Value))
    return Value;
  OpaqueExpr *Bound =
      makeOpaque(S, Value->ExprType, Value->IsLValue, Value->Loc);
  Expr *Result = Body(Bound);
  if (isBroken(Result))
    return Result;
  auto *Let = S.AST.createExpr<LetExpr>(Result->ExprType, Value->Loc);
  Let->IsLValue = Result->IsLValue;
  Let->Bound = Bound;
  Let->Value = Value;
  Let->Body = Result;
  return Let;
}

Expr *zl::buildInitialization(Sema &S, Expr *Target, Expr *Value) {
  if (!Value)
    return buildSteps(S, {}, Target->Loc);
  if (isBroken(Target) || isBroken(Value))
    return S.AST.createErrorExpr(Target->Loc);
  auto *Initialize =
      S.AST.createExpr<InitializeExpr>(S.AST.VoidTy, Target->Loc);
  Initialize->Target = Target;
  Initialize->Value = Value;
  return Initialize;
}

/// A value of type T that Action makes in place.
static Expr *makeInPlace(Sema &S, QualType T, SourceLoc Loc,
                         function_ref<Expr *(Expr *Object)> Action) {
  T = S.AST.getUnqualifiedType(T);
  auto *Construct = S.AST.createExpr<ConstructExpr>(T, Loc);
  Construct->Object = makeOpaque(S, T, /*IsLValue=*/true, Loc);
  Construct->Action = buildSteps(S, Action(Construct->Object), Loc);
  return isBroken(Construct->Action) ? Construct->Action : Construct;
}

/// `for (size_t i = 0; i != Count; ++i) Body(i);`, as an expression.
static Expr *repeat(Sema &S, uint64_t Count, SourceLoc Loc,
                    function_ref<Expr *(Expr *Index)> Body) {
  ASTContext &AST = S.AST;
  auto *Counter =
      AST.createDecl<VarDecl>({S.Context.Symbols.intern("index")}, Loc);
  Counter->DeclType = AST.SizeTy;
  Counter->Init = buildInteger(S, 0, AST.SizeTy, Loc);
  auto *Declare = AST.createStmt<DeclStmt>(Loc);
  Declare->Declared = Counter;

  Expr *Index = buildDeclRef(S, *Counter, Loc);
  Expr *Step = buildSteps(S, Body(Index), Loc);
  if (isBroken(Step))
    return Step;
  auto *Loop = AST.createStmt<LoopStmt>(Loc);
  Loop->Condition = buildBinary(S, BinaryOp::NotEqual, Index,
                                buildInteger(S, Count, AST.SizeTy, Loc), Loc);
  Loop->Step =
      buildSteps(S, buildUnary(S, UnaryOp::PreIncrement, Index, Loc), Loc);
  Loop->Body = Step;
  Loop->Break =
      AST.createDecl<LabelDecl>({S.Context.Symbols.intern("break")}, Loc);
  Loop->Continue =
      AST.createDecl<LabelDecl>({S.Context.Symbols.intern("continue")}, Loc);
  Loop->Break->IsDefined = Loop->Continue->IsDefined = true;

  auto *Whole = AST.createExpr<StatementExpr>(AST.VoidTy, Loc);
  Whole->Body = AST.createStmt<BlockStmt>(Loc);
  Whole->Body->Body = S.Context.Memory.copy(ArrayRef<Stmt *>{Declare, Loop});
  Whole->Body->EndLoc = Loc;
  return Whole;
}

namespace {
/// Gives one element or field of whichever object it is applied to.
using PartOf = function_ref<Expr *(Expr *Whole)>;
enum class Order : bool { Forwards, Backwards };
} // namespace

/// Runs what Visit builds for each part of the array or struct type T.
static Expr *forEachPart(Sema &S, QualType T, Order Direction, SourceLoc Loc,
                         function_ref<Expr *(PartOf)> Visit) {
  if (const auto *Array = T->getAs<ArrayType>()) {
    if (!Array->Length)
      return reject(S, Loc, UnknownCount, T);
    return repeat(S, *Array->Length, Loc, [&](Expr *Index) {
      Expr *Last = buildInteger(S, *Array->Length - 1, S.AST.SizeTy, Loc);
      if (Direction == Order::Backwards)
        Index = buildBinary(S, BinaryOp::Sub, Last, Index, Loc);
      return Visit(
          [&](Expr *Whole) { return buildSubscript(S, Whole, Index, Loc); });
    });
  }

  SmallVector<Expr *> Steps;
  for (FieldDecl *Field : T->getAsRecord()->Fields)
    if (Field->DeclName || !Field->isBitField())
      Steps.push_back(Visit([&](Expr *Whole) {
        // A reference stands for itself here, and not for what it refers to.
        auto *Member = S.AST.createExpr<MemberExpr>(Field->DeclType, Loc);
        Member->Base = Whole;
        Member->Field = Field;
        Member->IsLValue = true;
        return Member;
      }));
  if (Direction == Order::Backwards)
    std::ranges::reverse(Steps);
  return buildSteps(S, Steps, Loc);
}

static Expr *callConstructor(Sema &S, QualType T, ArrayRef<Expr *> Args,
                             SourceLoc Loc) {
  return makeInPlace(S, T, Loc, [&](Expr *Object) {
    return S.Hooks.callSpecialMember(Object, SpecialMember::Constructor, Args,
                                     Loc);
  });
}

Expr *zl::buildDefaultValue(Sema &S, QualType T, SourceLoc Loc) {
  if (!needsSpecialMember(S, T, SpecialMember::DefaultConstructor))
    return nullptr;
  if (T->isUser())
    return callConstructor(S, T, {}, Loc);
  return makeInPlace(S, T, Loc, [&](Expr *Object) {
    return forEachPart(S, T, Order::Forwards, Loc, [&](PartOf Part) {
      Expr *Target = Part(Object);
      return buildInitialization(S, Target,
                                 buildDefaultValue(S, Target->ExprType, Loc));
    });
  });
}

/// `T()`: zero, and then whatever the default constructors make of that.
static Expr *buildZeroedValue(Sema &S, QualType T, SourceLoc Loc) {
  Expr *Zero = S.AST.createExpr<ZeroExpr>(S.AST.getUnqualifiedType(T), Loc);
  Expr *Default = buildDefaultValue(S, T, Loc);
  if (!Default)
    return Zero;
  return makeInPlace(S, T, Loc, [&](Expr *Object) {
    return buildSteps(S,
                      {buildInitialization(S, Object, Zero),
                       buildInitialization(S, Object, Default)},
                      Loc);
  });
}

static bool isOfType(const Expr &E, QualType T) {
  return isSameType(E.ExprType.getUnqualified(), T.getUnqualified());
}

Expr *zl::buildConstruction(Sema &S, QualType T, ArrayRef<Expr *> Args,
                            SourceLoc Loc) {
  if (llvm::any_of(Args, isBroken) ||
      !requireCompleteType(S, T, Loc, "the new object"))
    return S.AST.createErrorExpr(Loc);
  bool HasConstructor =
      T->isUser() && needsSpecialMember(S, T, SpecialMember::Constructor);
  if (Args.empty() && !T->isReference())
    return buildZeroedValue(S, T, Loc);
  if (Args.size() != 1)
    return HasConstructor ? callConstructor(S, T, Args, Loc)
                          : reject(S, Loc, NoConstructor, T);

  Expr *Source = Args.front();
  if (HasConstructor && !isOfType(*Source, T) &&
      !isSubtypeOf(Source->ExprType, T))
    return callConstructor(S, T, Args, Loc);
  if (T->isArray() && Source->IsLValue && !isa<StringExpr>(Source) &&
      isSameType(S.AST.getUnqualifiedType(T),
                 S.AST.getUnqualifiedType(Source->ExprType)))
    return buildCopy(S, Source);
  return buildInitializer(
      S, T, {.Loc = Loc, .Designators = {}, .Value = Source, .Items = {}});
}

/// `({ T x; …; x; })` as a value that makes x where it is needed; null if
/// Object is anything else.
static Expr *elideCopy(Sema &S, const Expr &Object) {
  const auto *Block = dyn_cast<StatementExpr>(&Object);
  if (!Block || !S.Context.hasStackSpace(Object.Loc))
    return nullptr;
  const auto *Last = dyn_cast<DeclRefExpr>(Block->Result);
  auto *Local = Last ? dyn_cast<VarDecl>(Last->Referent) : nullptr;
  bool IsOwnLocal = Local && Local->Storage == StorageDuration::Automatic &&
                    llvm::any_of(Block->Body->Body, [&](const Stmt *Statement) {
                      return isa<DeclStmt>(Statement) &&
                             cast<DeclStmt>(Statement)->Declared == Local;
                    });
  Expr *Inner = IsOwnLocal ? nullptr : elideCopy(S, *Block->Result);
  if (!IsOwnLocal && !Inner)
    return nullptr;

  auto *Value = S.Context.Memory.create<StatementExpr>(*Block);
  Value->IsLValue = false;
  Value->ExprType = Block->ExprType.getUnqualified();
  Value->Result = Inner;
  Value->ElidedLocal = IsOwnLocal ? Local : nullptr;
  return Value;
}

/// Whether a statement of this kind is in Root.
template <typename KindT> static bool contains(Sema &S, const Stmt &Root) {
  bool Found = isa<KindT>(Root) || !S.Context.hasStackSpace(Root.Loc);
  forEachChild(Root, [&](const Stmt &Child) {
    Found = Found || contains<KindT>(S, Child);
  });
  return Found;
}

// C++17 [class.copy.elision]p1.1, where g++ does so too.
void zl::elideReturnedLocal(Sema &S) {
  VarDecl *Local = S.Function->Returned.value_or(nullptr);
  const FunctionDecl &Function = S.Function->Function;
  QualType Result = Function.getFunctionType().Result;
  if (!Local || !Result->isUser() ||
      !Result->castAs<UserType>().User->IsPassedByAddress ||
      !isSameType(Local->DeclType.getUnqualified(), Result.getUnqualified()) ||
      Local->Storage != StorageDuration::Automatic || Local->Attributes)
    return;
  // A cleanup might change the local after its value was returned, and a jump
  // to an earlier label would have to destroy it.
  if (contains<CleanupStmt>(S, *Function.Body))
    return;
  for (const Stmt *Statement : Function.Body->Body) {
    const auto *Declaration = dyn_cast<DeclStmt>(Statement);
    Local->IsResult = Declaration && Declaration->Declared == Local;
    if (Local->IsResult || contains<LabelStmt>(S, *Statement))
      return;
  }
}

static Expr *copyBits(Sema &S, Expr *Object) {
  return makeCast(S, CastKind::Load, Object, getValueType(Object->ExprType));
}

Expr *zl::buildCopy(Sema &S, Expr *Object) {
  QualType T = Object->ExprType;
  SourceLoc Loc = Object->Loc;
  if (Expr *Elided = T->isUser() ? elideCopy(S, *Object) : nullptr)
    return Elided;
  if (!needsSpecialMember(S, T, SpecialMember::CopyConstructor))
    return copyBits(S, Object);
  if (T->isUser())
    return callConstructor(S, T, Object, Loc);
  return buildLet(S, Object, [&](Expr *Source) {
    return makeInPlace(S, T, Loc, [&](Expr *Target) {
      return forEachPart(S, T, Order::Forwards, Loc, [&](PartOf Part) {
        return buildInitialization(S, Part(Target), buildCopy(S, Part(Source)));
      });
    });
  });
}

/// Assigns from one lvalue to another of its type, which may be an array.
static Expr *assignParts(Sema &S, Expr *Target, Expr *Source, SourceLoc Loc) {
  QualType T = Target->ExprType;
  if (!needsSpecialMember(S, T, SpecialMember::CopyAssign))
    return buildInitialization(S, Target, copyBits(S, Source));
  if (T->isUser())
    return S.Hooks.callSpecialMember(Target, SpecialMember::Assign, Source,
                                     Loc);
  return forEachPart(S, T, Order::Forwards, Loc, [&](PartOf Part) {
    return assignParts(S, Part(Target), Part(Source), Loc);
  });
}

Expr *zl::buildObjectAssignment(Sema &S, Expr *Target, Expr *Source,
                                SourceLoc Loc) {
  QualType T = Target->ExprType;
  bool IsCopy = isOfType(*Source, T) || isSubtypeOf(Source->ExprType, T);
  if (T->isUser() && needsSpecialMember(S, T,
                                        IsCopy ? SpecialMember::CopyAssign
                                               : SpecialMember::Assign))
    return S.Hooks.callSpecialMember(Target, SpecialMember::Assign, Source,
                                     Loc);
  if (!checkModifiable(S, *Target, Loc))
    return S.AST.createErrorExpr(Loc);
  if (!IsCopy)
    Source = convertImplicitly(S, Source, T, ConversionContext::Assign);
  else if (!isOfType(*Source, T))
    Source = getSupertypePart(S, Source, T);
  return buildLet(S, materialize(S, Source), [&](Expr *From) {
    return buildLet(S, Target, [&](Expr *To) {
      return buildBinary(S, BinaryOp::Comma,
                         buildSteps(S, assignParts(S, To, From, Loc), Loc), To,
                         Loc);
    });
  });
}

Expr *zl::buildDestruction(Sema &S, Expr *Object) {
  QualType T = S.AST.getUnqualifiedType(Object->ExprType);
  SourceLoc Loc = Object->Loc;
  if (!needsSpecialMember(S, T, SpecialMember::Destructor))
    return nullptr;
  if (T != Object->ExprType) {
    Object = makeCast(S, CastKind::Retype, Object, T);
    Object->IsLValue = true;
  }
  if (T->isUser())
    return buildSteps(
        S,
        S.Hooks.callSpecialMember(Object, SpecialMember::Destructor, {}, Loc),
        Loc);
  return buildLet(S, Object, [&](Expr *Whole) {
    return forEachPart(S, T, Order::Backwards, Loc, [&](PartOf Part) {
      return buildDestruction(S, Part(Whole));
    });
  });
}
