// Declarations: everything that a name can stand for.
//
// There is one Decl for each entity. A redeclaration is merged into it.

#ifndef ZL_AST_DECL_H
#define ZL_AST_DECL_H

#include "zl/AST/Type.h"
#include "zl/Basic/LanguageOptions.h"
#include "zl/Basic/Name.h"
#include "zl/Basic/SourceLocation.h"
#include "llvm/ADT/APSInt.h"

namespace zl {

struct BlockStmt;
struct MacroDecl;
struct ModuleDecl;
class Scope;
struct Stmt;
class Syntax;

/// Listed in AST/Builtins.h. Zero is an ordinary function.
enum class BuiltinID : uint16_t;

/// What attributes and specifiers have said about a declaration.
struct DeclAttributes {
  uint32_t Alignment = 0; ///< In bytes; from `aligned` or `_Alignas`.
  Visibility SymbolVisibility = Visibility::Unspecified;
  bool Packed = false;
  bool TransparentUnion = false;
  bool MayAlias = false;
  bool Weak = false;
  bool WeakRef = false;
  bool Used = false;
  bool Unused = false;
  bool Common = false;
  bool NoCommon = false;
  bool NoReturn = false;
  bool ReturnsTwice = false;
  bool AlwaysInline = false;
  bool NoInline = false;
  bool GNUInline = false;
  bool Const = false;
  bool Pure = false;
  bool Malloc = false;
  bool Cold = false;
  bool Hot = false;
  bool Deprecated = false;
  bool Unavailable = false;
  bool WarnUnusedResult = false;
  bool Retain = false;
  bool Naked = false;
  bool NoOptimize = false;
  bool NoStackProtector = false;
  bool NoSanitizeAddress = false;
  bool RealignStack = false;
  bool AliasIsResolver = false; ///< From `ifunc`.
  /// These two come from pragmas that cover a function's body.
  bool ExactFloatingPoint = false;
  bool UsesFloatingEnvironment = false;
  std::optional<uint16_t> ConstructorPriority;
  std::optional<uint16_t> DestructorPriority;
  /// From `format(printf, …)` or `format(scanf, …)`, counting from one.
  uint16_t FormatIndex = 0;
  uint16_t FirstFormatted = 0;
  bool FormatIsScanf = false;
  uint16_t TranslatedFormat = 0; ///< From `format_arg`.
  /// From `alloc_size`: the parameters whose product is the size.
  uint16_t SizeIndex = 0;
  uint16_t CountIndex = 0;
  uint32_t NonNullParams = 0; ///< A bit for each of the first 32.
  StringRef Section;
  StringRef Alias;
  StringRef Target;
  StringRef ThreadModel;
  /// From `error` and `warning`, for a call that is not optimised away.
  StringRef ErrorIfCalled;
  StringRef WarningIfCalled;
  struct FunctionDecl *Cleanup = nullptr;
};

enum class DeclKind : uint8_t {
  Error, ///< A name whose declaration was wrong; using it is silent.
  Variable,
  Function,
  Field,
  Enumerator,
  Typedef,
  Record,
  Enum,
  Label,
  Module,
  UserType,
  // The expander defines the rest.
  Macro,
  OverloadSet,
  Alias,
  Template,
  InnerNamespace,
};

struct Decl {
  explicit Decl(DeclKind Kind) : Kind(Kind) {}
  Decl(const Decl &) = delete;

  const DeclAttributes &getAttributes() const {
    static constexpr DeclAttributes None;
    return Attributes ? *Attributes : None;
  }

  const DeclKind Kind;
  bool IsReferenced = false;
  Name DeclName; ///< Null if anonymous.
  SourceLoc Loc;
  ModuleDecl *Owner = nullptr; ///< The module that it is a member of.
  DeclAttributes *Attributes = nullptr;
};

template <DeclKind K, typename Base = Decl> struct DeclOfKind : Base {
  DeclOfKind() : Base(K) {}
  static bool classof(const Decl *D) { return D->Kind == K; }
};

enum class Linkage : uint8_t {
  None, ///< Parameters and local variables, static ones included.
  Internal,
  External,
  LinkOnce, ///< External, and the definition may repeat across object files.
};

/// A variable or a function.
struct ValueDecl : Decl {
  using Decl::Decl;
  static bool classof(const Decl *D) {
    return D->Kind == DeclKind::Variable || D->Kind == DeclKind::Function;
  }

  QualType DeclType;
  Linkage Link = Linkage::None;
  bool HasAsmLabel = false;
  /// Exists only while compiling, and stays out of the object file.
  bool IsCompileTimeOnly = false;
  /// The symbol, for anything with static storage. Declarations with external
  /// linkage that agree on it are one symbol, whatever their types; the others
  /// are separate even so. For a `register` variable, its register.
  StringRef LinkageName;
};

enum class StorageDuration : uint8_t { Automatic, Static, Thread };

struct VarDecl : DeclOfKind<DeclKind::Variable, ValueDecl> {
  enum class Definition : uint8_t { Declared, Tentative, Defined };

