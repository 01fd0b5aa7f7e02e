// Telling types from expressions, which in C takes knowing what each name is.

#ifndef ZL_LIB_EXPAND_TYPENAMES_H
#define ZL_LIB_EXPAND_TYPENAMES_H

#include "zl/Expand/Expand.h"
#include "zl/Expand/Names.h"

namespace zl {

/// Whether a macro call with nothing after it is run to see if it gives a type.
enum class LoneCalls : bool { Leave, Expand };

/// Whether the tokens start with a type specifier or qualifier. A macro call
/// that might give one is replaced by its result, so that it runs only once.
bool startsTypeSpecifier(SyntaxList &Tokens, LoneCalls Lone, Environ &Env);
/// The same, but `T(args)` outside C is an expression.
bool startsType(SyntaxList &Tokens, LoneCalls Lone, Environ &Env);

/// What the name S means where a type may stand: in C++, a tag will do.
Decl *lookupTypeName(const Syntax *S, Environ &Env);

/// The qualifiers among the flags of Form.
unsigned getQualifierFlags(const Node &Form);

/// Makes N the name of the template instance with these arguments.
bool appendTemplateArguments(ParsedName &N, const Syntax *Arguments,
                             Environ &Env);

/// For a `struct` that means `class`, or a `class` that has just brought the
/// prelude into scope: the `class` node to expand. Else null.
const Syntax *rewriteClass(const Node &Form, Environ &Env);
/// A `struct`, `union` or `enum` as a type, which it may define.
QualType expandTag(const Node &Form, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_TYPENAMES_H
