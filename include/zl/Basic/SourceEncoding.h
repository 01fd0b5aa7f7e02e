// Turns a file as an editor saved it into the text that the compiler reads.

#ifndef ZL_BASIC_SOURCEENCODING_H
#define ZL_BASIC_SOURCEENCODING_H

#include "zl/Basic/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>

namespace zl {

/// Converts UTF-16 to UTF-8, drops a byte-order mark, turns CRLF and CR into
/// LF, and empties a `#!` first line. Other bytes, Latin-1 for one, are kept,
/// and so are line numbers.
llvm::Expected<std::string> decodeSource(StringRef Bytes);

/// Whether decodeSource would do more than copy Bytes.
bool needsDecoding(StringRef Bytes);

} // namespace zl

#endif // ZL_BASIC_SOURCEENCODING_H
