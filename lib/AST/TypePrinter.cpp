// Types as C spells them. A declarator reads from the inside out, so printing
// peels one derivation at a time and wraps it around the text so far:
//
//   pointer to array of int:   "p"  ->  "*p"  ->  "(*p)[3]"  ->  "int (*p)[3]"

#include "zl/AST/Expr.h"
#include "llvm/ADT/StringExtras.h"
#include <string>

using namespace zl;

static std::string join(const std::string &Left, StringRef Right) {
  if (Left.empty() || Right.empty() || Right.starts_with("["))
    return Left + Right.str();
  return Left + " " + Right.str();
}

static std::string printQualifiers(unsigned Qualifiers) {
  std::string Text;
  if (Qualifiers & Const)
    Text = "const";
  if (Qualifiers & Volatile)
    Text = join(Text, "volatile");
  if (Qualifiers & Restrict)
    Text = join(Text, "restrict");
  return Text;
}

static std::string printInteger(const IntegerType &T) {
  static constexpr const char *Spellings[] = {
      "_Bool",       "char",
      "signed char", "unsigned char",
      "short",       "unsigned short",
      "int",         "unsigned int",
      "long",        "unsigned long",
      "long long",   "unsigned long long",
      "__int128",    "unsigned __int128",
      "_BitInt",     "unsigned _BitInt"};
  std::string Text = Spellings[static_cast<size_t>(T.Which)];
  if (T.Which >= IntegerKind::BitInt)
    Text += "(" + std::to_string(T.Width) + ")";
  return Text;
}

static std::string printFloating(const FloatingType &T) {
  static constexpr const char *Spellings[] = {
      "_Float16", "__bf16", "float", "double", "long double", "__float128"};
  return Spellings[static_cast<size_t>(T.Which)];
}

static std::string printTag(const std::string &Keyword, const Decl &Tag,
                            const TypedefDecl *NamingTypedef) {
  if (Tag.DeclName)
    return join(Keyword, Tag.DeclName.str());
  if (NamingTypedef)
    return NamingTypedef->DeclName.str().str();
  return Keyword + " (unnamed)";
}

/// A type that no declarator derives.
static std::string printSpecifier(const Type &T) {
  switch (T.getNodeKind()) {
  case TypeKind::Void:
    return "void";
  case TypeKind::NullPtr:
    return "nullptr_t";
  case TypeKind::Integer:
    return printInteger(cast<IntegerType>(T));
  case TypeKind::Floating:
    return printFloating(cast<FloatingType>(T));
  case TypeKind::Complex:
    return "_Complex " + printType(T.getElement());
  case TypeKind::Vector:
    return "vector of " + std::to_string(cast<VectorType>(T).Length) + " " +
           printType(T.getElement());
  case TypeKind::Enum: {
    const EnumDecl &Enum = *cast<EnumType>(T).Enum;
    return printTag("enum", Enum, Enum.NamingTypedef);
  }
  case TypeKind::Record: {
    const RecordDecl &Record = *cast<RecordType>(T).Record;
    return printTag(Record.IsUnion ? "union" : "struct", Record,
                    Record.NamingTypedef);
  }
  case TypeKind::User:
    return cast<UserType>(T).User->DeclName.str().str();
  case TypeKind::Atomic:
    return "_Atomic(" + printType(cast<AtomicType>(T).Value) + ")";
  case TypeKind::Typedef:
    return cast<TypedefType>(T).Typedef->DeclName.str().str();
  default:
    return "<error>";
  }
}

static std::string printLength(const ArrayType &Array) {
  if (Array.Length)
    return "[" + std::to_string(*Array.Length) + "]";
  if (!Array.IsVariable)
    return "[]";
  if (Array.LengthExpr)
    if (const auto *Ref =
            dyn_cast<DeclRefExpr>(ignoreImplicitCasts(Array.LengthExpr)))
      return "[" + Ref->Referent->DeclName.str().str() + "]";
  return "[*]";
}

static std::string printParams(const FunctionType &Function) {
  SmallVector<std::string> Params;
  for (QualType Param : Function.Params)
    Params.push_back(printType(Param));
  if (Function.Traits.IsVariadic)
    Params.push_back("...");
  else if (Params.empty() && Function.Traits.HasPrototype)
    Params.push_back("void");
  std::string Text = "(" + llvm::join(Params, ", ") + ")";
  if (Function.Traits.IsMicrosoftABI)
    Text += " __attribute__((ms_abi))";
  return Function.Traits.IsNoReturn ? Text + " __attribute__((noreturn))"
                                    : Text;
}

std::string zl::printType(QualType T, StringRef DeclaredName) {
  std::string Declarator = DeclaredName.str();
  while (true) {
    const Type *Node = T.getType();
    std::string Qualifiers = printQualifiers(T.getLocalQualifiers());
    if (isa<PointerType, ReferenceType>(Node)) {
      T = Node->getPointee();
      Declarator =
          (Node->isPointer() ? "*" : "&") + join(Qualifiers, Declarator);
      if (isa<ArrayType, FunctionType>(T.getType()))
        Declarator = "(" + Declarator + ")";
    } else if (const auto *Array = dyn_cast<ArrayType>(Node)) {
      Declarator += printLength(*Array);
      T = Array->Element;
    } else if (const auto *Function = dyn_cast<FunctionType>(Node)) {
      Declarator += printParams(*Function);
      T = Function->Result;
    } else {
      return join(join(Qualifiers, printSpecifier(*Node)), Declarator);
    }
  }
}

/// Whether canonical T is made of at most Room types. Each typedef of a
/// function can double the number.
static bool fitsIn(QualType T, int &Room) {
  if (--Room < 0)
    return false;
  if (isa<PointerType, ReferenceType>(T.getType()))
    return fitsIn(T->getPointee(), Room);
  if (const auto *Array = dyn_cast<ArrayType>(T.getType()))
    return fitsIn(Array->Element, Room);
  const auto *Function = dyn_cast<FunctionType>(T.getType());
  auto Fits = [&](QualType Part) { return fitsIn(Part, Room); };
  return !Function ||
         (Fits(Function->Result) && llvm::all_of(Function->Params, Fits));
}

std::string zl::toDiagnosticText(QualType T) {
  std::string Written = printType(T);
  int Room = 100;
  std::string Meant =
      fitsIn(T.getCanonical(), Room) ? printType(T.getCanonical()) : Written;
  if (Written == Meant)
    return "'" + Written + "'";
  return "'" + Written + "' (aka '" + Meant + "')";
}
