"""A worker process as its parent sees it.

It is a fresh interpreter, not a fork or a `multiprocessing` child: so it is safe to start from any
thread, and the caller's script is not imported a second time.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

import psutil

from figseek.errors import UsageError

T = TypeVar("T")
MEGABYTE = 2**20
_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OMP_THREAD_LIMIT",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "OPENCV_FOR_THREADS_NUM",
)


class WorkerFailure(Exception):
    """The call hung, crashed or outgrew its memory. The message says which."""


@dataclass(frozen=True, kw_only=True)
class Budget:
    seconds: float = 300  # without a heartbeat, so for one page or one figure
    megabytes: float = 4096

    @staticmethod
    def from_environment() -> "Budget":
        return Budget(
            seconds=_positive("FIGSEEK_TIME_LIMIT", Budget.seconds),
            megabytes=_positive("FIGSEEK_MEMORY_LIMIT", Budget.megabytes),
        )


def _positive(variable: str, default: float) -> float:
    text = os.environ.get(variable) or str(default)
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise UsageError(f"{variable} must be a number above 0, not {text!r}.")


def _environment() -> dict[str, str]:
    search_path = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)
    return {**os.environ, **dict.fromkeys(_THREAD_VARIABLES, "1"), "PYTHONPATH": search_path}


class Worker:
    """The thread that makes a worker must outlive it: Linux ends the process with that thread."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._silent_for: float | None = None  # None while idle
        self._verdict: str | None = None
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", "from figseek.batch.child import main; main()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_environment(),
            start_new_session=True,  # Ctrl-C goes to the parent alone, which then ends the whole group
        )

    def call(self, function: Callable[[], T]) -> T:
        calls, replies = self._process.stdin, self._process.stdout
        assert calls and replies
        try:
            self._silent_for = 0
            pickle.dump(pickle.dumps(function), calls)
            calls.flush()
            while (reply := pickle.load(replies))[0] == "beat":
                self._silent_for = 0
        except (EOFError, OSError, pickle.UnpicklingError):
            raise WorkerFailure(self._cause_of_death()) from None
        finally:
            self._silent_for = None
        kind, value = reply
        if kind == "result":
            return value
        raise value if kind == "error" else WorkerFailure(value)

    def enforce_budget(self, seconds_passed: float) -> None:
        if (silent_for := self._silent_for) is None:
            return
        self._silent_for = silent_for + seconds_passed
        if silent_for > self._budget.seconds:
            self.kill(f"reading it made no progress for {self._budget.seconds:g} s (FIGSEEK_TIME_LIMIT)")
        elif self._megabytes() > self._budget.megabytes:
            self.kill(f"reading it took over {self._budget.megabytes:g} MB of memory (FIGSEEK_MEMORY_LIMIT)")

    @property
    def spent(self) -> bool:
        """Dead, or so swollen by earlier files that the next would pay for them."""
        return self._process.poll() is not None or self._megabytes() > self._budget.megabytes / 4

    def kill(self, verdict: str | None = None) -> None:
        self._verdict = self._verdict or verdict
        if self._process.returncode is None:
            with suppress(OSError):
                if sys.platform == "win32":
                    self._process.kill()
                else:
                    os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()

    def _megabytes(self) -> float:
        try:
            return psutil.Process(self._process.pid).memory_info().rss / MEGABYTE
        except psutil.Error:
            return 0

    def _cause_of_death(self) -> str:
        self.close()
        status = self._process.returncode
        how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        return self._verdict or f"the reader crashed on it ({how})"
