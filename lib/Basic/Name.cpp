// The symbol table: open addressing, since every token is looked up in it.

#include "zl/Basic/Name.h"
#include "llvm/Support/xxhash.h"

using namespace zl;

SymbolTable::SymbolTable() : Buckets(4096) {}

Symbol SymbolTable::intern(StringRef Text) {
  auto Hash = static_cast<uint32_t>(llvm::xxh3_64bits(Text));
  size_t Mask = Buckets.size() - 1;
  size_t Index = Hash & Mask;
  for (; Symbol::Entry *Found = Buckets[Index]; Index = (Index + 1) & Mask)
    if (Found->Hash == Hash && StringRef(Found->Text, Found->Size) == Text)
      return Symbol(Found);

  auto *Added = Storage.create<Symbol::Entry>(
      Storage.save(Text).data(), static_cast<uint32_t>(Text.size()), Hash);
  Buckets[Index] = Added;
  if (++NumEntries * 2 > Buckets.size())
    grow();
  return Symbol(Added);
}

void SymbolTable::grow() {
  std::vector<Symbol::Entry *> Old(Buckets.size() * 2);
  Old.swap(Buckets);
  size_t Mask = Buckets.size() - 1;
  for (Symbol::Entry *Moved : Old) {
    if (!Moved)
      continue;
    size_t Index = Moved->Hash & Mask;
    while (Buckets[Index])
      Index = (Index + 1) & Mask;
    Buckets[Index] = Moved;
  }
}
