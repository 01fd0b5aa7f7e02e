// The pragmas that act on the program, not on preprocessing.

#ifndef ZL_LIB_FRONTEND_PRAGMAS_H
#define ZL_LIB_FRONTEND_PRAGMAS_H

namespace clang {
class Preprocessor;
} // namespace clang

namespace zl {

class ClangSources;
class PreprocessedText;

/// Has PP record each such pragma in Text, or refuse it.
void addPragmaHandlers(clang::Preprocessor &PP, PreprocessedText &Text,
                       ClangSources &Clang);

} // namespace zl

#endif // ZL_LIB_FRONTEND_PRAGMAS_H
