"""Configures lit. test/README.md describes the substitutions."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import lit.formats

config = globals()["config"]
params = globals()["lit_config"].params

tests = Path(__file__).resolve().parent
root = tests.parent.parent
build = Path(params.get("build", root / "build")).resolve()
llvm_bin = params.get("llvm_bin") or subprocess.check_output(
    ["llvm-config-19", "--bindir"], text=True).strip()

config.name = "zl"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".c", ".cpp", ".zl", ".zlp", ".zls", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test" / "lit")
config.environment["PATH"] = llvm_bin + os.pathsep + os.environ["PATH"]
config.environment["ZL"] = str(build / "tools" / "zl" / "zl")
if params.get("sanitize", "none") != "none":
    config.available_features.add("sanitized")


def tool(name):
    return shlex.join([sys.executable, str(root / "test" / "tools" / name)])


config.substitutions += [
    ("%zl", shlex.quote(config.environment["ZL"])),
    ("%run", tool("run_program.py")),
    ("%verify", tool("verify_diagnostics.py")),
    ("%examples", tool("run_examples.py")),
    ("%build", shlex.quote(str(build))),
    ("%root", shlex.quote(str(root))),
    ("%python", shlex.quote(sys.executable)),
]
