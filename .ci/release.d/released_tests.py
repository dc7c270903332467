#!/usr/bin/env python3
"""Runs each release's own tests and doc examples against today's crates. A test may fail only if CHANGELOG.md names it,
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


def doc_examples(release: str, crate: str) -> str:
    """A module whose docs are the examples in the release's rustdoc and README, but for those that a macro writes."""
    items = []
    for path in output("git", "ls-tree", "-r", "--name-only", release, f"crates/{crate}/src", f"crates/{crate}/README.md", cwd=ROOT).split():
        if not path.endswith((".rs", ".md")):
            continue
        text = output("git", "show", f"{release}:{path}", cwd=ROOT)
        if path.endswith(".rs"):
            text = "\n".join(re.findall(r"(?m)^ *(?://[/!] ?|(?=#\[doc =))(.*)", text))
        blocks = [it for it in re.findall(r"(?ms)^```(\S*)$(.*?)^```$", text) if it[0] not in ("text", "toml", "sh")]
        for number, (kind, code) in enumerate(blocks, 1):
            if "#[doc =" not in code:
                name = re.sub(r"\W", "_", path.split("/", 2)[2].removeprefix("src/").rsplit(".")[0]).lower()
                items.append(f'#[doc = r####"```{kind}{code}```"####]\nmod {name}_{number} {{}}\n')
    return f"\n#[cfg(doctest)]\nmod released_docs {{\n{''.join(items)}}}\n"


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
        with (tests.parent / "src" / "lib.rs").open("a") as library:
            library.write(doc_examples(release, crate))
        if (hidden := HERE / "hidden" / f"{crate}.rs").exists():
            with (tests.parent / "src" / "lib.rs").open("a") as library:
                library.write(hidden.read_text())
    return programs


def failures(release: str) -> set[str]:
    failed, passed, gone = set(), 0, 0
    with tempfile.TemporaryDirectory() as folder:
        programs = lay_out(release, Path(folder))
        for crate, names in programs.items():
            for targets in ([f"--test={name}" for name in names], ["--doc", "released_docs"]):
                command = ["cargo", "test", "-p", crate, "--all-features", "--no-fail-fast", *targets]
                done = run(*command, cwd=folder, check=False, capture_output=True)
                # A doc test is named by its file, its item and its line, of which only the item lasts.
                log = re.sub(r"\S+ - released_docs::(\w+) \(line \d+\)( - compile( fail)?)?", r"docs::\1", done.stdout)
                counts = re.findall(r"(?m)^test result: \w+\. (\d+) passed", log)
                if not counts or "could not compile" in done.stderr:
                    sys.exit(f"{done.stderr}\nerror: the tests of {crate} at {release} did not run")
                passed += sum(map(int, counts))
                reports = dict(re.findall(r"(?ms)^---- (\S+) stdout ----$(.*?)(?=^---- |^failures:)", log))
                if done.returncode != 0 and not reports:
                    sys.exit(f"{done.stderr}\nerror: the tests of {crate} at {release} crashed")
                for test, report in reports.items():
                    if GONE in report:
                        gone += 1
                    else:
                        failed.add(f"{crate}::{test}")
                        print(f"{crate}::{test}{report[:700]}", flush=True)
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
