// The encoding, in the numbers and strings of LibraryFile.h:
//
//   syntax  = KIND range ( name | list(syntax) list(syntax)
//                        | name IS-BRACKETED list(step) )
//   name    = SPELLING list(mark)
//   mark    = 0 | NUMBER * 3 + where it leads
//   step    = list(name 0|1 syntax?) mark (0 | 1 list(mark))
//   range   = 0 | EXCERPT+1 [MODE TEXT place…] OFFSET LENGTH
//   place   = FILE LINE COLUMN LINE-TEXT
//
// An excerpt's description follows the first mention of its number. It has a
// place for each line of its text, which need not be the text that was written.

#include "StoredSyntax.h"
#include "LibraryFile.h"
#include "zl/Expand/EditedText.h"
#include "zl/Expand/Replace.h"
#include "llvm/Support/raw_ostream.h"
#include <map>

using namespace zl;
using namespace zl::macro;

namespace {

enum MarkTarget : uint8_t { Nowhere, Prelude, Header, NumTargets };

void forEachLineStart(StringRef Text, function_ref<void(uint32_t)> Visit) {
  size_t Start = 0;
  do
    Visit(Start);
  while ((Start = Text.find('\n', Start) + 1) != 0);
}

class SyntaxWriter {
public:
  SyntaxWriter(raw_ostream &OS, Expander &X) : OS(OS), X(X) {}

  /// Returns false at what cannot be stored.
  bool write(const Syntax &S);

private:
  bool writeList(SyntaxList Items);
  bool writeStep(const Replacement &Step);
  void writeName(Name N);
  void writeMarks(MarkSetID Set);
  void writeMark(MarkID Mark);
  void writeRange(SourceRange Range);
  void writeExcerpt(SourceRange Range);

  raw_ostream &OS;
  Expander &X;
  SmallVector<SourceRange, 2> Excerpts;
};

/// Where each line of an excerpt starts, in a file that need not exist any
/// more.
class ExcerptOrigins final : public OriginMap {
public:
  FilePosition getPosition(uint32_t Offset) const override {
    auto [Start, Position] = *std::prev(Lines.upper_bound(Offset));
    Position.Column += Offset - Start;
    return Position;
  }
  SmallVector<DefineStep> getDefineSteps(uint32_t) const override { return {}; }
  SmallVector<FilePosition> getIncluders(uint32_t) const override { return {}; }

  std::map<uint32_t, FilePosition> Lines;
};

class SyntaxReader {
public:
  SyntaxReader(StringRef Bytes, RestoredContext &Library, Expander &X)
      : In(Bytes), Library(Library), X(X) {}

  const Syntax *read();
  bool hasFailed() { return IsMalformed || In.hasFailed(); }

private:
  /// Calls ReadItem for each item of a list.
  void readEach(function_ref<void()> ReadItem) {
    for (uint64_t Left = In.readNumber(); Left != 0 && !hasFailed(); --Left)
      ReadItem();
  }
  const Syntax *readRawText(SourceRange Range);
  Replacement *readStep();
  Name readName();
  MarkSetID readMarks();
  MarkID readMark();
  SourceRange readRange();
  void readExcerpt();

  ByteReader In;
  RestoredContext &Library;
  Expander &X;
  SmallVector<SourceRange, 2> Excerpts;
  bool IsMalformed = false;
};

} // namespace

bool SyntaxWriter::write(const Syntax &S) {
  if (isa<Entity>(S) || !X.Context.hasStackSpace(S.getLoc()))
    return false;
  writeNumber(OS, static_cast<unsigned>(S.getKind()));
  writeRange(S.getRange());
  if (const auto *Parent = dyn_cast<Node>(&S))
    return writeList(Parent->getParts()) && writeList(Parent->getFlags());

  writeName(S.getHead()->getName());
  const auto *Text = dyn_cast<RawText>(&S);
  if (!Text)
    return true;
  SmallVector<const Replacement *> Steps;
  for (const Replacement *Step = Text->getPending(); Step; Step = Step->Next)
    Steps.push_back(Step);
  writeNumber(OS, Text->isBracketed());
  writeNumber(OS, Steps.size());
  return llvm::all_of(
      Steps, [&](const Replacement *Step) { return writeStep(*Step); });
}

