// Interned spellings, and the names made from them.
//
// A Symbol is a spelling. A Name is a spelling plus the marks that macro
// expansions have put on it: two variables spelled `tmp` are different names
// when only one of them was written by a macro.

#ifndef ZL_BASIC_NAME_H
#define ZL_BASIC_NAME_H

#include "zl/Basic/Arena.h"
#include <cstdint>
#include <string>

namespace zl {

/// An interned string; equal spellings are the same pointer.
class Symbol {
public:
  struct Entry {
    const char *Text; ///< NUL-terminated.
    uint32_t Size;
    uint32_t Hash;
    /// What the expander knows the spelling as, so that recognising a keyword
    /// or a primitive is one load. Zero for any other spelling.
    uint16_t Word = 0;
    /// One bit for each inner namespace in which it has ever been bound.
    uint16_t BoundIn = 0;
  };

  Symbol() = default;
  explicit Symbol(Entry *Interned) : Interned(Interned) {}

  explicit operator bool() const { return Interned != nullptr; }
  StringRef str() const {
    return Interned ? StringRef(Interned->Text, Interned->Size) : "";
  }
  Entry &entry() const { return *Interned; }

  friend bool operator==(Symbol, Symbol) = default;
  template <typename H> friend H AbslHashValue(H State, Symbol S) {
    return H::combine(std::move(State), S.Interned);
  }

private:
  Entry *Interned = nullptr;
};

class SymbolTable {
public:
  SymbolTable();
  Symbol intern(StringRef Text);

private:
  void grow();

  Arena Storage;
  std::vector<Symbol::Entry *> Buckets;
  size_t NumEntries = 0;
};

/// An interned sequence of marks; see Hygiene/Marks.h.
enum class MarkSetID : uint32_t { Empty };

struct Name {
  Symbol Spelling;
  MarkSetID Marks = MarkSetID::Empty;

  explicit operator bool() const { return static_cast<bool>(Spelling); }
  StringRef str() const { return Spelling.str(); }

  friend bool operator==(Name, Name) = default;
  template <typename H> friend H AbslHashValue(H State, Name N) {
    return H::combine(std::move(State), N.Spelling, N.Marks);
  }
};

inline std::string toDiagnosticText(Symbol S) { return S.str().str(); }
inline std::string toDiagnosticText(Name N) { return N.str().str(); }

} // namespace zl

#endif // ZL_BASIC_NAME_H
