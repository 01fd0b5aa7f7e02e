// From type nodes, such as `(.ptr (char :const))`, to types.

#include "Calls.h"
#include "Declarations.h"
#include "NameErrors.h"
#include "Parsers.h"
#include "Primitives.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Attributes.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

static QualType reportNotType(const Syntax &S, Environ &Env) {
  reportMalformed(S, "a type", Env);
  return Env.X.AST.ErrorTy;
}

/// A name such as `int` or `unsigned-long-long`; null if it is not one.
static QualType expandBasicType(const Atom &Written, SourceLoc Loc,
                                Expander &X) {
  if (!isBasicTypeKeyword(getWord(&Written)) && !Written.str().contains('-'))
    return {};
  if (X.Context.Language.Standard == CStandard::C89 &&
      Written.str().ends_with("long-long"))
    warnOfExtension(X.Rules, Extension::LongLong, Loc);
  if (auto Known = X.Tables->BasicTypes.find(Written.getSpelling());
      Known != X.Tables->BasicTypes.end())
    return Known->second;

  SmallVector<TypeWord, 4> Words;
  for (StringRef Part : llvm::split(Written.str(), '-')) {
    Word W = getWord(X.Context.Symbols.intern(Part));
    if (!isBasicTypeKeyword(W))
      return {};
    Words.push_back(static_cast<TypeWord>(static_cast<int>(W) -
                                          static_cast<int>(Word::Void)));
  }
  unsigned ErrorsBefore = X.Diags.getErrorCount();
  QualType T = buildBasicType(X.Rules, Words, Loc);
  if (X.Diags.getErrorCount() == ErrorsBefore)
    X.Tables->BasicTypes[Written.getSpelling()] = T;
  return T;
}

static QualType expandTypeName(const Syntax &S, SourceLoc Loc, Environ &Env) {
  static constexpr Error<Name> NotAType{"not-a-type", "'{0}' is not a type"};
  static constexpr Error<Name, StringRef> NeedsKeyword{
      "needs-tag-keyword", "'{0}' is a tag; write '{1} {0}'"};

  Expander &X = Env.X;
  if (const auto *A = dyn_cast<Atom>(&S))
    if (QualType Basic = expandBasicType(*A, Loc, X))
      return Basic;
  if (!isName(&S, Env))
    return isa<Atom>(S) ? reportNotType(S, Env) : expandType(&S, Env);

  Decl *D = lookupTypeName(&S, Env);
  if (QualType T = getNamedType(D)) {
    D->IsReferenced = true;
    // At file scope, what is being declared may turn out to be deprecated too.
    if (Env.Function)
      checkAvailability(X.Rules, *D, Loc);
    return T;
  }
  if (const auto *Macro = dyn_cast_if_present<MacroDecl>(D);
      Macro && !Macro->Signature)
    return expandType(callMacro(*Macro, S, nullptr, nullptr, Env), Env);

  const Decl *Tag = D ? nullptr : lookupName(&S, Namespace::Tag, Env);
  if (D && D->Kind != DeclKind::Error)
    X.Diags.report(S.getRange(), NotAType, D->DeclName);
  else if (Tag)
    X.Diags.report(S.getRange(), NeedsKeyword, Tag->DeclName,
                   isa<EnumDecl>(Tag)               ? "enum"
                   : cast<RecordDecl>(Tag)->IsUnion ? "union"
                                                    : "struct");
  else if (std::optional<ParsedName> N =
               D ? std::nullopt : parseName(&S, Namespace::Default, Env))
    reportUnbound(*N, "type", Env);
  return X.AST.ErrorTy;
}

/// The type of a type or of an expression, which is not evaluated.
static QualType expandTypeOf(const Syntax *Operand, Environ &Env) {
  if (const Syntax *TypeName = asTypeName(Operand, Env)) {
    QualType T = expandType(TypeName, Env);
    return T->isReference() ? T->getPointee() : T;
  }
  llvm::SaveAndRestore Unevaluated(Env.X.Rules.IsUnevaluated, true);
  return buildTypeOf(Env.X.Rules, expandExpr(Operand, Env));
}

// (.tprop X P), where P is `(parm N)`, `ret` or `inner`
static QualType expandTypeProperty(const Node &Form, Environ &Env) {
  static constexpr Error<QualType> NoSuchPart{"no-type-part",
                                              "{0} has no such part"};

  const Syntax *Subject = Form.getArg(0);
  if (const Node *Nested = asForm(Subject, Word::TypeProperty))
    Subject = Env.X.Make.type(expandType(Nested, Env), Nested->getRange());
  QualType T = expandTypeOf(Subject, Env);
  const auto *Function =
      (T->isPointer() ? T->getPointee() : T)->getAs<FunctionType>();

  const Syntax *Part = Form.getArg(1);
  QualType Result;
  if (getWord(Part) == Word::Inner) {
    Result = T->getPointee() ? T->getPointee() : T->getElement();
  } else if (getWord(Part) == Word::Ret && Function) {
    Result = Function->Result;
  } else if (const Node *Parm = asForm(Part, Word::Parm);
             Parm && Parm->getNumArgs() == 1 && Function) {
    std::optional<llvm::APSInt> Index = requireInteger(
        Env.X.Rules, expandExpr(Parm->getArg(0), Env), "a parameter's index");
    if (Index && Index->ult(Function->Params.size()))
      Result = Function->Params[Index->getZExtValue()];
  }
  if (!Result && !T->isError())
    Env.X.Diags.report(Form.getRange(), NoSuchPart, T);
  return Result ? Result : Env.X.AST.ErrorTy;
}

