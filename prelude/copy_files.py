"""Copies files from one folder to another, keeping their relative paths.

usage: copy_files.py FROM TO FILE...

While installing, a relative TO is inside the prefix.
"""

import os
import shutil
import sys
from pathlib import Path


def main() -> None:
    source, target, *files = sys.argv[1:]
    prefix = os.environ.get("MESON_INSTALL_DESTDIR_PREFIX", "")
    for file in files:
        copy = Path(prefix, target, file)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(Path(source, file), copy)


if __name__ == "__main__":
    main()
