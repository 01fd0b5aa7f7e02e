// The format of a macro library, which docs/macro-api.md describes:
//
//   "ZLMACROS"  version: u32  checksum of the rest: u64  contents
//
// In the contents a number is ULEB128, and a string or a list is its length and
// then its bytes or items.

#ifndef ZL_LIB_MACRO_LIBRARYFILE_H
#define ZL_LIB_MACRO_LIBRARYFILE_H

#include "zl/Basic/LLVM.h"
#include "llvm/Support/DataExtractor.h"
#include "llvm/Support/Error.h"
#include <string>
#include <vector>

namespace zl::macro {

struct LibraryFile {
  /// Raise this whenever older libraries would no longer work: after a change
  /// to this format, to StoredSyntax.h, to Budget or to a callback's signature.
  static constexpr uint32_t Version = 1;

  /// An error's message continues "macro library 'x' ".
  static llvm::Expected<LibraryFile> read(StringRef Bytes);
  void write(raw_ostream &OS) const;

  /// Each as named in the source, and at the same index, its symbol.
  std::vector<std::string> TransformerNames, TransformerSymbols;
  /// The symbols of the functions to run on loading, in order.
  std::vector<std::string> Initializers;
  /// In the form of StoredSyntax.h.
  std::vector<std::string> Literals;
  /// For each `environ_snapshot()`, the function or variable that it is in.
  std::vector<std::string> SnapshotOwners;
  std::string Object;
};

void writeNumber(raw_ostream &OS, uint64_t Number);
void writeString(raw_ostream &OS, StringRef Text);

/// Past the end of its bytes it gives zeros and empty strings.
class ByteReader {
public:
  explicit ByteReader(StringRef Bytes)
      : Data(Bytes, /*IsLittleEndian=*/true, /*AddressSize=*/8) {}
  ~ByteReader() { llvm::consumeError(Position.takeError()); }

  uint64_t readNumber() { return Data.getULEB128(Position); }
  StringRef readString() { return Data.getBytes(Position, readNumber()); }
  bool hasFailed() { return !Position; }

private:
  llvm::DataExtractor Data;
  llvm::DataExtractor::Cursor Position{0};
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_LIBRARYFILE_H
