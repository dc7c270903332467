#!/usr/bin/env python3
"""Runs each release's own tests against today's crates. A test may fail only if CHANGELOG.md names it,
in a comment beside the correction that explains it."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from workspace import ROOT, copy_libraries, output, run

HERE = Path(__file__).resolve().parent
# What a stand-in in `hidden/` panics with. Such a test was of an internal function, not of the API.
GONE = "this hidden function is gone"


def lay_out(release: str, folder: Path) -> dict[str, list[str]]:
    """Puts the release's tests in the place of today's, and gives each crate's test programs."""
    copy_libraries(folder)
    programs = {}
    for crate in output("git", "ls-tree", "--name-only", f"{release}:crates", cwd=ROOT).split():
        tests = folder / "crates" / crate / "tests"
        shutil.rmtree(tests)
        archive = run("git", "archive", release, f"crates/{crate}/tests", cwd=ROOT, text=False, stdout=subprocess.PIPE)
        run("tar", "-xm", input=archive.stdout, text=False, cwd=folder)
        # One program for all the files saves most of the time.
        (tests / "released").mkdir()
        modules = [f'#[path = "../{file.name}"]\nmod {file.stem};\n' for file in sorted(tests.glob("*.rs"))]
        (tests / "released" / "main.rs").write_text("".join(modules))
        programs[crate] = [main.parent.name for main in tests.glob("*/main.rs")]
        if (hidden := HERE / "hidden" / f"{crate}.rs").exists():
            with (tests.parent / "src" / "lib.rs").open("a") as library:
                library.write(hidden.read_text())
    return programs


def failures(release: str) -> set[str]:
    failed, passed, gone = set(), 0, 0
    with tempfile.TemporaryDirectory() as folder:
        programs = lay_out(release, Path(folder))
        for crate, names in programs.items():
            command = ["cargo", "test", "-p", crate, "--all-features", "--no-fail-fast", *(f"--test={it}" for it in names)]
            done = run(*command, cwd=folder, check=False, capture_output=True)
            counts = re.findall(r"(?m)^test result: \w+\. (\d+) passed", done.stdout)
            if len(counts) != len(names):
                sys.exit(f"{done.stderr}\nerror: the tests of {crate} at {release} did not run")
            passed += sum(map(int, counts))
            reports = dict(re.findall(r"(?ms)^---- (\S+) stdout ----$(.*?)(?=^---- |^failures:)", done.stdout))
            for test in re.findall(r"(?m)^test (\S+) .*FAILED$", done.stdout):
                if GONE in reports.get(test, ""):
                    gone += 1
                elif test != "result:":
                    failed.add(f"{crate}::{test}")
                    print(f"{crate}::{test}{reports.get(test, '')[:700]}", flush=True)
    print(f"{release}: {passed} tests pass, {len(failed)} differ, and {gone} were of hidden functions that are gone")
    return failed


def main() -> None:
    os.environ.setdefault("CARGO_TARGET_DIR", str(ROOT / "target"))
    os.environ["RUST_BACKTRACE"] = "0"
    changelog = (ROOT / "CHANGELOG.md").read_text()
    accounted = set(" ".join(re.findall(r"(?s)<!-- tests: (.*?) -->", changelog)).split())
    releases = (ROOT / ".ci" / "releases").read_text().split()
    failed = set().union(*map(failures, releases))
    errors = [f"{test} gets another result, which CHANGELOG.md does not explain" for test in sorted(failed - accounted)]
    errors += [f"CHANGELOG.md names {test}, which does not differ" for test in sorted(accounted - failed)]
    if errors:
        sys.exit("\n".join(f"error: {error}" for error in errors))


if __name__ == "__main__":
    main()
