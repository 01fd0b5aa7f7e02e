// Where each field of a struct goes (psABI 3.1.2), as changed by `packed`,
// `aligned` and `#pragma pack`. Offsets and alignments here count bits.

#include "DeclRules.h"
#include "llvm/Support/MathExtras.h"
#include <algorithm>

using namespace zl;

namespace {

struct Placement {
  uint64_t Offset;
  uint64_t Size;
  /// What the field demands of the record that holds it.
  uint64_t RecordAlignment;
};

} // namespace

static Placement placeField(const ASTContext &AST, const FieldDecl &Field,
                            uint64_t Free) {
  uint64_t Alignment = uint64_t{AST.getAlignment(Field)} * 8;
  return {llvm::alignTo(Free, Alignment), AST.getSize(Field.DeclType) * 8,
          Alignment};
}

static Placement placeBitField(const ASTContext &AST, const FieldDecl &Field,
                               uint64_t Free) {
  TypeLayout Unit = AST.getLayout(Field.DeclType);
  uint64_t Width = *Field.BitWidth;
  uint64_t Pack = uint64_t{Field.Parent->PackAlignment} * 8;
  uint64_t Explicit = uint64_t{Field.getAttributes().Alignment} * 8;
  uint64_t Alignment = std::max(uint64_t{Unit.Alignment} * 8, Explicit);

  // A zero width skips to the next unit, whatever the packing.
  if (Width == 0)
    return {llvm::alignTo(Free, Alignment), 0, 1};

  if (Pack)
    Alignment = std::min(Alignment, Pack);
  else if (Field.getAttributes().Packed || Field.Parent->getAttributes().Packed)
    Alignment = std::max<uint64_t>(Explicit, 1);

  // A bit-field must lie within one unit of its type, unless packed.
  uint64_t Offset = Free;
  if (!Pack && Free % Alignment + Width > Unit.Size * 8)
    Offset = llvm::alignTo(Free, Alignment);
  else if (Explicit && (!Pack || Explicit <= Pack))
    Offset = llvm::alignTo(Free, Explicit);
  // An unnamed one does not affect the alignment of the record.
  return {Offset, Width, Field.DeclName ? Alignment : 1};
}

bool zl::layOutRecord(const ASTContext &AST, RecordDecl &Record) {
  uint64_t End = 0;
  uint64_t Alignment =
      std::max<uint64_t>(Record.getAttributes().Alignment, 1) * 8;
  for (FieldDecl *Field : Record.Fields) {
    uint64_t Free = Record.IsUnion ? 0 : End;
    Placement Place = Field->isBitField() ? placeBitField(AST, *Field, Free)
                                          : placeField(AST, *Field, Free);
    if (Place.Offset < Free || Place.Size > MaxObjectSize * 8 - Place.Offset)
      return false;
    Field->BitOffset = Place.Offset;
    End = std::max(End, Place.Offset + Place.Size);
    Alignment = std::max(Alignment, Place.RecordAlignment);
  }
  Record.Alignment = Alignment / 8;
  Record.Size = llvm::alignTo(llvm::divideCeil(End, 8), Record.Alignment);
  return Record.Size <= MaxObjectSize;
}
