#!/usr/bin/env python3
"""Prints the studies of docs/experiments.md as Markdown tables.

    scripts/studies.py [PATH TO hexspan]
"""
import csv
import json
import random
import subprocess
import sys
import tempfile

HEXSPAN = sys.argv[1] if len(sys.argv) > 1 else "target/release/hexspan"
SEEDS = 100
BENCHMARKS = [f"p{number}" for number in range(1, 12)]
ARRIVAL_HEADINGS = ["Instance", "Offered", "Admitted without smoothing", "With it", "Gain"]
HEADINGS = ["Instance", "Bound", "First fit", "+ forced", "+ compression", "+ smoothing", "Best",
            "Tuple 3", "Clique 8", "`weighted`", "ms: basic / tuple 3 / clique 8"]


def experiment(instance: str, *options: str) -> list[dict[str, str]]:
    command = [HEXSPAN, "experiment", instance, "--seeds", str(SEEDS), "--threads", "1", "--csv", *options]
    return list(csv.DictReader(subprocess.check_output(command, text=True).splitlines()))


def row(instance: str) -> list[str]:
    basic, unforced = experiment(instance, "--without", "forced")
    [tuple3] = experiment(instance, "--tuple", "3")
    [clique8] = experiment(instance, "--clique", "8")
    [weighted] = experiment(instance, "--ordering", "weighted")
    phases = [unforced["assigned"], basic["assigned"], basic["compressed"], basic["mean"]]
    tuned = [variant["mean"] for variant in (tuple3, clique8, weighted)]
    times = " / ".join(f"{float(variant['ms']):.1f}" for variant in (basic, tuple3, clique8))
    means = [[f"{float(mean):.1f}" for mean in group] for group in (phases, tuned)]
    return [basic["instance"].removesuffix("-s1"), basic["bound"], *means[0], basic["best"], *means[1], times]


def print_table(title: str, headings: list[str], rows: list[list[str]]) -> None:
    print(f"\n## {title}\n")
    for cells in [headings, ["---"] * len(headings), *rows]:
        print("| " + " | ".join(cells) + " |")


def table(title: str, instances: list[str]) -> None:
    print_table(title, HEADINGS, [row(instance) for instance in instances])


def network(instance: str, folder: str) -> tuple[list[int], list[list[tuple[int, int]]]]:
    """Each cell's demand, and its rivals with their separations."""
    path = f"{folder}/{instance}.col"
    subprocess.check_call([HEXSPAN, "convert", instance, "-o", path], stderr=subprocess.DEVNULL)
    with open(path, encoding="utf-8") as file:
        lines = [line.split() for line in file]
    demands = [int(line[2]) for line in lines if line[0] == "n"]
    rivals: list[list[tuple[int, int]]] = [[] for _ in demands]
    for one, other, separation in (map(int, line[1:]) for line in lines if line[0] == "e"):
        rivals[one - 1].append((other - 1, separation))
        rivals[other - 1].append((one - 1, separation))
    return demands, rivals


def admitted(plan: list[list[int]], top: int, arrivals: list[int], rivals: list[list[tuple[int, int]]]) -> int:
    """How many of the arriving calls find room up to `top`, each taking its first."""
    room = [set(range(top + 1)) for _ in plan]

    def place(cell: int, channel: int) -> None:
        for rival, separation in rivals[cell]:
            room[rival].difference_update(range(channel - separation + 1, channel + separation))

    for cell, channels in enumerate(plan):
        for channel in channels:
            place(cell, channel)
    count = 0
    for cell in arrivals:
        if room[cell]:
            place(cell, min(room[cell]))
            count += 1
    return count


def arrivals_row(instance: str, folder: str) -> list[str]:
    demands, rivals = network(instance, folder)
    offered = sum(demands) // 2
    without = with_smoothing = 0
    for seed in range(1, SEEDS + 1):
        arrivals = random.Random(seed).choices(range(len(demands)), weights=demands, k=offered)
        solve = [HEXSPAN, "solve", instance, "--seed", str(seed), "--json"]
        rough = json.loads(subprocess.check_output([*solve, "--skip", "smoothing"]))["channels"]
        smooth = json.loads(subprocess.check_output(solve))["channels"]
        top = max(max(channels, default=0) for channels in rough)
        without += admitted(rough, top, arrivals, rivals)
        with_smoothing += admitted(smooth, top, arrivals, rivals)
    means = [f"{count / SEEDS:.1f}" for count in (without, with_smoothing)]
    return [instance, str(offered), *means, f"{with_smoothing / without - 1:+.1%}"]


def generated(folder: str, kind: str) -> list[str]:
    paths = []
    for cells in ("50", "200"):
        for density in ("0.2", "0.5", "0.8"):
            paths.append(f"{folder}/{kind}-{cells}-{density}.json")
            subprocess.check_call([HEXSPAN, "generate", kind, "--cells", cells, "--density", density, "-o", paths[-1]])
    return paths


with tempfile.TemporaryDirectory() as scratch:
    table("Graphs with separations 0 and 1", generated(scratch, "graph"))
    table("Graphs with separations 1 to 5", generated(scratch, "weighted"))
    table("Benchmarks", BENCHMARKS + [f"standin-{cells}" for cells in (15, 30, 40)])
    print_table("Room for later calls", ARRIVAL_HEADINGS, [arrivals_row(name, scratch) for name in BENCHMARKS])
