// RUN: %verify %s

void drop(int *);

void into(int n) {
  goto past_array;  // expected-error {{into the scope of 'a', whose type has a variable length}}
  goto past_guard;  // expected-error {{into the scope of 'guard', which is cleaned up}}
  goto in_value;    // expected-error {{into a statement expression}}
  { int a[n]; past_array:; } // expected-note {{starts here}}
  { int guard __attribute__((cleanup(drop))); past_guard:; } // expected-note {{starts here}}
  ({ in_value:; }); // expected-note {{starts here}}
  switch (n) {
    typedef int Row[n]; // expected-note {{starts here}}
  case 1:;          // expected-error {{into the scope of 'Row'}}
  }
}

void computed(void) {
  void *target = &&out;
  {
    int guard __attribute__((cleanup(drop))); // expected-note {{starts here}}
    goto *target;   // expected-error {{cannot leave the scope of 'guard'}}
  }
out:;
}

void cleanups(void) {
  goto end;         // expected-error {{into the scope of a cleanup}}
  __raw(cleanup (return));   // expected-error {{out of a cleanup}} expected-note {{starts here}}
  __raw(cleanup (goto end)); // expected-error {{out of a cleanup}} expected-note 2 {{starts here}}
end:;
}

void allowed(int n) {
again:;
  int a[n], guard __attribute__((cleanup(drop)));
  if (n--)
    goto again;
  __raw(cleanup (while n (break)));
  for (;;)
    ({ int b[n]; if (n) break; goto end; });
end:;
}
