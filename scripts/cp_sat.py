#!/usr/bin/env python3
"""Solves a DIMACS instance with OR-Tools CP-SAT, as a peer for the benchmarks.

    scripts/cp_sat.py INSTANCE.col --time SECONDS --threads N

It prints {"span": N, "bound": N, "found_at": SECONDS}. Building the model is not counted in the
time. Needs `pip install ortools`.
"""
import argparse
import json

from ortools.sat.python import cp_model


def read(path: str) -> tuple[list[int], dict[tuple[int, int], int]]:
    """The demands and the separations of a file that `hexspan convert` wrote."""
    with open(path, encoding="utf-8") as file:
        lines = [line.split() for line in file]
    demand = [int(words[2]) for words in lines if words[0] == "n"]
    return demand, {(int(words[1]) - 1, int(words[2]) - 1): int(words[3]) for words in lines if words[0] == "e"}


def first_fit(demand: list[int], gaps: dict[tuple[int, int], int]) -> list[list[int]]:
    rivals = [[] for _ in demand]
    for (a, b), gap in gaps.items():
        rivals[a].append((b, gap))
        rivals[b].append((a, gap))
    blocked, plan = [0] * len(demand), [[] for _ in demand]
    for cell in sorted(range(len(demand)), key=lambda cell: -sum(gap * demand[other] for other, gap in rivals[cell])):
        for _ in range(demand[cell]):
            channel = (~blocked[cell] & (blocked[cell] + 1)).bit_length() - 1
            plan[cell].append(channel)
            for other, gap in rivals[cell]:
                blocked[other] |= (1 << channel + gap) - (1 << max(channel - gap + 1, 0)) if gap else 0
    return plan


class Clock(cp_model.CpSolverSolutionCallback):
    found_at = 0.0

    def on_solution_callback(self) -> None:
        self.found_at = self.wall_time


parser = argparse.ArgumentParser()
parser.add_argument("instance")
parser.add_argument("--time", type=float, required=True)
parser.add_argument("--threads", type=int, required=True)
arguments = parser.parse_args()

demand, gaps = read(arguments.instance)
hint = first_fit(demand, gaps)
highest = max(max(own, default=0) for own in hint)
model = cp_model.CpModel()
top = model.new_int_var(0, highest, "top")
channels = [[model.new_int_var(0, highest, "") for _ in own] for own in hint]
for own, hinted in zip(channels, hint):
    for channel, value in zip(own, hinted):
        model.add(channel <= top)
        model.add_hint(channel, value)
for (a, b), gap in gaps.items():
    if a == b:
        for lower, upper in zip(channels[a], channels[a][1:]):
            model.add(upper >= lower + gap)
    elif all(demand[cell] < 2 or gaps[cell, cell] >= gap for cell in (a, b)):
        model.add_no_overlap(model.new_fixed_size_interval_var(it, gap, "") for it in channels[a] + channels[b])
    else:
        for x in channels[a]:
            for y in channels[b]:
                model.add_no_overlap(model.new_fixed_size_interval_var(it, gap, "") for it in (x, y))
model.minimize(top)

solver, clock = cp_model.CpSolver(), Clock()
solver.parameters.max_time_in_seconds, solver.parameters.num_workers = arguments.time, arguments.threads
has_plan = solver.solve(model, clock) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
span = round(solver.objective_value) if has_plan else highest
print(json.dumps({"span": span, "bound": round(solver.best_objective_bound), "found_at": clock.found_at}))
