// The S-expression printer. It keeps its own stack, since a long chain of
// operators makes a tree too deep for the machine's.

#include "zl/Syntax/Printer.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;

static bool needsQuotes(StringRef Spelling) {
  if (Spelling.empty() || (Spelling.front() == ':' && Spelling != "::"))
    return true;
  return llvm::any_of(Spelling, [](unsigned char C) {
    return C <= ' ' || StringRef("()\"#").contains(C);
  });
}

static void printQuoted(raw_ostream &OS, StringRef Text) {
  OS << '"';
  for (size_t I = 0; I != Text.size(); ++I) {
    if (Text[I] == '\\' && I + 1 != Text.size())
      OS << Text[I++];
    else if (Text[I] == '\\' || Text[I] == '"')
      OS << '\\';
    OS << Text[I];
  }
  OS << '"';
}

/// Prints an atom's spelling, in double quotes if it would not read back as one
/// atom without them. Escapes that it already has are left as they are.
static void printAtom(raw_ostream &OS, StringRef Spelling) {
  if (needsQuotes(Spelling))
    printQuoted(OS, Spelling);
  else
    OS << Spelling;
}

static StringRef describe(Entity::Tag Tag) {
  switch (Tag) {
  case Entity::Tag::Error:
  case Entity::Tag::Message:
    return "<error>";
  case Entity::Tag::Expr:
    return "<expression>";
  case Entity::Tag::Type:
    return "<type>";
  case Entity::Tag::Decl:
    return "<declaration>";
  case Entity::Tag::Pointer:
    return "<pointer>";
  }
  llvm_unreachable("unknown entity tag");
}

static void printLeaf(raw_ostream &OS, const Syntax &Leaf,
                      const SourceManager &Sources, PrintOptions Options) {
  if (const auto *Word = dyn_cast<Atom>(&Leaf)) {
    printAtom(OS, Word->str());
    if (Options.ShowMarks && Word->getMarks() != MarkSetID::Empty)
      OS << '\'' << static_cast<uint32_t>(Word->getMarks());
  } else if (const auto *Text = dyn_cast<RawText>(&Leaf)) {
    OS << '(';
    printQuoted(OS, Text->getHead()->str());
    OS << ' ';
    printQuoted(OS, Sources.getText(Text->getInnerRange()));
    OS << ')';
  } else {
    OS << describe(cast<Entity>(Leaf).getTag());
  }
}

static void printSExpr(raw_ostream &OS, const Syntax &Root,
                       const SourceManager &Sources, PrintOptions Options) {
  struct OpenNode {
    const Node *List;
    size_t NumPrinted;
  };
  SmallVector<OpenNode> Open;
  auto Start = [&](const Syntax *Item) {
    if (!Item) {
      OS << "<null>";
    } else if (const auto *List = dyn_cast<Node>(Item)) {
      OS << '(';
      Open.push_back({List, 0});
    } else {
      printLeaf(OS, *Item, Sources, Options);
    }
  };

  Start(&Root);
  while (!Open.empty()) {
    SyntaxList Parts = Open.back().List->getParts();
    SyntaxList Flags = Open.back().List->getFlags();
    size_t Index = Open.back().NumPrinted++;
    if (Index == Parts.size() + Flags.size()) {
      OS << ')';
      Open.pop_back();
      continue;
    }
    if (Index != 0)
      OS << ' ';
    if (Index >= Parts.size())
      OS << ':';
    Start(Index < Parts.size() ? Parts[Index] : Flags[Index - Parts.size()]);
  }
}

std::string zl::toSExpr(const Syntax &Root, const SourceManager &Sources,
                        PrintOptions Options) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printSExpr(OS, Root, Sources, Options);
  return Text;
}
