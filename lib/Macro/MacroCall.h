// One call of a procedural macro, from loading its transformer to checking its
// result. The API's functions get this as their first argument.

#ifndef ZL_LIB_MACRO_MACROCALL_H
#define ZL_LIB_MACRO_MACROCALL_H

#include "Runtime.h"

namespace zl::macro {

/// What an API function returns after giving up, whatever its result type. The
/// macro never sees it.
struct Failure {
  template <typename T> operator T() const { return T{}; }
};

class MacroCall final : public Guard {
public:
  MacroCall(Runtime &Shared, const MacroDecl &Macro, const Node &Form,
            Environ &Env);
  ~MacroCall();

  /// Null on a thread that is not running a macro.
  static MacroCall *current() {
    return static_cast<MacroCall *>(Guard::current());
  }

  /// Reports a failure and returns null.
  const Syntax *expand(const Node &Args);
  /// Runs compile-time code on this call's behalf. Reports a failure and
  /// returns false.
  bool runGuarded(function_ref<void()> MacroCode);

  /// Reports an error at the call. Its first argument is the macro's name.
  template <typename... ArgTs>
  DiagnosticBuilder report(const Error<Name, ArgTs...> &Kind,
                           const std::type_identity_t<ArgTs> &...Args) {
    return X.Diags.report(Form.getRange(), Kind, Macro.DeclName, Args...);
  }

  /// Ends the macro once the running API function returns, because it was used
  /// wrongly. Problem continues "macro 'm' misused 'f': ".
  Failure fail(const Twine &Problem);
  /// The same, because of an error that has been reported.
  Failure abandon();
  bool isAbandoned() const { return IsAbandoned; }
  /// Gives S, unless it stands for an error, in which case this abandons.
  const Syntax *unlessError(const Syntax *S) {
    return isError(S) ? abandon() : S;
  }

  template <typename T, typename... ArgTs> T *create(ArgTs &&...Args) {
    return X.Context.Memory.create<T>(std::forward<ArgTs>(Args)...);
  }
  const char *save(StringRef Text) {
    chargeBytes(Text.size());
    return X.Context.Memory.save(Text).data();
  }

  /// Counts memory that is never given back as steps, so that a macro which
  /// loops runs out of those first.
  void chargeBytes(size_t Size) { Shared.Remaining.StepsLeft -= Size; }

  /// The macro's `free`. Blocks are held back for a while to catch a second
  /// one, which libc would notice with its heap locked, past any recovery.
  void free(void *Block);

  /// Makes Object a handle.
  template <typename T> T *handOut(T *Object) {
    if (Object)
      Shared.Handles.add(*Object);
    return Object;
  }
  /// An environment points into the compiler's stack, so it is a handle only
  /// until this call ends.
  Environ *handOut(Environ *Lent);

  /// These take either kind of handle. Null if it is neither.
  const Syntax *asSyntax(const void *Handle);
  ListBuilder *asList(const void *Handle);
  const Node &copyList(ListBuilder &List);

  Runtime &Shared;
  Expander &X;
  const MacroDecl &Macro;
  const Node &Form;
  Environ &Env;
  /// The library that holds the transformer; null if this file does.
  const Library *Home = nullptr;
  /// The API function that is running.
  const char *Callback = "";
  /// Inside each module that the macro has built, to be closed when it ends.
  SmallVector<Environ *, 1> OpenModules;

private:
  void reportOutcome(Outcome Why);
  void releaseFreedBlocks();

  SmallVector<void *, 8> FreedBlocks;
  SmallVector<Environ *, 4> LentEnvirons;
  const unsigned ErrorsBefore;
  const uintptr_t OuterFloor;
  bool IsAbandoned = false;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_MACROCALL_H
