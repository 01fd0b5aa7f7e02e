// Memory that lives as long as one compilation and is freed all at once.

#ifndef ZL_BASIC_ARENA_H
#define ZL_BASIC_ARENA_H

#include "zl/Basic/LLVM.h"
#include "llvm/Support/Allocator.h"
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace zl {

class Arena {
public:
  Arena() = default;
  Arena(const Arena &) = delete;
  Arena &operator=(const Arena &) = delete;
  ~Arena() {
    for (auto [Object, Destroy] : llvm::reverse(Destructors))
      Destroy(Object);
  }

  void *allocate(size_t Size, size_t Alignment) {
    return Slabs.Allocate(Size, Alignment);
  }

  /// Objects that need a destructor get one, at the price of a list entry, so
  /// keep frequent nodes trivially destructible.
  template <typename T, typename... ArgTs> T *create(ArgTs &&...Args) {
    T *Object =
        new (allocate(sizeof(T), alignof(T))) T(std::forward<ArgTs>(Args)...);
    if constexpr (!std::is_trivially_destructible_v<T>)
      Destructors.emplace_back(
          Object, [](void *Erased) { static_cast<T *>(Erased)->~T(); });
    return Object;
  }

  template <typename RangeT> auto copy(const RangeT &Items) {
    using T = std::remove_cvref_t<decltype(*std::begin(Items))>;
    static_assert(std::is_trivially_destructible_v<T>);
    size_t Size = std::size(Items);
    if (Size == 0)
      return MutableArrayRef<T>();
    T *Copy = Slabs.Allocate<T>(Size);
    std::uninitialized_copy(std::begin(Items), std::end(Items), Copy);
    return MutableArrayRef<T>(Copy, Size);
  }

  /// The copy is followed by a NUL, so its data() is also a C string.
  StringRef save(StringRef Text) {
    char *Copy = Slabs.Allocate<char>(Text.size() + 1);
    *llvm::copy(Text, Copy) = '\0';
    return {Copy, Text.size()};
  }

  size_t getBytesAllocated() const { return Slabs.getBytesAllocated(); }

private:
  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, size_t{64} * 1024> Slabs;
  std::vector<std::pair<void *, void (*)(void *)>> Destructors;
};

} // namespace zl

#endif // ZL_BASIC_ARENA_H
