// Filling in a template: each name is either a pattern variable, and replaced
// by its value, or the macro's own, and marked.
//
// Raw text cannot be filled in until it is parsed, so it just remembers what is
// to be done. That keeps expansion linear: text is visited once, however many
// macros it passes through.

#ifndef ZL_EXPAND_REPLACE_H
#define ZL_EXPAND_REPLACE_H

#include "zl/Expand/Match.h"

namespace zl {

/// One step to apply to syntax, and the steps after it.
struct Replacement {
  const Match *Variables = nullptr;
  MarkID Mark = MarkID::None;
  /// If set, becomes the expansion of each location.
  ExpansionID Expansion = ExpansionID::None;
  /// If set, takes the place of each name's marks.
  std::optional<MarkSetID> Context = std::nullopt;
  const Replacement *Next = nullptr;
};

/// Variables may be null and Mark none. A `{…}` template gives a statement
/// list.
const Syntax *replace(const Syntax *Template, const Match *Variables,
                      MarkID Mark, Environ &Env);
const Syntax *replaceContext(const Syntax *S, MarkSetID Context, Environ &Env);
/// S, made to mean wherever it is later expanded what it means in Env now.
const Syntax *closeOver(const Syntax *S, Environ &Env);

/// Applies the steps that raw text was waiting with to the syntax parsed from
/// it.
const Syntax *applyPending(const Syntax *Parsed, const Replacement &Steps,
                           Environ &Env);
/// The same for syntax without `mid`s, where any atom may be a pattern
/// variable.
const Syntax *applyToAtoms(const Syntax *S, const Replacement &Steps,
                           Environ &Env);
/// Whether a name with this spelling, in text that waits with Steps, is
/// replaced.
bool isPatternVariable(Symbol Spelling, const Replacement &Steps, Expander &X);
/// The marks that a name written in Text will have.
MarkSetID getPendingMarks(const RawText &Text, MarkTable &Marks);

} // namespace zl

#endif // ZL_EXPAND_REPLACE_H
