"""The program of a worker process: reads pickled calls from its parent and answers each."""

import ctypes
import logging
import os
import pickle
import signal
import sys
import traceback
from typing import Any, BinaryIO

from figseek.batch import heartbeat
from figseek.errors import FigseekError

_PR_SET_PDEATHSIG = 1


def _die_with_parent() -> None:
    """A closed pipe ends a healthy orphan. Only the kernel can end one that hangs in a C library."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def _take_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """Moves the pipes out of reach of libraries and programs that read or print."""
    calls, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return calls, replies


def _answer(call: bytes) -> tuple[str, Any]:
    try:
        return "result", pickle.loads(call)()
    except FigseekError as error:
        return "error", error
    except MemoryError:
        return "failure", "reading it ran out of memory"
    except Exception as error:
        logging.getLogger(__name__).debug("The call failed.", exc_info=True)
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{os.path.basename(place.filename)}:{place.lineno}"
        return "failure", f"figseek failed on it ({type(error).__name__} at {where}: {error})"


def main() -> None:
    _die_with_parent()
    calls, replies = _take_standard_streams()
    if os.environ.get("FIGSEEK_DEBUG"):
        logging.basicConfig()
        logging.getLogger("figseek").setLevel(logging.DEBUG)

    def send(reply: tuple[str, Any]) -> None:
        try:
            replies.write(pickle.dumps(reply))
            replies.flush()
        except BrokenPipeError:
            os._exit(0)

    heartbeat.listeners.append(lambda: send(("beat", None)))
    while True:
        try:
            call = pickle.load(calls)
        except (EOFError, pickle.UnpicklingError):
            return
        send(_answer(call))
