// Which symbol a function or a variable gets.
//
// ZL's own mangling is private, and meant to be readable in a backtrace: the
// function `int M::pick(const char *, long)` is `M.pick.$kchar$p.long`.

#include "Declarations.h"
#include "Tables.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;

static void writeSpelling(raw_ostream &OS, StringRef Spelling) {
  for (char C : Spelling) {
    if (llvm::isAlnum(C) || C == '_')
      OS << C;
    else if (C == ' ')
      OS << '_';
    else
      OS << '$' << llvm::toHex(StringRef(&C, 1));
  }
}

static void writeQualifiedName(raw_ostream &OS, const Decl &D) {
  SmallVector<const Decl *, 4> Path{&D};
  for (const ModuleDecl *Owner = D.Owner; Owner; Owner = Owner->Owner)
    if (!Owner->IsAsmHidden)
      Path.push_back(Owner);
  // An operator's name must not make a symbol start with `$`.
  if (!llvm::isAlpha(*Path.back()->DeclName.str().data()))
    OS << '_';
  llvm::interleave(
      llvm::reverse(Path), OS,
      [&](const Decl *Part) { writeSpelling(OS, Part->DeclName.str()); }, ".");
}

template <typename TagT>
static void writeTag(raw_ostream &OS, const TagT &Tag) {
  writeQualifiedName(OS, !Tag.DeclName && Tag.NamingTypedef
                             ? static_cast<const Decl &>(*Tag.NamingTypedef)
                             : Tag);
}

static void writeType(raw_ostream &OS, QualType T);

static void writeParameters(raw_ostream &OS, const FunctionType &Function) {
  for (QualType Parameter : Function.Params)
    writeType(OS << '.', Parameter);
  if (Function.Traits.IsVariadic)
    OS << ".$e";
  else if (Function.Params.empty())
    OS << ".void";
}

static void writeType(raw_ostream &OS, QualType T) {
  OS << (T.isConst() ? "$k" : "") << (T.isVolatile() ? "$v" : "");
  if (QualType Pointee = T->getPointee()) {
    writeType(OS, Pointee);
    OS << (T->isPointer() ? "$p" : "$r");
  } else if (const auto *Array = T->getAs<ArrayType>()) {
    writeType(OS, Array->Element);
    OS << "$n" << Array->Length.value_or(0);
  } else if (const auto *Function = T->getAs<FunctionType>()) {
    writeType(OS, Function->Result);
    writeParameters(OS << "$l", *Function);
    OS << "$m";
  } else if (const auto *Record = T->getAs<RecordType>()) {
    writeTag(OS, *Record->Record);
  } else if (const auto *Enum = T->getAs<EnumType>()) {
    writeTag(OS, *Enum->Enum);
  } else if (const auto *User = T->getAs<UserType>()) {
    writeQualifiedName(OS, *User->User);
  } else {
    writeSpelling(OS, printType(T.getCanonical().getType()));
  }
}

std::string zl::mangleParameters(const FunctionType &Function) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  writeParameters(OS, Function);
  return Text;
}

static StringRef mangle(ValueDecl &D, Expander &X) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  writeQualifiedName(OS, D);
  if (const auto *Function = D.DeclType->getAs<FunctionType>())
    writeParameters(OS, *Function);

  // Hygiene can make two different types look alike.
  Symbol Mangled = X.Context.Symbols.intern(Text);
  for (unsigned Count = 1; isa<FunctionDecl>(D) && D.Link != Linkage::Internal;
       ++Count) {
    const ValueDecl *Holder =
        X.Tables->MangledNames.try_emplace(Mangled, &D).first->second;
    if (Holder->DeclType.getCanonical() == D.DeclType.getCanonical())
      break;
    Mangled = X.Context.Symbols.intern(Text + "." + std::to_string(Count));
  }
  return Mangled.str();
}

bool zl::hasCLinkage(const ValueDecl &D) {
  return D.HasAsmLabel || D.LinkageName == D.DeclName.str();
}

static bool isPlainSpelling(StringRef Spelling) {
  return Spelling.find_first_of("`<~") == StringRef::npos;
}

bool zl::wantsCLinkage(const ParsedName &N, const Environ &Env) {
  SourceMode Mode = Env.getMode(N.Range.Begin);
  if (Mode == SourceMode::ZLS)
    return true;
  if (N.Key.Space == Namespace::Operator || !isPlainSpelling(N.Key.Id.str()))
    return false;
  bool IsMember = Env.Module && !Env.Function;
  if (IsMember)
    return Env.IsExternC && !isa<UserTypeDecl>(Env.Module);
  return Mode == SourceMode::C || Env.IsExternC ||
         getWord(N.Key.Id.Spelling) == Word::Main;
}

void zl::assignLinkage(ValueDecl &D, const ParsedName &N, bool IsPlain,
                       Environ &Env) {
  Expander &X = Env.X;
  if (Env.IsTemporary) {
    if (!X.AST.Globals.empty() && X.AST.Globals.back() == &D)
      X.AST.Globals.pop_back();
    return;
  }
  if (Env.Function)
    X.Tables->BlockExterns[N.Key.Id] = &D;
  else
    D.Owner = Env.Module;
  if (IsPlain || D.HasAsmLabel || D.DeclType->isError())
    return;
  D.LinkageName = mangle(D, X);
  if (Env.ABI)
    X.Tables->ForeignSymbols.insert({&D, Env.ABI});
}

Symbol zl::getManglingABI(const ValueDecl &D, const Expander &X) {
  if (D.Link == Linkage::Internal || D.IsCompileTimeOnly || D.HasAsmLabel)
    return {};
  return X.Tables->ForeignSymbols.lookup(&D);
}

void zl::hideIfMacroMade(ValueDecl &D, const ParsedName &N,
                         const Environ &Env) {
  bool IsPrivate = N.Key.Id.Marks != MarkSetID::Empty && !Env.IsExternC;
  for (const ModuleDecl *Owner = D.Owner; Owner; Owner = Owner->Owner) {
    const Scope *Around =
        Owner->Members ? Owner->Members->getParent() : nullptr;
    IsPrivate |= Owner->DeclName.Marks != MarkSetID::Empty ||
                 (Around && Around->isLocal());
  }
  if (IsPrivate && D.Link != Linkage::None)
    D.Link = Linkage::Internal;
}
