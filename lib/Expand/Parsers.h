// The handwritten parsers behind the built-in macros `stmt` and `exp`. The PEG
// only groups tokens; these turn tokens into primitives, which takes knowing
// which names are types. Each returns null after reporting an error.

#ifndef ZL_LIB_EXPAND_PARSERS_H
#define ZL_LIB_EXPAND_PARSERS_H

#include "Tokens.h"
#include "zl/Expand/Expand.h"

namespace zl {

inline constexpr Error<StringRef> UnsupportedFeature{"unsupported-feature",
                                                     "{0} is not supported"};

/// All of the tokens, commas included.
const Syntax *parseExpression(TokenCursor &Tokens);
/// Up to a comma.
const Syntax *parseAssignment(TokenCursor &Tokens);
/// `(. E…)`, for a function call.
const Node *parseArguments(const RawText &Parens, Environ &Env);
/// `(. ITEM…)`, where an item may be `(.designate DESIGNATOR… VALUE)`.
const Node *parseInitializerList(const RawText &Braces, Environ &Env);
/// A keyword with a list of its own kind, such as `_Generic(…)`, or one of ZL's
/// words that starts an operand. Absent if the next token is neither.
std::optional<const Syntax *> parseSpecialOperand(TokenCursor &Tokens);
/// A prefix expression or a cast.
const Syntax *parseUnary(TokenCursor &Tokens);

/// A `var`, `fun` or `talias`, a tag, or a list of them.
const Syntax *parseDeclaration(TokenCursor &Tokens, Position Where);
/// Whether the tokens start `C(…)` or `~C(…)` as a class declares them.
bool startsSpecialMember(SyntaxList Tokens, Position Where, Environ &Env);
/// All of the tokens, as a type node.
const Syntax *parseTypeName(TokenCursor &Tokens);
/// `(. PARM…)`, from raw text or such a node.
const Node *parseParameterList(const Syntax *Parens, Environ &Env);
/// The names of `(a, b)` as the parts of a node, from raw text or such a node.
const Node *parseNameList(const Syntax *Parens, Environ &Env);

/// `(asm TEMPLATE [(. OUTPUT…) (. INPUT…) (. CLOBBER…) (. LABEL…)] :volatile)`
const Syntax *parseAsm(TokenCursor &Tokens);

} // namespace zl

#endif // ZL_LIB_EXPAND_PARSERS_H
