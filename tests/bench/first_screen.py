"""Prints the seconds from a program's start until it has sent a word to its terminal.

usage: first_screen.py WORD PROGRAM [ARGUMENT]...
"""

import os
import pty
import signal
import subprocess
import sys
import time


def main(word: str, command: list[str]) -> None:
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8",
                                "LINES": "24", "COLUMNS": "80"}
    start = time.perf_counter()
    with subprocess.Popen(["setsid", "--ctty", *command], stdin=theirs, stdout=theirs,
                          stderr=theirs, env=environment) as program:
        os.close(theirs)
        shown = b""
        while word.encode() not in shown:
            shown += os.read(ours, 65536)
        print(time.perf_counter() - start)
        program.send_signal(signal.SIGKILL)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
