// Explaining why a name was not found.

#ifndef ZL_LIB_EXPAND_NAMEERRORS_H
#define ZL_LIB_EXPAND_NAMEERRORS_H

#include "zl/Expand/Names.h"

namespace zl {

/// Reports the undeclared What, such as "identifier", with a likely cause.
/// Later uses of the name in the same function are silent.
void reportUnbound(const ParsedName &N, StringRef What, Environ &Env);
/// The end of a message about an unbound function: "; did you mean …?", the
/// header that it needs, or nothing.
std::string suggestForCall(const ParsedName &N, Environ &Env);

/// Statement is a run of tokens that cannot be right. If it is really one with
/// a keyword, misspelt or wrongly continued, this says so and returns true.
bool reportFaultyKeywordStatement(const Syntax &Statement, Environ &Env);

void reportNoField(const RecordDecl &Record, QualType Written,
                   const ParsedName &Field, Environ &Env);

void reportNoLabel(Name Missing, SourceRange Where,
                   ArrayRef<LabelDecl *> Defined, Expander &X);

/// Id stands in a declaration that was wrong. Unless it means something
/// already, its uses are silent from now on.
void forgiveName(Name Id, Environ &Env);

/// Whether Token is a name whose uses are silent.
bool isForgiven(const Syntax *Token, Environ &Env);

} // namespace zl

#endif // ZL_LIB_EXPAND_NAMEERRORS_H
