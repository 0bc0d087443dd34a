#!/usr/bin/env python3
"""Runs scripts through Twiddle and through Maxima, statement by statement.

Each statement that shows something gets a verdict:
    same     the same text, apart from spaces, needless brackets and a float's last digits
    form     the same value in another form or order
    missing  no answer, or a call left unevaluated
    wrong    another value
Statements on which Maxima itself fails are not counted. Maxima learns Twiddle's own
functions from definitions.mac. A statement marked /* any form */ counts `form` as `same`.
"""

import argparse
import re
import sys
from collections import Counter
from enum import Enum
from pathlib import Path

import oracle


class Verdict(Enum):
    SAME = "same"
    FORM = "form"
    MISSING = "missing"
    WRONG = "wrong"


def verdict(
    statement: str, expected: list[str], got: list[str], equal: set[tuple[str, str]]
) -> Verdict:
    def squeezed(lines: list[str]) -> str:
        return re.sub(r"\s", "", oracle.rounded(" ".join(lines)))

    def calls(line: str) -> set[str]:
        return set(re.findall(r"([a-z_]\w*)\(", line))

    if "errcatch" in statement or "load" in statement:
        expected, got = expected[-1:], got[-1:]
    if not got:
        return Verdict.MISSING
    if squeezed(expected) == squeezed(got):
        return Verdict.SAME
    if (expected[-1], got[-1]) in equal:
        alike = oracle.differ_only_in_brackets(" ".join(expected), " ".join(got))
        return Verdict.SAME if alike or "any form" in statement else Verdict.FORM
    return Verdict.MISSING if calls(got[-1]) - calls(expected[-1]) else Verdict.WRONG


def compare(path: Path, program: Path, timeout: float) -> Counter[Verdict]:
    script = list(oracle.statements(path.read_text(errors="replace")))
    expected = oracle.maxima_answers(script, timeout)
    got = oracle.answers([str(program.resolve()), "--keep-going"], script, timeout)
    judged = [
        i
        for i, statement in enumerate(script)
        if expected.get(i)
        and not statement.startswith("load")
        and ("errcatch" in statement or not oracle.has_failed(expected[i]))
    ]
    pairs = [(expected[i][-1], got[i][-1]) for i in judged if got.get(i) and expected[i] != got[i]]
    equal = oracle.equal_values(pairs, timeout)
    tally: Counter[Verdict] = Counter()
    for i in judged:
        found = verdict(script[i], expected[i], got.get(i, []), equal)
        tally[found] += 1
        if found != Verdict.SAME:
            print(f"{path.name}, {found.value}: {script[i][-300:]}")
            print(f"    Maxima:  {' | '.join(expected[i])[:300]}")
            print(f"    Twiddle: {' | '.join(got.get(i, []))[:300]}")
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path, help="by default, all under cases")
    parser.add_argument("--program", type=Path, default=Path("target/debug/twiddle"))
    parser.add_argument("--timeout", type=float, default=10, help="seconds for one statement")
    options = parser.parse_args()
    tally: Counter[Verdict] = Counter()
    for path in options.files or sorted(oracle.HERE.glob("cases/*.cas")):
        tally += compare(path, options.program, options.timeout)
    print(", ".join(f"{tally[kind]} {kind.value}" for kind in Verdict))
    sys.exit(set(tally) != {Verdict.SAME})


if __name__ == "__main__":
    main()
