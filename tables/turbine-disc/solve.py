"""Solves the disc with CalculiX, in the current folder, which must hold disc.inp and loads.inp.

solve.py steady                writes steady.csv (the signals) and steady.dat (CalculiX's output)
solve.py NAME SIGNALS [STEP]   flies a mission and its cooling in increments of STEP seconds, and writes NAME.csv
"""
import csv
import re
import subprocess
import sys

STEADY_PCT = [30, 60, 75, 88, 100, 110]
COOLING = [(4, 200), (10, 1000), (40, 6000)]  # increment and length, in s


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


def solve(name, rows, steps, options=""):
    """A row is (time, n2, tat, egt), and a step is (increment, length)."""
    with open(f"{name}.inp", "w") as deck:
        deck.write(f"*INCLUDE, INPUT=disc.inp\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, {rows[0][2]}\n")
        for amplitude, value in AMPLITUDES.items():
            deck.write(f"*AMPLITUDE, NAME={amplitude}, TIME=TOTAL TIME\n")
            deck.writelines(f"{row[0]:g}, {value(*row[1:]):.7g}\n" for row in rows)
        for i, (increment, length) in enumerate(steps):
            deck.write(f"*STEP, INC=1000000\n*UNCOUPLED TEMPERATURE-DISPLACEMENT, DIRECT{options}\n{increment:g}, {length:g}\n")
            deck.write("*INCLUDE, INPUT=loads.inp\n*END STEP\n" if i == 0 else "*END STEP\n")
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


def write(name, rows, results):
    headers = list(next(iter(results.values()), {}))
    with open(f"{name}.csv", "w", newline="\n") as file:
        file.write(",".join(["time_s", "n2", "tat", "egt", "hpt_cooling_air_k"] + headers) + "\n")
        for row in rows:
            cells = [*row, cooling_air(row[1], row[2])] + [results[row[0]][header] for header in headers]
            file.write(",".join(f"{round(cell, 2) + 0:g}" for cell in cells) + "\n")


def compact(rows):
    """Keeps every row around a change of speed, and elsewhere one in ten seconds."""
    kept = [row for i, row in enumerate(rows[:-1]) if len({near[1] for near in rows[max(0, i - 20):i + 2]}) > 1 or row[0] % 10 == 0 or rows[i + 1][0] - row[0] > 2]
    return kept + rows[-1:]


def steady():
    rows = [(i + 1, pct, 288.15, 288.15 + 7.2 * pct) for i, pct in enumerate(STEADY_PCT)]
    solve("steady", rows, [(1, len(rows))], ", STEADY STATE")
    write("steady", rows, {})


def mission(name, signals, increment=1):
    with open(signals) as file:
        rows = [tuple(round(float(row[key]), 2) for key in ("time_s", "n2", "tat", "egt")) for row in csv.DictReader(file)]
    rows = [row for row in rows if row[0] % float(increment) == 0]
    steps = [(float(increment), rows[-1][0])] + COOLING
    for step, length in COOLING:
        rows += [(rows[-1][0] + step * (i + 1), *rows[-1][1:]) for i in range(length // step)]
    solve(name, rows, steps)
    results = printed(name)

    # CalculiX does not print the start, at which the disc is cold and free of stress.
    results[0] = {header: rows[0][2] if header.endswith("_k") else 0 for header in results[rows[1][0]]}
    write(name, compact(rows), results)


steady() if sys.argv[1:] == ["steady"] else mission(*sys.argv[1:])
