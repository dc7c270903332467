#!/usr/bin/env python3
"""Runs every benchmark, and rewrites the figures in docs/performance.md, its chart and the README."""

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
URI_PEERS = ("fluent-uri", "oxiri", "iri-string", "url", "ada-url")


class Row(NamedTuple):
    group: str
    work: str
    peers: tuple[str, ...]  # The fastest of these is the one to beat.
    target: float | None
    is_headline: bool = False
    ours: str = "ours"


ROWS = [
    Row("uri parse", "Parse URLs", URI_PEERS, 5, True),
    Row("uri parse", "The same, without AVX2", URI_PEERS, 3.5, ours=PORTABLE),
    Row("uri relative", "Parse short relative references", URI_PEERS, 3),
    Row("uri escapes", "Parse escape-heavy URLs", URI_PEERS, 3),
    Row("uri ipv6", "Parse URLs with IPv6 hosts", URI_PEERS, 1),
    Row("uri invalid", "Refuse invalid URLs", URI_PEERS, 3),
    Row("uri resolve", "Parse and resolve links", URI_PEERS, 2.5, True),
    Row("resolve into", "The same, into a reused buffer", ("oxiri",), 3),
    Row("uri normalize", "Parse and normalise URLs", URI_PEERS, 3),
    Row("uri normalize untidy", "Parse and normalise untidy URLs", URI_PEERS, 2),
    Row("percent encode", "Percent-encode", ("percent-encoding",), 4),
    Row("percent decode", "Percent-decode", ("percent-encoding",), 4),
    Row("percent encode", "Percent-encode, without AVX2", ("percent-encoding",), None, ours=PORTABLE),
    Row("percent decode", "Percent-decode, without AVX2", ("percent-encoding",), None, ours=PORTABLE),
    Row("iri ascii", "Parse IRIs, mostly ASCII", URI_PEERS, 2),
    Row("iri cyrillic", "Parse IRIs with Cyrillic paths", URI_PEERS, 1),
    Row("iri cjk", "Parse IRIs with CJK paths", URI_PEERS, 1),
    Row("template", "Expand URI templates", ("iri-string",), 2),
    Row("routes", "Match URIs against templates", ("regex",), 1),
    Row("prose", "Find URIs in prose", ("linkify",), 3, True),
    Row("prose www", "The same, a third without a scheme", ("linkify",), None),
    Row("file paths", "File path to URI and back", ("url",), 3),
    Row("file normalize", "Normalise file URIs", ("url",), None),
    Row("query read", "Read a query's pairs", ("form_urlencoded",), None),
    Row("query edit", "Parse and edit a query", ("url",), None),
    Row("query sort", "Parse and sort a query", ("url",), None),
    Row("lenient", "Read clean URLs leniently", ("our owned parse",), 0.5),
    Row("lenient", "The same, beside borrowing", ("our borrowed parse",), None),
    Row("rad parse", "Parse Radicle URIs", ("radicle-uri",), 50, True),
    Row("rad decoded", "Parse them and decode every id", ("radicle-uri",), 25),
    Row("cabal parse", "Parse Cabal URIs to key bytes", ("url + hex",), 4),
    Row("mentions", "Find mentions in prose", ("regex",), 8, True),
    Row("entities", "Find mentions, hashtags and links", ("regex set", "linkify + regex"), 3),
    Row("jrd", "Read a WebFinger answer", ("serde_json",), None),
    Row("scorpion framing", "Frame a Scorpion document", ("scorpion-protocol",), 4),
    Row("scorpion framing", "The same, beside an iterator", ("scorpion-protocol iterator",), None),
    Row("scorpion pc text", "Decode Scorpion PC text", ("table loop",), 3),
    Row("scorpion markdown", "Markdown to Scorpion", ("pulldown-cmark to HTML",), None),
    Row("hashed verify", "Verify 1 MiB by SHA2-256", ("sha2",), 0.95),
    Row("catalogue 100000", "Read 100,000 catalogue records", ("std split",), 0.8),
    Row("catalogue 1000000", "Read 1,000,000 catalogue records", ("std split",), 0.8),
    Row("catalogue exact", "A third of the records with exact text", ("our plain records",), 0.5),
    Row("catalogue repaired", "A third of the records in need of repair", ("our plain records",), 0.5),
]


