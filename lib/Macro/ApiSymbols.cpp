// The API of macro_api.zlh for looking at symbols and at their types.

#include "Api.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Modules.h"
#include "zl/Expand/Names.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;
using namespace zl::macro;

SymbolInfo *macro::describeSymbol(MacroCall &Call, const Decl *D) {
  if (!D)
    return nullptr;
  SymbolInfo *&Known = Call.Shared.Symbols[D];
  if (!Known)
    Known = Call.handOut(Call.create<SymbolInfo>(const_cast<Decl *>(D)));
  return Known;
}

static TypeInfo *describeType(MacroCall &Call, QualType T) {
  if (T && T->isError())
    return Call.abandon();
  return T ? Call.create<TypeInfo>(T) : nullptr;
}

TypeInfo *api::parseType(MacroCall &Call, const Syntax &S, Environ &Env) {
  return describeType(Call, expandType(&S, Env));
}

TypeInfo *api::typeRoot(MacroCall &Call, TypeInfo &Info) {
  return describeType(Call, Info.Described.getCanonical());
}

TypeInfo *api::typeUnqualified(MacroCall &Call, TypeInfo &Info) {
  return describeType(Call, Info.Described.getUnqualified());
}

int api::typeQualifiers(MacroCall &, TypeInfo &Info) {
  return static_cast<int>(Info.Described.getQualifiers());
}

TypeInfo *api::typeSubtype(MacroCall &Call, TypeInfo &Info) {
  QualType T = Info.Described;
  return describeType(Call,
                      T->getPointee() ? T->getPointee() : T->getElement());
}

const char *api::typeTag(MacroCall &, TypeInfo &Info) {
  QualType T = Info.Described;
  if (T->isRecord())
    return T->getAsRecord()->IsUnion ? "union" : "struct";
  if (T->isEnum())
    return "enum";
  return T->isUser() ? "class" : "";
}

template <typename TagT> static const Decl *getNamingDecl(const TagT &Tag) {
  if (!Tag.DeclName && Tag.NamingTypedef)
    return Tag.NamingTypedef;
  return &Tag;
}

SymbolInfo *api::typeSymbol(MacroCall &Call, TypeInfo &Info) {
  QualType T = Info.Described;
  if (const auto *Record = T->getAs<RecordType>())
    return describeSymbol(Call, getNamingDecl(*Record->Record));
  if (const auto *Enum = T->getAs<EnumType>())
    return describeSymbol(Call, getNamingDecl(*Enum->Enum));
  return T->isUser() ? describeSymbol(Call, T->castAs<UserType>().User)
                     : nullptr;
}

TypeInfo *api::typeToFunType(MacroCall &, TypeInfo &Info) {
  return Info.Described->isFunction() ? &Info : nullptr;
}

bool api::typeIsScalar(MacroCall &, TypeInfo &Info) {
  return Info.Described->isScalar();
}

bool api::typeIsReference(MacroCall &, TypeInfo &Info) {
  return Info.Described->isReference();
}

static const FunctionType *requireFunction(MacroCall &Call,
                                           const TypeInfo &Info) {
  const auto *Function = Info.Described->getAs<FunctionType>();
  return Function ? Function : Call.fail("the type is not that of a function");
}

TypeInfo *api::funTypeRetType(MacroCall &Call, TypeInfo &Info) {
  const FunctionType *Function = requireFunction(Call, Info);
  return Function ? describeType(Call, Function->Result) : nullptr;
}

unsigned api::funTypeNumParms(MacroCall &Call, TypeInfo &Info) {
  const FunctionType *Function = requireFunction(Call, Info);
  return Function ? Function->Params.size() : 0;
}

TypeInfo *api::funTypeParmType(MacroCall &Call, TypeInfo &Info,
                               unsigned Index) {
  unsigned Count = funTypeNumParms(Call, Info);
  if (Index >= Count)
    return Call.fail("there is no parameter " + Twine(Index) + " among " +
                     Twine(Count));
  return describeType(Call,
                      Info.Described->castAs<FunctionType>().Params[Index]);
}

bool api::funTypeIsVariadic(MacroCall &Call, TypeInfo &Info) {
  const FunctionType *Function = requireFunction(Call, Info);
  return Function && Function->Traits.IsVariadic;
}

SymbolInfo *api::symbolInfo(MacroCall &Call, const Syntax &S, Environ &Env) {
  Decl *D = lookupName(&S, Namespace::Default, Env);
  if (const auto *Set = dyn_cast_if_present<OverloadSetDecl>(D))
    D = Set->Newest;
  return describeSymbol(Call, D);
}

SymbolInfo *api::moduleInfo(MacroCall &Call, const Syntax &S, Environ &Env) {
  return describeSymbol(Call, lookupModule(&S, Env));
}

SymbolInfo *api::userTypeInfo(MacroCall &Call, const Syntax &S, Environ &Env) {
  return describeSymbol(
      Call, dyn_cast_if_present<UserTypeDecl>(lookupModule(&S, Env)));
}

const char *api::symbolName(MacroCall &Call, SymbolInfo &Info) {
  return Call.save(Info.Described->DeclName.str().split('`').first);
}

const char *api::symbolUniqName(MacroCall &Call, SymbolInfo &Info) {
  Name Full = Info.Described->DeclName;
  unsigned Number = symbolNum(Call, Info);
  return Call.save(Number == 0 ? Full.str().str()
                               : (Full.str() + "$" + Twine(Number)).str());
}

/// Tells apart the symbols that only hygiene keeps from clashing.
unsigned api::symbolNum(MacroCall &, SymbolInfo &Info) {
  return static_cast<unsigned>(Info.Described->DeclName.Marks);
}

