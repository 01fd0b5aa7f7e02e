// Reads and writes the container of a macro library.

#include "LibraryFile.h"
#include "llvm/Support/EndianStream.h"
#include "llvm/Support/LEB128.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"

using namespace zl;
using namespace zl::macro;
namespace endian = llvm::support::endian;

constexpr StringRef Magic = "ZLMACROS";
constexpr size_t VersionOffset = Magic.size();
constexpr size_t ChecksumOffset = VersionOffset + sizeof(uint32_t);
constexpr size_t HeaderSize = ChecksumOffset + sizeof(uint64_t);

/// In the order in which they are stored, before the object file.
constexpr std::vector<std::string> LibraryFile::*Lists[] = {
    &LibraryFile::TransformerNames, &LibraryFile::TransformerSymbols,
    &LibraryFile::Initializers, &LibraryFile::Literals,
    &LibraryFile::SnapshotOwners};

void macro::writeNumber(raw_ostream &OS, uint64_t Number) {
  llvm::encodeULEB128(Number, OS);
}

void macro::writeString(raw_ostream &OS, StringRef Text) {
  writeNumber(OS, Text.size());
  OS << Text;
}

void LibraryFile::write(raw_ostream &OS) const {
  std::string Contents;
  llvm::raw_string_ostream Out(Contents);
  for (auto List : Lists) {
    writeNumber(Out, (this->*List).size());
    for (const std::string &Item : this->*List)
      writeString(Out, Item);
  }
  writeString(Out, Object);

  OS << Magic;
  endian::write(OS, Version, llvm::endianness::little);
  endian::write(OS, llvm::xxh3_64bits(Contents), llvm::endianness::little);
  OS << Contents;
}

llvm::Expected<LibraryFile> LibraryFile::read(StringRef Bytes) {
  auto Damaged = [] { return llvm::createStringError("is damaged"); };
  if (!Bytes.starts_with(Magic))
    return llvm::createStringError("was not built by 'zl -C'");
  if (Bytes.size() < HeaderSize)
    return Damaged();
  if (uint32_t Found = endian::read32le(&Bytes.data()[VersionOffset]);
      Found != Version)
    return llvm::createStringError("has format version " + Twine(Found) +
                                   ", and this compiler reads version " +
                                   Twine(Version));
  StringRef Contents = Bytes.drop_front(HeaderSize);
  if (endian::read64le(&Bytes.data()[ChecksumOffset]) !=
      llvm::xxh3_64bits(Contents))
    return Damaged();

  LibraryFile File;
  ByteReader In(Contents);
  for (auto List : Lists)
    for (uint64_t Left = In.readNumber(); Left != 0 && !In.hasFailed(); --Left)
      (File.*List).emplace_back(In.readString());
  File.Object = In.readString();
  if (In.hasFailed() ||
      File.TransformerNames.size() != File.TransformerSymbols.size())
    return Damaged();
  return File;
}
