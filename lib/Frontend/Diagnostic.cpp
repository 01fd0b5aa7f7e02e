// The public face of a LocatedDiagnostic.

#include "zl/Frontend/Diagnostic.h"
#include "zl/Basic/DiagnosticPrinter.h"
#include "llvm/Support/raw_ostream.h"

namespace zl::frontend {

Diagnostic::Diagnostic(std::shared_ptr<const LocatedDiagnostic> Impl)
    : Impl(std::move(Impl)) {}

Diagnostic::Kind Diagnostic::getKind() const {
  return Impl->Level == Severity::Error     ? Kind::Error
         : Impl->Level == Severity::Warning ? Kind::Warning
                                            : Kind::Note;
}

std::string_view Diagnostic::getID() const { return Impl->ID; }

std::string_view Diagnostic::getMessage() const { return Impl->Message; }

Location Diagnostic::getLocation() const {
  return {Impl->File, Impl->Line, Impl->Column};
}

std::vector<Diagnostic> Diagnostic::getNotes() const {
  std::vector<Diagnostic> Notes;
  for (const LocatedDiagnostic &Note : Impl->Notes)
    Notes.push_back(Diagnostic({Impl, &Note}));
  return Notes;
}

std::string Diagnostic::format(Format Style) const {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (Style == Format::JSON)
    printAsJSON(OS, *Impl);
  else
    printAsText(OS, *Impl,
                {.Color = Style == Format::ColoredText,
                 .ShowSource = Style != Format::BriefText});
  return Text;
}

} // namespace zl::frontend
