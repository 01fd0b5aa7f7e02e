// Notes that say how the C preprocessor brought text to where it is.

#ifndef ZL_BASIC_PREPROCESSORNOTES_H
#define ZL_BASIC_PREPROCESSORNOTES_H

#include "zl/Basic/Diagnostics.h"
#include <vector>

namespace zl {

std::vector<Diagnostic> makeDefineNotes(ArrayRef<OriginMap::DefineStep> Steps);
std::vector<Diagnostic> makeIncludeNotes(ArrayRef<FilePosition> Includers);

} // namespace zl

#endif // ZL_BASIC_PREPROCESSORNOTES_H
