// Typed expressions. Every conversion is spelled out as a CastExpr, reading an
// lvalue included, so later layers never apply a rule of the language.
//
// An rvalue of struct, union or user type has no object of its own: it
// initializes whichever object its context provides.

#ifndef ZL_AST_EXPR_H
#define ZL_AST_EXPR_H

#include "zl/AST/Stmt.h"
#include "llvm/ADT/APFloat.h"

namespace zl {

struct Expr : Stmt {
  using Stmt::Stmt;
  static bool classof(const Stmt *S) { return S->Kind >= StmtKind::ErrorExpr; }

  bool isError() const { return Kind == StmtKind::ErrorExpr; }

  /// The text of the whole expression; Loc is that of its operator.
  SourceRange getRange() const {
    if (Length == 0)
      return Loc;
    return {{Loc.Offset - BytesBeforeLoc, Loc.Expansion}, Length};
  }
  void setRange(SourceRange Range) {
    uint32_t Before = Loc.Offset - Range.Begin.Offset;
    if (Range.Begin.Expansion != Loc.Expansion || Before > Range.Length ||
        Range.Length > UINT16_MAX)
      return;
    BytesBeforeLoc = Before;
    Length = Range.Length;
  }

  /// It designates an object or a function.
  bool IsLValue = false;
  bool IsParenthesized = false;

private:
  uint16_t BytesBeforeLoc = 0;
  uint16_t Length = 0;

public:
  QualType ExprType; ///< Unqualified, unless this is an lvalue.
};
static_assert(sizeof(Expr) == 24, "most of a program's nodes are expressions");

template <StmtKind K> using ExprOfKind = NodeOfKind<K, Expr>;

/// Stands for an expression whose mistake has been reported.
struct ErrorExpr : ExprOfKind<StmtKind::ErrorExpr> {};

/// A literal, or what `sizeof` and the like came to.
struct IntegerExpr : ExprOfKind<StmtKind::IntegerExpr> {
  uint64_t Value = 0; ///< To be truncated or zero-extended to its type.
};

struct FloatingExpr : ExprOfKind<StmtKind::FloatingExpr> {
  llvm::APFloat Value{0.0};
};

/// An lvalue of array type. As an initializer it is an rvalue that has the
/// object's type, and is cut or padded with zeros to fit.
struct StringExpr : ExprOfKind<StmtKind::StringExpr> {
  StringRef Bytes; ///< Its elements, little-endian, without the terminator.
};

/// The value that a static object of its type starts with; also `nullptr`.
struct ZeroExpr : ExprOfKind<StmtKind::ZeroExpr> {};

/// A variable, a function or an enumerator.
struct DeclRefExpr : ExprOfKind<StmtKind::DeclRefExpr> {
  Decl *Referent = nullptr;
};

enum class UnaryOp : uint8_t {
  Plus,
  Minus,
  BitNot, ///< Of a complex number, its conjugate.
  LogicalNot,
  AddressOf,
  Deref,
  PreIncrement,
  PreDecrement,
  PostIncrement,
  PostDecrement,
  Real,
  Imag,
  Imaginary, ///< The complex number `Operand * i`, as in the literal `2.0i`.
};

struct UnaryExpr : ExprOfKind<StmtKind::UnaryExpr> {
  UnaryOp Op = UnaryOp::Plus;
  Expr *Operand = nullptr;
};

enum class BinaryOp : uint8_t {
  Mul,
  Div,
  Rem,
  Add,
  Sub,
  Shl,
  Shr,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  BitAnd,
  BitXor,
  BitOr,
  LogicalAnd,
  LogicalOr,
  Assign,
  Comma,
};

StringRef getSpelling(UnaryOp Op);
StringRef getSpelling(BinaryOp Op);

/// The operands have one type, except for shifts, `&&`, `||`, the comma, a
/// pointer with an integer (either way round), and a complex number with a real
/// one of its element type.
struct BinaryExpr : ExprOfKind<StmtKind::BinaryExpr> {
  BinaryOp Op = BinaryOp::Add;
  Expr *LHS = nullptr;
  Expr *RHS = nullptr;
};

/// `LHS = (its type)((ComputationType)LHS Op RHS)`, with LHS evaluated once.
struct CompoundAssignExpr : ExprOfKind<StmtKind::CompoundAssignExpr> {
  BinaryOp Op = BinaryOp::Add;
  Expr *LHS = nullptr;
  Expr *RHS = nullptr;
  QualType ComputationType;
};

/// An lvalue if both arms are, which is only outside C.
struct ConditionalExpr : ExprOfKind<StmtKind::ConditionalExpr> {
  Expr *Condition = nullptr;
  Expr *Then = nullptr;
  Expr *Else = nullptr;
};

enum class CastKind : uint8_t {
  Load,    ///< Reads an lvalue. Reading an `_Atomic T` gives a T.
  Decay,   ///< An array or function lvalue to a pointer.
  Convert, ///< Between scalar types, by value; the two types say how.
  Retype,  ///< The same lvalue, or the same representation, as another type.
  BitCast, ///< Between vectors and scalars of one size.
  Splat,   ///< An element to a vector of it.
  ToUnion, ///< GNU: a value to a union with a field of its type.
  ToVoid,
};

struct CastExpr : ExprOfKind<StmtKind::CastExpr> {
  CastKind How = CastKind::Convert;
  bool IsExplicit = false;
  Expr *Operand = nullptr;
};

struct CallExpr : ExprOfKind<StmtKind::CallExpr> {
  /// The function that is called by name, if it is.
  FunctionDecl *getDirectCallee() const;

