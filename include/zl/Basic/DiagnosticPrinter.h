// Diagnostics as a person or a tool reads them:
//
//   a.c:2:10: error: 'y' was not declared
//       2 |   return y + 1;
//         |          ^

#ifndef ZL_BASIC_DIAGNOSTICPRINTER_H
#define ZL_BASIC_DIAGNOSTICPRINTER_H

#include "zl/Basic/Diagnostics.h"
#include <string>
#include <vector>

namespace zl {

/// A diagnostic with its locations looked up, which outlives its compilation.
struct LocatedDiagnostic {
  /// Byte columns on the diagnostic's line; End is one past the last.
  struct ColumnRange {
    unsigned Begin, End;
  };

  LocatedDiagnostic(const Diagnostic &D, const SourceManager &Sources);

  Severity Level;
  std::string ID;
  bool IsWarningGroup;
  std::string Message;
  std::string File; ///< Empty if the diagnostic has no location.
  unsigned Line = 0;
  unsigned Column = 0;
  std::vector<ColumnRange> Ranges;
  /// The source line, or the part around Column of a very long one.
  std::string Excerpt;
  unsigned ExcerptColumn = 1;
  bool LineGoesOn = false;
  std::vector<LocatedDiagnostic> Notes;
};

struct TextStyle {
  bool Color = false;
  bool ShowSource = true;
};

void printAsText(raw_ostream &OS, const LocatedDiagnostic &D,
                 TextStyle Style = {});

/// Prints one JSON object, in the shape that GCC uses, without a newline.
void printAsJSON(raw_ostream &OS, const LocatedDiagnostic &D);

} // namespace zl

#endif // ZL_BASIC_DIAGNOSTICPRINTER_H