SymbolInfo *api::symbolWhere(MacroCall &Call, SymbolInfo &Info) {
  return describeSymbol(Call, Info.Described->Owner);
}

bool api::symbolAsmHidden(MacroCall &, SymbolInfo &Info) {
  const auto *Module = dyn_cast<ModuleDecl>(Info.Described);
  return Module && Module->IsAsmHidden;
}

TypeInfo *api::symbolToType(MacroCall &Call, SymbolInfo &Info) {
  const auto *Value = dyn_cast<ValueDecl>(Info.Described);
  return describeType(Call,
                      Value ? Value->DeclType : getNamedType(Info.Described));
}

TypeInfo *api::symbolToFunType(MacroCall &Call, SymbolInfo &Info) {
  return isa<FunctionDecl>(Info.Described) ? symbolToType(Call, Info) : nullptr;
}

const Syntax *api::symbolToSyntax(MacroCall &Call, SymbolInfo &Info) {
  return Call.X.Make.decl(*Info.Described, Call.Form.getRange());
}

const Syntax *api::symbolGetProp(MacroCall &Call, SymbolInfo &Info,
                                 const Syntax &Property) {
  const auto *Key = dyn_cast<Atom>(unwrapName(&Property, Call.Env));
  if (!Key)
    return Call.fail("a property's name must be simple");
  return getProperty(*Info.Described, Key->getName(), Call.X);
}

static const ModuleDecl *asModule(MacroCall &Call, const SymbolInfo &Info) {
  const auto *Module = dyn_cast<ModuleDecl>(Info.Described);
  return Module ? Module : Call.fail("the symbol is not a module");
}

bool api::moduleHaveSymbol(MacroCall &Call, SymbolInfo &Info,
                           const Syntax &Wanted) {
  const ModuleDecl *Module = asModule(Call, Info);
  std::optional<ParsedName> N =
      parseName(&Wanted, Namespace::Default, Call.Env);
  return Module && N && lookupMember(*Module, N->Key, Call.X);
}

SyntaxEnum *api::moduleSymbols(MacroCall &Call, SymbolInfo &Info) {
  const ModuleDecl *Module = asModule(Call, Info);
  SmallVector<const Syntax *> Names;
  for (const Binding *B =
           Module && Module->Members ? Module->Members->getNewest() : nullptr;
       B; B = B->Earlier)
    if (B->Key.Space == Namespace::Default && !B->Hidden)
      Names.push_back(Call.X.Make.atom(B->Key.Id, Call.Form.getRange()));
  std::ranges::reverse(Names);
  return syntaxArgs(Call,
                    *Call.X.Make.node(Word::List, Call.Form.getRange(), Names));
}

static bool hasSpecialMember(MacroCall &Call, const SymbolInfo &Info,
                             SpecialMember Member) {
  const auto *User = dyn_cast<UserTypeDecl>(Info.Described);
  if (!User)
    return Call.fail("the symbol is not a user type");
  return Call.X.hasSpecialMember(*User, Member);
}

bool api::userTypeHaveConstructor(MacroCall &Call, SymbolInfo &Info) {
  return hasSpecialMember(Call, Info, SpecialMember::Constructor);
}

bool api::userTypeHaveDefaultConstructor(MacroCall &Call, SymbolInfo &Info) {
  return hasSpecialMember(Call, Info, SpecialMember::DefaultConstructor);
}

bool api::userTypeHaveCopyConstructor(MacroCall &Call, SymbolInfo &Info) {
  return hasSpecialMember(Call, Info, SpecialMember::CopyConstructor);
}

bool api::userTypeHaveAssign(MacroCall &Call, SymbolInfo &Info) {
  return hasSpecialMember(Call, Info, SpecialMember::CopyAssign);
}

bool api::userTypeHaveDestructor(MacroCall &Call, SymbolInfo &Info) {
  return hasSpecialMember(Call, Info, SpecialMember::Destructor);
}

bool api::userTypeCanHaveAssign(MacroCall &Call, SymbolInfo &Info) {
  if (userTypeHaveAssign(Call, Info) || Call.isAbandoned())
    return true;
  const RecordDecl *Data = getNamedType(Info.Described)->getAsRecord();
  return !Data || (!Data->HasConstField &&
                   llvm::none_of(Data->Fields, [](const FieldDecl *Field) {
                     return Field->DeclType->isReference();
                   }));
}

const Syntax *api::stringify(MacroCall &Call, const Syntax &S) {
  std::string Escaped;
  llvm::raw_string_ostream(Escaped).write_escaped(syntaxToString(Call, S));
  SourceRange Where = Call.Form.getRange();
  return Call.X.Make.node(Word::String, Where,
                          {Call.X.Make.atom(Escaped, Where)});
}

const char *api::mangleName(MacroCall &Call, const Syntax &S, Environ &Env) {
  const SymbolInfo *Info = symbolInfo(Call, S, Env);
  const auto *Value = Info ? dyn_cast<ValueDecl>(Info->Described) : nullptr;
  if (!Value)
    return Call.fail("the syntax names no function or variable");
  Symbol ABI = getManglingABI(*Value, Call.X);
  return Call.save(ABI ? Call.Shared.ABIs.mangle(*Value, ABI)
                       : Value->LinkageName);
}

const char *api::mangleFunParms(MacroCall &Call, const Syntax &S,
                                Environ &Env) {
  SyntaxBuilder &Make = Call.X.Make;
  const Syntax *Void = Make.type(Call.X.AST.VoidTy, S.getRange());
  QualType T =
      expandType(Make.node(Word::FunctionType, S.getRange(), {&S, Void}), Env);
  if (!T->isFunction())
    return Call.abandon();
  return Call.save(mangleParameters(T->castAs<FunctionType>()));
}
