"""Writes disc.inp: the mesh, sets and material of one half of the invented turbine disc, and loads.inp: its loads."""
import math

# Radius and half thickness at each element boundary, in mm. The first and last rings are thin, to read surface stress.
PROFILE = [(60, 22), (61, 22), (68, 22), (78, 22), (90, 22), (104, 18.5), (118, 15), (132, 12), (146, 10),
           (162, 9), (178, 8), (194, 7.5), (208, 7.5), (217, 9.5), (225, 12), (233, 12), (239, 12), (240, 12)]
LAYERS = 2
RINGS = len(PROFILE) - 1

# The points whose temperatures are printed, on the grid of node(). The fit chooses its nodes among them.
POINTS = {"HPT_RIM": (34, 0), "HPT_RIM_CORE": (28, 0), "HPT_NECK": (24, 2), "HPT_WEB": (18, 2),
          "HPT_CONE": (12, 2), "HPT_HUB": (6, 0), "HPT_BORE_CORE": (3, 0), "HPT_BORE": (0, 0)}

# These are named by their radius, and by their place between the disc's mid-plane and its face.
RADII = {0: 60, 4: 68, 6: 78, 8: 90, 10: 104, 14: 132, 16: 146, 20: 178, 22: 194, 26: 217, 28: 225, 30: 233, 31: 236, 34: 240}
PLACES = [("PLANE", 0, [30, 31]), ("HALF", 2, [4, 6, 8, 10, 14, 16, 20, 22, 26, 28, 30, 34]), ("FACE", 4, [0, 6, 30, 34])]
POINTS |= {f"HPT_R{RADII[i]}_{place}": (i, j) for place, j, columns in PLACES for i in columns}

FULL_SPEED = 13000 * math.pi / 30  # rad/s
BLADE_PULL_MPA = 130


def node(i, j):
    """On a grid that has mid-side nodes at odd indices."""
    return 1 + i * (2 * LAYERS + 1) + j


def element(ring, layer):
    return 1 + ring * LAYERS + layer


def mesh():
    yield "** Written by mesh.py. An invented disc, axisymmetric about y. Units: mm, N, s, tonne, K."
    yield "*NODE, NSET=NALL"
    for i in range(2 * RINGS + 1):
        radius, half = ((inner + outer) / 2 for inner, outer in zip(PROFILE[i // 2], PROFILE[(i + 1) // 2]))
        yield from (f"{node(i, j)}, {radius:g}, {half * j / (2 * LAYERS):g}" for j in range(2 * LAYERS + 1) if i % 2 == 0 or j % 2 == 0)
    yield "*ELEMENT, TYPE=CAX8R, ELSET=EALL"
    order = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]
    for ring in range(RINGS):
        for layer in range(LAYERS):
            yield ", ".join(map(str, [element(ring, layer)] + [node(2 * ring + i, 2 * layer + j) for i, j in order]))
    yield "*NSET, NSET=MIDPLANE"
    yield from (str(node(i, 0)) for i in range(2 * RINGS + 1))
    for name, (i, j) in POINTS.items():
        yield f"*NSET, NSET={name}\n{node(i, j)}"
    yield f"*ELSET, ELSET=BORE\n{element(0, 0)}\n*ELSET, ELSET=RIM\n{element(RINGS - 1, 0)}"
    yield "** Round figures for a nickel alloy, constant in temperature."
    yield "*MATERIAL, NAME=NICKEL\n*ELASTIC\n190000, 0.3\n*DENSITY\n8.2e-9\n*EXPANSION, ZERO=288.15\n13e-6"
    yield "*CONDUCTIVITY\n20\n*SPECIFIC HEAT\n5e8\n*SOLID SECTION, ELSET=EALL, MATERIAL=NICKEL\n*BOUNDARY\nMIDPLANE, 2, 2"


def loads():
    yield "** Written by mesh.py. Loads at 100 % speed, which the amplitudes of solve.py scale. Films are in mW/(mm2 K)."
    yield f"*DLOAD, AMPLITUDE=SPIN\nEALL, CENTRIF, {FULL_SPEED ** 2:.1f}, 0, 0, 0, 0, 1, 0"
    yield from (f"{element(RINGS - 1, layer)}, P2, {-BLADE_PULL_MPA}" for layer in range(LAYERS))
    yield "*FILM, AMPLITUDE=AIR, FILM AMPLITUDE=DUCT"
    yield from (f"{element(0, layer)}, F4, 1, 0.5" for layer in range(LAYERS))
    yield "** A free disc in turbulent flow: the film coefficient grows with the radius to the power 0.6."
    yield "*FILM, AMPLITUDE=AIR, FILM AMPLITUDE=FACE"
    for ring in range(RINGS):
        radius = (PROFILE[ring][0] + PROFILE[ring + 1][0]) / 2
        yield f"{element(ring, LAYERS - 1)}, F3, 1, {0.55 * (radius / 240) ** 0.6 + 0.1:.4f}"
    yield "*FILM, AMPLITUDE=HOT, FILM AMPLITUDE=FACE"
    yield from (f"{element(RINGS - 1, layer)}, F2, 1, 0.35" for layer in range(LAYERS))
    yield from (f"*NODE PRINT, NSET={name}\nNT" for name in POINTS)
    yield "*EL PRINT, ELSET=BORE\nS\n*EL PRINT, ELSET=RIM, TIME POINTS=ENDS\nS"


for path, lines in (("disc.inp", mesh()), ("loads.inp", loads())):
    with open(path, "w", newline="\n") as file:
        file.write("\n".join(lines) + "\n")
