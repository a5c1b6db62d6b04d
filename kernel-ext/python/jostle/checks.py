"""The tables of checks that a notebook displays."""

import csv
import io
from collections.abc import Iterable
from typing import NamedTuple

from jostle.system import JostleError

MIME_TYPE = "text/x-jostle-checks+csv"


class Check(NamedTuple):
    quantity: str
    source: str
    expected: str
    measured: str
    error: str
    tolerance: str
    passed: str

    def agrees(self) -> bool:
        return self.passed.lower() == "true"

    def fails_run(self) -> bool:
        """A published value that is known not to reproduce is shown, but fails nothing."""
        return not self.agrees() and self.source != "disputed"

    def describe(self) -> str:
        wanted = f"{self.expected} within {self.tolerance}"
        return f"{self.quantity}: measured {self.measured}, expected {wanted}"


def parse(tables: Iterable[str]) -> list[Check]:
    """The rows of all tables, each once, though a growing table may be displayed many times."""
    checks: list[Check] = []
    for table in tables:
        rows = [tuple(row) for row in csv.reader(io.StringIO(table)) if row]
        if rows[:1] != [Check._fields] or any(len(row) != len(Check._fields) for row in rows):
            raise JostleError(f"a table of checks needs the columns {','.join(Check._fields)}")
        checks += [Check(*row) for row in rows[1:]]
    return list(dict.fromkeys(checks))


def to_csv(checks: Iterable[Check]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(Check._fields)
    writer.writerows([_inert(check.quantity), _inert(check.source), *check[2:]] for check in checks)
    return text.getvalue()


def _inert(text: str) -> str:
    """Keeps a spreadsheet from reading a label as a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text
