#!/usr/bin/env python3
"""Replays transcripts in Maxima, and records beside each which outputs it confirms.

An output that Maxima does not confirm is shown with its digest. Check it in another way, then:
    confirm.py FILE --reason DIGEST 'PARI: znorder(Mod(2,101))'
A reason starts with its kind: {kinds}.
"""

import argparse
import hashlib
import sys
from dataclasses import dataclass, field
from pathlib import Path

import oracle

ROOT = oracle.HERE.parent.parent
TRANSCRIPTS = ROOT / "tests/transcripts"
BY_MAXIMA = "Maxima"
BY_MAXIMA_WITH_MESSAGES = "Maxima, but for the wording of messages"
KINDS = ("PARI", "mpmath", "SymPy", "definition", "on purpose", "form", "wording")
ERROR = "! error"


@dataclass
class Entry:
    input: list[str]
    output: list[str] = field(default_factory=list)

    def statements(self) -> list[str]:
        return list(oracle.statements("\n".join(line[2:] for line in self.input)))

    def digest(self) -> str:
        """The key of this input with this output, as tests/checks/transcript.rs computes it."""
        return hashlib.sha256("\n".join(self.input + self.output).encode()).hexdigest()[:10]

    def results(self) -> list[str]:
        """The output without warnings, and with errors cut down to the fact."""
        kept = (line for line in self.output if not line.startswith("! warning"))
        return [ERROR if line.startswith(ERROR) else line for line in kept]


def read_entries(path: Path) -> list[Entry]:
    lines = path.read_text(encoding="utf-8").split("\n")
    if path.suffix == ".md":
        lines = [line[4:] for line in lines if line.startswith("    ")]
    entries: list[Entry] = []
    for line in lines:
        if line.startswith("> "):
            entries.append(Entry([line]))
        elif entries and line and not line.startswith("# "):
            (entries[-1].input if line.startswith("| ") else entries[-1].output).append(line)
    return entries


def record_of(path: Path) -> Path:
    return (TRANSCRIPTS / path.name if path.suffix == ".md" else path).with_suffix(".confirmed")


def read_record(path: Path) -> dict[str, str]:
    record = record_of(path)
    lines = record.read_text(encoding="utf-8").splitlines() if record.exists() else []
    return {digest: witness for digest, witness, _ in (line.split("\t") for line in lines)}


def replay(entries: list[Entry], timeout: float) -> list[list[str]]:
    """What Maxima prints for each entry, in the shape of `Entry.results`."""
    script = [(n, text) for n, entry in enumerate(entries) for text in entry.statements()]
    answers = oracle.maxima_answers([text for _, text in script], timeout)
    printed: list[list[str]] = [[] for _ in entries]
    for i, (n, _) in enumerate(script):
        lines = [line for line in answers.get(i, ["(no answer)"]) if not oracle.NOTICE.match(line)]
        printed[n] += [ERROR] if oracle.has_failed(lines) else lines
    return printed


def agreeing(entries: list[Entry], printed: list[list[str]], timeout: float) -> list[bool]:
    """Brackets may differ only where Maxima finds the two values equal."""
    differences = [
        [
            (theirs, ours)
            for theirs, ours in zip(lines, entry.results())
            if oracle.rounded(theirs) != oracle.rounded(ours)
        ]
        for entry, lines in zip(entries, printed)
    ]
    near = [pair for own in differences for pair in own if oracle.differ_only_in_brackets(*pair)]
    equal = oracle.equal_values(near, timeout)
    return [
        len(lines) == len(entry.results()) and equal.issuperset(own)
        for entry, lines, own in zip(entries, printed, differences)
    ]


def confirm(path: Path, reasons: dict[str, str], timeout: float) -> bool:
    """Rewrites the record of a transcript, and tells whether it covers every output."""
    entries = read_entries(path)
    if unknown := reasons.keys() - {entry.digest() for entry in entries}:
        sys.exit(f"{path} has no output with the digest {', '.join(sorted(unknown))}")
    stated = {key: why for key, why in read_record(path).items() if why.startswith(KINDS)} | reasons
    printed = replay(entries, timeout)
    record, is_whole = "", True
    for entry, lines, agrees in zip(entries, printed, agreeing(entries, printed, timeout)):
        if not entry.output:
            continue
        witness = stated.get(entry.digest())
        if agrees and witness is None:
            has_messages = entry.results() != entry.output
            witness = BY_MAXIMA_WITH_MESSAGES if has_messages else BY_MAXIMA
        if witness is None:
            is_whole = False
            print(f"{path} {entry.digest()}", *entry.input, sep="\n")
            print(*(f"  Twiddle: {line}" for line in entry.output), sep="\n")
            print(*(f"  Maxima:  {line[:400]}" for line in lines), sep="\n")
        else:
            start = " ".join(entry.input[0][2:62].split())
            record += f"{entry.digest()}\t{witness}\t{start}\n"
    record_of(path).write_text(record, encoding="utf-8")
    return is_whole


def main() -> None:
    parser = argparse.ArgumentParser(
        description=(__doc__ or "").format(kinds=", ".join(KINDS)),
        formatter_class=argparse.RawTextHelpFormatter,
    )
    parser.add_argument("files", nargs="*", type=Path, help="by default, every transcript")
    parser.add_argument("--reason", nargs=2, action="append", default=[], metavar=("DIGEST", "WHY"))
    parser.add_argument("--timeout", type=float, default=10, help="seconds for one statement")
    options = parser.parse_args()
    reasons = {digest: " ".join(why.split()) for digest, why in options.reason}
    if reasons and len(options.files) != 1:
        parser.error("--reason needs exactly one file")
    for why in reasons.values():
        kind, _, detail = why.partition(": ")
        if kind not in KINDS or not detail:
            parser.error(f"a reason reads 'KIND: what was checked', with a kind from {KINDS}")
    files = options.files or [*sorted(TRANSCRIPTS.rglob("*.txt")), ROOT / "docs/tutorial.md"]
    unconfirmed = [path for path in files if not confirm(path, reasons, options.timeout)]
    sys.exit(bool(unconfirmed))


if __name__ == "__main__":
    main()
