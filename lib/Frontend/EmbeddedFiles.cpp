// The copies are pragmas, which are comments to a .zl file. Quotes, backslashes
// and unprintable bytes are written as `\XX`.
//
//   #pragma zl embedded 1
//   #pragma zl name "x.zlh" "src/main.c" "src/x.zlh"
//   #pragma zl text "src/x.zlh" "macro answer() { 42; }\0A"
//   #pragma zl library "src/x-fct.zlm" "HASH"
//
// A line marker for each file tells ccache, which hashes the files that markers
// name, to watch it.

#include "EmbeddedFiles.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;

constexpr llvm::StringLiteral Heading = "\n#pragma zl embedded ";
constexpr llvm::StringLiteral FormatVersion = "1";

std::vector<FileMention> zl::findMentions(StringRef Text, StringRef FileName) {
  // One inside a comment is found too, and costs no more than a needless copy.
  std::vector<FileMention> Mentions;
  for (StringRef Keyword : {"include_file", "import_file"})
    for (StringRef After : llvm::drop_begin(llvm::split(Text, Keyword))) {
      After = After.ltrim();
      if (After.consume_front("\""))
        Mentions.push_back({After.split('"').first.str(), FileName.str(),
                            Keyword == "import_file"});
    }
  return Mentions;
}

static std::string unescape(StringRef Text) {
  std::string Result;
  for (size_t I = 0; I < Text.size(); ++I) {
    uint8_t Byte = Text[I];
    if (Byte == '\\' && I + 2 < Text.size() &&
        llvm::tryGetHexFromNibbles(Text[I + 1], Text[I + 2], Byte))
      I += 2;
    Result += Byte;
  }
  return Result;
}

bool EmbeddedFiles::takeFrom(std::string &Text) {
  size_t Start = StringRef(Text).find(Heading);
  if (Start == StringRef::npos)
    return true;
  auto [Version, Lines] =
      StringRef(Text).drop_front(Start + Heading.size()).split('\n');
  if (Version != FormatVersion)
    return false;

  for (StringRef Line : llvm::split(Lines, '\n')) {
    if (!Line.consume_front("#pragma zl "))
      continue;
    // The odd pieces are those between quotes.
    SmallVector<StringRef, 8> Pieces;
    Line.split(Pieces, '"');
    auto Field = [&](size_t Index) { return unescape(Pieces[2 * Index + 1]); };
    if (Pieces[0] == "name " && Pieces.size() == 7)
      Paths[{Field(0), Field(1)}] = Field(2);
    else if (Pieces[0] == "text " && Pieces.size() == 5)
      Texts[Field(0)] = Field(1);
    else if (Pieces[0] == "library " && Pieces.size() == 5)
      LibraryHashes[Field(0)] = Field(1);
    else
      return false;
  }
  Text.resize(Start + 1);
  return llvm::all_of(
      Paths, [&](const auto &Entry) { return Texts.contains(Entry.second); });
}

static void printPragma(raw_ostream &OS, StringRef Kind,
                        ArrayRef<StringRef> Fields) {
  OS << "#pragma zl " << Kind;
  for (StringRef Field : Fields) {
    OS << " \"";
    for (char C : Field)
      if (llvm::isPrint(C) && C != '"' && C != '\\')
        OS << C;
      else
        OS << '\\' << llvm::toHex(StringRef(&C, 1));
    OS << '"';
  }
  OS << '\n';
}

void EmbeddedFiles::print(raw_ostream &OS, StringRef MainFile) const {
  if (Paths.empty())
    return;
  auto Mark = [&](StringRef Path) {
    if (MainFile.empty())
      return;
    (OS << "# 1 \"").write_escaped(Path) << "\" 1\n";
    (OS << "# 1 \"").write_escaped(MainFile) << "\" 2\n";
  };
  OS << Heading << FormatVersion << '\n';
  for (const auto &[Mention, Path] : Paths)
    printPragma(OS, "name", {Mention.first, Mention.second, Path});
  for (const auto &[Path, Text] : Texts) {
    Mark(Path);
    printPragma(OS, "text", {Path, Text});
  }
  for (const auto &[Path, Hash] : LibraryHashes) {
    if (!Hash.empty())
      Mark(Path);
    printPragma(OS, "library", {Path, Hash});
  }
}

const std::string *EmbeddedFiles::findPath(StringRef Name,
                                           StringRef Includer) const {
  auto Found = Paths.find({Name.str(), Includer.str()});
  // Without line markers, the includer's name is lost.
  if (Found == Paths.end())
    Found = Paths.lower_bound({Name.str(), ""});
  return Found != Paths.end() && Found->first.first == Name ? &Found->second
                                                            : nullptr;
}
