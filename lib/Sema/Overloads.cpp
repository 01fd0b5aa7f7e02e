// Ranking how well arguments fit parameters. There are no user-defined
// conversions.

#include "zl/Sema/Overloads.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

namespace {

/// Smaller is better.
struct Fit {
  enum Rank : uint8_t { Exact, Promotion, Conversion, Ellipsis };

  Rank How = Exact;
  /// Within a rank: steps to a supertype, or how far-fetched the conversion is.
  unsigned Distance = 0;
  bool AddsQualifiers = false;

  friend auto operator<=>(const Fit &, const Fit &) = default;
};

/// For conversions that C++ would prefer any other to, or not make at all.
constexpr unsigned ToVoidPointer = 1000, ToBool = 1001, LastResort = 1002;

constexpr Error<StringRef, StringRef> NoneFits{
    "no-matching-overload", "no {0} takes the arguments ({1})"};
constexpr Error<StringRef, StringRef> Tie{
    "ambiguous-overload",
    "the call is ambiguous: more than one {0} takes the arguments ({1})"};
constexpr Note<StringRef> CandidateHere{"this one takes ({0})"};

} // namespace

/// How an object of type From serves as one of type To, through a pointer or a
/// reference.
static std::optional<Fit> fitReferent(QualType From, QualType To) {
  if (From.getQualifiers() & ~To.getQualifiers())
    return std::nullopt;
  bool AddsQualifiers = From.getQualifiers() != To.getQualifiers();
  const Type *Wanted = To.getCanonical().getType();
  if (From.getCanonical().getType() == Wanted)
    return Fit{Fit::Exact, 0, AddsQualifiers};

  unsigned Distance = 0;
  for (const UserTypeDecl *User = From->isUser() ? From->castAs<UserType>().User
                                                 : nullptr;
       User; User = User->Supertype, ++Distance)
    if (User->DeclaredType == Wanted)
      return Fit{Fit::Conversion, Distance, AddsQualifiers};
  return std::nullopt;
}

/// C++17 [conv.qual]: `T **` may become `const T *const *`.
static bool onlyAddsNestedQualifiers(QualType From, QualType To) {
  while (From->isPointer() && To->isPointer() && To.isConst()) {
    From = From->getPointee();
    To = To->getPointee();
    if (From.getQualifiers() & ~To.getQualifiers())
      return false;
  }
  return isSameType(From.getUnqualified(), To.getUnqualified());
}

static bool isInCXX(const Sema &S, const Expr &E) {
  return S.Context.Sources.getMode(E.Loc) == SourceMode::CXX;
}

static std::optional<Fit> fitPointer(Sema &S, const Expr &Arg, QualType From,
                                     QualType To) {
  if (isNullPointerConstant(S, Arg) && !From->isPointer())
    return Fit{Fit::Conversion};
  if (!From->isPointer())
    return std::nullopt;
  QualType Source = From->getPointee(), Target = To->getPointee();
  if (std::optional<Fit> Related = fitReferent(Source, Target)) {
    // To C++, a string literal is const.
    if (isa<StringExpr>(Arg) && isInCXX(S, Arg))
      Related->AddsQualifiers = !Target.isConst();
    return Related;
  }
  if (Source.getQualifiers() & ~Target.getQualifiers())
    return std::nullopt;
  if (onlyAddsNestedQualifiers(Source, Target))
    return Fit{Fit::Exact, 1, /*AddsQualifiers=*/true};
  if (Target->isVoid())
    return Fit{Fit::Conversion, ToVoidPointer};
  return Source->isVoid() ? std::optional(Fit{Fit::Conversion, LastResort})
                          : std::nullopt;
}

static bool isTruthValue(const Expr &E) {
  if (const auto *Unary = dyn_cast<UnaryExpr>(&E))
    return Unary->Op == UnaryOp::LogicalNot;
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  return Binary &&
         ((Binary->Op >= BinaryOp::Less && Binary->Op <= BinaryOp::NotEqual) ||
          Binary->Op == BinaryOp::LogicalAnd ||
          Binary->Op == BinaryOp::LogicalOr);
}

/// In a C++ file, an enumerator and a truth value choose as they do in C++,
/// where they are not ints.
static QualType getChoosingType(Sema &S, const Expr &Arg) {
  if (Arg.ExprType == S.AST.IntTy && isInCXX(S, Arg)) {
    const auto *Ref = dyn_cast<DeclRefExpr>(&Arg);
    const auto *Constant =
        Ref ? dyn_cast<EnumeratorDecl>(Ref->Referent) : nullptr;
    if (Constant && Constant->Parent->Underlying)
      return Constant->Parent->DeclaredType;
    if (isTruthValue(Arg))
      return S.AST.BoolTy;
  }
  return S.AST.getDecayedType(Arg.ExprType).getUnqualified();
}

