// From the text of a literal to its value and type (C17 6.4.4, 6.4.5).

#ifndef ZL_SEMA_LITERALS_H
#define ZL_SEMA_LITERALS_H

#include "zl/Sema/Sema.h"

namespace zl {

enum class Encoding : uint8_t { Plain, UTF8, UTF16, UTF32, Wide };

/// Text between quotes, with its escapes undecoded.
struct QuotedText {
  StringRef Text;
  SourceLoc Loc;
};

/// Any preprocessing number, integer or floating, with its suffix.
Expr *buildNumber(Sema &S, StringRef Text, SourceLoc Loc);
Expr *buildInteger(Sema &S, uint64_t Value, QualType T, SourceLoc Loc);
/// A plain one is an `int` in C and a `char` elsewhere.
Expr *buildCharacter(Sema &S, QuotedText Text, Encoding Prefix, SourceLoc Loc);
Expr *buildString(Sema &S, ArrayRef<QuotedText> Pieces, Encoding Prefix,
                  SourceLoc Loc);
/// `__func__`; WithType for `__PRETTY_FUNCTION__`.
Expr *buildFunctionName(Sema &S, SourceLoc Loc, bool WithType = false);

} // namespace zl

#endif // ZL_SEMA_LITERALS_H
