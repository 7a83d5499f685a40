"""Running figseek, and other programs that a machine may lack."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"


def need(*programs):
    """Skips the test without them, or in CI fails it."""
    if missing := [program for program in programs if not shutil.which(program)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {', '.join(missing)}")


def output_of(program, *arguments):
    need(program)
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    return subprocess.run([program, *arguments], check=True, capture_output=True, env=environment).stdout


def users_environment(**variables):
    """With the installed commands on PATH, and none of the developer's settings."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("FIGSEEK_")}
    return kept | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"} | variables


def run_figseek(*arguments, cwd=None, **variables):
    command = [Path(sys.executable).with_name("figseek"), *arguments]
    environment = users_environment(**variables)
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