  StorageDuration Storage = StorageDuration::Automatic;
  Definition State = Definition::Defined;
  bool IsParameter = false;
  bool IsRegister = false;
  /// A `constexpr`, or outside C a const integer with a constant initializer.
  bool IsConstant = false;
  /// Static storage whose initializer runs before `main`, or for a local when
  /// control first reaches it. Never in C.
  bool HasDynamicInit = false;
  /// Other object files may have a link-once definition without this one's
  /// initializer, which they must not construct.
  bool OverridesRepeats = false;
  /// A local that every `return` gives, and that is made directly in the
  /// result.
  bool IsResult = false;
  /// A value of the variable's type, which initializes it in place.
  Expr *Init = nullptr;
  /// Runs when the variable's life ends, at exit for static storage.
  Expr *Destroy = nullptr;
  /// For a parameter: the argument to use when a call leaves it out.
  const Syntax *DefaultArgument = nullptr;
  /// For a parameter: its type before decay, whose array lengths are evaluated
  /// on entry.
  QualType WrittenType;
};

struct FunctionDecl : DeclOfKind<DeclKind::Function, ValueDecl> {
  const FunctionType &getFunctionType() const {
    return DeclType->castAs<FunctionType>();
  }

  BuiltinID Builtin{};
  bool IsInline = false;
  /// C17 6.7.4p7: the body is there to be inlined, and defines no symbol.
  bool IsInlineOnly = false;
  /// How the declarations at file scope were written, which decides that.
  bool HasPlainInlineDeclaration = false; ///< `inline` without `extern`.
  bool HasOtherDeclaration = false;
  bool IsImplicit = false; ///< Declared by a call, as C89 allows.
  /// Set from the start of the definition; Body may come later, or never if it
  /// is an inline function of a system header that nothing uses.
  bool IsDefined = false;
  /// Outside C: reaching the closing brace returns an unspecified value.
  bool MayFallOffEnd = false;
  bool HasErrors = false;     ///< Its body is not fit to be run by a macro.
  bool IsCallback = false;    ///< `__ct_callback`: supplied by the compiler.
  bool NeedsSnapshot = false; ///< `__need_snapshot`.
  /// Of the definition if there is one. In a K&R definition the callers pass
  /// each parameter promoted.
  ArrayRef<VarDecl *> Params;
  BlockStmt *Body = nullptr;
};

struct FieldDecl : DeclOfKind<DeclKind::Field> {
  bool isBitField() const { return BitWidth.has_value(); }
  uint64_t getByteOffset() const { return BitOffset / 8; }

  QualType DeclType;
  RecordDecl *Parent = nullptr;
  unsigned Index = 0;
  std::optional<uint32_t> BitWidth;
  uint64_t BitOffset = 0;
};

struct RecordDecl : DeclOfKind<DeclKind::Record> {
  const RecordType *DeclaredType = nullptr;
  const TypedefDecl *NamingTypedef = nullptr; ///< For an anonymous one.
  bool IsUnion = false;
  bool IsBeingDefined = false;
  bool IsComplete = false;
  bool HasFlexibleArray = false;
  bool HasConstField = false;
  uint8_t PackAlignment = 0; ///< The `#pragma pack` it was laid out under.
  uint32_t Alignment = 1;
  uint64_t Size = 0;
  /// Anonymous structs and unions and unnamed bit-fields included.
  ArrayRef<FieldDecl *> Fields;
};

struct EnumeratorDecl : DeclOfKind<DeclKind::Enumerator> {
  QualType DeclType;
  EnumDecl *Parent = nullptr;
  llvm::APSInt Value;
};

struct EnumDecl : DeclOfKind<DeclKind::Enum> {
  const EnumType *DeclaredType = nullptr;
  const TypedefDecl *NamingTypedef = nullptr;
  QualType Underlying; ///< Null until it is complete.
  bool HasFixedType = false;
  bool IsDefined = false;
  ArrayRef<EnumeratorDecl *> Enumerators;
};

struct TypedefDecl : DeclOfKind<DeclKind::Typedef> {
  QualType Aliased;
  const TypedefType *DeclaredType = nullptr;
};

struct LabelDecl : DeclOfKind<DeclKind::Label> {
  bool IsDefined = false;
  bool IsAddressTaken = false;
};

struct ModuleDecl : Decl {
  explicit ModuleDecl(DeclKind Kind = DeclKind::Module) : Decl(Kind) {}
  static bool classof(const Decl *D) {
    return D->Kind == DeclKind::Module || D->Kind == DeclKind::UserType;
  }

  Scope *Members = nullptr; ///< Null while only declared.
  bool IsAsmHidden = false; ///< Left out of mangled names.
};

/// A module that is also a type: what a class is made from.
struct UserTypeDecl : DeclOfKind<DeclKind::UserType, ModuleDecl> {
  const UserType *DeclaredType = nullptr;
  QualType Underlying; ///< Null until `associate_type`.

  /// From `make_subtype`: one-argument macros from pointer to pointer.
  UserTypeDecl *Supertype = nullptr;
  Decl *UpCast = nullptr;
  Decl *DownCast = nullptr;

  /// It has a copy constructor or a destructor, so objects have an identity:
  /// an argument is made by the caller, passed by address and destroyed by the
  /// caller, and a result is made in place.
  bool IsPassedByAddress = false;
  /// From the property `needs_all_fields`: a braced list may leave none out.
  bool NeedsAllFields = false;
};

} // namespace zl

#endif // ZL_AST_DECL_H
