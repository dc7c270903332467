#!/usr/bin/env python3
"""Runs every benchmark, and rewrites the figures in docs/performance.md and the README."""

import argparse
import json
import math
import os
import platform
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
PORTABLE = "ours without AVX2"
URI_PEERS = ("fluent-uri", "oxiri", "iri-string", "url", "ada-url", "sorug", "urly")


class Row(NamedTuple):
    group: str
    work: str
    peers: tuple[str, ...]  # The fastest of these is the one to beat.
    is_headline: bool = False
    ours: str = "ours"


# What users choose us for. Each side does the whole job, with the parse.
JOBS = [
    Row("job parts", "Parse a URL and read its host, port, path and query", URI_PEERS, True),
    Row("job endpoint", "Parse a URL and find where to connect", URI_PEERS),
    Row("job origin", "Parse a URL and make its origin", URI_PEERS),
    Row("job normal", "Parse a URL and normalise it for its scheme", URI_PEERS),
    Row("job join", "Join a page's links to its address", URI_PEERS, True),
    Row("uri parse", "Check a URL", URI_PEERS),
    Row("job masked", "Write a URL without its secrets, where it has none", ("our Display",)),
    Row("prose", "Find links in prose", ("linkify",), True),
    Row("routes", "Match URIs against templates", ("regex",)),
    Row("entities", "Find mentions, hashtags and links", ("regex set", "linkify + regex"), True),
    Row("rad decoded", "Parse a Radicle URI and decode its ids", ("radicle-uri",), True),
    Row("scorpion markdown", "Convert Markdown to Scorpion", ("pulldown-cmark to HTML",)),
]

OTHERS = [
    Row("uri parse", "Check a URL, without AVX2", URI_PEERS, ours=PORTABLE),
    Row("uri relative", "Parse short relative references", URI_PEERS),
    Row("uri escapes", "Parse escape-heavy URLs", URI_PEERS),
    Row("uri ipv6", "Parse URLs with IPv6 hosts", URI_PEERS),
    Row("uri invalid", "Refuse invalid URLs", URI_PEERS),
    Row("uri resolve", "Parse and resolve links", URI_PEERS),
    Row("resolve into", "The same, into a reused buffer", ("oxiri",)),
    Row("uri normalize", "Parse and normalise URLs", URI_PEERS),
    Row("uri normalize untidy", "Parse and normalise untidy URLs", URI_PEERS),
    Row("percent encode", "Percent-encode", ("percent-encoding",)),
    Row("percent decode", "Percent-decode", ("percent-encoding",)),
    Row("percent encode", "Percent-encode, without AVX2", ("percent-encoding",), ours=PORTABLE),
    Row("percent decode", "Percent-decode, without AVX2", ("percent-encoding",), ours=PORTABLE),
    Row("iri ascii", "Parse IRIs, mostly ASCII", URI_PEERS),
    Row("iri cyrillic", "Parse IRIs with Cyrillic paths", URI_PEERS),
    Row("iri cjk", "Parse IRIs with CJK paths", URI_PEERS),
    Row("template", "Expand URI templates", ("iri-string",)),
    Row("prose www", "Find links in prose, a third without a scheme", ("linkify",)),
    Row("file paths", "File path to URI and back", ("url",)),
    Row("file normalize", "Normalise file URIs", ("url",)),
    Row("query read", "Read a query's pairs", ("form_urlencoded",)),
    Row("query edit", "Parse and edit a query", ("url",)),
    Row("query sort", "Parse and sort a query", ("url",)),
    Row("lenient", "Read clean URLs leniently", ("our owned parse",)),
    Row("lenient", "The same, beside borrowing", ("our borrowed parse",)),
    Row("rad parse", "Check a Radicle URI, without decoding", ("radicle-uri",)),
    Row("cabal parse", "Parse Cabal URIs to key bytes", ("url + hex",)),
    Row("mentions", "Find mentions in prose", ("regex",)),
    Row("jrd", "Read a WebFinger answer", ("serde_json",)),
    Row("scorpion framing", "Frame a Scorpion document", ("scorpion-protocol",)),
    Row("scorpion framing", "The same, beside an iterator", ("scorpion-protocol iterator",)),
    Row("scorpion pc text", "Decode Scorpion PC text", ("table loop",)),
    Row("hashed verify", "Verify 1 MiB by SHA2-256", ("sha2",)),
    Row("catalogue 100000", "Read 100,000 catalogue records", ("std split",)),
    Row("catalogue 1000000", "Read 1,000,000 catalogue records", ("std split",)),
    Row("catalogue exact", "A third of the records with exact text", ("our plain records",)),
    Row("catalogue repaired", "A third of the records in need of repair", ("our plain records",)),
]
# One of the peers asks for a later Rust than it needs.
CARGO_FLAGS = ("--locked", "--ignore-rust-version")


def output(*command: str) -> str:
    return subprocess.run(command, cwd=HERE, check=True, text=True, stdout=subprocess.PIPE).stdout


