// Where the best-known names of C's and ZL's libraries come from, for telling a
// user which header they have left out.

#include "Suggestion.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

namespace {

struct Header {
  StringRef FileName;
  StringRef Names;
};

constexpr Header CHeaders[] = {
    {"assert.h", "assert"},
    {"ctype.h", "isalnum isalpha isdigit isspace tolower toupper"},
    {"errno.h", "errno EINVAL ENOMEM ERANGE"},
    {"limits.h", "CHAR_BIT INT_MAX INT_MIN LONG_MAX LONG_MIN UINT_MAX"},
    {"math.h", "ceil cos exp fabs floor log pow sin sqrt"},
    {"stdarg.h", "va_arg va_copy va_end va_list va_start"},
    {"stdbool.h", "bool false true"},
    {"stddef.h", "NULL offsetof ptrdiff_t size_t wchar_t"},
    {"stdint.h", "int8_t int16_t int32_t int64_t intptr_t uint8_t uint16_t "
                 "uint32_t uint64_t uintptr_t SIZE_MAX"},
    {"stdio.h", "EOF FILE fclose fgets fopen fprintf fputs getchar printf "
                "putchar puts scanf snprintf sprintf stderr stdin stdout"},
    {"stdlib.h", "EXIT_FAILURE EXIT_SUCCESS abort abs atoi calloc exit free "
                 "getenv malloc qsort rand realloc strtol"},
    {"string.h", "memcmp memcpy memmove memset strcat strchr strcmp strcpy "
                 "strdup strlen strncmp strstr"},
};

constexpr Header MacroHeaders[] = {
    {"zl/defer.zlh", "defer"},
    {"zl/foreach.zlh", "foreach"},
    {"zl/format.zlh", "fprint print println"},
    {"zl/json.zlh", "write_json"},
    {"zl/variant.zlh", "inspect variant"},
};

} // namespace

static StringRef findHeader(ArrayRef<Header> Headers, StringRef Spelling) {
  for (const Header &Candidate : Headers)
    if (llvm::is_contained(llvm::split(Candidate.Names, ' '), Spelling))
      return Candidate.FileName;
  return {};
}

std::string zl::suggestHeader(StringRef Spelling, SourceMode Mode) {
  if (StringRef File = findHeader(MacroHeaders, Spelling); !File.empty())
    return ("; is 'include_file \"" + File + "\";' missing?").str();
  bool IsPreprocessed = Mode == SourceMode::C || Mode == SourceMode::CXX;
  if (StringRef File = findHeader(CHeaders, Spelling);
      IsPreprocessed && !File.empty())
    return ("; is '#include <" + File + ">' missing?").str();
  return "";
}