static QualType expandArrayType(const Node &Form, Environ &Env) {
  static constexpr Error<> NotAParameter{
      "array-bracket-qualifier",
      "only a parameter's first brackets can hold 'static' or a qualifier"};

  if ((getQualifierFlags(Form) || getFlag(Form, Word::Static)) &&
      Env.isC(Form.getLoc()))
    Env.X.Diags.report(Form.getRange(), NotAParameter);

  QualType Element = expandType(Form.getArg(0), Env);
  if (getFlag(Form, Word::Star))
    return buildUnspecifiedArrayType(Env.X.Rules, Element, Form.getLoc());
  const Syntax *Length = getOptionalArg(Form, 1);

  return buildArrayType(Env.X.Rules, Element,
                        Length ? expandExpr(Length, Env) : nullptr,
                        Form.getLoc());
}

// C17 6.7.2.4p3
static QualType expandAtomicType(const Node &Form, Environ &Env) {
  static constexpr Error<QualType> AlreadyQualified{
      "atomic-of-qualified",
      "'_Atomic(...)' cannot take {0}, which is qualified or atomic"};

  QualType T = expandType(Form.getArg(0), Env);
  if (Env.isC(Form.getLoc()) && (T.getQualifiers() || T->isAtomic()))
    Env.X.Diags.report(Form.getRange(), AlreadyQualified, T);
  return buildAtomicType(Env.X.Rules, T, Form.getLoc());
}

static QualType expandSharedType(const Node &Form, Environ &Env) {
  auto &Shared = Env.X.Tables->SharedTypes;
  if (auto Known = Shared.find({&Form, Env.Names}); Known != Shared.end())
    return Known->second;
  QualType T = expandType(Form.getArg(0), Env);
  return Shared[{&Form, Env.Names}] = T;
}

/// `(<@ DECL… TYPE)`, or a macro's statements of which the last is a type.
static QualType expandDeclsThenType(const Syntax &List, Environ &Env) {
  Environ Declaring = Env;
  Declaring.Record = nullptr;
  const Syntax *Last = nullptr;
  forEachItem(&List, StmtDeclPos, Declaring, [&](const Syntax *Item) {
    if (const Syntax *Earlier = std::exchange(Last, Item))
      expandStatement(Earlier, Declaring);
  });
  return Last ? expandType(Last, Declaring) : reportNotType(List, Env);
}

/// Gives an anonymous class a name that nothing else can spell.
static const Node &withClassName(const Node &Form, Expander &X) {
  const auto *Written = dyn_cast<Atom>(Form.getArg(0));
  if (!Written || !Written->str().empty())
    return Form;
  SmallVector<const Syntax *> Parts(Form.getParts());
  Parts[1] = X.Make.atom("__anonymous", Form.getRange(),
                         X.Marks.add(MarkSetID::Empty, X.Marks.create({})));
  return *X.Make.parts(Form.getRange(), Parts, Form.getFlags());
}

/// A class is whatever the `class` macro declares by that name.
static QualType expandClassType(const Node &Written, Environ &Env) {
  const Node &Form = withClassName(Written, Env.X);
  Environ Declaring = Env;
  Declaring.Record = nullptr;
  const Syntax *ClassName = Form.getArg(0);
  const ModuleDecl *Known =
      Form.getNumArgs() == 1 ? lookupModule(ClassName, Env) : nullptr;
  llvm::SaveAndRestore Mentioned(Env.X.Tables->MentionedClass, Known);
  // A class that is only mentioned belongs to no parameter list or other class.
  if (Form.getNumArgs() == 1 && !Known && !Env.Function) {
    Declaring.Names = &Env.Names->getGlobal();
    while (isa_and_present<UserTypeDecl>(Declaring.Module) &&
           Declaring.Module->Members) {
      Declaring.Names = Declaring.Module->Members->getParent();
      Declaring.Module = Declaring.Module->Owner;
    }
  }
  expandStatement(&Form, Declaring);
  if (const auto *Class =
          dyn_cast_if_present<UserTypeDecl>(lookupModule(ClassName, Env)))
    return Class->DeclaredType;
  return Env.X.Diags.hasErrors() ? Env.X.AST.ErrorTy : reportNotType(Form, Env);
}