  Expr *Callee = nullptr; ///< A pointer to a function.
  ArrayRef<Expr *> Args;  ///< Converted, or promoted where no parameter says.
};

/// A builtin that is an operation and not a function.
struct BuiltinCallExpr : ExprOfKind<StmtKind::BuiltinCallExpr> {
  BuiltinID Builtin{};
  /// The builtin as it was named; null for one that takes a type.
  FunctionDecl *Callee = nullptr;
  ArrayRef<Expr *> Args;
};

/// `Base.Field`; `p->f` is `(*p).f`. An lvalue if Base is.
struct MemberExpr : ExprOfKind<StmtKind::MemberExpr> {
  Expr *Base = nullptr;
  FieldDecl *Field = nullptr;
};

/// Base is a pointer, or a vector that may be an lvalue.
struct SubscriptExpr : ExprOfKind<StmtKind::SubscriptExpr> {
  Expr *Base = nullptr;
  Expr *Index = nullptr;
};

/// `sizeof` of a variable-length array.
struct VariableSizeExpr : ExprOfKind<StmtKind::VariableSizeExpr> {
  QualType Measured;
  Expr *Operand = nullptr; ///< Evaluated first; null for `sizeof(type)`.
};

/// An array, struct, union, vector or complex value, with braces and
/// designators resolved. Whatever is not listed is zero.
struct InitListExpr : ExprOfKind<StmtKind::InitListExpr> {
  struct Element {
    uint64_t Index; ///< Of the array element, or FieldDecl::Index.
    uint64_t Count; ///< Above one for a GNU range; Value is evaluated once.
    Expr *Value;
  };

  /// In increasing order, without overlap.
  ArrayRef<Element> Elements;
  /// If not null, the value that the elements amend, in place of zero.
  Expr *Base = nullptr;
};

/// An lvalue that lives to the end of its block, or for ever at file scope.
struct CompoundLiteralExpr : ExprOfKind<StmtKind::CompoundLiteralExpr> {
  bool IsStatic = false;
  Expr *Init = nullptr;
};

/// `({ Body; Result; })`. An lvalue if Result is, which is only outside C.
struct StatementExpr : ExprOfKind<StmtKind::StatementExpr> {
  /// Outside C, its locals live to the end of the enclosing full expression.
  bool ExtendsLocals = false;
  BlockStmt *Body = nullptr;
  Expr *Result = nullptr; ///< In Body's scope. Null if the type is void.
  /// If not null, a local of Body that is made directly in the object that this
  /// rvalue initializes, and is not destroyed here. Result is then null.
  VarDecl *ElidedLocal = nullptr;
};

struct VAArgExpr : ExprOfKind<StmtKind::VAArgExpr> {
  Expr *List = nullptr; ///< A pointer to the `__va_list_tag`.
};

struct LabelAddressExpr : ExprOfKind<StmtKind::LabelAddressExpr> {
  LabelDecl *Label = nullptr;
};

/// A value or an lvalue that an enclosing node has evaluated already.
struct OpaqueExpr : ExprOfKind<StmtKind::OpaqueExpr> {};

/// Evaluates Value once, a scalar or an lvalue, as Bound within Body.
struct LetExpr : ExprOfKind<StmtKind::LetExpr> {
  OpaqueExpr *Bound = nullptr;
  Expr *Value = nullptr;
  Expr *Body = nullptr;
};

/// An rvalue that initializes its object by running Action, in which Object is
/// an lvalue for it.
struct ConstructExpr : ExprOfKind<StmtKind::ConstructExpr> {
  OpaqueExpr *Object = nullptr;
  Expr *Action = nullptr;
};

/// Initializes the storage of the lvalue Target from Value, in place. Void.
struct InitializeExpr : ExprOfKind<StmtKind::InitializeExpr> {
  Expr *Target = nullptr;
  Expr *Value = nullptr;
};

/// An lvalue for a new object made from the rvalue Value. It lives to the end
/// of the full expression, or as long as the reference that it is bound to.
struct TemporaryExpr : ExprOfKind<StmtKind::TemporaryExpr> {
  Expr *Value = nullptr;
  VarDecl *ExtendedBy = nullptr;
  OpaqueExpr *Object = nullptr; ///< An lvalue for it, within Destroy.
  Expr *Destroy = nullptr;      ///< May be null.
};

/// E without the conversions that Sema added around it.
const Expr *ignoreImplicitCasts(const Expr *E);
/// The bit-field that E designates or has just read; else null.
const FieldDecl *getBitField(const Expr *E);
/// Errs on the side of true.
bool hasSideEffects(const Expr &E);

} // namespace zl

#endif // ZL_AST_EXPR_H
