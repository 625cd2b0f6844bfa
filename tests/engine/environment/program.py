#!/usr/bin/env python3
"""An environment program that speaks lpfg's protocol, well or badly.

    program.py -k KEY -ext ENDING -e FILE BEHAVIOUR

It adds each request to requests.txt. Behaving well, it answers each value with its double.
"""

import ctypes
import os
import re
import sys
import time
from pathlib import Path

key, ending, behaviour = sys.argv[2], sys.argv[4], sys.argv[-1]
C = ctypes.CDLL(None)
semaphores = C.semget(int(key), 2, 0)


def change(which, by):
    if C.semop(semaphores, (ctypes.c_short * 3)(which, by, 0), 1):
        sys.exit(1)


def reply(text):
    Path(f".from_field{ending}").write_text(text)
    change(1, 1)


Path("pid.txt").write_text(f"{os.getpid()} {key}")
if behaviour == "never-starts":
    time.sleep(600)
change(1, -1)
while True:
    change(0, -1)
    request = Path(f".to_field{ending}").read_text()
    with open("requests.txt", "a") as log:
        log.write(request)
    if "Control: 9" in request:
        break
    lines = [
        f"{number} E({','.join(str(2 * float(value)) for value in values.split(','))})\n"
        for number, values in re.findall(r"^(\d+) E\(([^)]*)\)", request, re.M)
    ]
    match behaviour:
        case "dies":
            sys.exit(3)
        case "hangs":
            time.sleep(600)
        case "babbles":
            reply("hello\nControl: 4\n")
        case "unknown-module":
            reply("999999 E(1)\nControl: 4\n")
        case "breaks-off":
            reply(lines[0])
        case "one-value":
            reply("".join(f"{line.split()[0]} E(7)\n" for line in lines) + "Control: 4\n")
        case "in-pieces":
            for line in lines:
                reply(f"{line}Control: 0\n")
                change(0, -1)
            reply("Control: 4\n")
        case _:
            reply("".join(lines) + "Control: 4\n")
