// The engine adds to each diagnostic the way from the user's own text to the
// faulty code: `#define`s, ZL macro calls and `#include`s, innermost first.

#include "zl/Basic/Diagnostics.h"
#include "zl/Basic/PreprocessorNotes.h"
#include "zl/Basic/WarningPolicy.h"
#include "llvm/ADT/STLExtras.h"
#include <set>

using namespace zl;

constexpr Error<> TooManyErrors{
    "too-many-errors",
    "too many errors; stopping now (-ferror-limit=0 shows them all)"};
constexpr Note<StringRef> InExpansionOf{"in expansion of macro '{0}'"};
constexpr Note<size_t> SkippedExpansions{
    "skipping {0} expansion{0:s} (-fmacro-backtrace-limit=0 shows them all)"};

std::string zl::formatMessage(StringRef Format,
                              ArrayRef<std::string> Arguments) {
  std::string Message;
  while (!Format.empty()) {
    StringRef Rest = Format;
    size_t Index = 0;
    bool IsField = Rest.consume_front("{") && !Rest.consumeInteger(10, Index) &&
                   Index < Arguments.size();
    if (IsField && Rest.consume_front("}")) {
      Message += Arguments[Index];
    } else if (IsField && Rest.consume_front(":s}")) {
      Message += Arguments[Index] == "1" ? "" : "s";
    } else {
      Message += Format.front();
      Rest = Format.drop_front();
    }
    Format = Rest;
  }
  return Message;
}

static Diagnostic makeDiagnostic(Severity Level, SourceRange Where,
                                 std::string Message) {
  Diagnostic D;
  D.Level = Level;
  D.Message = std::move(Message);
  D.Loc = Where.Begin;
  if (Where.Length != 0)
    D.Ranges.push_back(Where);
  return D;
}

template <typename... ArgTs>
static Diagnostic makeNote(SourceRange Where, const Note<ArgTs...> &Kind,
                           const std::type_identity_t<ArgTs> &...Args) {
  return makeDiagnostic(
      Severity::Note, Where,
      formatMessage(Kind.Format, {toDiagnosticText(Args)...}));
}

DiagnosticBuilder::DiagnosticBuilder(DiagnosticEngine &Engine,
                                     Diagnostic Pending)
    : Engine(&Engine),
      Pending(std::make_unique<Diagnostic>(std::move(Pending))) {}

DiagnosticBuilder::~DiagnosticBuilder() {
  if (Pending)
    Engine->emit(std::move(*Pending));
}

DiagnosticBuilder &DiagnosticBuilder::highlight(SourceRange Range) {
  if (Pending)
    Pending->Ranges.push_back(Range);
  return *this;
}

void DiagnosticBuilder::addNote(SourceRange Where, std::string Message) {
  Pending->Notes.push_back(
      makeDiagnostic(Severity::Note, Where, std::move(Message)));
}

struct DiagnosticEngine::State {
  State(const SourceManager &Sources, DiagnosticConsumer &Consumer)
      : Sources(Sources), Consumer(Consumer) {}

  bool isHidden(SourceLoc Loc) const {
    return !Loc.isValid() ||
           (!Options.ShowPreludeFrames && Sources.getTraits(Loc).IsPrelude);
  }

  void moveToUserText(Diagnostic &D) const;
  void shorten(std::vector<Diagnostic> &Frames) const;
  void addBacktrace(Diagnostic &D) const;

  const SourceManager &Sources;
  DiagnosticConsumer &Consumer;
  DiagnosticOptions Options;
  WarningPolicy Policy;
  std::set<std::pair<uint32_t, std::string>> Seen;
  unsigned ErrorsShown = 0;
};

/// Moves a diagnostic at bundled or generated text to the nearest call that
/// the user wrote, if there is one.
void DiagnosticEngine::State::moveToUserText(Diagnostic &D) const {
  if (!isHidden(D.Loc))
    return;
  for (const Expansion *E = Sources.getExpansion(D.Loc); E;
       E = Sources.getExpansion(E->Call.Begin)) {
    if (isHidden(E->Call.Begin))
      continue;
    D.Loc = E->Call.Begin;
    D.Ranges = {E->Call};
    return;
  }
}

