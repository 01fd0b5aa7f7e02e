// These notes point at directives, which are in none of our buffers.

#include "zl/Basic/PreprocessorNotes.h"

using namespace zl;

constexpr Note<StringRef> ExpandedFromDefine{"expanded from macro '{0}'"};
constexpr Note<> IncludedFromHere{"in the file included from here"};

/// A file that includes itself is 200 deep before it is stopped.
constexpr size_t MostIncluders = 8;

static Diagnostic makeNote(const FilePosition &Where, std::string Message) {
  Diagnostic D;
  D.Level = Severity::Note;
  D.Message = std::move(Message);
  D.Position = Where;
  return D;
}

std::vector<Diagnostic>
zl::makeDefineNotes(ArrayRef<OriginMap::DefineStep> Steps) {
  std::vector<Diagnostic> Notes;
  for (const auto &[MacroName, Position] : Steps)
    Notes.push_back(makeNote(
        Position, formatMessage(ExpandedFromDefine.Format, MacroName.str())));
  return Notes;
}

std::vector<Diagnostic> zl::makeIncludeNotes(ArrayRef<FilePosition> Includers) {
  std::vector<Diagnostic> Notes;
  for (const FilePosition &Includer : Includers.take_front(MostIncluders))
    Notes.push_back(makeNote(Includer, IncludedFromHere.Format));
  return Notes;
}
