#!/usr/bin/env python3
"""Prints the three studies of docs/experiments.md as Markdown tables.

    scripts/studies.py [PATH TO hexspan]
"""
import csv
import subprocess
import sys
import tempfile

HEXSPAN = sys.argv[1] if len(sys.argv) > 1 else "target/release/hexspan"
HEADINGS = ["Instance", "Bound", "First fit", "+ forced", "+ compression", "+ smoothing", "Best",
            "Tuple 3", "Clique 5", "Clique 8", "`weighted`", "ms: basic / tuple 3 / clique 8"]


def experiment(instance: str, *options: str) -> list[dict[str, str]]:
    command = [HEXSPAN, "experiment", instance, "--seeds", "100", "--threads", "1", "--csv", *options]
    return list(csv.DictReader(subprocess.check_output(command, text=True).splitlines()))


def row(instance: str) -> list[str]:
    basic, unforced = experiment(instance, "--without", "forced")
    [tuple3] = experiment(instance, "--tuple", "3")
    clique5, clique8 = experiment(instance, "--clique", "5,8")
    [weighted] = experiment(instance, "--ordering", "weighted")
    phases = [unforced["assigned"], basic["assigned"], basic["compressed"], basic["mean"]]
    tuned = [variant["mean"] for variant in (tuple3, clique5, clique8, weighted)]
    times = " / ".join(f"{float(variant['ms']):.1f}" for variant in (basic, tuple3, clique8))
    means = [[f"{float(mean):.1f}" for mean in group] for group in (phases, tuned)]
    return [basic["instance"].removesuffix("-s1"), basic["bound"], *means[0], basic["best"], *means[1], times]


def table(title: str, instances: list[str]) -> None:
    print(f"\n## {title}\n")
    for cells in [HEADINGS, ["---"] * len(HEADINGS), *map(row, instances)]:
        print("| " + " | ".join(cells) + " |")


def generated(folder: str, kind: str) -> list[str]:
    paths = []
    for cells in ("50", "100", "200"):
        for density in ("0.2", "0.5", "0.8"):
            paths.append(f"{folder}/{kind}-{cells}-{density}.json")
            subprocess.check_call([HEXSPAN, "generate", kind, "--cells", cells, "--density", density, "-o", paths[-1]])
    return paths


with tempfile.TemporaryDirectory() as scratch:
    table("Graphs with separations 0 and 1", generated(scratch, "graph"))
    table("Graphs with separations 1 to 5", generated(scratch, "weighted"))
table("Benchmarks", [f"p{number}" for number in range(1, 12)] + [f"standin-{cells}" for cells in (15, 30, 40)])
