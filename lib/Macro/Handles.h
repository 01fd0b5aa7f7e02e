// The pointers that macros hold. Each is recorded with its kind as it is handed
// out, so that one which is made up, stale or of another kind is an error in
// the macro and not a crash in the compiler.

#ifndef ZL_LIB_MACRO_HANDLES_H
#define ZL_LIB_MACRO_HANDLES_H

#include "absl/container/flat_hash_map.h"
#include "zl/Expand/Match.h"
#include "zl/Expand/Reparse.h"
#include <optional>
#include <type_traits>
#include <vector>

namespace zl::macro {

#define ZL_HANDLE(Spelling, Type) struct Type;
#include "Macro/Callbacks.inc"

enum class HandleKind : uint8_t {
  None,
  Environ,
  Match,
  Syntax,
#define ZL_HANDLE(Spelling, Type) Type,
#include "Macro/Callbacks.inc"
};

struct HandleType {
  HandleKind Kind;
  const char *TypeName;
};

#define ZL_HANDLE(Spelling, Type)                                              \
  constexpr HandleType getHandleType(const Type *) {                           \
    return {HandleKind::Type, Spelling};                                       \
  }
ZL_HANDLE("Environ", Environ)
ZL_HANDLE("Match", Match)
ZL_HANDLE("Syntax", Syntax)
#include "Macro/Callbacks.inc"

class HandleTable {
public:
  /// Returns false if Object was a handle already.
  template <typename T> bool add(const T &Object) {
    return Kinds.insert_or_assign(&Object, getHandleType(&Object).Kind).second;
  }
  void remove(const void *Handle) { Kinds.erase(Handle); }
  HandleKind getKind(const void *Handle) const {
    auto Found = Kinds.find(Handle);
    return Found == Kinds.end() ? HandleKind::None : Found->second;
  }

private:
  absl::flat_hash_map<const void *, HandleKind> Kinds;
};

struct Mark {
  MarkID ID;
};

struct Context {
  MarkSetID Marks;
};

struct EnvironSnapshot {
  Snapshot Bindings;
};

struct TypeInfo {
  QualType Described;
};

struct SymbolInfo {
  Decl *Described;
};

struct UserTypeBuilder {
  Environ *Inside;
};

/// The API's `SyntaxList`, the one mutable kind of syntax. Where it is used as
/// a `Syntax`, that is a copy of what it holds at the time.
struct ListBuilder {
  SmallVector<const Syntax *, 4> Items; ///< Null for a placeholder.
  SmallVector<const Syntax *, 0> Flags;
  const Node *Copy = nullptr; ///< Null if the list has changed since.
};

struct SyntaxEnum {
  struct Source {
    SyntaxList Items;
    std::optional<StatementReader> Statements = std::nullopt;
  };

  /// What is left to read, from the last to the first.
  std::vector<Source> Sources;
  /// From `partly_expand_list`: where to expand each item as it is reached.
  Environ *ExpandIn = nullptr;
  Position Where = NoPos;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_HANDLES_H
