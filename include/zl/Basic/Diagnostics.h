// Diagnostics are named, typed values, declared beside the code that reports
// them:
//
//   constexpr Error<Name, unsigned> TooFewArgs{
//       "too-few-args", "macro '{0}' needs {1} arguments"};
//   Diags.report(Call, TooFewArgs, M.Name, M.Arity).note(M.Loc, DefinedHere);
//
// A type can be an argument if toDiagnosticText is overloaded for it.

#ifndef ZL_BASIC_DIAGNOSTICS_H
#define ZL_BASIC_DIAGNOSTICS_H

#include "zl/Basic/LLVM.h"
#include "zl/Basic/SourceManager.h"
#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace zl {

enum class Severity : uint8_t { Ignored, Note, Warning, Error };

/// When a warning is shown, unless a flag or pragma names its group.
enum class WarningLevel : uint8_t {
  Error,    ///< An error that `-Wno-error=GROUP` or `-Wno-GROUP` can lower.
  Default,  ///< Always.
  All,      ///< Under `-Wall`.
  Extra,    ///< Under `-Wextra`.
  Pedantic, ///< Under `-pedantic`.
  Off,      ///< Only by name.
};

template <typename... ArgTs> struct Error {
  const char *ID;
  const char *Format;
};

template <typename... ArgTs> struct Warning {
  const char *Group; ///< As in `-WGROUP`; Clang's name, where it has one.
  WarningLevel Level;
  const char *Format;
};

template <typename... ArgTs> struct Note {
  const char *Format;
};

inline std::string toDiagnosticText(StringRef Text) { return Text.str(); }
template <std::integral T> std::string toDiagnosticText(T Value) {
  return std::to_string(Value);
}

/// Replaces `{N}` with the Nth argument, and `{N:s}` with an "s" unless that
/// argument is 1. Any other brace stands for itself.
std::string formatMessage(StringRef Format, ArrayRef<std::string> Arguments);

struct Diagnostic {
  Severity Level = Severity::Error;
  StringRef ID; ///< An error's name or a warning's group.
  bool IsWarningGroup = false;
  std::string Message;
  SourceLoc Loc;
  /// Stands in for Loc at text that is in no buffer, such as a `#define`.
  std::optional<FilePosition> Position;
  SmallVector<SourceRange, 2> Ranges;
  std::vector<Diagnostic> Notes;
};

class DiagnosticConsumer {
public:
  virtual ~DiagnosticConsumer() = default;
  /// The notes already include one for each enclosing expansion.
  virtual void handle(const Diagnostic &D, const SourceManager &Sources) = 0;
};

struct DiagnosticOptions {
  unsigned ErrorLimit = 20;    ///< Zero for no limit.
  unsigned BacktraceLimit = 6; ///< Notes about expansions; zero for all.
  bool ShowPreludeFrames = false;
};

class DiagnosticEngine;
class WarningPolicy;

/// Collects ranges and notes, and emits the diagnostic when it goes away.
class DiagnosticBuilder {
public:
  DiagnosticBuilder() = default;
  DiagnosticBuilder(DiagnosticEngine &Engine, Diagnostic Pending);
  DiagnosticBuilder(DiagnosticBuilder &&) = default;
  ~DiagnosticBuilder();

  DiagnosticBuilder &highlight(SourceRange Range);

  template <typename... ArgTs>
  DiagnosticBuilder &note(SourceRange Where, const Note<ArgTs...> &Kind,
                          const std::type_identity_t<ArgTs> &...Args) {
    if (Pending)
      addNote(Where, formatMessage(Kind.Format, {toDiagnosticText(Args)...}));
    return *this;
  }

private:
  void addNote(SourceRange Where, std::string Message);

  DiagnosticEngine *Engine = nullptr;
  std::unique_ptr<Diagnostic> Pending; ///< Null for an ignored warning.
};

class DiagnosticEngine {
public:
  DiagnosticEngine(const SourceManager &Sources, DiagnosticConsumer &Consumer);
  ~DiagnosticEngine();

  template <typename... ArgTs>
  DiagnosticBuilder report(SourceRange Where, const Error<ArgTs...> &Kind,
                           const std::type_identity_t<ArgTs> &...Args) {
    return startError(Where, Kind.ID,
                      formatMessage(Kind.Format, {toDiagnosticText(Args)...}));
  }

  template <typename... ArgTs>
  DiagnosticBuilder report(SourceRange Where, const Warning<ArgTs...> &Kind,
                           const std::type_identity_t<ArgTs> &...Args) {
    Severity Level = getSeverity(Kind.Group, Kind.Level, Where.Begin);
    if (Level == Severity::Ignored)
      return {};
    return startWarning(
        Where, Level, Kind.Group,
        formatMessage(Kind.Format, {toDiagnosticText(Args)...}));
  }

  /// Lets a costly analysis be skipped when nobody would see its warning.
  template <typename... ArgTs>
  bool isEnabled(const Warning<ArgTs...> &Kind, SourceLoc Loc) const {
    return getSeverity(Kind.Group, Kind.Level, Loc) != Severity::Ignored;
  }

  /// Adds the expansion notes and hands D on. A repeat of the same message at
  /// the same text, as when a macro uses an argument twice, is dropped.
  void emit(Diagnostic D);

  /// Counts repeats and muted errors too, so that a caller can tell whether a
  /// step failed by comparing the count before and after.
  unsigned getErrorCount() const { return ErrorCount; }
  bool hasErrors() const { return ErrorCount != 0; }

  /// Gives up after a limit was hit: later diagnostics are dropped, and loops
  /// over the input should end.
  void stop() { Stopped = true; }
  bool isStopped() const { return Stopped; }

  DiagnosticOptions &getOptions();
  WarningPolicy &getWarningPolicy();

  /// While one is alive nothing is shown, and its errors are forgotten when it
  /// goes away: for asking whether code would compile.
  class Trial {
  public:
    explicit Trial(DiagnosticEngine &Engine)
        : Engine(Engine), CountBefore(Engine.ErrorCount) {
      ++Engine.NumTrials;
    }
    Trial(const Trial &) = delete;
    ~Trial() {
      --Engine.NumTrials;
      if (!Engine.Stopped)
        Engine.ErrorCount = CountBefore;
    }
    bool failed() const { return Engine.ErrorCount != CountBefore; }

  private:
    DiagnosticEngine &Engine;
    unsigned CountBefore;
  };

  bool isInTrial() const { return NumTrials != 0; }

  /// Reports that a limit was hit, even during a trial, and stops.
  template <typename... ArgTs>
  void reportFatal(SourceRange Where, const Error<ArgTs...> &Kind,
                   const std::type_identity_t<ArgTs> &...Args) {
    unsigned Trials = std::exchange(NumTrials, 0);
    report(Where, Kind, Args...);
    NumTrials = Trials;
    stop();
  }

private:
  struct State;

  Severity getSeverity(StringRef Group, WarningLevel Level,
                       SourceLoc Loc) const;
  DiagnosticBuilder startError(SourceRange Where, StringRef ID,
                               std::string Message);
  DiagnosticBuilder startWarning(SourceRange Where, Severity Level,
                                 StringRef Group, std::string Message);

  std::unique_ptr<State> Impl;
  unsigned ErrorCount = 0;
  unsigned NumTrials = 0;
  bool Stopped = false;
};

} // namespace zl

#endif // ZL_BASIC_DIAGNOSTICS_H
