// Owns the text of a compilation and turns locations back into places that a
// user can find: through ZL's expansions, and through the C preprocessor's.

#ifndef ZL_BASIC_SOURCEMANAGER_H
#define ZL_BASIC_SOURCEMANAGER_H

#include "zl/Basic/LanguageOptions.h"
#include "zl/Basic/Name.h"
#include "zl/Basic/SourceLocation.h"
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace zl {

/// What holds for a stretch of text. The parser visits text out of order, so
/// pragmas and system headers are recorded by position, not as running state.
struct TextTraits {
  SourceMode Mode = SourceMode::ZL;
  bool IsSystem = false;     ///< A system or bundled header: no warnings.
  bool IsPrelude = false;    ///< Bundled with the compiler.
  uint8_t PackAlignment = 0; ///< From `#pragma pack`; zero if none.
  Visibility PragmaVisibility = Visibility::Unspecified;
  bool ExactFloatingPoint = false;      ///< `#pragma STDC FP_CONTRACT OFF`.
  bool UsesFloatingEnvironment = false; ///< `#pragma STDC FENV_ACCESS ON`.
  /// The `target` that `#pragma clang attribute` gives to functions.
  StringRef PragmaTarget = {};

  friend bool operator==(const TextTraits &, const TextTraits &) = default;
};

/// A place in a file as its author sees it. Lines and columns start at one.
struct FilePosition {
  StringRef File;
  unsigned Line = 0;
  unsigned Column = 0;
  StringRef LineText; ///< Empty when the text is not at hand.
};

/// Maps generated text, such as the preprocessor's output, to its origin.
class OriginMap {
public:
  struct DefineStep {
    StringRef MacroName;
    FilePosition Position;
  };

  virtual ~OriginMap() = default;
  /// Offset counts from the start of the buffer.
  virtual FilePosition getPosition(uint32_t Offset) const = 0;
  /// The `#define`s that the text came through, outermost first.
  virtual SmallVector<DefineStep> getDefineSteps(uint32_t Offset) const = 0;
  /// The `#include` lines that led to the text, innermost first.
  virtual SmallVector<FilePosition> getIncluders(uint32_t Offset) const = 0;
};

class SourceBuffer {
public:
  StringRef getName() const { return BufferName; }
  /// Always followed by a NUL.
  StringRef getText() const { return Text; }
  SourceLoc getStart() const { return {Start}; }
  bool contains(SourceLoc Loc) const {
    return Loc.Offset - Start <= Text.size();
  }
  const OriginMap *getOrigins() const { return Origins.get(); }

private:
  friend class SourceManager;

  std::string BufferName;
  std::string Text;
  uint32_t Start = 0;
  std::unique_ptr<OriginMap> Origins;
  mutable std::vector<uint32_t> LineStarts;
};

/// One call of a ZL macro.
struct Expansion {
  SourceRange Call;
  Symbol MacroName;
  SourceLoc Definition;
  unsigned Depth = 0; ///< One more than that of the call's own expansion.
};

class SourceManager {
public:
  /// Returns null when the 4 GB of locations are used up.
  const SourceBuffer *addBuffer(std::string BufferName, std::string Text,
                                TextTraits Traits,
                                std::unique_ptr<OriginMap> Origins = nullptr);
  /// Changes the traits from From to the end of the newest buffer. Calls must
  /// come in increasing order of position.
  void setTraits(SourceLoc From, TextTraits Traits);

  const SourceBuffer *getBuffer(SourceLoc Loc) const;
  StringRef getText(SourceRange Range) const;
  FilePosition getPosition(SourceLoc Loc) const;

  /// Code without a location was made by a macro, and counts as ZL.
  const TextTraits &getTraits(SourceLoc Loc) const {
    if (Loc.Offset - Recent.Begin >= Recent.Size)
      findRegion(Loc);
    return Recent.Traits;
  }
  SourceMode getMode(SourceLoc Loc) const { return getTraits(Loc).Mode; }

  ExpansionID addExpansion(SourceRange Call, Symbol MacroName,
                           SourceLoc Definition);
  /// The expansion that produced the code at Loc; null if the user wrote it.
  const Expansion *getExpansion(SourceLoc Loc) const {
    auto Index = static_cast<uint32_t>(Loc.Expansion);
    return Index == 0 ? nullptr : &Expansions[Index - 1];
  }

private:
  struct Region {
    uint32_t Begin = 0;
    uint32_t Size = 0;
    TextTraits Traits;
  };

  void findRegion(SourceLoc Loc) const;

  std::deque<SourceBuffer> Buffers;
  std::vector<Region> Regions;
  std::deque<Expansion> Expansions;
  mutable Region Recent;
};

} // namespace zl

#endif // ZL_BASIC_SOURCEMANAGER_H