def measure(rounds: int) -> tuple[dict, dict]:
    """Nanoseconds per unit as times[group][function][round], and each group's unit."""
    times, units = {}, {}
    for _ in range(rounds):
        with tempfile.TemporaryDirectory() as home:
            environment = {**os.environ, "CRITERION_HOME": home}
            subprocess.run(["cargo", "bench", *CARGO_FLAGS], cwd=HERE, check=True, env=environment)
            for path in Path(home).glob("*/*/new/benchmark.json"):
                about, sample = (json.loads(f.read_text()) for f in (path, path.with_name("sample.json")))
                ((unit, count),) = about["throughput"].items()
                fastest = min(time / n for time, n in zip(sample["times"], sample["iters"]))
                group = times.setdefault(about["group_id"], {})
                group.setdefault(about["function_id"], []).append(fastest / count)
                units[about["group_id"]] = "byte" if unit == "Bytes" else "item"
    return times, units


def figure(number: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{number:,.{max(0, 2 - math.floor(math.log10(number)))}f}"


def table(head: list[str], rows: list[list[str]]) -> str:
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [head, ["---"] * len(head), *rows])


def compared(row: Row, times: dict) -> tuple[str, float]:
    group = times[row.group]
    peer = min((name for name in row.peers if name in group), key=lambda name: min(group[name]))
    return peer, min(group[peer]) / min(group[row.ours])


def speeds(listed: list[Row], times: dict, units: dict) -> str:
    rows = []
    for row in listed:
        (peer, ratio), group = compared(row, times), times[row.group]
        each = [theirs / ours for theirs, ours in zip(group[peer], group[row.ours])]
        ours = f"{figure(min(group[row.ours]))} ns/{units[row.group]}"
        rows.append([row.work, ours, peer, f"**{figure(ratio)}×**", f"{figure(min(each))}–{figure(max(each))}"])
    return table(["Work", "Ours", "Against", "Speed", "Single rounds"], rows)


def uri_peers(times: dict) -> str:
    names = [PORTABLE, *URI_PEERS, "http", "read every byte"]
    rows = []
    for row in (row for row in JOBS + OTHERS if row.peers == URI_PEERS and not row.group.startswith("iri ") and row.ours != PORTABLE):
        group = times[row.group]
        rows.append([row.work, *(figure(min(group[name])) if name in group else "" for name in names)])
    return table(["ns/item", *names], rows)


def growth(times: dict, limit: int | None = None) -> str:
    """The parsers whose time per byte rises most with ten times the input."""
    rows = []
    for name in (name for name in times if name.startswith("growth ")):
        each = [min(times[name][size]) for size in ("usual", "usual x10", "worst", "worst x10")]
        rows.append((max(each[1] / each[0], each[3] / each[2]), name.removeprefix("growth "), each))
    rows.sort(reverse=True)
    cells = [[name, *map(figure, each)] for _, name, each in rows[:limit]]
    return (
        f"With ten times the input, time per byte rises by at most {rows[0][0]:.1f}× in any of {len(rows)} parsers. "
        "These rise most:\n\n"
    ) + table(["ns/byte", "Usual input", "Ten times that", "Worst input", "Ten times that"], cells)


def memory() -> str:
    def peak(*mode: str) -> str:
        kibibytes = int(output("cargo", "run", "--release", *CARGO_FLAGS, "--bin", "stream-catalogue", *mode))
        return f"{kibibytes * 1024 / 1e6:.0f} MB"

    rows = [
        ["Streamed, each with an ID", peak()],
        ["Held whole, read from a pipe", peak("whole")],
        ["Their text alone", peak("text")],
        ["Held whole beside their text, by `parse`", peak("parse")],
        ["Held whole beside their text, by `parse_shared`", peak("shared")],
    ]
    return table(["1,000,000 catalogue records", "Peak of the process"], rows)


def conditions(rounds: int) -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    urls = os.environ.get("BENCH_URLS")
    count = urls and len(Path(urls).read_bytes().splitlines())
    return (
        f"Measured in {rounds} rounds on {processor[1] if processor else 'an unnamed processor'} "
        f"({platform.machine()}, {os.cpu_count()} cores), Linux, {' '.join(output('rustc', '-V').split()[:2])},\n"
        f"with {f'a file of {count:,}' if urls else 'generated'} URLs."
    )


def fill(path: Path, **regions: str) -> None:
    text = path.read_text()
    for name, content in regions.items():
        before, rest = text.split(f"<!-- {name} -->")
        _, after = rest.split(f"<!-- /{name} -->")
        text = f"{before}<!-- {name} -->\n{content}\n<!-- /{name} -->{after}"
    path.write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    if "BENCH_URLS" in os.environ:
        os.environ["BENCH_URLS"] = str(Path(os.environ["BENCH_URLS"]).resolve(strict=True))
    times, units = measure(rounds)
    print(growth(times))
    docs = HERE.parent / "docs"
    fill(
        docs / "performance.md",
        conditions=conditions(rounds),
        jobs=speeds(JOBS, times, units),
        others=speeds(OTHERS, times, units),
        peers=uri_peers(times),
        growth=growth(times, limit=4),
        memory=memory(),
    )
    leads = [(row.work, *compared(row, times)) for row in JOBS if row.is_headline]
    headlines = [[work, f"{figure(ratio)}× {peer}"] for work, peer, ratio in leads]
    fill(HERE.parent / "README.md", headlines=table(["Work", "Speed"], headlines))


if __name__ == "__main__":
    main()
