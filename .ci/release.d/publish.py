#!/usr/bin/env python3
"""Publishes the packages in dependency order, if every name is free or ours. It skips those that the registry has,
so run it again after a failure. `.ci/release` calls it once every check has passed."""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workspace import ROOT, copy_packages, packages, run

# The registry's `rad-uri` is an unrelated tool. The folder keeps that name, for those who depend on it by git.
RENAMED = {"rad-uri": "rad-uri-parser"}
# The registry takes a few new crates at once, and then one every ten minutes.
PAUSE_SECONDS = 610


def problems(package: dict) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    fields = ("description", "license", "keywords", "categories", "readme", "rust_version")
    found = [f"no {field}" for field in fields if not package[field]]
    found += [f"no {name}" for name in ("LICENSE-MIT", "LICENSE-APACHE") if not (folder / name).is_file()]
    if "docsrs" not in str(package["metadata"]) and any(it["kind"] == ["lib"] for it in package["targets"]):
        found.append("no docs.rs section")
    readme = (folder / "README.md").read_text()
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "code", readme)
    # A README is shown without the repository around it, and on the registry without rustdoc.
    found += [f"the README links to {link}" for link in re.findall(r"\]\((?!https://|#)([^)]*)\)", prose)]
    found += [f"the README has the rustdoc link {link}" for link in re.findall(r"\[code\](?!\()", prose)]
    return [f"{package['name']}: {problem}" for problem in found]


def check(is_upload: bool) -> None:
    ours = packages(ROOT)
    found = [problem for package in ours for problem in problems(package)]
    if f"\n## {ours[0]['version']}\n" not in (ROOT / "CHANGELOG.md").read_text():
        found.append(f"CHANGELOG.md has no section for {ours[0]['version']}")
    if is_upload and not all((package["repository"] or "").startswith("https://") for package in ours):
        found.append("set `repository` in the workspace's Cargo.toml to this repository's https address")
    if found:
        sys.exit("\n".join(f"error: {problem}" for problem in found))


def stage(folder: Path, registry: str | None) -> None:
    copy_packages(folder)
    manifest = (folder / "Cargo.toml").read_text()
    for old, new in RENAMED.items():
        own = folder / "crates" / old / "Cargo.toml"
        own.write_text(own.read_text().replace(f'name = "{old}"', f'name = "{new}"', 1))
        manifest = manifest.replace(f"\n{old} = {{", f'\n{old} = {{ package = "{new}",')
    if registry:
        manifest = manifest.replace('path = "crates/', f'registry = "{registry}", path = "crates/')
    (folder / "Cargo.toml").write_text(manifest)


def is_free_or_ours(name: str, login: str, where: list[str]) -> bool:
    """Goes by the owners, since a stranger can copy all that a package says of itself."""
    done = run("cargo", "owner", "--list", name, *where, cwd="/", check=False, capture_output=True)
    if done.returncode == 0:
        return login.lower() in (line.split()[0].lower() for line in done.stdout.splitlines() if line.strip())
    if "404 Not Found" not in done.stderr:
        sys.exit(f"{done.stderr}error: the registry did not say who owns {name}, so nothing was uploaded")
    return True


def publish(registry: str | None, login: str) -> None:
    where = ["--registry", registry or "crates-io"]
    with tempfile.TemporaryDirectory() as folder:
        stage(Path(folder), registry)
        staged = packages(Path(folder))
        if taken := [it["name"] for it in staged if not is_free_or_ours(it["name"], login, where)]:
            sys.exit(f"error: {login} does not own {', '.join(taken)}, so nothing was uploaded")
        for package in staged:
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
    parser.add_argument("login", nargs="?", help="for `upload`, your name in the registry")
    arguments = parser.parse_args()
    if arguments.action == "upload" and not arguments.login:
        parser.error("`upload` needs your login, to tell our crates from a stranger's")
    check(is_upload=arguments.action != "check")
    if arguments.action == "upload":
        publish(registry=None, login=arguments.login)
