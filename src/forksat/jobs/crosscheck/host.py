"""Runs a Python sorter as a program that speaks the line protocol, so that it can be killed.

The first line that it prints is empty once the function has loaded, and otherwise says why not.
A breakdown is passed on as ``!``, its kind and its detail.
"""

import io
import os
import pickle
import sys

from forksat.core.errors import InputError
from forksat.jobs.crosscheck.function import call, load
from forksat.jobs.crosscheck.protocol import Breakdown, answer_line, parse_question
from forksat.machines import Machine


def serve(machine: Machine, name: str) -> None:
    # Whatever the function reads or prints must stay out of the protocol.
    questions = os.fdopen(os.dup(0))
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="backslashreplace")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # Nor may a character that the console lacks make a crash out of a harmless print.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    def say(words: str) -> None:
        print(*words.split(), file=answers, flush=True)

    try:
        sorter = load(machine, name)
    except InputError as error:
        return say(str(error))
    say("")
    for line in questions:
        try:
            say(answer_line(machine, call(machine, sorter, parse_question(machine, line))))
        except Breakdown as error:
            say(f"! {error.kind} {error}")


if __name__ == "__main__":
    serve(pickle.loads(bytes.fromhex(sys.argv[1])), sys.argv[2])
