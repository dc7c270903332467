#!/usr/bin/env python3
"""Publishes the libraries in dependency order. It skips those that the registry has, so run it again
after a failure. `.ci/release` calls it once every check has passed."""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workspace import ROOT, copy_libraries, libraries, run

# The registry's `rad-uri` is an unrelated tool. The folder keeps that name, for those who depend on it by git.
RENAMED = {"rad-uri": "rad-uri-parser"}
# The registry takes a few new crates at once, and then one every ten minutes.
PAUSE_SECONDS = 610


def problems(package: dict) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    fields = ("description", "license", "keywords", "categories", "readme", "rust_version")
    found = [f"no {field}" for field in fields if not package[field]]
    found += [f"no {name}" for name in ("LICENSE-MIT", "LICENSE-APACHE") if not (folder / name).is_file()]
    if "docsrs" not in str(package["metadata"]):
        found.append("no docs.rs section")
    readme = (folder / "README.md").read_text()
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "code", readme)
    # A README is shown without the repository around it, and on the registry without rustdoc.
    found += [f"the README links to {link}" for link in re.findall(r"\]\((?!https://|#)([^)]*)\)", prose)]
    found += [f"the README has the rustdoc link {link}" for link in re.findall(r"\[code\](?!\()", prose)]
    return [f"{package['name']}: {problem}" for problem in found]


def check(is_upload: bool) -> None:
    packages = libraries(ROOT)
    found = [problem for package in packages for problem in problems(package)]
    if f"\n## {packages[0]['version']}\n" not in (ROOT / "CHANGELOG.md").read_text():
        found.append(f"CHANGELOG.md has no section for {packages[0]['version']}")
    if is_upload and not all((package["repository"] or "").startswith("https://") for package in packages):
        found.append("set `repository` in the workspace's Cargo.toml to this repository's https address")
    if found:
        sys.exit("\n".join(f"error: {problem}" for problem in found))


def stage(folder: Path, registry: str | None) -> None:
    copy_libraries(folder)
    manifest = (folder / "Cargo.toml").read_text()
    for old, new in RENAMED.items():
        own = folder / "crates" / old / "Cargo.toml"
        own.write_text(own.read_text().replace(f'name = "{old}"', f'name = "{new}"', 1))
        manifest = manifest.replace(f"\n{old} = {{", f'\n{old} = {{ package = "{new}",')
    if registry:
        manifest = manifest.replace('path = "crates/', f'registry = "{registry}", path = "crates/')
    (folder / "Cargo.toml").write_text(manifest)


def publish(registry: str | None) -> None:
    where = ["--registry", registry or "crates-io"]
    with tempfile.TemporaryDirectory() as folder:
        stage(Path(folder), registry)
        for package in libraries(Path(folder)):
            name = f"{package['name']}@{package['version']}"
            if run("cargo", "info", name, *where, cwd="/", check=False, capture_output=True).returncode == 0:
                print(f"{name} is there already")
                continue
            while True:
                done = run("cargo", "publish", "-p", package["name"], *where, cwd=folder, check=False, stderr=subprocess.PIPE)
                if done.returncode == 0:
                    print(f"published {name}", flush=True)
                    break
                if "429 Too Many Requests" not in done.stderr:
                    sys.exit(done.stderr)
                print(f"the registry asks us to wait; {name} goes again in ten minutes", flush=True)
                time.sleep(PAUSE_SECONDS)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["check", "check-upload", "upload"])
    action = parser.parse_args().action
    check(is_upload=action != "check")
    if action == "upload":
        publish(registry=None)
