#!/usr/bin/env python3
"""Compiles and runs the last release's README and rustdoc examples against today's crates. An example may differ
only if a step under "Upgrading" in CHANGELOG.md names it, in a comment such as `<!-- examples: rad_uri_readme_1 -->`."""

import os
import re
import sys
from pathlib import Path

from workspace import ROOT, output, packages, run

# The core writes the same example for several types. One of them stands for all.
MACRO_ARGUMENTS = {"$name": "Uri", "$reference": "UriRef"}
# What the examples use beside our crates.
OTHERS = """
arbitrary = "1"
http = "1"
jiff = "1"
proptest = "1"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
tempfile = "3"
tokio = { version = "1", features = ["full"] }
url = "2"
"""


def doc_text(source: str) -> str:
    """The doc comments of Rust source, with those that `concat!` writes."""

    def joined(call: re.Match[str]) -> str:
        parts = re.findall(r'"((?:[^"\\]|\\.)*)"|stringify!\((\$\w+)\)', call[1])
        return "/// " + "".join(MACRO_ARGUMENTS.get(name) or re.sub(r"\\(.)", r"\1", text) for text, name in parts)

    return "\n".join(re.findall(r"(?m)^ *//[/!] ?(.*)", re.sub(r"#\[doc = concat!\((.*)\)\]", joined, source)))


def examples(release: str) -> dict[str, str]:
    """Each fenced block of Rust, by a name of its crate, its file and its number there."""
    found = {}
    for path in output("git", "ls-tree", "-r", "--name-only", release, cwd=ROOT).split():
        # The helpers below the core promise nothing.
        if not re.fullmatch(r"README\.md|docs/.*\.md|crates/(?!smallweb)[^/]*/(README\.md|src/.*\.(rs|md))", path):
            continue
        text = output("git", "show", f"{release}:{path}", cwd=ROOT)
        is_source = path.endswith(".rs")
        blocks = re.findall(r"(?ms)^```(\S*)$(.*?)^```$", doc_text(text) if is_source else text)
        is_rust = r"(rust|no_run|compile_fail|should_panic)\b.*" + ("|" if is_source else "")
        stem = re.sub(r"\W", "_", re.sub(r"^crates/|src/|\.\w+$", "", path)).lower()
        for number, (kind, code) in enumerate((it for it in blocks if re.fullmatch(is_rust, it[0])), 1):
            found[f"{stem}_{number}"] = f"```{kind}{code}```"
    return found


def lay_out(app: Path, modules: dict[str, dict[str, str]]) -> None:
    """Writes an app that depends on today's libraries, with a module of examples under each feature."""
    manifest = '[package]\nname = "released-docs"\nedition = "2024"\n\n[workspace]\n\n[profile.dev]\ndebug = false\n\n[features]\n'
    manifest += "".join(f"{module} = []\n" for module in modules) + f"\n[dependencies]{OTHERS}"
    for package in packages(ROOT):
        if any(target["kind"] == ["lib"] for target in package["targets"]) and not package["name"].endswith("-cli"):
            folder = Path(package["manifest_path"]).parent
            manifest += f"{package['name']} = {{ path = '{folder}', features = {list(package['features'])} }}\n"
    source = "".join(
        f'#[cfg(feature = "{module}")]\n#[doc = r####"{code}"####]\npub mod {name} {{}}\n'
        for module, named in modules.items()
        for name, code in named.items()
    )
    (app / "src").mkdir(parents=True, exist_ok=True)
    (app / "Cargo.toml").write_text(manifest)
    (app / "Cargo.lock").write_bytes((ROOT / "Cargo.lock").read_bytes())
    (app / "src" / "lib.rs").write_text(source)


def failures(app: Path, module: str, expected: int) -> dict[str, str]:
    """The report of each example that fails."""
    done = run("cargo", "test", "--doc", "--features", module, cwd=app, check=False, capture_output=True)
    counts = re.findall(r"(?m)^test result: \w+\. (\d+) passed; (\d+) failed", done.stdout)
    if sum(int(number) for pair in counts for number in pair) != expected:
        sys.exit(f"{done.stdout}{done.stderr}\nerror: not all of the {expected} examples were tried")
    return dict(re.findall(r"(?ms)^---- \S+ - (\w+) [^\n]*----$(.*?)(?=^---- |^failures:)", done.stdout))


def main() -> None:
    os.environ["RUST_BACKTRACE"] = "0"
    app = Path(os.environ.setdefault("CARGO_TARGET_DIR", str(ROOT / "target"))) / "released-docs"
    release = (ROOT / ".ci" / "releases").read_text().split()[-1]
    upgrading = re.search(r"(?ms)^### Upgrading$(.*?)^##", (ROOT / "CHANGELOG.md").read_text() + "\n##")
    named = set(" ".join(re.findall(r"(?s)<!-- examples: (.*?) -->", upgrading[1] if upgrading else "")).split())
    released = examples(release)
    # Rustdoc builds all the examples as one program only if all compile, so those that differ go apart.
    modules = {
        "same": {name: code for name, code in released.items() if name not in named},
        "upgraded": {name: code for name, code in released.items() if name in named},
    }
    lay_out(app, modules)
    unexplained, explained = (failures(app, module, len(it)) for module, it in modules.items())
    errors = [f"{name} differs, and no upgrade step names it:{report[:900]}" for name, report in unexplained.items()]
    errors += [f"an upgrade step names {name}, which does not differ" for name in sorted(named - set(explained))]
    if errors or not released:
        sys.exit("\n".join(f"error: {error}" for error in errors or ["the release has no examples"]))
    print(f"{release}: {len(modules['same'])} examples run as they did, and {len(explained)} have an upgrade step")


if __name__ == "__main__":
    main()
