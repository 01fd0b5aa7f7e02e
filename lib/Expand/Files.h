// Compiling whole buffers.

#ifndef ZL_LIB_EXPAND_FILES_H
#define ZL_LIB_EXPAND_FILES_H

#include "zl/Expand/Environ.h"

namespace zl {

inline SourceRange getWholeRange(const SourceBuffer &Buffer) {
  return {Buffer.getStart(), static_cast<uint32_t>(Buffer.getText().size())};
}

/// Compiles the statements of Buffer in Env's own scope.
void expandBuffer(const SourceBuffer &Buffer, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_FILES_H
