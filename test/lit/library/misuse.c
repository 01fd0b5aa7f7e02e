// RUN: %verify %s
include_file "zl/defer.zlh";
include_file "zl/foreach.zlh";
include_file "zl/format.zlh";
include_file "zl/json.zlh";
include_file "zl/variant.zlh";

variant Twice { Once, Once };      // expected-error {{the case 'Once' is declared twice}}
variant Nameless { Bare(int) };    // expected-error {{needs a type and a name}}
variant Many { Row(int cells[2]) }; // expected-error {{cannot be an array}}
variant Coin { Heads(int year), Tails, Edge };

void inspecting(Coin c, int n) {
  inspect (n) {}                   // expected-error {{needs a variant, and 'int' is not one}}
  inspect (c) { case Tails: ; }    // expected-error {{does not handle 'Heads', 'Edge'}}
  inspect (c) { case Side: ; }     // expected-error {{'Side' is not a case of 'Coin'}}
  inspect (c) { case Heads: ; }    // expected-error {{has 1 field, not 0}}
  inspect (c) { default: default: } // expected-error {{has a 'default' already}}
  inspect (c) {
    case Edge: ;
    case Edge: ;                   // expected-error {{the case 'Edge' is handled twice}}
  }
  foreach (x in n) {}              // expected-error {{'int' is neither}}
}

union Either { int i; float f; };
void printing(union Either e, const char *text, int *p) {
  println("{e}");                  // expected-error {{type 'union Either' cannot be printed}}
  println("{text:d}");             // expected-error {{the format 'd' does not suit}}
  println("{text");                // expected-error {{this '{' has no partner}}
  println("{}");                   // expected-error {{no argument left}}
  println("", 1);                  // expected-error {{takes this argument}}
  println(text);                   // expected-error {{must be a string literal}}
  println("{missing}");            // expected-error {{'missing'}}
  write_json(0, p);                // expected-error {{cannot be written as JSON}}
}
