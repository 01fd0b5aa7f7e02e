// Sets of bytes as bitmaps, and the few that the notation itself knows.

#ifndef ZL_LIB_PARSE_BYTESET_H
#define ZL_LIB_PARSE_BYTESET_H

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

namespace zl::peg {

class ByteSet {
public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view Members) {
    for (char Member : Members)
      insert(Member);
  }

  static constexpr ByteSet range(uint8_t First, uint8_t Last) {
    ByteSet Result;
    for (unsigned Byte = First; Byte <= Last; ++Byte)
      Result.insert(Byte);
    return Result;
  }

  constexpr void insert(uint8_t Byte) {
    Words[Byte / 64] |= uint64_t{1} << Byte % 64;
  }
  constexpr bool contains(uint8_t Byte) const {
    return (Words[Byte / 64] >> Byte % 64 & 1) != 0;
  }
  constexpr bool empty() const { return *this == ByteSet(); }

  /// The end of the run of members that starts at Pos.
  const char *skip(const char *Pos, const char *End) const {
    while (Pos != End && contains(*Pos))
      ++Pos;
    return Pos;
  }

  template <typename VisitorT> void forEach(VisitorT Visit) const {
    for (unsigned I = 0; I != NumWords; ++I)
      for (uint64_t Rest = Words[I]; Rest != 0; Rest &= Rest - 1)
        Visit(static_cast<uint8_t>(I * 64 + std::countr_zero(Rest)));
  }

  constexpr ByteSet &operator|=(const ByteSet &Other) {
    for (unsigned I = 0; I != NumWords; ++I)
      Words[I] |= Other.Words[I];
    return *this;
  }
  friend constexpr ByteSet operator|(ByteSet Left, const ByteSet &Right) {
    return Left |= Right;
  }
  friend constexpr ByteSet operator~(ByteSet Set) {
    for (uint64_t &Word : Set.Words)
      Word = ~Word;
    return Set;
  }
  friend constexpr ByteSet operator&(const ByteSet &Left,
                                     const ByteSet &Right) {
    return ~(~Left | ~Right);
  }
  friend constexpr bool operator==(const ByteSet &, const ByteSet &) = default;

private:
  static constexpr unsigned NumWords = 4;
  std::array<uint64_t, NumWords> Words{};
};

inline constexpr ByteSet AllBytes = ~ByteSet();
inline constexpr ByteSet Digits = ByteSet::range('0', '9');
/// Every byte of a multibyte character counts as a letter.
inline constexpr ByteSet Letters = ByteSet::range('a', 'z') |
                                   ByteSet::range('A', 'Z') |
                                   ByteSet::range(0x80, 0xff);
inline constexpr ByteSet WordBytes = Letters | Digits | ByteSet("_$");
/// What a pattern variable or a template's name can start with.
inline constexpr ByteSet NameStarts = Letters | ByteSet("_$@");
inline constexpr ByteSet Blanks(" \t\n\v\f\r");
/// What would make an operator token a longer operator.
inline constexpr ByteSet OperatorBytes("!%&*+-./:<=>?\\^|~");
inline constexpr ByteSet Punctuation = OperatorBytes | ByteSet("#$,;@");

} // namespace zl::peg

#endif // ZL_LIB_PARSE_BYTESET_H
