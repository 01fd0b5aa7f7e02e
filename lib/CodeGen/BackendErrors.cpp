// LLVM reports most problems to its context's handler. A few it treats as
// fatal, and would end the process for: those jump back here instead.

#include "BackendErrors.h"
#include "llvm/IR/DiagnosticHandler.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/IR/Function.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/SourceMgr.h"
#include <csetjmp>
#include <mutex>

using namespace zl;

namespace {

constexpr Error<StringRef> AsmError{"inline-asm", "in inline assembly: {0}"};
constexpr Warning<StringRef> AsmWarning{"inline-asm", WarningLevel::Default,
                                        "in inline assembly: {0}"};
constexpr Note<StringRef> AssembledLine{"the assembler read '{0}'"};
constexpr Error<StringRef, StringRef> ForbiddenCall{
    "forbidden-call", "'{0}' must not be called: {1}"};
constexpr Warning<StringRef, StringRef> DiscouragedCall{
    "attribute-warning", WarningLevel::Default,
    "'{0}' should not be called: {1}"};
constexpr Warning<uint64_t, uint64_t> LargeFrame{
    "frame-larger-than", WarningLevel::Default,
    "this function's frame has {0} bytes, more than the limit of {1}"};
constexpr Error<StringRef> BackendError{"backend", "cannot generate code: {0}"};
constexpr Warning<StringRef> BackendWarning{"backend-plugin",
                                            WarningLevel::Default, "{0}"};

SourceLoc fromLocationCookie(uint64_t Cookie) {
  return {static_cast<uint32_t>(Cookie),
          static_cast<ExpansionID>(Cookie >> 32)};
}

class Handler : public llvm::DiagnosticHandler {
public:
  explicit Handler(const ASTContext &AST)
      : AST(AST), Diags(AST.getSession().Diags) {}

  bool handleDiagnostics(const llvm::DiagnosticInfo &Info) override {
    bool IsError = Info.getSeverity() == llvm::DS_Error;
    if (!IsError && Info.getSeverity() != llvm::DS_Warning)
      return true;

    if (const auto *Asm = dyn_cast<llvm::DiagnosticInfoInlineAsm>(&Info)) {
      reportAsm(IsError, Asm->getLocCookie(), Asm->getMsgStr().str(), "");
    } else if (const auto *Parse =
                   dyn_cast<llvm::DiagnosticInfoSrcMgr>(&Info)) {
      const llvm::SMDiagnostic &Problem = Parse->getSMDiag();
      reportAsm(IsError, Parse->getLocCookie(), Problem.getMessage(),
                Problem.getLineContents().trim());
    } else if (const auto *Call =
                   dyn_cast<llvm::DiagnosticInfoDontCall>(&Info)) {
      SourceLoc Loc = fromLocationCookie(Call->getLocCookie());
      if (IsError)
        Diags.report(Loc, ForbiddenCall, Call->getFunctionName(),
                     Call->getNote());
      else
        Diags.report(Loc, DiscouragedCall, Call->getFunctionName(),
                     Call->getNote());
    } else if (const auto *Frame =
                   dyn_cast<llvm::DiagnosticInfoStackSize>(&Info);
               Frame && !IsError) {
      Diags.report(locate(Frame->getFunction()), LargeFrame,
                   Frame->getStackSize(), Frame->getStackLimit());
    } else if (const auto *Refusal =
                   dyn_cast<llvm::DiagnosticInfoUnsupported>(&Info)) {
      reportOther(IsError, locate(Refusal->getFunction()),
                  Refusal->getMessage().str());
    } else {
      std::string Message;
      llvm::raw_string_ostream OS(Message);
      llvm::DiagnosticPrinterRawOStream Printer(OS);
      Info.print(Printer);
      const auto *Limit = dyn_cast<llvm::DiagnosticInfoResourceLimit>(&Info);
      reportOther(IsError, Limit ? locate(Limit->getFunction()) : SourceLoc(),
                  Message);
    }
    return true;
  }

private:
  void reportAsm(bool IsError, uint64_t Cookie, StringRef Message,
                 StringRef Line) {
    SourceLoc Loc = fromLocationCookie(Cookie);
    DiagnosticBuilder Report = IsError ? Diags.report(Loc, AsmError, Message)
                                       : Diags.report(Loc, AsmWarning, Message);
    if (!Line.empty())
      Report.note({}, AssembledLine, Line);
  }

  void reportOther(bool IsError, SourceLoc Loc, StringRef Message) {
    if (IsError)
      Diags.report(Loc, BackendError, Message);
    else
      Diags.report(Loc, BackendWarning, Message);
  }

  SourceLoc locate(const llvm::Function &Function) const {
    for (const ValueDecl *D : AST.Globals)
      if (D->LinkageName == Function.getName())
        return D->Loc;
    return {};
  }

  const ASTContext &AST;
  DiagnosticEngine &Diags;
};

struct RecoveryPoint {
  DiagnosticEngine &Diags;
  std::jmp_buf Resume;
};

/// LLVM has one handler for the process, which must find its thread's caller.
thread_local RecoveryPoint *Recovery = nullptr;

void handleFatalError(void *, const char *Reason, bool) {
  if (!Recovery) {
    llvm::errs() << "LLVM ERROR: " << Reason << '\n'; // As with no handler.
    return;
  }
  Recovery->Diags.report({}, BackendError, StringRef(Reason).split('\n').first);
  std::longjmp(Recovery->Resume, 1);
}

} // namespace

bool codegen::reportBackendErrors(const ASTContext &AST,
                                  llvm::LLVMContext &Context,
                                  function_ref<void()> Work) {
  static std::once_flag Installed;
  std::call_once(Installed,
                 [] { llvm::install_fatal_error_handler(handleFatalError); });

  RecoveryPoint Point{AST.getSession().Diags, {}};
  unsigned ErrorsBefore = Point.Diags.getErrorCount();
  llvm::SaveAndRestore Active(Recovery, &Point);
  std::unique_ptr<llvm::DiagnosticHandler> Previous =
      Context.getDiagnosticHandler();
  Context.setDiagnosticHandler(std::make_unique<Handler>(AST));
  if (setjmp(Point.Resume) == 0)
    Work();
  Context.setDiagnosticHandler(std::move(Previous));
  return Point.Diags.getErrorCount() == ErrorsBefore;
}