/// Without the qualifiers among its flags.
static QualType expandTypeNode(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  size_t NumArgs = Form.getNumArgs();
  if (Form.getParts().size() == 1 && getHeadWord(&Form) != Word::AutoType)
    return expandTypeName(*Form.getParts().front(), Form.getLoc(), Env);
  if (NumArgs == 0 || !Form.getHead())
    return reportNotType(Form, Env);

  Word Head = getHeadWord(&Form);
  if (const Syntax *Class = rewriteClass(Form, Env))
    return expandClassType(*cast<Node>(Class), Env);
  if (Head == Word::Class)
    return expandClassType(Form, Env);
  if (const MacroDecl *Macro = findSyntaxMacro(*Form.getHead(), Env);
      Macro && Head != Word::Stmt && Head != Word::Exp)
    return expandType(applySyntaxMacro(*Macro, Form, Env), Env);

  const Syntax *First = Form.getArg(0);
  switch (Head) {
  case Word::Pointer:
    return buildPointerType(X.Rules, expandType(First, Env), Form.getLoc());
  case Word::Reference:
    return buildReferenceType(X.Rules, expandType(First, Env), Form.getLoc());
  case Word::Array:
    return expandArrayType(Form, Env);
  case Word::FunctionType: {
    if (NumArgs != 2)
      break;
    QualType Result = expandType(Form.getArg(1), Env);
    Environ Prototype = Env.nested();
    SmallVector<VarDecl *, 8> Parameters;
    return expandSignature(First, Result, Form, Parameters, Prototype, Env);
  }
  case Word::Struct:
  case Word::Union:
  case Word::Enum:
  case Word::ShortStruct:
  case Word::ShortUnion:
  case Word::ShortEnum:
    return expandTag(Form, Env);
  case Word::Type:
    return expandType(First, Env);
  case Word::TypeOfForm:
    return expandTypeOf(First, Env);
  case Word::TypeOfUnqual: {
    QualType T = X.AST.getUnqualifiedType(expandTypeOf(First, Env));
    return T->isAtomic() ? T->castAs<AtomicType>().Value : T;
  }
  case Word::TypeProperty:
    if (NumArgs != 2)
      break;
    return expandTypeProperty(Form, Env);
  case Word::Atomic:
    return expandAtomicType(Form, Env);
  case Word::BitInt:
    return buildBitIntType(X.Rules, expandExpr(First, Env),
                           !getFlag(Form, Word::Unsigned), Form.getLoc());
  case Word::SharedType:
    return expandSharedType(Form, Env);
  case Word::AttributedType: {
    QualType T = expandType(First, Env);
    return applyTypeAttributes(X.Rules, T, expandAttributes(Form, Env));
  }
  case Word::List:
  case Word::DeclsThenType:
    return expandDeclsThenType(Form, Env);
  case Word::Stmt:
  case Word::Exp: {
    TokenCursor Tokens(Form.getArgs(), Form, Env);
    const Syntax *Parsed = parseTypeName(Tokens);
    return Parsed ? expandType(Parsed, Env) : X.AST.ErrorTy;
  }
  case Word::Call:
    if (const Syntax *Output = NumArgs == 2 ? rewriteCall(Form, Env) : nullptr)
      return expandType(Output, Env);
    break;
  default:
    if (isName(&Form, Env))
      return expandTypeName(Form, Form.getLoc(), Env);
    break;
  }
  return reportNotType(Form, Env);
}

unsigned zl::getQualifierFlags(const Node &Form) {
  return (getFlag(Form, Word::Const) ? Const : 0U) |
         (getFlag(Form, Word::Volatile) ? Volatile : 0U) |
         (getFlag(Form, Word::Restrict) || getFlag(Form, Word::PlainRestrict)
              ? Restrict
              : 0U);
}

QualType zl::expandType(const Syntax *S, Environ &Env) {
  Expander &X = Env.X;
  if (!X.Context.hasStackSpace(S->getLoc()))
    return X.AST.ErrorTy;
  if (void *Done = asEntity<void>(S, Entity::Tag::Type))
    return QualType::fromOpaqueValue(Done);
  if (const auto *Text = dyn_cast<RawText>(S)) {
    if (getHeadWord(S) == Word::Spliced)
      return expandDeclsThenType(*S, Env);
    return expandType(reparse(*Text, Word::TokensRule, Env), Env);
  }
  const auto *Form = dyn_cast<Node>(S);
  if (!Form)
    return isa<Atom>(S) || isName(S, Env) ? expandTypeName(*S, S->getLoc(), Env)
                                          : reportNotType(*S, Env);

  QualType T = expandTypeNode(*Form, Env);
  // An array is never qualified; see expandArrayType.
  if (Form->getFlags().empty() || getHeadWord(Form) == Word::Array ||
      T->isError())
    return T;
  if (getFlag(*Form, Word::Atomic) && !T->isAtomic())
    T = X.AST.getQualifiedType(
        buildAtomicType(X.Rules, T.getUnqualified(), S->getLoc()),
        T.getQualifiers());
  return buildQualifiedType(X.Rules, T, getQualifierFlags(*Form), S->getLoc());
}

// A type with no declarator, as in `int;`.
void zl::expandLoneType(const Node &Form, Environ &Env) {
  static constexpr Warning<> DeclaresNothing{
      "missing-declarations", WarningLevel::Default,
      "this declaration declares nothing"};
  if (!expandType(&Form, Env)->isError() && Env.isC(Form.getLoc()))
    Env.X.Diags.report(Form.getRange(), DeclaresNothing);
}
