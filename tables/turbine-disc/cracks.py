"""Writes the crack columns of both areas from handbook formulas, at the peak stresses in design.csv.

These stand in for FE analyses of the cracked disc, which have not been made.
"""
import csv
import math

DEPTHS_MM = [0, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12]
SLOT_FACTOR = 4  # as in fit.toml
SLOT_RADIUS_MM = 6
BORE_RADIUS_MM = 60


def write(name, peak_mpa, decay, residual_mpa):
    """A semicircular surface crack, K = 0.73 S sqrt(pi a), with S the stress at half its depth."""
    with open(f"{name}-crack.csv", "w", newline="\n") as file:
        file.write("depth [mm],k [MPa sqrt(m)],elastic [MPa],plastic [MPa]\n")
        for depth in DEPTHS_MM:
            k = 0.73 * peak_mpa * decay(depth / 2) * math.sqrt(math.pi * depth / 1000)
            elastic = peak_mpa * decay(depth)
            file.write(f"{depth},{k:.3f},{elastic:.1f},{elastic + residual_mpa(depth):.1f}\n")


with open("design.csv") as results:
    rows = list(csv.DictReader(results))

# The hoop stress around a small bore in a spinning disc. The bore stays elastic.
write("bore", max(float(row["bore.szz [MPa]"]) for row in rows), lambda x: (1 + (1 + x / BORE_RADIUS_MM) ** -2) / 2, lambda x: 0)

# The stress ahead of a blunt notch, and an invented residual stress that balances itself.
write("slot", SLOT_FACTOR * max(float(row["rim.szz [MPa]"]) for row in rows),
      lambda x: ((1 + x / SLOT_RADIUS_MM) ** -0.5 + (1 + x / SLOT_RADIUS_MM) ** -1.5) / 2,
      lambda x: -90 * (1 - x / 1.5) * math.exp(-x / 1.5))
