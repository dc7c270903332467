#!/usr/bin/env python3
"""Publishes to a registry on loopback, and then uses the packages as a stranger would. With `names`, it
checks only that a stranger's name stops the upload."""

import io
import json
import os
import re
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from publish import RENAMED, check, is_free_or_ours, publish
from registry import LOGIN, Registry
from workspace import ROOT, output, packages, run

NAME = "rehearsal"


def run_readme_example(package: Path, app: Path, ours: list[str]) -> None:
    """Makes an app of the README's first `toml` and `rust` blocks."""
    readme = (package / "README.md").read_text()
    dependencies, example = (re.search(rf"(?s)```{kind}(.*?)\n(.*?)```", readme) for kind in ("toml", "rust"))
    if not dependencies:
        # Only the crates that serve the others have no such block.
        assert "makes no promise" in readme, f"the README of {package.name} does not say how to add it"
        return
    manifest = dependencies[2]
    for name in ours:
        manifest = re.sub(rf'(?m)^{name} = (".*")', rf"{name} = {{ version = \1 }}", manifest)
        manifest = manifest.replace(f"\n{name} = {{", f'\n{name} = {{ registry = "{NAME}",')
    (app / "src").mkdir(parents=True)
    (app / "Cargo.toml").write_text(f'[package]\nname = "app"\nedition = "2024"\n\n{manifest}')
    (app / "src" / "main.rs").write_text(example[2])
    # An example that is marked so would reach the network, or serve until it is stopped.
    run("cargo", "build" if "no_run" in example[1] else "run", "-q", cwd=app)
    print(f"the README's example {'builds' if 'no_run' in example[1] else 'runs'}: {package.name}", flush=True)


def add_integration_tests(package: Path, source: dict) -> None:
    """Packages leave these out, with their fixtures."""
    folder = Path(source["manifest_path"]).parent
    shutil.copytree(folder / "tests", package / "tests")
    with (package / "Cargo.toml").open("a") as manifest:
        for target in source["targets"]:
            if target["kind"] == ["test"]:
                manifest.write(f'\n[[test]]\nname = "{target["name"]}"\npath = "{Path(target["src_path"]).relative_to(folder)}"\n')
        for dependency in source["dependencies"]:
            if dependency["kind"] == "dev" and dependency["req"] == "*":
                manifest.write(f'\n[dev-dependencies.{dependency["name"]}]\nversion = "*"\nregistry = "{NAME}"\n')
                manifest.write(f'default-features = {json.dumps(dependency["uses_default_features"])}\n')
                manifest.write(f'features = {json.dumps(dependency["features"])}\n')


def refuse_a_strangers_name(registry: Registry) -> None:
    """The name is the last to be published, so a check that came too late would leave the others uploaded."""
    name = packages(ROOT)[-1]["name"]
    registry.owners[name] = "stranger"
    try:
        publish(NAME, LOGIN)
    except SystemExit as refusal:
        assert f"does not own {name}," in str(refusal), refusal
    assert not registry.entries, "packages were uploaded although a name is a stranger's"
    assert is_free_or_ours(name, "Stranger", ["--registry", NAME])
    registry.owners.clear()
    print("a stranger's name stops the upload before it starts", flush=True)


def install_and_use_commands(folder: Path, *source: str) -> None:
    (folder / "site").mkdir(parents=True)
    (folder / "site" / "index.gmi").write_text("# Tides\n")
    run("cargo", "install", "-q", "--debug", "--root", folder, *source, "uri-cli", "scorpion-cli", cwd=folder)
    uri, scorpion = folder / "bin" / "uri", folder / "bin" / "scorpion"
    for command in (uri, scorpion):
        assert packages(ROOT)[0]["version"] in output(command, "--version", cwd=folder)
    assert output(uri, "mask", input="at s://ann:secret@db\n", cwd=folder) == "at s://ann:***@db\n"
    run(scorpion, "convert", "site", "-o", "out", "--to", "html", cwd=folder)
    assert "Tides" in (folder / "out" / "index.html").read_text()
    print(f"both commands install and run: {' '.join(source)}", flush=True)


def main() -> None:
    check(is_upload=False)
    registry = Registry()
    prefix = f"CARGO_REGISTRIES_{NAME.upper()}"
    os.environ.update({f"{prefix}_INDEX": f"sparse+{registry.url}/", f"{prefix}_TOKEN": "none"})
    os.environ.setdefault("CARGO_TARGET_DIR", str(ROOT / "target"))
    refuse_a_strangers_name(registry)
    if sys.argv[1:] == ["names"]:
        return
    publish(NAME, LOGIN)
    with tempfile.TemporaryDirectory() as scratch:
        install_and_use_commands(Path(scratch) / "from-registry", "--registry", NAME)
        install_and_use_commands(Path(scratch) / "from-git", "--locked", "--git", ROOT.as_uri())
        for source in packages(ROOT):
            name = RENAMED.get(source["name"], source["name"])
            with tarfile.open(fileobj=io.BytesIO(registry.archives[name])) as archive:
                archive.extractall(scratch)
            package = Path(scratch) / f"{name}-{source['version']}"
            assert "Apache License" in (package / "LICENSE-APACHE").read_text(), name
            assert "Permission is hereby granted" in (package / "LICENSE-MIT").read_text(), name
            assert not (package / "tests").exists(), f"{name} ships fixtures"
            print(f"== {name}: {len(registry.archives[name]) // 1000} kB", flush=True)
            if any(target["kind"] == ["bin"] for target in source["targets"]):
                continue
            run_readme_example(package, Path(scratch) / f"app-of-{name}", list(registry.entries))
            run("cargo", "test", "-q", "--all-features", cwd=package)
            if any(target["kind"] == ["test"] for target in source["targets"]):
                add_integration_tests(package, source)
                run("cargo", "test", "-q", "--all-features", "--test", "*", cwd=package)


if __name__ == "__main__":
    main()
