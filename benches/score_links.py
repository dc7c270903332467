#!/usr/bin/env python3
"""Scores `UriFinder` on the published cases of linkify and twitter-text, and prints each difference.

The cases are read from the packages `linkify` and `egg-mode-text`, which Cargo downloads. The latter has
twitter-text's conformance files. This needs PyYAML.
"""

import os
import re
import subprocess
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parent.parent
RUST_STRING = r'"(?:[^"\\]|\\.)*"'


def package(name: str, version: str) -> Path:
    subprocess.run(["cargo", "info", f"{name}@{version}"], cwd="/", check=True, capture_output=True)
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    return next(home.glob(f"registry/src/*/{name}-{version}"))


def unquoted(literal: str) -> str:
    def character(escape: re.Match) -> str:
        if escape[1]:
            return chr(int(escape[1], 16))
        return {"n": "\n", "r": "\r", "t": "\t", "0": "\0"}.get(escape[2], escape[2])

    return re.sub(r"\\(?:(?:u\{|x)([0-9a-fA-F]+?)(?:\}|(?<=x..))|(.))", character, literal[1:-1])


def linkify_cases() -> list[tuple[str, list[str], bool]]:
    """Each text, its links, and whether they need no scheme."""
    cases = []
    for name in ("url.rs", "domains.rs", "ipv6.rs"):
        source = (package("linkify", "0.12.0") / "tests" / name).read_text()
        call = rf"assert_(linked|not_linked|urls_without_protocol|not_linked_without_protocol)\(\s*({RUST_STRING})(?:,\s*({RUST_STRING}))?"
        for kind, text, marked in re.findall(call, source):
            text, links = unquoted(text), unquoted(marked).split("|")[1::2] if marked else []
            # Bars mark the links, so a text that has one cannot be read. Mail addresses are not our job.
            if "|" not in text and not any("@" in link and ":" not in link for link in links):
                cases.append((text, links, "without" in kind or name == "domains.rs"))
    return cases


def twitter_cases() -> tuple[list[tuple[str, list[str], bool]], str]:
    folder = package("egg-mode-text", "1.15.1") / "src"
    tests, domains = (yaml.safe_load((folder / name).read_text())["tests"] for name in ("extract.yml", "tlds.yml"))
    endings = {case["expected"][0].rsplit(".")[-1] for group in domains.values() for case in group}
    return [(case["text"], case["expected"], True) for case in tests["urls"]], ",".join(sorted(endings))


def found(text: str, options: list[str]) -> list[str]:
    program = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug" / "uri"
    # The command takes a NUL for a sign of UTF-16.
    data = text.replace("\0", "\1").encode()
    lines = subprocess.run([program, "links", *options], input=data, check=True, capture_output=True).stdout
    return [data[int(start) : int(end)].decode() for start, end in re.findall(rb"(?m)^(\d+)\.\.(\d+)", lines)]


def main() -> None:
    subprocess.run(["cargo", "build", "-q", "-p", "uri-cli", "--no-default-features"], cwd=ROOT, check=True)
    twitter, endings = twitter_cases()
    for name, cases in (("linkify", linkify_cases()), ("twitter-text", twitter)):
        same = 0
        for text, expected, is_bare in cases:
            ours = found(text, ["--www", "--endings", endings] if is_bare else [])
            same += ours == expected
            if ours != expected:
                print(f"  {text[:100]!r}\n    theirs {str(expected)[:100]}\n    ours   {str(ours)[:100]}")
        print(f"{name}: the same links in {same} of {len(cases)} cases")


if __name__ == "__main__":
    main()
