// Every source file, header and grammar is decoded here, so that they all
// accept the same encodings and line ends.

#include "zl/Basic/SourceEncoding.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"
#include <optional>
#include <vector>

using namespace zl;
using llvm::endianness;

constexpr llvm::StringLiteral ByteOrderMark = "\xEF\xBB\xBF";

static bool isUTF32(StringRef Bytes) {
  return Bytes.starts_with({"\xFF\xFE\0\0", 4}) ||
         Bytes.starts_with({"\0\0\xFE\xFF", 4});
}

/// Without a byte-order mark, UTF-16 shows in the zero halves of its first two
/// characters.
static std::optional<endianness> detectUTF16(StringRef Bytes) {
  if (Bytes.starts_with("\xFF\xFE"))
    return endianness::little;
  if (Bytes.starts_with("\xFE\xFF"))
    return endianness::big;
  if (Bytes.size() < 4)
    return std::nullopt;
  if (Bytes[0] && !Bytes[1] && Bytes[2] && !Bytes[3])
    return endianness::little;
  if (!Bytes[0] && Bytes[1] && !Bytes[2] && Bytes[3])
    return endianness::big;
  return std::nullopt;
}

static bool convertUTF16(StringRef Bytes, endianness Order, std::string &Text) {
  if (Bytes.size() % 2 != 0)
    return false;
  std::vector<llvm::UTF16> Units(Bytes.size() / 2);
  for (size_t I = 0; I != Units.size(); ++I)
    Units[I] = llvm::support::endian::read16(Bytes.data() + 2 * I, Order);
  return llvm::convertUTF16ToUTF8String(Units, Text);
}

static std::string normalizeLineEnds(StringRef Text) {
  std::string Result;
  Result.reserve(Text.size());
  for (size_t End; (End = Text.find('\r')) != StringRef::npos;) {
    Result.append(Text.data(), End).push_back('\n');
    Text = Text.drop_front(End + 1);
    Text.consume_front("\n");
  }
  Result += Text;
  return Result;
}

bool zl::needsDecoding(StringRef Bytes) {
  return isUTF32(Bytes) || detectUTF16(Bytes) ||
         Bytes.starts_with(ByteOrderMark) || Bytes.starts_with("#!") ||
         Bytes.contains('\r');
}

llvm::Expected<std::string> zl::decodeSource(StringRef Bytes) {
  if (isUTF32(Bytes))
    return llvm::createStringError("it is UTF-32; save it as UTF-8");
  std::string Converted;
  if (std::optional<endianness> Order = detectUTF16(Bytes)) {
    if (!convertUTF16(Bytes, *Order, Converted))
      return llvm::createStringError(
          "it starts as UTF-16 but is not valid UTF-16; save it as UTF-8");
    Bytes = Converted;
  }
  Bytes.consume_front(ByteOrderMark);
  if (Bytes.starts_with("#!"))
    Bytes = Bytes.substr(Bytes.find_first_of("\r\n"));
  return normalizeLineEnds(Bytes);
}
