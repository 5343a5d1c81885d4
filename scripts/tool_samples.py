#!/usr/bin/env python3
"""Has pandas, numpy and networkx write the built-in `village`, and a plan for it, for the tests.

Needs `pip install pandas networkx openpyxl odfpy`.
"""
import os

import networkx as nx
import numpy as np
import pandas as pd

NAMES, DEMAND = list("ABCDE"), [1, 4, 2, 1, 2]
MATRIX = np.array([[6, 3, 3, 3, 1], [3, 6, 1, 3, 3], [3, 1, 6, 3, 1], [3, 3, 3, 6, 3], [1, 3, 1, 3, 6]])
PLAN = dict(zip(NAMES, [[11], [0, 7, 14, 20], [1, 8], [4], [10, 17]]))

os.makedirs("tests/samples/tools", exist_ok=True)
os.chdir("tests/samples/tools")
square = pd.DataFrame(MATRIX, NAMES, NAMES)
sheet = square.assign(demand=DEMAND)
plan = pd.Series(PLAN).explode().rename_axis("cell").reset_index(name="channel")

sheet[["demand", *reversed(NAMES)]].assign(checked=True).to_csv("pandas.csv")
pd.DataFrame(np.c_[MATRIX, DEMAND]).to_csv("pandas-numbered.csv")
sheet.to_string("pandas-printed.txt")
np.savetxt("numpy.txt", np.c_[MATRIX, DEMAND])
with open("numpy-printed.txt", "w") as file:
    print(f"C = np.{MATRIX!r}\ndemand = np.{np.array(DEMAND)!r}", file=file)

graph = nx.from_pandas_adjacency(square)
nx.write_edgelist(graph, "graph.edgelist")
nx.write_weighted_edgelist(graph, "graph-weighted.edgelist")
nx.to_pandas_edgelist(graph).to_csv("graph.csv")

plan.to_csv("plan.csv")
plan.to_string("plan-printed.txt")
pd.Series(PLAN).apply(pd.Series).to_csv("plan-wide.csv")
pd.Series(PLAN, name="channels").to_csv("plan-lists.csv")
for ending in ["xlsx", "ods"]:
    sheet.to_excel(f"sheet.{ending}", startrow=2, startcol=1)
    with pd.ExcelWriter(f"both.{ending}") as book:
        square.to_excel(book, sheet_name="Separations")
        sheet.demand[::-1].to_excel(book, sheet_name="Demands")
        plan.to_excel(book, sheet_name="Plan")
