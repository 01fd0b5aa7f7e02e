// Where a piece of code was written, and which expansion produced it.

#ifndef ZL_BASIC_SOURCELOCATION_H
#define ZL_BASIC_SOURCELOCATION_H

#include <cstdint>

namespace zl {

/// Identifies one call of a ZL macro; see SourceManager::getExpansion.
enum class ExpansionID : uint32_t { None };

struct SourceLoc {
  /// A position in the address space shared by all buffers. Zero is nowhere.
  uint32_t Offset = 0;
  ExpansionID Expansion = ExpansionID::None;

  bool isValid() const { return Offset != 0; }
  SourceLoc advanced(uint32_t Bytes) const {
    return {Offset + Bytes, Expansion};
  }
  friend bool operator==(SourceLoc, SourceLoc) = default;
};

struct SourceRange {
  SourceLoc Begin;
  uint32_t Length = 0;

  SourceRange() = default;
  SourceRange(SourceLoc Begin, uint32_t Length = 0)
      : Begin(Begin), Length(Length) {}

  uint32_t getEndOffset() const { return Begin.Offset + Length; }

  /// This range stretched over Last. Text from two expansions has no common
  /// range, and then the result is this range alone.
  SourceRange through(SourceRange Last) const {
    if (Last.Begin.Expansion != Begin.Expansion ||
        Last.getEndOffset() < getEndOffset() || !Begin.isValid())
      return *this;
    return {Begin, Last.getEndOffset() - Begin.Offset};
  }
};

} // namespace zl

#endif // ZL_BASIC_SOURCELOCATION_H
