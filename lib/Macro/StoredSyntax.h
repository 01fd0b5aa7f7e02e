// Syntax as a macro library keeps it. Each literal carries the lines that it
// was written on, so it can be parsed and shown without the library's source.
//
// An environment cannot be stored. A mark is therefore remade on loading, and
// leads to the prelude if it did before, and else to the library's header.

#ifndef ZL_LIB_MACRO_STOREDSYNTAX_H
#define ZL_LIB_MACRO_STOREDSYNTAX_H

#include "absl/container/flat_hash_map.h"
#include "zl/Expand/Expander.h"
#include <optional>
#include <string>

namespace zl::macro {

/// Nothing if the syntax holds an entity, which exists only in this process.
std::optional<std::string> storeSyntax(const Syntax &Root, Expander &X);

/// What the literals of one library share while they are being restored.
struct RestoredContext {
  Snapshot Header;
  bool IsBundled = false;
  absl::flat_hash_map<uint64_t, MarkID> Marks = {};
};

/// Null if the bytes make no sense.
const Syntax *restoreSyntax(StringRef Bytes, RestoredContext &Library,
                            Expander &X);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_STOREDSYNTAX_H
