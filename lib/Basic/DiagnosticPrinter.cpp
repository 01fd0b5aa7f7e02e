// Source text is untrusted: control characters and stray bytes are shown as
// `<XX>`, so that nothing in a file can drive the user's terminal.

#include "zl/Basic/DiagnosticPrinter.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/raw_ostream.h"
#include <algorithm>

using namespace zl;

constexpr size_t LongestExcerpt = 160;
constexpr size_t LongestMessage = 2000;
constexpr unsigned TabWidth = 8;

/// The start of the UTF-8 character that holds the byte at Index.
static size_t alignToCharacter(StringRef Text, size_t Index) {
  for (int Steps = 0; Steps != 3 && Index != 0 && Index < Text.size() &&
                      (Text[Index] & 0xC0) == 0x80;
       ++Steps)
    --Index;
  return Index;
}

/// The columns that Range covers on the line of Caret.
static std::optional<LocatedDiagnostic::ColumnRange>
clipToLine(SourceRange Range, const FilePosition &Caret,
           const SourceManager &Sources) {
  if (Range.Length == 0)
    return std::nullopt;
  FilePosition First = Sources.getPosition(Range.Begin);
  FilePosition Last =
      Sources.getPosition(Range.Begin.advanced(Range.Length - 1));
  if (First.File != Caret.File || Last.File != Caret.File ||
      First.Line > Caret.Line || Last.Line < Caret.Line)
    return std::nullopt;
  unsigned Indent = Caret.LineText.size() - Caret.LineText.ltrim().size();
  unsigned Begin = First.Line == Caret.Line ? First.Column : Indent + 1;
  unsigned End = Last.Line == Caret.Line ? Last.Column : Caret.LineText.size();
  if (End < Begin)
    return std::nullopt;
  return {{Begin, End + 1}};
}

LocatedDiagnostic::LocatedDiagnostic(const Diagnostic &D,
                                     const SourceManager &Sources)
    : Level(D.Level), ID(D.ID), IsWarningGroup(D.IsWarningGroup),
      Message(D.Message, 0, alignToCharacter(D.Message, LongestMessage)) {
  if (Message.size() != D.Message.size())
    Message += "...";
  for (const Diagnostic &Note : D.Notes)
    Notes.emplace_back(Note, Sources);

  FilePosition Where = D.Position ? *D.Position : Sources.getPosition(D.Loc);
  File = Where.File;
  Line = Where.Line;
  Column = Where.Column;
  for (SourceRange Range : D.Ranges)
    if (auto Columns = clipToLine(Range, Where, Sources))
      Ranges.push_back(*Columns);

  StringRef Text = Where.LineText;
  size_t Begin = 0;
  if (Text.size() > LongestExcerpt && Column > LongestExcerpt / 2)
    Begin = alignToCharacter(Text, Column - LongestExcerpt / 2);
  size_t End = alignToCharacter(Text, Begin + LongestExcerpt);
  Excerpt = Text.slice(Begin, End);
  ExcerptColumn = Begin + 1;
  LineGoesOn = End < Text.size();
}

static StringRef getName(Severity Level) {
  return Level == Severity::Error     ? "error"
         : Level == Severity::Warning ? "warning"
                                      : "note";
}

/// The flag that controls a warning, as in `-Werror,-Wformat`.
static std::string getFlag(const LocatedDiagnostic &D) {
  return (D.Level == Severity::Error ? "-Werror,-W" : "-W") + D.ID;
}

namespace {

/// One character of source text as it appears on a terminal.
struct Glyph {
  std::string Text;
  unsigned Bytes;
  unsigned Width;
};

class TextPrinter {
public:
  TextPrinter(raw_ostream &OS, TextStyle Style) : OS(OS), Style(Style) {}
  void print(const LocatedDiagnostic &D);

private:
  static constexpr llvm::StringLiteral Plain = "\033[0m", Bold = "\033[1m",
                                       Red = "\033[1;31m", Green = "\033[1;32m",
                                       Magenta = "\033[1;35m",
                                       Cyan = "\033[1;36m";

  StringRef color(StringRef Escape) const { return Style.Color ? Escape : ""; }
  void printHeading(const LocatedDiagnostic &D);
  void printExcerpt(const LocatedDiagnostic &D);

  raw_ostream &OS;
  TextStyle Style;
};

} // namespace