bool SyntaxWriter::writeList(SyntaxList Items) {
  writeNumber(OS, Items.size());
  return llvm::all_of(Items, [&](const Syntax *Item) { return write(*Item); });
}

bool SyntaxWriter::writeStep(const Replacement &Step) {
  SmallVector<PatternVariable> Variables;
  for (const Match *M = Step.Variables; M; M = M->Earlier)
    llvm::append_range(Variables, M->Variables);
  writeNumber(OS, Variables.size());
  for (auto [Variable, Value] : Variables) {
    writeName(Variable);
    writeNumber(OS, Value != nullptr);
    if (Value && !write(*Value))
      return false;
  }
  writeMark(Step.Mark);
  writeNumber(OS, Step.Context.has_value());
  if (Step.Context)
    writeMarks(*Step.Context);
  return true;
}

void SyntaxWriter::writeName(Name N) {
  writeString(OS, N.str());
  writeMarks(N.Marks);
}

void SyntaxWriter::writeMarks(MarkSetID Set) {
  SmallVector<MarkID> Marks;
  for (; Set != MarkSetID::Empty; Set = X.Marks.dropOutermost(Set))
    Marks.push_back(X.Marks.getOutermost(Set));
  writeNumber(OS, Marks.size());
  for (MarkID Mark : llvm::reverse(Marks))
    writeMark(Mark);
}

void SyntaxWriter::writeMark(MarkID Mark) {
  const Scope *Definition = X.Marks.getInfo(Mark).Definition.Innermost;
  MarkTarget Target = !Definition                     ? Nowhere
                      : Definition == &X.PreludeScope ? Prelude
                                                      : Header;
  writeNumber(OS, static_cast<uint64_t>(Mark) * NumTargets + Target);
}

void SyntaxWriter::writeRange(SourceRange Range) {
  if (!Range.Begin.isValid())
    return writeNumber(OS, 0);

  size_t Index =
      llvm::find_if(Excerpts,
                    [&](SourceRange Excerpt) {
                      return Excerpt.Begin.Offset <= Range.Begin.Offset &&
                             Range.getEndOffset() <= Excerpt.getEndOffset();
                    }) -
      Excerpts.begin();
  writeNumber(OS, Index + 1);
  if (Index == Excerpts.size())
    writeExcerpt(Range);
  writeNumber(OS, Range.Begin.Offset - Excerpts[Index].Begin.Offset);
  writeNumber(OS, Range.Length);
}

void SyntaxWriter::writeExcerpt(SourceRange Range) {
  const SourceManager &Sources = X.Context.Sources;
  Excerpts.push_back(Range);
  StringRef Text = Sources.getText(Range);
  writeNumber(OS, static_cast<unsigned>(Sources.getMode(Range.Begin)));
  writeString(OS, Text);
  forEachLineStart(Text, [&](uint32_t Start) {
    FilePosition Position = Sources.getPosition(Range.Begin.advanced(Start));
    writeString(OS, Position.File);
    writeNumber(OS, Position.Line);
    writeNumber(OS, Position.Column);
    writeString(OS, Position.LineText);
  });
}

const Syntax *SyntaxReader::read() {
  uint64_t Kind = In.readNumber();
  SourceRange Range = readRange();
  IsMalformed |= !X.Context.hasStackSpace({});
  if (Kind == static_cast<unsigned>(Syntax::Kind::Atom))
    return X.Make.atom(readName(), Range);
  if (Kind == static_cast<unsigned>(Syntax::Kind::RawText))
    return readRawText(Range);

  IsMalformed |= Kind != static_cast<unsigned>(Syntax::Kind::Node);
  SmallVector<const Syntax *> Parts, Flags;
  readEach([&] { Parts.push_back(read()); });
  readEach([&] { Flags.push_back(read()); });
  return X.Make.parts(Range, Parts, Flags);
}

