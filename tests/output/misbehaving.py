"""Work for the pool that goes wrong in the way that its argument names."""

import ctypes
import os
import subprocess
import sys
import time

from figseek.batch.heartbeat import beat
from figseek.errors import UnreadableFile, UsageError


def work(name):
    match name.split(":"):
        case ["crash"]:
            ctypes.string_at(0)
        case ["exit"]:
            os._exit(7)
        case ["hang"]:
            time.sleep(600)
        case ["hang", marker]:
            helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
            with open(f"{marker}.new", "w") as file:
                file.write(f"{os.getpid()} {helper.pid}")
            os.rename(f"{marker}.new", marker)
            time.sleep(600)
        case ["await", marker]:
            while not os.path.exists(marker):
                time.sleep(0.02)
        case ["swell"]:
            hoard = b"x" * 400_000_000
            time.sleep(600)
            return hoard
        case ["steady"]:
            for _ in range(40):
                time.sleep(0.1)
                beat()
        case ["bug"]:
            raise KeyError("oops")
        case ["refuse"]:
            raise UnreadableFile(name, "the file is empty")
        case ["usage"]:
            raise UsageError("No such language.")
        case ["print"]:
            os.write(1, b"noise")
        case ["threads"]:
            return os.environ["OMP_NUM_THREADS"]
        case ["pid"]:
            return os.getpid()
    return name
