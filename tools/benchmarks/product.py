"""A published build of the product on a private ledger, and a stopwatch for whole processes."""
import contextlib
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator, NamedTuple

CHECKOUT = Path(__file__).resolve().parents[2]


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(words: list[str], folder: Path, env: dict[str, str]) -> Measured:
    """Wall time and peak resident memory of one process, from its start to its end."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors, \
            tempfile.NamedTemporaryFile("w+") as peak:
        start = time.perf_counter()
        # Linux counts a parent's peak as its child's, so a small program stands between this one and the measured one.
        status = subprocess.call(["/usr/bin/time", "--format=%M", f"--output={peak.name}", *words],
                                 cwd=folder, env=env, stdout=output, stderr=errors)
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        if status != 0:
            raise SystemExit(f"{' '.join(words)} failed: {errors.read()}")
        return Measured(seconds, int(peak.read()) / 1024, output.read())


def judge(what: str, value: float, least: float = 0, below: float = float("inf")) -> bool:
    holds = least <= value < below
    print(f"{what:52}{value:8.2f}   {f'at least {least}' if least else f'under {below}':12} {'holds' if holds else 'MISSED'}")
    return holds


class Product:
    def __init__(self, program: str, folder: Path) -> None:
        self.program, self.folder, self.studies = program, folder, 0
        self.env = {k: v for k, v in os.environ.items() if k != "PROBLEDGER_DB"} | {"PROBLEDGER_HOME": str(folder / "home")}

    def call(self, *words: str) -> Measured:
        return measure([self.program, *words], self.folder, self.env)

    def run(self, study: dict[str, Any], *words: str) -> Measured:
        """Runs the study under a new name, so that nothing is reused."""
        self.studies += 1
        (self.folder / "study.json").write_text(json.dumps(study | {"study": f"case{self.studies}"}))
        return self.call("run", "study.json", "--json", *words)

    def sql(self, script: str, **variables: object) -> str:
        """What psql prints for it, as the ledger's owner."""
        words = ["psql", "-XqAt", "-vON_ERROR_STOP=1", *(f"-v{name}={value}" for name, value in variables.items())]
        return subprocess.check_output([*words, self.call("db", "url").output.strip()], input=script, text=True)

    def copy(self, study: str, first: int, last: int) -> None:
        """Adds copies of a study, named part and a number, as ballast."""
        self.sql(Path(__file__).with_name("ballast.sql").read_text(), study=study, first=first, last=last)


def program() -> str:
    """PROBLEDGER_BIN names a build to use in place of publishing the checkout."""
    if "PROBLEDGER_BIN" not in os.environ:
        subprocess.run(["dotnet", "publish", "src/ProbLedger.Cli", "-v", "quiet", "-o", "artifacts/benchmark"],
                       cwd=CHECKOUT, check=True)
    return os.path.abspath(os.environ.get("PROBLEDGER_BIN") or CHECKOUT / "artifacts/benchmark/probledger")


@contextlib.contextmanager
def published() -> Iterator[Product]:
    """With its server up."""
    with tempfile.TemporaryDirectory() as folder:
        product = Product(program(), Path(folder))
        product.call("db", "start")
        try:
            yield product
        finally:
            product.call("db", "stop")
