// Positions are worked out only when a diagnostic or debug information asks.

#include "ClangSources.h"
#include "zl/Basic/PreprocessorNotes.h"
#include "clang/Basic/DiagnosticOptions.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/SmallString.h"
#include <algorithm>

using namespace zl;

ClangSources::ClangSources(
    DiagnosticEngine &Output,
    llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> FileSystem)
    : Diags(new clang::DiagnosticIDs, new clang::DiagnosticOptions, this,
            /*ShouldOwnClient=*/false),
      Files({}, std::move(FileSystem)), Sources(Diags, Files), Output(Output) {}

FilePosition ClangSources::getPosition(clang::SourceLocation Loc) const {
  Loc = Sources.getFileLoc(Loc);
  clang::PresumedLoc Presumed = Sources.getPresumedLoc(Loc);
  if (Presumed.isInvalid())
    return {};
  auto [File, Offset] = Sources.getDecomposedLoc(Loc);
  StringRef Rest =
      Sources.getBufferData(File).substr(Offset - (Presumed.getColumn() - 1));
  if (Rest.data() != RecentLine.data())
    RecentLine = Rest.take_front(Rest.find_first_of("\r\n"));
  return {Presumed.getFilename(), Presumed.getLine(), Presumed.getColumn(),
          RecentLine};
}

SmallVector<OriginMap::DefineStep>
ClangSources::getDefineSteps(clang::SourceLocation Loc) const {
  SmallVector<OriginMap::DefineStep> Steps;
  for (; Loc.isMacroID(); Loc = Sources.getImmediateMacroCallerLoc(Loc)) {
    clang::SourceLocation Written = Sources.getSpellingLoc(Loc);
    if (!Sources.isMacroArgExpansion(Loc) &&
        !Sources.isWrittenInScratchSpace(Written))
      Steps.push_back(
          {clang::Lexer::getImmediateMacroName(Loc, Sources, Language),
           getPosition(Written)});
  }
  std::reverse(Steps.begin(), Steps.end());
  return Steps;
}

SmallVector<FilePosition>
ClangSources::getIncluders(clang::SourceLocation Loc) const {
  SmallVector<FilePosition> Includers;
  while (true) {
    clang::PresumedLoc Presumed =
        Sources.getPresumedLoc(Sources.getFileLoc(Loc));
    if (Presumed.isInvalid() || Presumed.getIncludeLoc().isInvalid())
      return Includers;
    Loc = Presumed.getIncludeLoc();
    if (!Sources.isWrittenInBuiltinFile(Loc))
      Includers.push_back(getPosition(Loc));
  }
}

void ClangSources::start(Severity Level, StringRef ID, bool IsGroup,
                         clang::SourceLocation Loc, std::string Message) {
  Diagnostic D;
  D.Level = Level;
  D.ID = ID;
  D.IsWarningGroup = IsGroup;
  D.Message = std::move(Message);
  D.Position = getPosition(Loc);
  if (Level == Severity::Note && Pending) {
    Pending->Notes.push_back(std::move(D));
    return;
  }
  flushDiagnostics();
  llvm::append_range(D.Notes, makeDefineNotes(getDefineSteps(Loc)));
  llvm::append_range(D.Notes, makeIncludeNotes(getIncluders(Loc)));
  Pending = std::move(D);
}

void ClangSources::flushDiagnostics() {
  if (Pending)
    Output.emit(*std::exchange(Pending, std::nullopt));
}

void ClangSources::HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                                    const clang::Diagnostic &Info) {
  SawFatalError |= Level == clang::DiagnosticsEngine::Fatal;
  llvm::SmallString<128> Message;
  Info.FormatDiagnostic(Message);
  StringRef Group = clang::DiagnosticIDs::getWarningOptionForDiag(Info.getID());
  start(Level >= clang::DiagnosticsEngine::Error     ? Severity::Error
        : Level == clang::DiagnosticsEngine::Warning ? Severity::Warning
                                                     : Severity::Note,
        Group, !Group.empty(), Info.getLocation(), std::string(Message));
}
