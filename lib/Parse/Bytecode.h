// The instructions of the parsing machine.
//
// The machine has a position, a stack of results, and a stack of frames. A
// frame is a return address, a mark (where a node or text begins), or a choice
// point. To fail is to pop frames up to the newest choice point and resume
// there, with the position and the results as they were.

#ifndef ZL_LIB_PARSE_BYTECODE_H
#define ZL_LIB_PARSE_BYTECODE_H

#include "Analysis.h"
#include <array>

namespace zl::peg {

enum class Opcode : uint8_t {
  // Matching. Each fails unless the input is as it says.
  Byte,      ///< The byte Small.
  Set,       ///< One of Bytes.
  Span,      ///< Any number of Bytes.
  Before,    ///< One of Bytes is next; with Small, none is.
  Literal,   ///< Source's text.
  Literals,  ///< The first of Literals that fits; with Small, as an atom.
  Keyword,   ///< Source's text as a whole word.
  Word,      ///< A word that starts with one of Bytes, as an atom.
  Spacing,   ///< What SPACING matches.
  Condition, ///< Source holds; with Small, it does not.

  // Control.
  Jump,
  JumpUnlessBefore, ///< Jumps unless one of Bytes is next.
  Dispatch,         ///< Goes to the first of Table's alternatives that may fit.
  Redispatch,       ///< Follows a Dispatch: goes to the next one.
  Choice,           ///< Pushes a choice point that resumes at the target.
  Commit,           ///< Pops a frame and jumps.
  CommitIfAdvanced, ///< Pops a frame, and jumps if input was consumed since.
  BackCommit,       ///< Pops a frame, returns to its position, and jumps.
  Fail,
  PopAndFail,
  Abort, ///< Fails the whole parse, with Source's message.
  Accept,
  Reject,

  // Calls. Small is the Variant wherever the callee is not yet known.
  Call,
  CallWithMemo,
  CallOpen,     ///< Calls Named as the grammar in force defines it.
  CallPrevious, ///< Calls the definition that Source's owner replaced.
  Return,
  MemoMatched,
  MemoFailed,
  EnterGroup, ///< With Small, jumps past a group whose end is known.
  LeaveGroup, ///< With Small, remembers the end.
  GroupFailed,

  // Building. All from MakeAtom on pop a mark, and use what came since.
  Mark,
  OpenNode,       ///< Pushes a mark, then Source's fixed parts.
  PushHead,       ///< `= <h>`
  PushLiteral,    ///< Makes an atom of Source's text, which was just matched.
  MakeAtom,       ///< With Small, less any spacing at the end.
  MakeAtomIfNone, ///< The same, if there is text and it left no result.
  MakeNode,
  MakeFlag,
  MakeMid, ///< Fails unless the text is a pattern variable; Small builds it.
  MakeRawText,
  Fold,
  KeepFlags,
  NoteSpacing, ///< Records that the text was spacing.

  // Explaining a failure, and profiling.
  Describe, ///< Pushes a mark under which Description is what is expected.
  Expect,   ///< Records that Source did not match, and fails.
  Count,
};

/// A definition is compiled separately for each combination of these.
enum Variant : uint8_t {
  Recognizing = 0,
  Building = 1,
  Diagnosing = 2,
};

struct Instruction;

/// One variant of a definition, compiled when it is first called.
struct Routine {
  const Definition *Source = nullptr;
  Variant Kind = Recognizing;
  const Instruction *Code = nullptr;
};

/// Which alternatives of a choice are worth trying, as one bit for each.
struct DispatchTable {
  static constexpr unsigned MaxAlternatives = 31;
  /// Set in ByByte if a keyword starts with the byte.
  static constexpr uint32_t MayBeKeyword = uint32_t{1} << MaxAlternatives;
  static constexpr unsigned EndOfText = 256;

  struct KeywordSlot {
    Symbol Word;
    uint32_t Alternatives = 0;
  };

  /// The slot that holds Word, or else an empty one.
  KeywordSlot &findKeyword(Symbol Word) const {
    size_t Mask = ByKeyword.size() - 1;
    size_t Index = Word.entry().Hash & Mask;
    while (ByKeyword[Index].Word && ByKeyword[Index].Word != Word)
      Index = (Index + 1) & Mask;
    return ByKeyword[Index];
  }

  uint32_t NeedChoicePoint = 0;
  std::array<uint32_t, AllHooks + 1> ByHooks{};
  MutableArrayRef<KeywordSlot> ByKeyword;
  std::array<int32_t, MaxAlternatives> Targets{}; ///< From the Dispatch.
  std::array<uint32_t, EndOfText + 1> ByByte{};
};

/// A choice of literals, in order within each first byte.
struct LiteralTable {
  static constexpr unsigned MaxLiterals = 255;

  ArrayRef<Symbol> Sorted;
  /// Those that start with B are from Start[B] up to Start[B + 1].
  std::array<uint8_t, 257> Start{};
};

struct Instruction {
  Opcode Op;
  uint8_t Small = 0;
  int32_t Target = 0; ///< Relative to this instruction.
  union {
    const Pattern *Source = nullptr;
    const ByteSet *Bytes;
    const DispatchTable *Table;
    const LiteralTable *Literals;
    Routine *Callee;
    Production *Named;
    const Symbol::Entry *Description; ///< Null if it goes without saying.
  };
};
static_assert(sizeof(Instruction) == 16);

} // namespace zl::peg

#endif // ZL_LIB_PARSE_BYTECODE_H