void DiagnosticEngine::State::shorten(std::vector<Diagnostic> &Frames) const {
  size_t Limit = Options.BacktraceLimit;
  if (Limit == 0 || Frames.size() <= Limit + 1)
    return;
  size_t Skipped = Frames.size() - Limit;
  auto First = Frames.begin() + Limit / 2;
  *First = makeNote({}, SkippedExpansions, Skipped);
  Frames.erase(First + 1, First + Skipped);
}

void DiagnosticEngine::State::addBacktrace(Diagnostic &D) const {
  const SourceBuffer *Buffer = Sources.getBuffer(D.Loc);
  const OriginMap *Origins = Buffer ? Buffer->getOrigins() : nullptr;
  uint32_t Offset = Origins ? D.Loc.Offset - Buffer->getStart().Offset : 0;

  std::vector<Diagnostic> Frames;
  if (Origins)
    Frames = makeDefineNotes(Origins->getDefineSteps(Offset));
  for (const Expansion *E = Sources.getExpansion(D.Loc); E;
       E = Sources.getExpansion(E->Call.Begin))
    if (!isHidden(E->Call.Begin))
      Frames.push_back(makeNote(E->Call, InExpansionOf, E->MacroName.str()));
  shorten(Frames);
  if (Origins)
    llvm::append_range(Frames, makeIncludeNotes(Origins->getIncluders(Offset)));

  D.Notes.insert(D.Notes.begin(), std::make_move_iterator(Frames.begin()),
                 std::make_move_iterator(Frames.end()));
}

DiagnosticEngine::DiagnosticEngine(const SourceManager &Sources,
                                   DiagnosticConsumer &Consumer)
    : Impl(std::make_unique<State>(Sources, Consumer)) {}

DiagnosticEngine::~DiagnosticEngine() = default;

DiagnosticOptions &DiagnosticEngine::getOptions() { return Impl->Options; }

WarningPolicy &DiagnosticEngine::getWarningPolicy() { return Impl->Policy; }

Severity DiagnosticEngine::getSeverity(StringRef Group, WarningLevel Level,
                                       SourceLoc Loc) const {
  const TextTraits &Text = Impl->Sources.getTraits(Loc);
  if (Text.IsSystem && !Impl->Policy.showsSystemWarnings())
    return Severity::Ignored;
  // Warnings judge how code was written, which S-expressions no longer show.
  if (Text.Mode == SourceMode::ZLS && Level != WarningLevel::Error)
    return Severity::Ignored;
  return Impl->Policy.getSeverity(Group, Level, Loc);
}

DiagnosticBuilder DiagnosticEngine::startError(SourceRange Where, StringRef ID,
                                               std::string Message) {
  Diagnostic D = makeDiagnostic(Severity::Error, Where, std::move(Message));
  D.ID = ID;
  return {*this, std::move(D)};
}

DiagnosticBuilder DiagnosticEngine::startWarning(SourceRange Where,
                                                 Severity Level,
                                                 StringRef Group,
                                                 std::string Message) {
  Diagnostic D = makeDiagnostic(Level, Where, std::move(Message));
  D.ID = Group;
  D.IsWarningGroup = true;
  return {*this, std::move(D)};
}

void DiagnosticEngine::emit(Diagnostic D) {
  bool IsError = D.Level == Severity::Error;
  ErrorCount += IsError;
  if (Stopped || NumTrials != 0)
    return;

  Impl->moveToUserText(D);
  if (D.Loc.isValid() && !Impl->Seen.emplace(D.Loc.Offset, D.Message).second)
    return;

  unsigned Limit = Impl->Options.ErrorLimit;
  if (IsError && Impl->ErrorsShown++ == Limit && Limit != 0) {
    D = makeDiagnostic(Severity::Error, {}, TooManyErrors.Format);
    D.ID = TooManyErrors.ID;
    stop();
  }
  for (Diagnostic &Note : D.Notes)
    Impl->moveToUserText(Note);
  Impl->addBacktrace(D);
  Impl->Consumer.handle(D, Impl->Sources);
}
