// Scopes, and how a marked name finds its binding.
//
// Lookup tries the name with all its marks. Failing that, it drops the
// outermost mark and starts again where that mark's macro was defined. Bindings
// are never removed, and each records when it was made, so a snapshot of an
// environment is just a scope and a time.

#ifndef ZL_HYGIENE_BINDINGS_H
#define ZL_HYGIENE_BINDINGS_H

#include "absl/container/flat_hash_map.h"
#include "zl/Hygiene/Marks.h"

namespace zl {

struct Decl;

/// The built-in inner namespaces. Other tags, as in ``f`internal``, are part of
/// the spelling.
enum class Namespace : uint8_t {
  Default,
  Tag,
  Label,
  Syntax,
  Operator,
  Outer,
  Inner,
  Cast,
  Special
};

struct BindingKey {
  Name Id;
  Namespace Space = Namespace::Default;

  friend bool operator==(BindingKey, BindingKey) = default;
  template <typename H> friend H AbslHashValue(H State, BindingKey Key) {
    uint64_t Rest = uint64_t{static_cast<uint32_t>(Key.Id.Marks)} << 8 |
                    static_cast<uint8_t>(Key.Space);
    return H::combine(std::move(State), Key.Id.Spelling, Rest);
  }
};

struct Binding {
  bool isFluid() const { return FluidMarks != MarkSetID::Empty; }

  BindingKey Key;
  Decl *Target = nullptr; ///< Null for a fluid, and for a name made unbound.
  const Scope *Owner = nullptr;
  const Binding *Earlier = nullptr; ///< The one made before it in its scope.
  const Binding *Hidden = nullptr;  ///< The same, among those with its key.
  uint32_t Time = 0;
  /// A fluid says: look again at the use, for the spelling with these marks.
  MarkSetID FluidMarks = MarkSetID::Empty;
  bool IsImported = false;
};

enum class ScopeKind : uint8_t { Prelude, File, Module, Labels, Block };

class Scope {
public:
  Scope(ScopeKind Kind, Scope *Parent)
      : Kind(Kind), Parent(Parent), Global(isLocal() ? Parent->Global : this) {}

  ScopeKind getKind() const { return Kind; }
  Scope *getParent() const { return Parent; }
  bool isLocal() const { return Kind >= ScopeKind::Labels; }
  /// This scope or the nearest around it that is not part of a function.
  Scope &getGlobal() const { return *Global; }
  /// Follow Binding::Earlier for the others.
  const Binding *getNewest() const { return Newest; }

private:
  friend class BindingTable;
  using Index = absl::flat_hash_map<BindingKey, const Binding *>;

  /// Members see later members, and labels may be used before they are defined.
  bool seesAhead() const {
    return Kind != ScopeKind::File && Kind != ScopeKind::Block;
  }

  ScopeKind Kind;
  uint32_t Size = 0;
  Scope *Parent;
  Scope *Global;
  /// A bit for the hash of each spelling here; most lookups need no more.
  uint64_t Filter = 0;
  const Binding *Newest = nullptr;
  Index *ByKey = nullptr; ///< Only when there are more than a few bindings.
};

class BindingTable {
public:
  BindingTable(Arena &Memory, MarkTable &Marks)
      : Memory(Memory), Marks(Marks) {}

  Scope &createScope(ScopeKind Kind, Scope *Parent) {
    return *Memory.create<Scope>(Kind, Parent);
  }
  Snapshot takeSnapshot(const Scope &S) const { return {&S, Clock}; }

  /// Also binds whatever names Key is exported as. Null makes it unbound.
  void bind(Scope &S, BindingKey Key, Decl *Target);
  /// Returns the key that `fluid NAME` binds from now on.
  BindingKey bindFluid(Scope &S, BindingKey Key);
  /// Binds each member of Module in S, adding the marks that were dropped from
  /// the module's name, Written, to find it as Found.
  void import(Scope &S, const Scope &Module, MarkSetID Written,
              MarkSetID Found);

  /// A quick test that rules out most lookups, such as for a syntax macro named
  /// `if`.
  static bool wasEverBound(Symbol Spelling, Namespace Space) {
    return Spelling.entry().BoundIn & (1U << static_cast<unsigned>(Space));
  }

  /// What Key means at Use; null if nothing.
  const Binding *lookup(BindingKey Key, Snapshot Use) const;
  /// If Key is a fluid at Use, the key that it currently stands for.
  std::optional<BindingKey> getFluidKey(BindingKey Key, Snapshot Use) const;
  /// Key with exactly its marks, in Use or a scope around it.
  const Binding *lookupExact(BindingKey Key, Snapshot Use) const;
  /// Key with exactly its marks, in S alone.
  static const Binding *findHere(const Scope &S, BindingKey Key);
  /// The field rule: in Module alone, dropping marks until something is found.
  const Binding *findMember(const Scope &Module, BindingKey Key) const;

private:
  Binding &add(Scope &S, BindingKey Key);
  void bindExported(Scope &S, BindingKey Key, Decl *Target, bool IsImported);
  const Binding *lookupLexical(BindingKey Key, Snapshot Use) const;

  Arena &Memory;
  MarkTable &Marks;
  uint32_t Clock = 0;
};

} // namespace zl

#endif // ZL_HYGIENE_BINDINGS_H
