// What the primitives remember from one statement to the next.

#ifndef ZL_LIB_EXPAND_TABLES_H
#define ZL_LIB_EXPAND_TABLES_H

#include "zl/Expand/Match.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/FunctionExtras.h"
#include <vector>

namespace zl {

struct JumpTargets {
  LabelDecl *Break = nullptr;
  LabelDecl *Continue = nullptr;
};

/// A function whose body is being compiled.
struct FunctionContext {
  /// A use of a label that was not yet defined, to be filled in at the end.
  struct LabelUse {
    BindingKey Key;
    const Scope *From;
    SourceRange Range;
    LabelDecl **Slot;
  };

  explicit FunctionContext(Scope &Labels) : Labels(Labels) {}

  Scope &Labels;
  SmallVector<LabelUse, 0> LabelUses;
  SmallVector<LabelDecl *, 0> DefinedLabels;
  /// Those of the loop whose condition or step is being expanded.
  JumpTargets LoopHeader;
};

/// A struct or union whose fields are being declared.
struct RecordContext {
  explicit RecordContext(RecordDecl &Record) : Record(Record) {}

  RecordDecl &Record;
  SmallVector<FieldDecl *, 16> Fields;
};

struct PendingBody {
  const Syntax *Body;
  Environ Env; ///< Its scope is that of the parameters.
};

struct ExpanderTables {
  /// Spelling itself the first time, and with a number after that.
  Symbol makeUnique(Symbol Spelling, SymbolTable &Symbols) {
    unsigned Count = SpellingCounts[Spelling]++;
    return Count == 0
               ? Spelling
               : Symbols.intern((Spelling.str() + "#" + Twine(Count)).str());
  }

  /// What the fluid labels `break` and `continue` stand for.
  BindingKey BreakKey, ContinueKey;
  uint64_t NumExpansions = 0;

  /// By their hyphenated names, such as `unsigned-int`.
  absl::flat_hash_map<Symbol, QualType> BasicTypes;
  /// A specifier that several declarators share is compiled once.
  absl::flat_hash_map<std::pair<const Syntax *, const Scope *>, QualType>
      SharedTypes;
  /// How template arguments are spelled: alike only if they mean the same.
  absl::flat_hash_map<QualType, Symbol> TypeSpellings;
  absl::flat_hash_map<Symbol, unsigned> SpellingCounts;

  /// The compiler's own names that were asked for; null if there is none such.
  absl::flat_hash_map<Symbol, Decl *> Builtins;
  /// Entities with linkage that only a block has declared so far.
  absl::flat_hash_map<Name, ValueDecl *> BlockExterns;
  absl::flat_hash_map<Symbol, ValueDecl *> MangledNames;
  /// What was declared under another ABI than ZL's own. A mangler may ask for
  /// properties that are added later, so it runs at the end of the file.
  llvm::DenseMap<const ValueDecl *, Symbol> ForeignSymbols;
  llvm::DenseMap<const UserTypeDecl *, Symbol> TypeABIs;
  /// The X of the `class X` that is being expanded as a type, if it is known.
  const ModuleDecl *MentionedClass = nullptr;
  absl::flat_hash_map<const Decl *, SmallVector<PatternVariable, 2>> Properties;

  absl::flat_hash_map<const FunctionDecl *, PendingBody> PendingBodies;
  /// Inline functions of system headers, which wait until they are used.
  std::vector<FunctionDecl *> UnusedInlines;
  /// Bodies and initializers that wait for the outermost module to end.
  std::vector<llvm::unique_function<void()>> Deferred;
  unsigned ModuleDepth = 0;

  /// For each file that has been read, whether it was imported.
  absl::flat_hash_map<const SourceBuffer *, bool> ReadFiles;
};

} // namespace zl

#endif // ZL_LIB_EXPAND_TABLES_H
