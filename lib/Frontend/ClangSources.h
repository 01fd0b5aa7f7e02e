// The files and macro expansions that Clang's preprocessor has seen, and the
// way from its locations and diagnostics to ours.

#ifndef ZL_LIB_FRONTEND_CLANGSOURCES_H
#define ZL_LIB_FRONTEND_CLANGSOURCES_H

#include "zl/Basic/Diagnostics.h"
#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/FileManager.h"
#include "clang/Basic/LangOptions.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/Allocator.h"
#include <optional>

namespace zl {

class ClangSources : private clang::DiagnosticConsumer {
public:
  ClangSources(DiagnosticEngine &Output,
               llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> FileSystem);

  /// Text from a `#define` is placed at the macro's use; an argument stays
  /// where it was written.
  FilePosition getPosition(clang::SourceLocation Loc) const;
  SmallVector<OriginMap::DefineStep>
  getDefineSteps(clang::SourceLocation Loc) const;
  SmallVector<FilePosition> getIncluders(clang::SourceLocation Loc) const;

  /// A diagnostic of Clang's waits for its notes. This hands on the last one.
  void flushDiagnostics();
  /// Whether the text is too broken to be worth parsing, as when a header is
  /// missing.
  bool sawFatalError() const { return SawFatalError; }

  template <typename... ArgTs>
  void report(clang::SourceLocation Loc, const Error<ArgTs...> &Kind,
              const std::type_identity_t<ArgTs> &...Args) {
    start(Severity::Error, Kind.ID, /*IsGroup=*/false, Loc,
          formatMessage(Kind.Format, {toDiagnosticText(Args)...}));
  }

  clang::DiagnosticsEngine Diags;
  clang::FileManager Files;
  clang::SourceManager Sources;
  /// For text that must outlive the preprocessor.
  llvm::BumpPtrAllocator Memory;

private:
  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override;
  void start(Severity Level, StringRef ID, bool IsGroup,
             clang::SourceLocation Loc, std::string Message);

  DiagnosticEngine &Output;
  std::optional<Diagnostic> Pending;
  bool SawFatalError = false;
  const clang::LangOptions Language;
  mutable StringRef RecentLine;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_CLANGSOURCES_H
