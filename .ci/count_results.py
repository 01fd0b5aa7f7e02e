"""Prints `N passed, N failed` for a run of the tests and of the lint checks.

The arguments are Meson's test log, and the exit statuses of the two runs.
"""

import json
import re
import sys
from pathlib import Path

# How Catch2 and lit report their totals.
PASSED = (r"in (\d+) test cases?\)", r"^test cases:.* (\d+) passed",
          r"^ +Passed *: *(\d+)")
FAILED = (r"^test cases:.* (\d+) failed",
          r"^ +(?:Failed|Unresolved|Timed Out|Unexpectedly Passed) *: *(\d+)")


def count(patterns: tuple[str, ...], output: str) -> int:
    return sum(int(number) for pattern in patterns
               for number in re.findall(pattern, output, re.MULTILINE))


def main() -> int:
    log, test_status, lint_status = sys.argv[1:]
    passed = failed = 0
    lines = Path(log).read_text().splitlines() if Path(log).exists() else []
    for suite in map(json.loads, lines):
        output = suite.get("stdout") or ""
        is_ok = suite["result"] == "OK"
        passed += max(count(PASSED, output), is_ok)
        failed += 0 if is_ok else max(count(FAILED, output), 1)
    failed = max(failed, test_status != "0") + (lint_status != "0")
    passed += lint_status == "0"
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
