// Text that is parsed in a changed form, yet reported where it was written.

#ifndef ZL_EXPAND_EDITEDTEXT_H
#define ZL_EXPAND_EDITEDTEXT_H

#include "zl/Basic/Session.h"

namespace zl {

/// Makes a buffer of Text, in which each position stands for the same position
/// in Original. Returns its range, or nothing after reporting an error.
std::optional<SourceRange> addEditedText(Session &S, SourceRange Original,
                                         std::string Text);

/// As SourceManager::addBuffer, for text that arises while expanding the code
/// at Where.
std::optional<SourceRange>
addGeneratedText(Session &S, SourceRange Where, std::string BufferName,
                 std::string Text, TextTraits Traits,
                 std::unique_ptr<OriginMap> Origins = nullptr);

} // namespace zl

#endif // ZL_EXPAND_EDITEDTEXT_H