static std::optional<Fit> fitValue(Sema &S, const Expr &Arg, QualType To) {
  QualType From = getChoosingType(S, Arg);
  if (const auto *Atomic = From->getAs<AtomicType>())
    From = Atomic->Value;
  if (To->isPointer())
    return fitPointer(S, Arg, From, To);
  if (std::optional<Fit> Related = fitReferent(From, To.getUnqualified()))
    return Related;

  if (From->isPointer() && To->isBool())
    return Fit{Fit::Conversion, ToBool};
  if (!From->isArithmetic() || !To->isArithmetic())
    return std::nullopt;
  QualType Promoted = From->isEnum() && S.AST.getSize(From) <= 4
                          ? S.AST.IntTy
                          : getPromotedArgumentType(S, From);
  if (isSameType(Promoted, To.getUnqualified()))
    return Fit{Fit::Promotion};
  return Fit{Fit::Conversion, To->isEnum() ? LastResort : 0};
}

static std::optional<Fit> fitArgument(Sema &S, const Expr &Arg,
                                      QualType Parameter) {
  if (!Parameter->isReference())
    return fitValue(S, Arg, Parameter);
  QualType Referent = Parameter->getPointee();
  if (Arg.IsLValue)
    if (std::optional<Fit> Bound = fitReferent(Arg.ExprType, Referent))
      return Bound;
  return Referent.isConst() ? fitValue(S, Arg, Referent) : std::nullopt;
}

using Fits = SmallVector<Fit, 4>;

static std::optional<Fits> fitCandidate(Sema &S,
                                        const OverloadCandidate &Candidate,
                                        ArrayRef<Expr *> Args) {
  ArrayRef<QualType> Parameters = Candidate.Signature->Params;
  if (Args.size() < Candidate.NumRequired ||
      (Args.size() > Parameters.size() &&
       !Candidate.Signature->Traits.IsVariadic))
    return std::nullopt;
  Fits Result;
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    std::optional<Fit> Next = Index < Parameters.size()
                                  ? fitArgument(S, *Arg, Parameters[Index])
                                  : Fit{Fit::Ellipsis};
    if (!Next)
      return std::nullopt;
    Result.push_back(*Next);
  }
  return Result;
}

static bool isBetter(const Fits &A, const Fits &B) {
  return A != B && llvm::all_of_zip(A, B, [](Fit First, Fit Second) {
           return First <= Second;
         });
}

static std::string printTypes(ArrayRef<QualType> Types) {
  return llvm::join(
      llvm::map_range(Types, [](QualType T) { return printType(T); }), ", ");
}

/// What Candidate is one of, in the user's terms.
static std::string describeSet(const Decl &Candidate) {
  StringRef Spelling = Candidate.DeclName.str().split('`').first;
  if (Candidate.Owner && Spelling == "_constructor")
    return ("constructor of '" + Candidate.Owner->DeclName.str() + "'").str();
  if (Candidate.Owner && Spelling == "_assign")
    return ("'operator=' of '" + Candidate.Owner->DeclName.str() + "'").str();
  return ("overload of '" + Spelling + "'").str();
}

Decl *zl::resolveOverload(Sema &S, ArrayRef<OverloadCandidate> Candidates,
                          ArrayRef<Expr *> Args, SourceRange Call) {
  if (llvm::any_of(Args, [](const Expr *Arg) { return Arg->isError(); }))
    return nullptr;

  SmallVector<std::pair<const OverloadCandidate *, Fits>, 4> Viable;
  for (const OverloadCandidate &Candidate : Candidates)
    if (std::optional<Fits> Result = fitCandidate(S, Candidate, Args))
      Viable.emplace_back(&Candidate, *Result);
  for (const auto &Contender : Viable)
    if (llvm::all_of(Viable, [&](const auto &Rival) {
          return &Rival == &Contender ||
                 isBetter(Contender.second, Rival.second);
        }))
      return Contender.first->Declared;

  auto Given = llvm::to_vector(
      llvm::map_range(Args, [](const Expr *Arg) { return Arg->ExprType; }));
  auto Report = S.Diags.report(Call, Viable.empty() ? NoneFits : Tie,
                               describeSet(*Candidates.front().Declared),
                               printTypes(Given));
  for (const OverloadCandidate &Candidate : Candidates)
    if (Viable.empty() ||
        llvm::is_contained(llvm::make_first_range(Viable), &Candidate))
      Report.note(Candidate.Declared->Loc, CandidateHere,
                  printTypes(Candidate.Signature->Params));
  return nullptr;
}
