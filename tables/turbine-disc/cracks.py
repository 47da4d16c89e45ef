"""Writes the crack columns of both areas from handbook formulas, at the peaks of the reference cycles in ../demo.toml.

These stand in for FE analyses of the cracked disc, which have not been made.
"""
import math
import pathlib
import tomllib

DEPTHS_MM = [0, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12]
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


with open(pathlib.Path(__file__).parent / "../demo.toml", "rb") as model:
    peaks_mpa = {name: area["reference_cycle"]["max_mpa"] for name, area in tomllib.load(model)["areas"].items()}

# The hoop stress around a small bore in a spinning disc. The bore stays elastic.
write("bore", peaks_mpa["hpt_bore"], lambda x: (1 + (1 + x / BORE_RADIUS_MM) ** -2) / 2, lambda x: 0)

# The stress ahead of a blunt notch, and an invented residual stress that balances itself.
write("slot", peaks_mpa["hpt_rim_slot"],
      lambda x: ((1 + x / SLOT_RADIUS_MM) ** -0.5 + (1 + x / SLOT_RADIUS_MM) ** -1.5) / 2,
      lambda x: -90 * (1 - x / 1.5) * math.exp(-x / 1.5))
