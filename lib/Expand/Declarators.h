// The two halves of a C declaration: the specifiers, and a declarator.

#ifndef ZL_LIB_EXPAND_DECLARATORS_H
#define ZL_LIB_EXPAND_DECLARATORS_H

#include "Tokens.h"

namespace zl {

struct Specifiers {
  /// With its qualifiers. Null if nothing named a type.
  const Syntax *Type = nullptr;
  /// Storage classes, function specifiers and attributes.
  SmallVector<const Syntax *, 4> Flags;
  bool IsTypedef = false;
  bool IsEmpty = true;
};

/// Returns false after reporting an error. If MayOmitType is not set, a missing
/// type is `int` in old C and an error elsewhere.
bool parseSpecifiers(TokenCursor &Tokens, Specifiers &Result,
                     bool MayOmitType = false);
/// Specifiers that may only name a type, as a type node.
const Syntax *parseTypeSpecifiers(TokenCursor &Tokens);
/// Takes qualifiers, as after a `*`, and attributes, which go to the
/// declaration.
void parseQualifiers(TokenCursor &Tokens,
                     SmallVectorImpl<const Syntax *> &Qualifiers,
                     SmallVectorImpl<const Syntax *> &Attributes);

enum class DeclaratorKind : uint8_t {
  Named,    ///< It must declare a name.
  Abstract, ///< It must not.
  Either,   ///< A parameter or a bit-field.
};

struct Declarator {
  const Syntax *DeclaredName = nullptr;
  const Syntax *Type = nullptr;
  SmallVector<const Syntax *, 4> Attributes;
  /// Outside C, the parentheses of `T x(args)`.
  const RawText *ConstructorArgs = nullptr;
  /// The `(a, b)` of a K&R definition, whose types are yet to come.
  const Node *IdentifierList = nullptr;
};

/// Result.Type starts as the type of the specifiers. Returns false after
/// reporting an error.
bool parseDeclarator(TokenCursor &Tokens, DeclaratorKind Kind,
                     Declarator &Result);

/// `(TYPE [NAME] FLAG…)`, as in a parameter list.
const Node *makeParameter(const Specifiers &Specs, const Declarator &Declared,
                          SourceRange Range, Environ &Env);

/// Reports a declaration without a type, which only old C allows, and returns
/// `int`.
const Syntax *makeImplicitInt(SourceRange Where, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_DECLARATORS_H
