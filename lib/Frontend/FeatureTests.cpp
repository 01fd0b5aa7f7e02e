// Clang's preprocessor has no hook for these tests, so they are redefined:
// `__has_builtin(x)` pastes together the name `__zl_has_builtin_x`, which gets
// defined as 0 or 1 at the moment that it is first seen.

#include "FeatureTests.h"
#include "zl/Sema/Attributes.h"
#include "zl/Sema/Builtins.h"
#include "llvm/ADT/StringSwitch.h"

using namespace zl;

constexpr llvm::StringLiteral Prefix = "__zl_has_";

void zl::defineAsDigit(clang::Preprocessor &PP, clang::IdentifierInfo &Name,
                       bool Value) {
  clang::Token Digit;
  Digit.startToken();
  Digit.setKind(clang::tok::numeric_constant);
  PP.CreateString(Value ? "1" : "0", Digit);
  clang::MacroInfo *Macro = PP.AllocateMacroInfo(Digit.getLocation());
  Macro->setTokens(Digit, PP.getPreprocessorAllocator());
  Macro->setDefinitionEndLoc(Digit.getLocation());
  PP.appendDefMacroDirective(&Name, Macro);
}

void FeatureTests::install(clang::Preprocessor &Target) {
  PP = &Target;
  // As in Clang, only the argument of `__has_attribute` is macro-expanded.
  PP->setPredefines("# 1 \"<built-in>\" 3\n"
                    "#undef __has_builtin\n"
                    "#undef __has_attribute\n"
                    "#undef __has_feature\n"
                    "#undef __has_extension\n"
                    "#define __has_builtin(x) __zl_has_builtin_##x\n"
                    "#define __zl_attribute(x) __zl_has_attribute_##x\n"
                    "#define __has_attribute(x) __zl_attribute(x)\n"
                    "#define __has_feature(x) __zl_has_feature_##x\n"
                    "#define __has_extension(x) __zl_has_extension_##x\n" +
                    PP->getPredefines());
  PP->getIdentifierTable().setExternalIdentifierLookup(this);
}

bool FeatureTests::answer(StringRef Test, StringRef Subject) const {
  if (Test == "builtin")
    return isBuiltinSupported(Subject) || Subject.starts_with("__is_target_");
  if (Test == "attribute")
    return isAttributeSupported(Subject);

  if (Subject.size() > 4 && Subject.starts_with("__") &&
      Subject.ends_with("__"))
    Subject = Subject.drop_front(2).drop_back(2);
  const clang::LangOptions &Language = PP->getLangOpts();
  bool IsExtension = Test == "extension";
  return llvm::StringSwitch<bool>(Subject)
      .Cases("c_alignas", "c_alignof", "c_atomic", "c_generic_selections",
             "c_static_assert", "c_thread_local", IsExtension || Language.C11)
      .Cases("attribute_deprecated_with_message", "enumerator_attributes", true)
      .Cases("gnu_asm", "gnu_asm_goto_with_outputs", IsExtension)
      .Case("address_sanitizer",
            Language.Sanitize.has(clang::SanitizerKind::Address))
      .Default(false);
}

clang::IdentifierInfo *FeatureTests::get(StringRef Name) {
  StringRef Question = Name;
  if (!Question.consume_front(Prefix))
    return nullptr;
  auto [Test, Subject] = Question.split('_');
  if (Subject.empty())
    return nullptr;
  clang::IdentifierInfo &Macro = PP->getIdentifierTable().getOwn(Name);
  defineAsDigit(*PP, Macro, answer(Test, Subject));
  return &Macro;
}
