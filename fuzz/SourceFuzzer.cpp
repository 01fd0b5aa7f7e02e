// Fuzzes the source parser, the expander and all that follows them. An input is
// ZL, unless its first line is a comment that names another mode, as `//c`
// does.

#include "Checks.h"
#include <cstddef>

static const char *chooseFileName(std::string_view Text) {
  if (Text.starts_with("//cpp"))
    return "input.cpp";
  return Text.starts_with("//c") ? "input.c" : "input.zl";
}

extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  std::string_view Text(Data, Size);
  zl::fuzz::checkCompilation(chooseFileName(Text), Text);
  return 0;
}
