// Errors, warnings and notes as values. They outlive their compilation.

#ifndef ZL_FRONTEND_DIAGNOSTIC_H
#define ZL_FRONTEND_DIAGNOSTIC_H

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace zl {
struct LocatedDiagnostic;
} // namespace zl

namespace zl::frontend {

/// A place in a file as its author sees it. Lines and columns start at one, and
/// columns count bytes. File is empty for something that has no place.
struct Location {
  std::string File;
  unsigned Line = 0;
  unsigned Column = 0;
};

class Diagnostic {
public:
  enum class Kind { Note, Warning, Error };
  enum class Format {
    Text,        ///< With the source line, a caret and the notes.
    ColoredText, ///< The same, for a terminal.
    BriefText,   ///< Without source lines.
    JSON,        ///< One object, with no line end.
  };

  Kind getKind() const;
  /// An error's name, such as "stack-exhausted", or a warning's group.
  std::string_view getID() const;
  std::string_view getMessage() const;
  Location getLocation() const;
  /// Includes one for each macro call that led to the faulty code.
  std::vector<Diagnostic> getNotes() const;

  std::string format(Format Style = Format::Text) const;

private:
  friend struct Access;
  explicit Diagnostic(std::shared_ptr<const LocatedDiagnostic> Impl);

  std::shared_ptr<const LocatedDiagnostic> Impl;
};

} // namespace zl::frontend

#endif // ZL_FRONTEND_DIAGNOSTIC_H
