// Opens a macro library. Its code is linked only when a macro needs it.

#include "Library.h"
#include "zl/Macro/MacroHost.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace zl;
using namespace zl::macro;

constexpr Error<std::string, std::string> BadLibrary{
    "bad-macro-library", "macro library '{0}' {1}; rebuild it with 'zl -C'"};
constexpr Error<std::string, std::string> UnreadableLibrary{
    "unreadable-macro-library", "cannot read macro library '{0}': {1}"};

std::string zl::getMacroLibraryPath(StringRef SourcePath) {
  StringRef Extension = llvm::sys::path::extension(SourcePath);
  return (SourcePath.drop_back(Extension.size()) + "-fct.zlm").str();
}

std::string macro::getSourceName(const Decl &D) {
  std::string Qualified = D.DeclName.str().str();
  for (const ModuleDecl *Module = D.Owner; Module; Module = Module->Owner)
    Qualified = (Module->DeclName.str() + "::" + Qualified).str();
  return Qualified;
}

Library::Library(const SourceBuffer &Interface, Snapshot AfterInterface,
                 Expander &X)
    : Path(getMacroLibraryPath(Interface.getName())), Interface(Interface),
      X(X),
      Restored{AfterInterface,
               X.Context.Sources.getTraits(Interface.getStart()).IsPrelude} {
  Code.Owner = Literals.Owner = this;
}

llvm::Error Library::load(StringRef Bytes) {
  if (llvm::Error Problem = LibraryFile::read(Bytes).moveInto(File))
    return Problem;
  if (llvm::errorToBool(
          ObjectSymbols::read(File.Object).moveInto(Code.Symbols)))
    return llvm::createStringError("holds no code for this machine");
  Code.Object = std::move(File.Object);
  Code.Initializers = std::move(File.Initializers);
  Exports.insert(Code.Symbols.Exports.begin(), Code.Symbols.Exports.end());
  Literals.Quoted.resize(File.Literals.size());
  Literals.Snapshots.resize(File.SnapshotOwners.size());
  return llvm::Error::success();
}

bool Library::open(SourceRange Where) {
  if (Status != State::Unread)
    return isOpen();
  Status = State::Broken;
  auto Bytes = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                           /*RequiresNullTerminator=*/false);
  if (Bytes.getError() == std::errc::no_such_file_or_directory)
    Status = State::Missing;
  else if (!Bytes)
    X.Diags.report(Where, UnreadableLibrary, Path, Bytes.getError().message());
  else if (llvm::Error Problem = load((*Bytes)->getBuffer()))
    X.Diags.report(Where, BadLibrary, Path, llvm::toString(std::move(Problem)));
  else
    Status = State::Open;
  return isOpen();
}

StringRef Library::getTransformerSymbol(const FunctionDecl &Transformer) const {
  // Overloads share a name, and then the symbol tells them apart.
  std::string Wanted = getSourceName(Transformer);
  StringRef Found;
  for (const auto &[SourceName, SymbolName] :
       llvm::zip(File.TransformerNames, File.TransformerSymbols))
    if (SourceName == Wanted &&
        (Found.empty() || SymbolName == Transformer.LinkageName))
      Found = SymbolName;
  return Found;
}

const Syntax *Library::restoreLiteral(unsigned Index, SourceRange Where) {
  const Syntax *Literal = restoreSyntax(File.Literals[Index], Restored, X);
  if (!Literal)
    X.Diags.report(Where, BadLibrary, Path, "is damaged");
  return Literal;
}
