// Finds the prelude from where the compiler's own code was loaded, so that an
// installed tree can be moved.

#ifndef ZL_LIB_FRONTEND_PRELUDELOCATION_H
#define ZL_LIB_FRONTEND_PRELUDELOCATION_H

#include <string>

namespace zl {

/// The folder that holds grammar.peg; empty if there is none.
std::string findPreludeDir();

} // namespace zl

#endif // ZL_LIB_FRONTEND_PRELUDELOCATION_H
