// Writes a fully expanded program as a `.zls` file: S-expressions of primitive
// nodes, which compile again to the same behaviour. See docs/zls.md.

#ifndef ZL_AST_ZLSPRINTER_H
#define ZL_AST_ZLSPRINTER_H

#include "zl/AST/ASTContext.h"

namespace zl {

/// Raised whenever a file may hold a node that an older compiler would misread.
inline constexpr unsigned ZLSVersion = 1;

/// AST must be free of errors. What exists only while compiling is left out,
/// and so is whatever could not reach the object file.
void printZLS(raw_ostream &OS, const ASTContext &AST);

} // namespace zl

#endif // ZL_AST_ZLSPRINTER_H
