// Compile-time code and the values that it has written down, whether it comes
// from this translation unit or from an imported macro library.

#ifndef ZL_LIB_MACRO_LIBRARY_H
#define ZL_LIB_MACRO_LIBRARY_H

#include "LibraryFile.h"
#include "Linker.h"
#include "StoredSyntax.h"
#include "llvm/ADT/StringSet.h"

namespace zl::macro {

class Library;

/// One `environ_snapshot()` in the source.
struct SnapshotSite {
  /// These two are empty in a library.
  Snapshot Here;
  const FunctionDecl *Function = nullptr;
  /// Where its function or variable was declared, if it is that which counts.
  /// Found when first needed.
  std::optional<Snapshot> AtDeclaration = std::nullopt;
};

/// Compile-time code names its table by this symbol, and an entry by its index.
struct LiteralTable {
  static constexpr StringRef SymbolName = "__zl_literals";

  /// In a library, null until it is first asked for.
  std::vector<const Syntax *> Quoted;
  std::vector<SnapshotSite> Snapshots;
  Library *Owner = nullptr; ///< Null for the translation unit's.
};

/// One object file.
struct CodeUnit {
  std::string Object;
  ObjectSymbols Symbols;
  std::vector<std::string> Initializers;
  Library *Owner = nullptr;
  Image *Linked = nullptr;
};

class Library {
public:
  Library(const SourceBuffer &Interface, Snapshot AfterInterface, Expander &X);
  Library(const Library &) = delete;

  /// Reads the file, unless that has been tried. Returns whether it can be
  /// used. One that is there but wrong is reported, at Where.
  bool open(SourceRange Where);
  bool isOpen() const { return Status == State::Open; }
  bool isBroken() const { return Status == State::Broken; }
  bool isBundled() const { return Restored.IsBundled; }

  bool declares(const Decl &D) const { return Interface.contains(D.Loc); }
  bool defines(StringRef SymbolName) const {
    return Exports.contains(SymbolName);
  }
  /// Empty if the library has no such transformer.
  StringRef getTransformerSymbol(const FunctionDecl &Transformer) const;
  /// Reports a failure at Where, and returns null.
  const Syntax *restoreLiteral(unsigned Index, SourceRange Where);
  StringRef getSnapshotOwner(unsigned Index) const {
    return File.SnapshotOwners[Index];
  }
  Snapshot getHeaderSnapshot() const { return Restored.Header; }

  const std::string Path;
  CodeUnit Code;
  LiteralTable Literals;

private:
  enum class State : uint8_t { Unread, Missing, Broken, Open };

  llvm::Error load(StringRef Bytes);

  const SourceBuffer &Interface;
  Expander &X;
  State Status = State::Unread;
  LibraryFile File;
  llvm::StringSet<> Exports;
  RestoredContext Restored;
};

/// D's name with those of the modules around it, as in `M::f`.
std::string getSourceName(const Decl &D);

} // namespace zl::macro

#endif // ZL_LIB_MACRO_LIBRARY_H
