// The driver's longer texts.

#include "Messages.h"
#include "zl/Frontend/Compilation.h"
#include "clang/Basic/Version.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

using namespace zl;

constexpr llvm::StringLiteral Usage = R"(usage: zl [FLAG...] FILE...
       zl [FLAG...] --run FILE [ARG...]

Compiles C (.c) and ZL (.zl, .zlp, .cpp, .zls), and links a.out.

The flags are gcc's, such as:
  -c, -S, -E, -fsyntax-only   Stop at an object, assembly, preprocessed text, or nothing
  -emit-llvm                  With -S or -c, write LLVM IR as text or bitcode
  -o FILE                     Name the output
  -x c|c++|zl|zls             Set the language of the inputs that follow
  -O0 ... -O3, -Os, -g        Optimise; add debug information
  -I DIR, -D NAME[=VALUE]     Add to the include path; define a name
  -L DIR, -l NAME             Add to the library path; link a library
  -w, -Wall, -Werror          Control warnings
  -MD, -MF FILE               Write dependencies for Make

zl adds:
)";

std::string driver::getHelpText() {
  std::string Text = Usage.str();
#define ZL_FLAG(Name, Spelling, Value, Help)                                   \
  Text += llvm::formatv("  {0,-26}  {1}\n", Spelling Value, Help);
#include "zl/Basic/Flags.def"
  return Text;
}

std::string driver::getVersionText() {
  // Meson takes a compiler's family from this text, and its abilities from the
  // first number in it.
  return "zl (in place of clang version " CLANG_VERSION_STRING ") " +
         std::string(frontend::getVersion()) +
         "\nTarget: " ZL_TARGET "\nThread model: posix\n";
}

std::string driver::getTimeReport(StringRef FileName, StringRef Trace) {
  llvm::Expected<llvm::json::Value> Profile = llvm::json::parse(Trace);
  if (!Profile) {
    llvm::consumeError(Profile.takeError());
    return "";
  }
  constexpr unsigned MostRows = 20;
  unsigned Rows = 0;
  std::string Report = ("Time for " + FileName + ", longest first:\n").str();
  for (const llvm::json::Value &Value :
       *Profile->getAsObject()->getArray("traceEvents")) {
    const llvm::json::Object &Event = *Value.getAsObject();
    StringRef Name = Event.getString("name").value_or("");
    if (Name.consume_front("Total ") && Rows++ < MostRows)
      Report += llvm::formatv("{0,10:f1} ms  {1}\n",
                              Event.getNumber("dur").value_or(0) / 1000, Name);
  }
  return Report;
}