const Syntax *SyntaxReader::readRawText(SourceRange Range) {
  const Atom *Head = X.Make.atom(readName(), {});
  bool IsBracketed = In.readNumber();
  IsMalformed |= IsBracketed && Range.Length < 2;
  const Replacement *Pending = nullptr;
  const Replacement **Last = &Pending;
  readEach([&] {
    Replacement *Step = readStep();
    *std::exchange(Last, &Step->Next) = Step;
  });
  return X.Context.Memory.create<RawText>(Head, Range, IsBracketed,
                                          /*WrittenIn=*/nullptr, Pending);
}

Replacement *SyntaxReader::readStep() {
  SmallVector<PatternVariable> Variables;
  readEach([&] {
    Name Variable = readName();
    Variables.push_back({Variable, In.readNumber() ? read() : nullptr});
  });
  auto *Step = X.Context.Memory.create<Replacement>();
  if (!Variables.empty())
    Step->Variables = Match::create(X.Context.Memory, Variables, nullptr);
  Step->Mark = readMark();
  if (In.readNumber())
    Step->Context = readMarks();
  return Step;
}

Name SyntaxReader::readName() {
  Symbol Spelling = X.Context.Symbols.intern(In.readString());
  return {Spelling, readMarks()};
}

MarkSetID SyntaxReader::readMarks() {
  MarkSetID Set = MarkSetID::Empty;
  readEach([&] {
    if (MarkID Mark = readMark(); Mark != MarkID::None)
      Set = X.Marks.add(Set, Mark);
  });
  return Set;
}

MarkID SyntaxReader::readMark() {
  uint64_t Stored = In.readNumber();
  if (Stored == 0)
    return MarkID::None;
  MarkID &Mark = Library.Marks[Stored];
  if (Mark == MarkID::None) {
    const Snapshot Targets[] = {{}, {&X.PreludeScope}, Library.Header};
    Mark = X.Marks.create({Targets[Stored % NumTargets]});
  }
  return Mark;
}

void SyntaxReader::readExcerpt() {
  uint64_t Mode = In.readNumber();
  StringRef Text = In.readString();
  auto Origins = std::make_unique<ExcerptOrigins>();
  forEachLineStart(Text, [&](uint32_t Start) {
    FilePosition &Position = Origins->Lines[Start];
    Position.File = X.Context.Symbols.intern(In.readString()).str();
    Position.Line = In.readNumber();
    Position.Column = In.readNumber();
    Position.LineText = X.Context.Memory.save(In.readString());
  });
  if (Mode > static_cast<unsigned>(SourceMode::ZLS))
    return;

  TextTraits Traits{.Mode = static_cast<SourceMode>(Mode),
                    .IsSystem = Library.IsBundled,
                    .IsPrelude = Library.IsBundled};
  std::string File = Origins->Lines[0].File.str();
  if (auto Added = addGeneratedText(X.Context, {}, File, Text.str(), Traits,
                                    std::move(Origins)))
    Excerpts.push_back(*Added);
}

SourceRange SyntaxReader::readRange() {
  uint64_t Number = In.readNumber();
  if (Number == 0)
    return {};
  if (Number == Excerpts.size() + 1)
    readExcerpt();
  uint64_t Offset = In.readNumber();
  uint64_t Length = In.readNumber();
  if (Number > Excerpts.size() || Offset > Excerpts[Number - 1].Length ||
      Length > Excerpts[Number - 1].Length - Offset) {
    IsMalformed = true;
    return {};
  }
  return SourceRange(Excerpts[Number - 1].Begin.advanced(Offset), Length);
}

std::optional<std::string> macro::storeSyntax(const Syntax &Root, Expander &X) {
  std::string Bytes;
  llvm::raw_string_ostream OS(Bytes);
  if (!SyntaxWriter(OS, X).write(Root))
    return std::nullopt;
  return Bytes;
}

const Syntax *macro::restoreSyntax(StringRef Bytes, RestoredContext &Library,
                                   Expander &X) {
  SyntaxReader Reader(Bytes, Library, X);
  const Syntax *Root = Reader.read();
  return Reader.hasFailed() ? nullptr : Root;
}
