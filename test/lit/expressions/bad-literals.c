// RUN: %verify %s

double numbers[] = {
    1lul,   // expected-error {{invalid suffix 'lul' on an integer constant}}
    1lL,    // expected-error {{invalid suffix 'lL'}}
    0x,     // expected-error {{invalid suffix 'x'}}
    1.0u,   // expected-error {{invalid suffix 'u' on a floating constant}}
    089,    // expected-error {{invalid digit '8' in an octal constant}}
    0b12,   // expected-error {{invalid digit '2' in a binary constant}}
    1e+,    // expected-error {{exponent has no digits}}
    0x1.8,  // expected-error {{needs an exponent}}
    0x.p1,  // expected-error {{needs a digit}}
    1e999,  // expected-warning {{too large for type 'double' [-Wliteral-range]}}
    1e-99f, // expected-warning {{too small for type 'float'}}
    089.5,
    1'0'0, // expected-error {{digit separators need -std=c23}}
    18446744073709551616, // expected-error {{too large for any integer type}}
    9223372036854775808,  // expected-warning {{[-Wimplicitly-unsigned-literal]}}
};

int characters[] = {
    u8'a', // expected-error {{prefix needs -std=c23}}
    'ab',          // expected-warning {{[-Wmultichar]}}
    '\q',          // expected-warning {{unknown escape sequence '\q'}}
    L'ab',         // expected-error {{holds only one character}}
    'é',           // expected-error {{character is too large}}
    u'\U00010000', // expected-error {{character is too large}}
    '\x100',       // expected-error {{escape sequence is out of range}}
    '\400',        // expected-error {{escape sequence is out of range}}
};

const char *strings[] = {
    "\x",     // expected-error {{'\x' is not followed by enough digits}}
    "\u12",   // expected-error {{'\u' is not followed by enough digits}}
    "\uD800", // expected-error {{invalid universal character name}}
    "\u0041", // expected-error {{invalid universal character name}}
    __func__, // expected-warning {{there is no function to name here}}
};
