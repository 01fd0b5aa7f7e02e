// The text of a `.zls` file: names, strings, spacing and indentation.

#include "ZLSWriter.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"
#include <cstring>

using namespace zl;

/// Operators and template instances have names that are not identifiers.
static std::string makeIdentifier(StringRef Spelling) {
  std::string Result = Spelling.str();
  for (char &C : Result)
    if (!llvm::isAlnum(C) && llvm::isASCII(C) && C != '$' && C != '.')
      C = '_';
  if (Result.empty() || llvm::isDigit(Result[0]) || Result[0] == '.')
    Result.insert(0, "_");
  return Result;
}

StringRef ZLSNames::get(const void *Entity, StringRef Spelling, bool IsLocal) {
  StringRef &Result = Names[Entity];
  if (!Result.empty())
    return Result;
  std::string Base = makeIdentifier(Spelling);
  auto [Entry, IsNew] = Taken.try_emplace(Base);
  for (unsigned &Suffix = Entry->second; !IsNew;)
    std::tie(Entry, IsNew) =
        Taken.try_emplace(Base + "." + std::to_string(++Suffix));
  if (IsLocal)
    Locals.push_back(Entity);
  return Result = Entry->first();
}

void ZLSNames::endLocals() {
  for (const void *Entity : Locals)
    Taken.erase(Names.extract(Entity).mapped());
  Locals.clear();
}

ZLSWriter::List::List(ZLSWriter &Writer, StringRef Head) : Writer(Writer) {
  // The head of a flag, `:(bits 3)`, is given as ":bits".
  Writer.writeAtom(Head.consume_front(":") ? ":(" : "(");
  Writer.Text += Head;
  ++Writer.Depth;
}

void ZLSWriter::writeAtom(const Twine &Atom) {
  if (!Text.empty() && !StringRef("( \n").contains(Text.back()))
    Text += ' ';
  llvm::SmallString<64> Buffer;
  Text += Atom.toStringRef(Buffer);
}

void ZLSWriter::writeString(StringRef Bytes, unsigned UnitSize,
                            StringRef Encoding) {
  List String(*this, "s");
  writeAtom("\"");
  bool AfterHexEscape = false;
  for (; !Bytes.empty(); Bytes = Bytes.drop_front(UnitSize)) {
    uint32_t Unit = 0;
    std::memcpy(&Unit, Bytes.data(), UnitSize);
    auto C = static_cast<char>(Unit);
    // A hexadecimal escape would swallow a digit that follows it.
    bool IsPlain = Unit < 0x80 && (llvm::isPrint(C) || C == '\n') &&
                   !(AfterHexEscape && llvm::isHexDigit(C));
    AfterHexEscape = !IsPlain;
    if (!IsPlain)
      Text += "\\x" + llvm::utohexstr(Unit, /*LowerCase=*/true);
    else if (C == '"' || C == '\\' || C == '\n')
      Text += {'\\', C == '\n' ? 'n' : C};
    else
      Text += C;
  }
  Text += '"';
  if (!Encoding.empty())
    writeAtom(Encoding);
}

void ZLSWriter::startLine() {
  // Without a bound, a long chain of `else if` would take quadratic space.
  constexpr unsigned MaxDepth = 30;
  Text += '\n';
  Text.append(size_t{2} * std::min(Depth, MaxDepth), ' ');
}

void ZLSWriter::startLineIfFull() {
  constexpr size_t Width = 72;
  if (Text.size() > Width && !StringRef(Text).take_back(Width).contains('\n'))
    startLine();
}

void ZLSWriter::writeInto(std::string &Section, function_ref<void()> Write) {
  std::string Outer = std::exchange(Text, {});
  llvm::SaveAndRestore TopLevel(Depth, 0U);
  Write();
  Section += std::exchange(Text, std::move(Outer)) + '\n';
}
