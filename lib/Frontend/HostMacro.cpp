// The host returns text, which is treated as the body of a pattern macro. So it
// gets hygiene without having to build syntax objects.

#include "HostMacro.h"
#include "zl/Expand/Replace.h"

using namespace zl;

constexpr Error<StringRef> HostMacroError{"host-macro-error", "{0}"};

/// Binds `$1`, `$2` and so on.
static const Match *bindArguments(const Node &Args, Session &S) {
  SmallVector<PatternVariable> Variables;
  for (const Syntax *Argument : Args.getArgs())
    Variables.push_back(
        {{S.Symbols.intern("$" + std::to_string(Variables.size() + 1))},
         Argument});
  return Match::create(S.Memory, Variables, nullptr);
}

void zl::defineHostMacro(Expander &X, StringRef MacroName,
                         const frontend::MacroFunction &Function,
                         const TreeContext &Trees, SourceFiles &Files) {
  std::string BufferName = ("<macro " + MacroName + ">").str();
  X.defineMacro(MacroName, [&, BufferName](const Syntax &Call, const Node &Args,
                                           Environ &Env) {
    std::vector<frontend::SyntaxCursor> Arguments;
    for (const Syntax *Argument : Args.getArgs())
      Arguments.push_back(
          frontend::Access::make<frontend::SyntaxCursor>(Trees, *Argument));
    frontend::MacroResult Result = Function(Arguments);

    const SourceBuffer *Code = nullptr;
    if (Result.Error.empty())
      Code = Files.addBuffer(BufferName, std::move(Result.Code), {},
                             Call.getRange());
    else
      X.Diags.report(Call.getRange(), HostMacroError, Result.Error);
    if (!Code)
      return X.Make.error(Call.getRange());

    const auto *Body = X.Context.Memory.create<RawText>(
        X.Make.atom("@{}", {}),
        SourceRange(Code->getStart(), Code->getText().size()),
        /*IsBracketed=*/false, X.BaseGrammar);
    MarkID Fresh = X.Marks.create({Snapshot{&X.FileScope}});
    return replace(Body, bindArguments(Args, X.Context), Fresh, Env);
  });
}
