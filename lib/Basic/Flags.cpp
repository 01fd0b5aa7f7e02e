// Recognises zl's own flags and source languages.

#include "zl/Basic/Flags.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace zl;

std::optional<OwnFlag> OwnFlag::match(StringRef Argument) {
  struct Form {
    Kind Which;
    StringRef Spelling;
    StringRef Value;
  };
  static constexpr Form Forms[] = {
#define ZL_FLAG(Name, Spelling, Value, Help) {Name, Spelling, Value},
#include "zl/Basic/Flags.def"
  };
  for (const Form &F : Forms) {
    StringRef Value = Argument;
    if (Value.consume_front(F.Spelling) && Value.empty() == F.Value.empty())
      return OwnFlag{F.Which, Value};
  }
  return std::nullopt;
}

using Use = InputLanguage::Use;

static constexpr InputLanguage Languages[] = {
    {"c", ".c", SourceMode::C, Preprocessing::Needed},
    {"cpp-output", ".i", SourceMode::C, Preprocessing::Done},
    {"c-header", ".h", SourceMode::C, Preprocessing::Needed, Use::Header},
    {"zl", ".zl", SourceMode::ZL, Preprocessing::None},
    {"zl-header", ".zlh", SourceMode::ZL, Preprocessing::None, Use::Header},
    {"zls", ".zls", SourceMode::ZLS, Preprocessing::None},
    {"c++", ".zlp .cpp .cc .cp .cxx .c++ .C .CPP", SourceMode::CXX,
     Preprocessing::Needed},
    {"c++-cpp-output", ".ii", SourceMode::CXX, Preprocessing::Done},
    {"c++-header", ".hh .hpp .hxx", SourceMode::CXX, Preprocessing::Needed,
     Use::Header},
    {"assembler", ".s", SourceMode::C, Preprocessing::None, Use::Assembly},
    {"assembler-with-cpp", ".S .sx", SourceMode::C, Preprocessing::Needed,
     Use::Assembly},
};

const InputLanguage *InputLanguage::findByName(StringRef Name) {
  for (const InputLanguage &Language : Languages)
    if (Language.Name == Name)
      return &Language;
  return nullptr;
}

const InputLanguage *InputLanguage::findForFile(StringRef Path) {
  StringRef Extension = llvm::sys::path::extension(Path);
  for (const InputLanguage &Language : Languages)
    if (llvm::is_contained(llvm::split(Language.Extensions, ' '), Extension))
      return &Language;
  return nullptr;
}
