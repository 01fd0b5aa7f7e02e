// Names are escaped as GCC escapes them, which Make and Ninja both read.

#include "DependencyFile.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;
using namespace zl::driver;

std::string driver::escapeForMake(StringRef Path) {
  std::string Escaped;
  size_t Backslashes = 0;
  for (char C : Path) {
    if (llvm::isSpace(C))
      Escaped.append(Backslashes + 1, '\\');
    else if (C == '#' || C == ':')
      Escaped += '\\';
    else if (C == '$')
      Escaped += '$';
    // Make cannot name a line end, and it must not start a rule of its own.
    Escaped += C == '\n' ? ' ' : C;
    Backslashes = C == '\\' ? Backslashes + 1 : 0;
  }
  return Escaped;
}

std::string driver::formatDependencies(ArrayRef<frontend::Dependency> Files,
                                       const DependencyOptions &Options,
                                       StringRef DefaultTarget) {
  std::string Rule = Options.Targets.empty() ? escapeForMake(DefaultTarget)
                                             : llvm::join(Options.Targets, " ");
  Rule += ':';
  std::string PhonyRules;
  size_t LineStart = 0;
  constexpr size_t LineWidth = 76;
  for (const frontend::Dependency &File : Files) {
    if ((File.IsSystem && !Options.ListsSystemFiles) || File.Path == "<stdin>")
      continue;
    std::string Name = escapeForMake(File.Path);
    if (Rule.size() - LineStart + Name.size() > LineWidth) {
      Rule += " \\\n ";
      LineStart = Rule.size();
    }
    Rule += ' ' + Name;
    if (Options.AddsPhonyTargets && &File != Files.data())
      PhonyRules += Name + ":\n";
  }
  return Rule + '\n' + PhonyRules;
}
