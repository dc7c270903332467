#!/usr/bin/env python3
"""Makes a new project of the harness that opens docs/fuzzing.md, and checks that both halves find its bug."""

import os
import re
import tempfile
from pathlib import Path

from workspace import ROOT, run


def must_find_the_bug(app: Path, *command: str) -> None:
    done = run(*command, cwd=app, check=False, capture_output=True, env={**os.environ, "RUSTC_BOOTSTRAP": "1"})
    found = re.search(r"\S+ leaves the folder", done.stdout + done.stderr)
    assert done.returncode != 0 and found, f"{done.stdout}{done.stderr}\n`{' '.join(command)}` did not find the bug"
    print(f"`{' '.join(command)}` finds that {found[0][:120]}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        app, page = Path(folder), (ROOT / "docs" / "fuzzing.md").read_text()
        # The first line of each block is a comment with the name of its file.
        for name, text in re.findall(r"(?ms)^```\S+\n(?://|#) (\S+\.(?:rs|toml))\n(.*?)^```", page):
            (app / name).parent.mkdir(parents=True, exist_ok=True)
            (app / name).write_text(text.replace('rfc3986-core = { version = "0.2"', f'rfc3986-core = {{ path = "{ROOT}/crates/rfc3986-core"').replace('rfc3986-core = "0.2"', f'rfc3986-core.path = "{ROOT}/crates/rfc3986-core"'))
        must_find_the_bug(app, "cargo", "test")
        must_find_the_bug(app, "cargo", "fuzz", "run", "--sanitizer=none", "files", "--", "-max_total_time=120")


if __name__ == "__main__":
    main()
