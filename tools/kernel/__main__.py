"""Run the checks whose names hold any of the words given."""

import os
import signal
import sys

from .checks import CHECKS, Check
from .guest import BUFSIZ, Process, plug


def _attempt(name: str, function: Check, limit: bool) -> None:
    signal.alarm(60)
    try:
        function()
    except AssertionError as error:
        print("limit" if limit else "FAIL", f"{name}: {error}")
    else:
        print("ok", name)


if __name__ == "__main__":
    print(f"Linux {os.uname().release}, buffer of {BUFSIZ} bytes")
    for name, function, limit in CHECKS:
        if any(word in name for word in sys.argv[1:] or [""]):
            plug()
            (process := Process(target=_attempt, args=(name, function, limit))).start()
            process.join()
            if process.exitcode:
                print(f"FAIL {name}: exit code {process.exitcode}")
    print("done")
