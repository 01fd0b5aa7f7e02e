// Makes `__has_builtin`, `__has_attribute`, `__has_feature` and
// `__has_extension` answer for zl instead of for Clang.

#ifndef ZL_LIB_FRONTEND_FEATURETESTS_H
#define ZL_LIB_FRONTEND_FEATURETESTS_H

#include "zl/Basic/LLVM.h"
#include "clang/Lex/Preprocessor.h"

namespace zl {

class FeatureTests : private clang::IdentifierInfoLookup {
public:
  /// Call once PP has its predefined macros. This must outlive PP's work.
  void install(clang::Preprocessor &PP);

private:
  clang::IdentifierInfo *get(StringRef Name) override;
  bool answer(StringRef Test, StringRef Subject) const;

  clang::Preprocessor *PP = nullptr;
};

/// Defines Name as a macro for the number 0 or 1.
void defineAsDigit(clang::Preprocessor &PP, clang::IdentifierInfo &Name,
                   bool Value);

} // namespace zl

#endif // ZL_LIB_FRONTEND_FEATURETESTS_H
