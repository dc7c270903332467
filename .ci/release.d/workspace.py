"""What the release's scripts need to know of the workspace."""

import json
import shutil
import subprocess
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command: object, **options) -> subprocess.CompletedProcess:
    return subprocess.run([str(word) for word in command], **{"check": True, "text": True, **options})


def output(*command: object, **options) -> str:
    return run(*command, stdout=subprocess.PIPE, **options).stdout


def packages(root: Path) -> list[dict]:
    """Cargo's metadata of the packages to publish, each after those that it needs."""
    metadata = json.loads(output("cargo", "metadata", "--format-version=1", "--no-deps", cwd=root))
    ours = {package["name"]: package for package in metadata["packages"] if package["publish"] != []}
    # A dev-dependency without a version is left out of the package.
    needs = {
        name: sorted(it["name"] for it in package["dependencies"] if it["name"] in ours and it["req"] != "*")
        for name, package in ours.items()
    }
    return [ours[name] for name in TopologicalSorter(needs).static_order()]


def copy_packages(to: Path) -> None:
    """Copies the workspace without its examples, which are not published."""
    shutil.copytree(ROOT / "crates", to / "crates")
    shutil.copy(ROOT / "Cargo.lock", to)
    (to / "Cargo.toml").write_text((ROOT / "Cargo.toml").read_text().replace(', "examples"]', "]"))