def output(*command: str) -> str:
    return subprocess.run(command, cwd=HERE, check=True, text=True, stdout=subprocess.PIPE).stdout


def measure(rounds: int) -> tuple[dict, dict]:
    """Nanoseconds per unit as times[group][function][round], and each group's unit."""
    times, units = {}, {}
    for _ in range(rounds):
        with tempfile.TemporaryDirectory() as home:
            environment = {**os.environ, "CRITERION_HOME": home}
            subprocess.run(["cargo", "bench", "--locked"], cwd=HERE, check=True, env=environment)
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


def targets(times: dict, units: dict) -> str:
    rows = []
    for row in ROWS:
        (peer, ratio), group = compared(row, times), times[row.group]
        each = [theirs / ours for theirs, ours in zip(group[peer], group[row.ours])]
        target = f"{row.target:g}×" + (", **missed**" if ratio < row.target else "") if row.target else ""
        ours = f"{figure(min(group[row.ours]))} ns/{units[row.group]}"
        rows.append([row.work, ours, peer, f"**{figure(ratio)}×**", f"{figure(min(each))}–{figure(max(each))}", target])
    return table(["Work", "Ours", "Against", "Speed", "Single rounds", "Target"], rows)


def uri_peers(times: dict) -> str:
    names = [PORTABLE, *URI_PEERS, "http", "read every byte"]
    rows = []
    for row in (row for row in ROWS if row.group.startswith("uri ") and row.ours != PORTABLE):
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
        kibibytes = int(output("cargo", "run", "--release", "--locked", "--bin", "stream-catalogue", *mode))
        return f"{kibibytes * 1024 / 1e6:.0f} MB"

    rows = [
        ["Streamed, each with an ID", peak()],
        ["Held whole, read from a pipe", peak("whole")],
        ["Their text alone", peak("text")],
        ["Held whole beside their text, by `parse`", peak("parse")],
        ["Held whole beside their text, by `parse_shared`", peak("shared")],
    ]
    return table(["1,000,000 catalogue records", "Peak of the process"], rows)


def chart(times: dict) -> str:
    def x(ratio: float) -> float:
        return round(250 + 150 * math.log10(ratio / 0.2), 1)

    height = 24 * len(ROWS) + 60
    parts = [f'<rect width="860" height="{height}" fill="white"/>']
    for tick in (0.3, 1, 3, 10, 30, 100):
        colour = "#555" if tick == 1 else "#ddd"
        parts.append(f'<path d="M{x(tick)} 30V{height - 26}" stroke="{colour}"/>')
        parts.append(f'<text x="{x(tick)}" y="{height - 10}" text-anchor="middle">{tick}×</text>')
    parts.append('<text x="10" y="18">Our speed as a multiple of the peer\'s, on a log scale. A black mark is the target.</text>')
    for index, row in enumerate(ROWS):
        (peer, ratio), top = compared(row, times), 34 + 24 * index
        left, right = sorted((x(1), x(ratio)))
        colour = "#d9822b" if ratio < (row.target or 0) else "#3b7dbb"
        parts.append(f'<text x="10" y="{top + 12}">{row.work}</text>')
        parts.append(f'<rect x="{left}" y="{top}" width="{right - left:.1f}" height="16" fill="{colour}"/>')
        if row.target:
            parts.append(f'<path d="M{x(row.target)} {top - 2}v20" stroke="black" stroke-width="2"/>')
        parts.append(f'<text x="{max(right, x(row.target or 1)) + 8}" y="{top + 12}">{figure(ratio)}× {peer}</text>')
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 860 {height}" font-family="sans-serif" font-size="13">'
    return "\n".join([head, *parts, "</svg>\n"])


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
        targets=targets(times, units),
        peers=uri_peers(times),
        growth=growth(times, limit=4),
        memory=memory(),
    )
    (docs / "performance.svg").write_text(chart(times))
    leads = [(row.work, *compared(row, times)) for row in ROWS if row.is_headline]
    headlines = [[work, f"{figure(ratio)}× {peer}"] for work, peer, ratio in leads]
    fill(HERE.parent / "README.md", headlines=table(["Work", "Speed"], headlines))


if __name__ == "__main__":
    main()
