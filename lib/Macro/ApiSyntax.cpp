// The API for looking inside syntax objects. To a macro everything has parts:
// an atom or an entity is its own only part, and raw text is its head and then
// its text as an atom.

#include "Api.h"
#include "zl/Expand/Names.h"
#include <cstdlib>

using namespace zl;
using namespace zl::macro;

static SyntaxList getParts(MacroCall &Call, const Syntax &S) {
  if (const auto *Parent = dyn_cast<Node>(&S))
    return Parent->getParts();
  SmallVector<const Syntax *, 2> Parts = {&S};
  if (const auto *Text = dyn_cast<RawText>(&S)) {
    SourceRange Inner = Text->getInnerRange();
    Parts = {S.getHead(),
             Call.X.Make.atom(Call.X.Context.Sources.getText(Inner), Inner)};
  }
  return Call.X.Context.Memory.copy(Parts);
}

bool api::syntaxSimple(MacroCall &, const Syntax &S) { return isa<Atom>(S); }

unsigned api::syntaxNumParts(MacroCall &, const Syntax &S) {
  if (const auto *Parent = dyn_cast<Node>(&S))
    return Parent->getParts().size();
  return isa<RawText>(S) ? 2 : 1;
}

unsigned api::syntaxNumArgs(MacroCall &Call, const Syntax &S) {
  return std::max(syntaxNumParts(Call, S), 1U) - 1;
}

const Syntax *api::syntaxPart(MacroCall &Call, const Syntax &S,
                              unsigned Index) {
  SyntaxList Parts = getParts(Call, S);
  if (Index >= Parts.size())
    return Call.fail("there is no part " + Twine(Index) + " among " +
                     Twine(Parts.size()));
  return Parts[Index];
}

const Syntax *api::syntaxArg(MacroCall &Call, const Syntax &S, unsigned Index) {
  unsigned NumArgs = syntaxNumArgs(Call, S);
  if (Index >= NumArgs)
    return Call.fail("there is no argument " + Twine(Index) + " among " +
                     Twine(NumArgs));
  return getParts(Call, S)[Index + 1];
}

SyntaxEnum *api::syntaxArgs(MacroCall &Call, const Syntax &S) {
  auto *Items = Call.create<SyntaxEnum>();
  Items->Sources.push_back(
      {getParts(Call, S).take_back(syntaxNumArgs(Call, S))});
  return Items;
}

/// An argument that is still text, as the name that it may be.
static const Syntax &readArgument(MacroCall &Call, const Syntax &S) {
  const Syntax *Read =
      asRawText(&S, Word::Parm) ? unwrapName(&S, Call.Env) : &S;
  return isa<Atom>(Read) ? *Read : S;
}

const Syntax *api::syntaxFlag(MacroCall &Call, const Syntax &S,
                              const Syntax &FlagName) {
  const auto *Wanted = dyn_cast<Atom>(&readArgument(Call, FlagName));
  if (!Wanted)
    return Call.fail("a flag's name must be simple");
  const auto *Parent = dyn_cast<Node>(&S);
  return Parent ? Parent->getFlag(Wanted->getSpelling()) : nullptr;
}

bool api::syntaxEq(MacroCall &Call, const Syntax &Left, const Syntax &Right) {
  const Syntax &L = readArgument(Call, Left), &R = readArgument(Call, Right);
  if (L.getKind() != R.getKind() || !Call.X.Context.hasStackSpace(L.getLoc()))
    return false;
  auto AreEqual = [&](SyntaxList A, SyntaxList B) {
    return std::ranges::equal(A, B, [&](const Syntax *X, const Syntax *Y) {
      return syntaxEq(Call, *X, *Y);
    });
  };
  switch (L.getKind()) {
  case Syntax::Kind::Atom:
    return cast<Atom>(L).getSpelling() == cast<Atom>(R).getSpelling();
  case Syntax::Kind::Node:
    return AreEqual(cast<Node>(L).getParts(), cast<Node>(R).getParts()) &&
           AreEqual(cast<Node>(L).getFlags(), cast<Node>(R).getFlags());
  case Syntax::Kind::RawText:
    return AreEqual(getParts(Call, L), getParts(Call, R));
  case Syntax::Kind::Entity:
    return cast<Entity>(L).getValue<void>() == cast<Entity>(R).getValue<void>();
  }
  llvm_unreachable("unknown syntax kind");
}

const Syntax *api::makeMid(MacroCall &Call, const Syntax &S) {
  return Call.X.Make.node(Word::Mid, S.getRange(), &S);
}

const Syntax *api::stashPtrInSyntax(MacroCall &Call, void *Pointer) {
  return Call.X.Make.entity(Entity::Tag::Pointer, Pointer,
                            Call.Form.getRange());
}

void *api::extractPtrFromSyntax(MacroCall &Call, const Syntax &S) {
  const auto *Holder = dyn_cast<Entity>(&S);
  if (!Holder || Holder->getTag() != Entity::Tag::Pointer)
    return Call.fail("the syntax holds no stashed pointer");
  return Holder->getValue<void>();
}

const Syntax *api::syntaxLiteral(MacroCall &Call, LiteralTable &Table,
                                 unsigned Index) {
  if (Index >= Table.Quoted.size())
    return Call.fail("there is no such literal");
  const Syntax *&Literal = Table.Quoted[Index];
  if (!Literal)
    Literal = Table.Owner->restoreLiteral(Index, Call.Form.getRange());
  return Literal ? Literal : Call.abandon();
}

void *api::ctMalloc(MacroCall &Call, size_t Size) {
  // The arena would abort where `calloc` just fails.
  using Block = std::unique_ptr<void, decltype(&free)>;
  constexpr size_t LargestInArena = 4096;
  Call.chargeBytes(std::min(Size, LargestInArena));
  if (Size > LargestInArena)
    return Call.create<Block>(calloc(1, Size), &free)->get();
  return memset(
      Call.X.Context.Memory.allocate(Size + 1, alignof(std::max_align_t)), 0,
      Size);
}

void *api::ctMallocAtomic(MacroCall &Call, size_t Size) {
  return ctMalloc(Call, Size);
}

/// It is all freed when the compilation ends.
void api::ctFree(MacroCall &, void *) {}
