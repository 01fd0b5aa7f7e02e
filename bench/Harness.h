// What the parser's benchmarks share: a session to parse in, and a clock.

#ifndef ZL_BENCH_HARNESS_H
#define ZL_BENCH_HARNESS_H

#include "zl/Basic/DiagnosticPrinter.h"
#include "zl/Basic/Session.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"
#include <climits>
#include <cstdlib>
#include <ctime>
#include <malloc.h>
#include <string>

namespace zl::bench {

/// Each figure is the best of this many runs.
constexpr int NumRuns = 9;

[[noreturn]] inline void fail(const Twine &Why) {
  llvm::errs() << Why << '\n';
  std::exit(1);
}

inline std::string readFile(StringRef Path) {
  auto File = llvm::MemoryBuffer::getFile(Path);
  if (!File)
    fail("cannot read " + Path + ": " + File.getError().message());
  return (*File)->getBuffer().str();
}

/// Keeps freed memory mapped. Otherwise page faults, which every contestant
/// pays alike, would hide the differences between them.
inline void keepMemory() {
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
  mallopt(M_MMAP_MAX, 0);
}

/// Processor time, which other work on the machine disturbs least.
inline double getSeconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

/// A fresh session, in which any diagnostic ends the benchmark.
struct Workspace : DiagnosticConsumer {
  void handle(const Diagnostic &D, const SourceManager &Sources) override {
    printAsText(llvm::errs(), {D, Sources});
    std::exit(1);
  }

  SourceRange add(StringRef Text, SourceMode Mode = SourceMode::ZL) {
    return {
        S.Sources.addBuffer("input", Text.str(), {.Mode = Mode})->getStart(),
        static_cast<uint32_t>(Text.size())};
  }

  Session S{*this};
};

} // namespace zl::bench

#endif // ZL_BENCH_HARNESS_H
