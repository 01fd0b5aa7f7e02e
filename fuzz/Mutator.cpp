// Changing bytes at random seldom gets past the parser. So most mutations move
// whole pieces, which are tokens, bracketed groups and statements, and put like
// in the place of like.

#include "llvm/ADT/StringExtras.h"
#include <random>
#include <string>
#include <vector>

using llvm::StringRef;

extern "C" size_t LLVMFuzzerMutate(char *Data, size_t Size, size_t MaxSize);

constexpr const char *Vocabulary[] = {
#define ZL_WORD(Name, Spelling) Spelling,
#include "zl/Expand/Words.def"
    "0",   "-1",    "64",   "2147483648", "0xffffffffffffffff",
    "1.5", "1e999", "\"\"", "'a'",        "()",
    "{}",  "[]",    "[0]",  "(void)",     "@",
    "$"};

static bool isWordByte(char C) { return llvm::isAlnum(C) || C == '_'; }

static std::vector<StringRef> findPieces(StringRef Text) {
  struct Level {
    const char *Group, *Statement;
  };
  std::vector<Level> Open = {{nullptr, Text.begin()}};
  std::vector<StringRef> Pieces;
  auto AddFrom = [&](const char *Start) {
    Pieces.push_back(StringRef(Start, Text.begin() - Start).ltrim());
  };
  while (!(Text = Text.ltrim()).empty()) {
    const char *Start = Text.begin();
    Text = isWordByte(*Start) ? Text.drop_while(isWordByte) : Text.drop_front();
    if (StringRef("([{").contains(*Start))
      Open.push_back({Start, Text.begin()});
    else if (StringRef(")]}").contains(*Start) && Open.size() > 1) {
      AddFrom(Open.back().Group);
      Open.pop_back();
    } else if (*Start == ';')
      AddFrom(std::exchange(Open.back().Statement, Text.begin()));
    else
      AddFrom(Start);
  }
  return Pieces;
}

static bool areAlike(StringRef A, StringRef B) {
  return A.back() == B.back() || (isWordByte(A.back()) && isWordByte(B.back()));
}

/// Writes Text with one piece changed, perhaps for one of Donor's.
static size_t splice(StringRef Text, StringRef Donor, char *Out, size_t MaxSize,
                     unsigned Seed) {
  std::vector<StringRef> Places = findPieces(Text), Offers = findPieces(Donor);
  if (Places.empty() || Offers.empty())
    return 0;
  std::mt19937 Random(Seed);
  auto Pick = [&](const auto &Items) -> StringRef {
    return Items[Random() % std::size(Items)];
  };
  StringRef Old = Pick(Places), New = Pick(Offers);
  for (int Tries = Random() % 32; Tries != 0 && !areAlike(Old, New); --Tries)
    New = Pick(Offers);
  if (Random() % 4 == 0)
    New = Random() % 4 == 0 ? "" : Pick(Vocabulary);

  const char *Resume = Random() % 4 == 0 ? Old.begin() : Old.end();
  std::string Result = std::string(Text.begin(), Old.begin()) + New.str() +
                       ' ' + std::string(Resume, Text.end());
  return Result.copy(Out, MaxSize);
}

extern "C" size_t LLVMFuzzerCustomMutator(char *Data, size_t Size,
                                          size_t MaxSize, unsigned Seed) {
  StringRef Text(Data, Size);
  size_t NewSize = Seed % 8 != 0 ? splice(Text, Text, Data, MaxSize, Seed) : 0;
  return NewSize != 0 ? NewSize : LLVMFuzzerMutate(Data, Size, MaxSize);
}

extern "C" size_t LLVMFuzzerCustomCrossOver(const char *Data, size_t Size,
                                            const char *Donor, size_t DonorSize,
                                            char *Out, size_t MaxSize,
                                            unsigned Seed) {
  return splice({Data, Size}, {Donor, DonorSize}, Out, MaxSize, Seed);
}
