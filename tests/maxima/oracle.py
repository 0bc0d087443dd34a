"""Runs statements in Maxima or in Twiddle, and tells whether two answers agree."""

import os
import re
import select
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
MAXIMA = ["maxima", "--very-quiet"]
PLAIN = "display2d: false, linel: 1000000, ratprint: false, "
FAILURE = re.compile(r"-- an error|Lisp error|incorrect syntax")
NOTICE = re.compile(
    r"warning: assigning|solve: (dependent|using arc-trig)|Some solutions will be lost"
)
QUESTION = re.compile(rb"^Is .*\?$", re.MULTILINE)
# The statements on which Maxima hangs, crashes or asks a question, one a line.
UNANSWERED = HERE / "unanswered.txt"
FLOAT = re.compile(r"(?<![\d.])\d+\.\d+(e[-+]?\d+)?(?![\db])", re.IGNORECASE)
# Twiddle has these built in. Maxima loads each for a script that calls one of its functions.
PACKAGES = {
    "combinatorics": r"perm_\w+|perms\w*|permult",
    "diag": r"jordan|dispJordan|minimalPoly|ModeMatrix|mat_function|JF|diag",
    "fft": r"(bf_)?(inverse_)?(real_)?fft|recttopolar|polartorect",
    "bitwise": r"bit_\w+",
    "functs": r"lcm",
    "grobner": r"poly_(?!discriminant)\w+",
    "orthopoly": r"legendre_p|hermite|chebyshev_[tu]|(gen_)?laguerre|jacobi_p|ultraspherical",
    "revert": r"revert2?",
    "solve_rec": r"solve_rec",
}

Answers = dict[int, list[str]]


def statements(text: str) -> Iterator[str]:
    """Splits a script after each ; or $ that is outside strings and (nested) comments."""
    start, depth, in_string, i = 0, 0, False, 0
    while i < len(text):
        pair = text[i : i + 2]
        if depth == 0 and text[i] == "\\":
            i += 1
        elif not in_string and pair == "/*":
            depth, i = depth + 1, i + 1
        elif depth and pair == "*/":
            depth, i = depth - 1, i + 1
        elif depth == 0 and text[i] == '"':
            in_string = not in_string
        elif depth == 0 and not in_string and text[i] in ";$":
            yield text[start : i + 1].strip()
            start = i + 1
        i += 1


def run(command: Sequence[str], text: str, timeout: float) -> str:
    """The output up to the end, a question, or a statement that takes longer than the timeout."""
    if shutil.which(command[0]) is None:
        sys.exit(f"{command[0]} is not there")
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile() as script:
        script.write(text.encode())
        script.seek(0)
        with subprocess.Popen(
            command, stdin=script, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=scratch
        ) as process:
            assert process.stdout is not None
            output, deadline = bytearray(), time.monotonic() + timeout
            while (left := deadline - time.monotonic()) > 0:
                if not select.select([process.stdout], [], [], left)[0]:
                    break
                chunk = os.read(process.stdout.fileno(), 1 << 16)
                output += chunk
                if not chunk or QUESTION.search(chunk):
                    break
                if b"@@" in chunk:
                    deadline = time.monotonic() + timeout
            process.kill()
    return output.decode(errors="replace")


def answers(
    command: Sequence[str], script: Sequence[str], timeout: float, head: str = ""
) -> Answers:
    """Maps the index of each statement that ran to its end to the lines that it printed."""
    settings = PLAIN if command == MAXIMA else ""
    marked = (
        f'({settings}print(""), print("@@{i}"), %)$\n{statement}\n'
        for i, statement in enumerate([*script, "0$"])
    )
    output = run(command, head + "".join(marked), timeout)
    parts = re.split(r"^@@(\d+) *$", output, flags=re.MULTILINE)
    printed = {
        int(i): [line.rstrip() for line in out.splitlines() if line.strip()]
        for i, out in zip(parts[1::2], parts[2::2])
    }
    return {i: lines for i, lines in printed.items() if i + 1 in printed}


def maxima_answers(script: Sequence[str], timeout: float) -> Answers:
    text = "\n".join(script)
    needed = [name for name, calls in PACKAGES.items() if re.search(rf"\b({calls})\(", text)]
    head = "".join(f'load("{name}")$\n' for name in needed)
    head += (HERE / "definitions.mac").read_text()
    unanswered = set(UNANSWERED.read_text().splitlines())
    lines = [" ".join(statement.split()) for statement in script]
    left_out = {i for i, line in enumerate(lines) if line in unanswered}
    while True:
        kept = ["%$" if i in left_out else statement for i, statement in enumerate(script)]
        found = answers(MAXIMA, kept, timeout, head)
        stuck = next((i for i in range(len(script)) if i not in found), None)
        if stuck is None:
            return {i: printed for i, printed in found.items() if i not in left_out}
        if stuck in left_out or not found:
            sys.exit(f"Maxima does not get as far as: {lines[stuck]}")
        print(f"Maxima has no answer, so {UNANSWERED.name} now lists: {lines[stuck]}")
        with UNANSWERED.open("a") as listing:
            print(lines[stuck], file=listing)
        left_out.add(stuck)


def has_failed(lines: Sequence[str]) -> bool:
    return FAILURE.search(" ".join(lines)) is not None


def equal_values(pairs: Sequence[tuple[str, str]], timeout: float) -> set[tuple[str, str]]:
    """The pairs of texts that Maxima reads as the same value."""

    def parsed(text: str) -> str:
        escaped = text.replace("\\", "\\\\").replace('"', '\\"')
        return f'expand(parse_string("{escaped}"), 0, 0)'

    if not pairs:
        return set()
    script = [f"errcatch(eq({parsed(a)}, {parsed(b)}));" for a, b in pairs]
    results = answers(MAXIMA, script, timeout, (HERE / "equal.mac").read_text())
    return {pair for i, pair in enumerate(pairs) if results.get(i, [])[-1:] == ["[true]"]}


def rounded(text: str) -> str:
    """Cuts floats, but not big floats, to twelve digits."""
    return FLOAT.sub(lambda number: f"{float(number[0]):#.12g}", text)


def differ_only_in_brackets(a: str, b: str) -> bool:
    return re.sub(r"[\s()]", "", rounded(a)) == re.sub(r"[\s()]", "", rounded(b))
