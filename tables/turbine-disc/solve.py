"""Solves the disc with CalculiX, in the current folder, which must hold disc.inp and loads.inp.

solve.py steady                writes steady.csv (the signals) and steady.dat (CalculiX's output)
solve.py NAME SIGNALS [STEP]   flies a mission and its cooling, and writes NAME.csv

SIGNALS is a CSV file with time_s, n2, tat and egt, from time 0, and straight between its rows. The increments are
0.25 s while the signals move, and grow as the disc settles. With STEP, all are STEP seconds until the signals end.
"""
import bisect
import csv
import itertools
import math
import re
import subprocess
import sys

STEADY_PCT = [30, 60, 75, 88, 100, 110]
COOLING_S = 7200
SHORTEST_S = 0.25

# An increment, and how long the signals must have been calm before it is used, in s. Films are weak at rest.
RUNNING = [(0.5, 20), (1, 80), (2, 400)]
AT_REST = [(0.5, 10), (1, 20), (2, 60), (4, 200), (8, 600), (16, 1500), (32, 3000)]

# Of n2, tat and egt: the rates per second that count as calm.
CALM = (0.1, 0.3, 1)

# Rows are left out where straight lines between the others are this good: %, K and MPa.
THINNING = {"n2": 0.03, "tat": 0.1, "egt": 0.2, "hpt_cooling_air_k": 0.5, "bore.szz [MPa]": 0.3, "rim.szz [MPa]": 0.1}
THINNING_K = 0.1


def cooling_air(n2, tat):
    """Compression at a polytropic efficiency of 0.9, to an invented pressure ratio."""
    reduced = n2 / 100 / (tat / 288.15) ** 0.5
    return tat * (1 + 2 * reduced ** 2 + 13 * reduced ** 4) ** (0.2857 / 0.9)


AMPLITUDES = {
    "SPIN": lambda n2, tat, egt: (n2 / 100) ** 2,
    "AIR": lambda n2, tat, egt: cooling_air(n2, tat),
    "HOT": lambda n2, tat, egt: tat + 0.85 * (egt - tat),
    "FACE": lambda n2, tat, egt: 0.06 + 0.94 * (n2 / 100) ** 0.8,
    "DUCT": lambda n2, tat, egt: 0.05 + 0.95 * (n2 / 100) ** 0.65,
}


def solve(name, rows, options=""):
    """A row is (time, n2, tat, egt), and an increment ends at each time after 0.

    All is one step, because CalculiX 2.20 gets the centrifugal stress wrong by 2.6 % in the first increment of another.
    """
    times = [row[0] for row in rows if row[0] > 0]
    with open(f"{name}.inp", "w") as deck:
        deck.write(f"*INCLUDE, INPUT=disc.inp\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, {rows[0][2]}\n")
        for amplitude, value in AMPLITUDES.items():
            deck.write(f"*AMPLITUDE, NAME={amplitude}, TIME=TOTAL TIME\n")
            deck.writelines(f"{row[0]:.10g}, {value(*row[1:]):.7g}\n" for row in rows)
        deck.write("*TIME POINTS, NAME=ENDS\n" + "".join(f"{time:.10g}\n" for time in times))
        deck.write(f"*STEP, INC=1000000\n*UNCOUPLED TEMPERATURE-DISPLACEMENT{options}\n{times[0]:g}, {times[-1]:.10g}, 1e-4\n")
        deck.write("*INCLUDE, INPUT=loads.inp\n*END STEP\n")
    with open(f"{name}.log", "w") as log:
        subprocess.run(["ccx", name], stdout=log, check=True)


def printed(name):
    """For each time, the sets' temperatures and mean hoop stresses."""
    results = {}
    with open(f"{name}.dat") as file:
        blocks = re.findall(r"(\w+)[^\n]* for set (\w+) and time +(\S+)\n([^a-z]*)", file.read())
    for kind, group, time, body in blocks:
        header, cell = (f"{group.lower()}_k", 1) if kind == "temperatures" else (f"{group.lower()}.szz [MPa]", 4)
        values = [float(line.split()[cell]) for line in body.strip().splitlines()]
        results.setdefault(float(time), {})[header] = sum(values) / len(values)
    return results


