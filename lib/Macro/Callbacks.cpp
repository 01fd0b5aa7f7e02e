// The boundary between a macro's code and the API's functions. For each of
// those, a template makes the C function that the macro calls, which checks the
// arguments and stops the macro if anything went wrong.

#include "Api.h"
#include <tuple>

using namespace zl;
using namespace zl::macro;

/// Charging a call as one step would let an endless loop of them fill memory
/// long before it ran out.
constexpr int64_t StepsPerCallback = 200;

namespace {

[[noreturn]] void rejectArgument(MacroCall &Call, unsigned Index,
                                 const void *Given, const char *TypeName) {
  Call.IsInCompiler = true;
  if (Given)
    Call.fail("argument " + Twine(Index + 1) + " is not a valid '" + TypeName +
              " *'");
  else
    Call.fail("argument " + Twine(Index + 1) + " is null");
  Call.stop(Outcome::Abandoned);
}

template <typename T> T *findHandle(MacroCall &Call, const void *Handle) {
  if constexpr (std::is_same_v<T, const Syntax>)
    return Call.asSyntax(Handle);
  else if constexpr (std::is_same_v<T, ListBuilder>)
    return Call.asList(Handle);
  else if (auto *Object = static_cast<T *>(const_cast<void *>(Handle));
           Call.Shared.Handles.getKind(Handle) == getHandleType(Object).Kind)
    return Object;
  else
    return nullptr;
}

/// How a parameter of type T arrives, as Raw, and is checked.
template <typename T> struct Parameter {
  using Raw = T;
  static T check(MacroCall &, unsigned, Raw Value) { return Value; }
};

template <> struct Parameter<StringRef> {
  using Raw = const char *;
  static StringRef check(MacroCall &Call, unsigned Index, Raw Text) {
    if (!Text)
      rejectArgument(Call, Index, Text, "char");
    // Measuring it reads it, while a fault is still the macro's.
    return Text;
  }
};

template <typename T> struct Parameter<T &> {
  using Raw = const void *;
  static T &check(MacroCall &Call, unsigned Index, Raw Handle) {
    T *Object = findHandle<T>(Call, Handle);
    if (!Object)
      rejectArgument(Call, Index, Handle, getHandleType(Object).TypeName);
    return *Object;
  }
};

template <typename T>
  requires(!std::is_void_v<T>)
struct Parameter<T *> {
  using Raw = const void *;
  static T *check(MacroCall &Call, unsigned Index, Raw Handle) {
    return Handle ? &Parameter<T &>::check(Call, Index, Handle) : nullptr;
  }
};

template <typename T>
concept IsHandle = std::is_class_v<std::remove_pointer_t<T>>;

void leaveCompiler(MacroCall &Call) {
  if (Call.isAbandoned() || Call.X.Diags.isStopped())
    Call.stop(Outcome::Abandoned);
  Call.IsInCompiler = false;
}

template <auto Function, const char *const *Spelling> struct Entry;

template <typename Result, typename... ParamTs,
          Result (*Function)(MacroCall &, ParamTs...),
          const char *const *Spelling>
struct Entry<Function, Spelling> {
  static Result call(typename Parameter<ParamTs>::Raw... Arguments) {
    // The API does nothing on a thread that the macro started.
    MacroCall *Call = MacroCall::current();
    if (!Call)
      return Result();
    Call->Callback = *Spelling;
    Call->Shared.Remaining.StepsLeft -= StepsPerCallback;
    [[maybe_unused]] unsigned Index = 0;
    std::tuple<MacroCall &, ParamTs...> Checked{
        *Call, Parameter<ParamTs>::check(*Call, Index++, Arguments)...};

    Call->IsInCompiler = true;
    if constexpr (std::is_void_v<Result>) {
      std::apply(Function, Checked);
      leaveCompiler(*Call);
    } else {
      Result Value = std::apply(Function, Checked);
      if constexpr (IsHandle<Result>)
        Call->handOut(Value);
      leaveCompiler(*Call);
      return Value;
    }
  }
};

} // namespace

void *macro::findCallback(StringRef SymbolName) {
  if (!SymbolName.consume_front(CallbackPrefix))
    return nullptr;
#define ZL_CALLBACK(Text, Function, Result, Parameters)                        \
  if (static constexpr const char *Spelling = Text; SymbolName == Spelling)    \
    return reinterpret_cast<void *>(&Entry<api::Function, &Spelling>::call);
#include "Macro/Callbacks.inc"
  return nullptr;
}