static Glyph getFirstGlyph(StringRef Text, unsigned ScreenColumn) {
  unsigned char First = Text.front();
  if (llvm::isSpace(First)) {
    unsigned Width = First == '\t' ? TabWidth - ScreenColumn % TabWidth : 1;
    return {std::string(Width, ' '), 1, Width};
  }
  StringRef Character = Text.take_front(llvm::getNumBytesForUTF8(First));
  int Width = llvm::sys::unicode::columnWidthUTF8(Character);
  if (Width < 0)
    return {"<" + llvm::toHex(First) + ">", 1, 4};
  return {Character.str(), static_cast<unsigned>(Character.size()),
          static_cast<unsigned>(Width)};
}

static std::string makePrintable(StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    Glyph Next = getFirstGlyph(Text, TabWidth - 1);
    Result += Next.Text;
    Text = Text.drop_front(Next.Bytes);
  }
  return Result;
}

void TextPrinter::printHeading(const LocatedDiagnostic &D) {
  OS << color(Bold);
  if (!D.File.empty())
    OS << makePrintable(D.File) << ':' << D.Line << ':' << D.Column << ": ";
  else if (D.Level != Severity::Note)
    OS << "zl: ";
  OS << color(D.Level == Severity::Error     ? Red
              : D.Level == Severity::Warning ? Magenta
                                             : Cyan)
     << getName(D.Level) << ": " << color(Plain);
  if (D.Level != Severity::Note)
    OS << color(Bold);
  OS << makePrintable(D.Message);
  if (D.IsWarningGroup)
    OS << " [" << getFlag(D) << ']';
  OS << color(Plain) << '\n';
}

void TextPrinter::printExcerpt(const LocatedDiagnostic &D) {
  std::string Source = D.ExcerptColumn == 1 ? "" : "...";
  std::string Marks(Source.size(), ' ');
  unsigned Column = D.ExcerptColumn;
  for (StringRef Rest = D.Excerpt; !Rest.empty();) {
    Glyph Next = getFirstGlyph(Rest, Marks.size());
    bool InRange = llvm::any_of(D.Ranges, [&](auto Range) {
      return Range.Begin <= Column && Column < Range.End;
    });
    std::string Mark(Next.Width, InRange ? '~' : ' ');
    if (D.Column - Column < Next.Bytes)
      Mark.replace(0, 1, "^");
    Source += Next.Text;
    Marks += Mark;
    Column += Next.Bytes;
    Rest = Rest.drop_front(Next.Bytes);
  }
  if (D.Column >= Column)
    Marks += '^';

  std::string Number = std::to_string(D.Line);
  unsigned Gutter = std::max<unsigned>(Number.size(), 5);
  OS << llvm::right_justify(Number, Gutter) << " | " << Source
     << (D.LineGoesOn ? "...\n" : "\n");
  OS.indent(Gutter) << " | " << color(Green) << StringRef(Marks).rtrim()
                    << color(Plain) << '\n';
}

void TextPrinter::print(const LocatedDiagnostic &D) {
  printHeading(D);
  if (Style.ShowSource && !D.Excerpt.empty())
    printExcerpt(D);
  for (const LocatedDiagnostic &Note : D.Notes)
    print(Note);
}

void zl::printAsText(raw_ostream &OS, const LocatedDiagnostic &D,
                     TextStyle Style) {
  TextPrinter(OS, Style).print(D);
}

static void writeJSON(llvm::json::OStream &JSON, const LocatedDiagnostic &D) {
  auto WriteText = [&](StringRef Key, const std::string &Text) {
    JSON.attribute(Key,
                   llvm::json::isUTF8(Text) ? Text : llvm::json::fixUTF8(Text));
  };
  auto WritePoint = [&](StringRef Key, unsigned Column) {
    JSON.attributeObject(Key, [&] {
      WriteText("file", D.File);
      JSON.attribute("line", D.Line);
      JSON.attribute("column", Column);
    });
  };
  JSON.object([&] {
    JSON.attribute("kind", getName(D.Level));
    WriteText("message", D.Message);
    if (D.IsWarningGroup)
      WriteText("option", "-W" + D.ID);
    else if (!D.ID.empty())
      WriteText("id", D.ID);
    JSON.attributeArray("locations", [&] {
      if (D.File.empty())
        return;
      JSON.object([&] {
        WritePoint("caret", D.Column);
        if (D.Ranges.empty())
          return;
        WritePoint("start", D.Ranges.front().Begin);
        WritePoint("finish", D.Ranges.front().End - 1);
      });
    });
    JSON.attributeArray("children", [&] {
      for (const LocatedDiagnostic &Note : D.Notes)
        writeJSON(JSON, Note);
    });
  });
}

void zl::printAsJSON(raw_ostream &OS, const LocatedDiagnostic &D) {
  llvm::json::OStream JSON(OS);
  writeJSON(JSON, D);
}