def table(rows, results):
    """A column for each header."""
    columns = dict(zip(["time_s", "n2", "tat", "egt"], zip(*rows)))
    columns["hpt_cooling_air_k"] = [cooling_air(row[1], row[2]) for row in rows]
    return columns | {header: [result[header] for result in results] for header in (results[0] if results else [])}


def write(name, columns, kept):
    with open(f"{name}.csv", "w", newline="\n") as file:
        file.write(",".join(columns) + "\n")
        for i in kept:
            cells = [round(column[i], 4 if header == "time_s" else 2) + 0 for header, column in columns.items()]
            file.write(",".join(f"{cell:.10g}" for cell in cells) + "\n")


def thinned(columns):
    """The rows to keep, by Douglas and Peucker's method. Every start and stop of the rotor is among them."""
    times, n2 = columns["time_s"], columns["n2"]
    last = len(times) - 1
    kept = {0, last} | {i for i in range(1, last) if n2[i] == 0 and n2[i - 1] + n2[i + 1] > 0}
    spans = list(itertools.pairwise(sorted(kept)))
    while spans:
        a, b = spans.pop()
        shares = [(i, (times[i] - times[a]) / (times[b] - times[a])) for i in range(a + 1, b)]
        misses = ((abs(y[a] + share * (y[b] - y[a]) - y[i]) / THINNING.get(header, THINNING_K), i)
                  for header, y in columns.items() for i, share in shares)
        miss, worst = max(misses, default=(0, 0))
        if miss > 1:
            kept.add(worst)
            spans += [(a, worst), (worst, b)]
    return sorted(kept)


def steady():
    rows = [(i + 1, pct, 288.15, 288.15 + 7.2 * pct) for i, pct in enumerate(STEADY_PCT)]
    solve("steady", rows, ", STEADY STATE")
    write("steady", table(rows, []), range(len(rows)))


def increments(given, step):
    """The length of each increment, to the end of the cooling."""
    moves = [(a[0], b[0]) for a, b in itertools.pairwise(given)
             if any(abs(y - x) > calm * (b[0] - a[0]) for x, y, calm in zip(a[1:], b[1:], CALM))]
    turning = [(a[0], b[0]) for a, b in itertools.pairwise(given) if a[1] + b[1] > 0]
    end = max(given[-1][0], turning[-1][1] + COOLING_S)

    def since(spans, time):
        """The time from the last of the spans that begins before this time."""
        i = bisect.bisect(spans, (time,))
        return time - spans[i - 1][1] if i else math.inf

    time = 0
    while time < end:
        # Each increment starts at a multiple of itself, so that the results fall on the monitor's steps.
        allowed = [length for length, calm_s in AT_REST if time % length == 0 and since(moves, time + length) >= calm_s + length
                   and since(turning, time + length) >= calm_s + length]
        allowed += [length for length, calm_s in RUNNING if time % length == 0 and since(moves, time + length) >= calm_s + length]
        length = step if step and time < given[-1][0] else max(allowed, default=SHORTEST_S)
        yield length
        time += length


def mission(name, signals, step=0):
    with open(signals) as file:
        given = [tuple(float(row[key]) for key in ("time_s", "n2", "tat", "egt")) for row in csv.DictReader(file)]

    def at(time):
        i = min(bisect.bisect(given, (time, math.inf)), len(given) - 1)
        share = min(1, (time - given[i - 1][0]) / (given[i][0] - given[i - 1][0]))
        return time, *(x + share * (y - x) for x, y in zip(given[i - 1][1:], given[i][1:]))

    lengths = list(increments(given, float(step)))
    rows = [at(time) for time in itertools.accumulate(lengths, initial=0)]
    print(f"{name}: {len(lengths)} increments", flush=True)
    solve(name, rows)
    results = list(printed(name).values())
    assert len(results) == len(lengths), f"CalculiX printed {len(results)} increments; see {name}.log"

    # CalculiX does not print the start, at which the disc is cold and free of stress.
    columns = table(rows, [{header: rows[0][2] if header.endswith("_k") else 0 for header in results[0]}] + results)
    write(name, columns, thinned(columns))


steady() if sys.argv[1:] == ["steady"] else mission(*sys.argv[1:])
