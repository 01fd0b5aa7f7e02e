// Runs Clang's preprocessor, and nothing else of its front end, on one file.

#ifndef ZL_LIB_FRONTEND_PREPROCESSOR_H
#define ZL_LIB_FRONTEND_PREPROCESSOR_H

#include "ClangSources.h"
#include "Dependencies.h"
#include "EmbeddedFiles.h"
#include "FeatureTests.h"
#include "Invocation.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/ModuleLoader.h"
#include "clang/Lex/Preprocessor.h"
#include <memory>

namespace zl {

class Preprocessor {
public:
  /// Text is that of the main file, already decoded.
  Preprocessor(Invocation &Flags, clang::TargetInfo &Target,
               ClangSources &Clang, DependencyList &Dependencies,
               StringRef Text);
  ~Preprocessor();

  /// Adds the result to S for the parser. Returns null after a fatal error.
  const SourceBuffer *writeBuffer(Session &S);

  /// Prints the result as `-E` does, and returns the files that it names.
  std::vector<FileMention> print(raw_ostream &OS);

private:
  Invocation &Flags;
  ClangSources &Clang;
  clang::HeaderSearch Headers;
  clang::TrivialModuleLoader Modules;
  FeatureTests Features;
  clang::Preprocessor PP;
};

} // namespace zl

#endif // ZL_LIB_FRONTEND_PREPROCESSOR_H
