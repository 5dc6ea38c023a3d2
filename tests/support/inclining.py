"""An inclining test of the box, simulated in closed form from a known lightship."""

from itertools import accumulate

import numpy as np

from tests.support.folders import BREADTH, LENGTH, box

MASS, LCG, VCG = 355.0, 9.98, 1.9
DENSITY = 1.010
WEIGHTS = (6.0, 9.0, 6.8)
# Half of a tank of fresh water 4 m long, 3 m wide and 1 m high.
WATER, WATER_FSM = (6.0, 6.0, 0.25), 4 * 3**3 / 12
TANKS = "id,name,content,density,capacity,lcg,tcg,vcg,length,breadth,height\nFW,Water,fresh_water,1,12,6,0,0.5,4,3,1\n"
WAYS = (1, 1, -1, -1, -1, -1, 1, 1)


def untested_box(parent, rules="fao-2005"):
    folder = box(parent, rules=rules).write("tanks.csv", TANKS)
    text = folder.read("vessel.toml")
    return folder.write("vessel.toml", text[: text.index("[lightship]")] + text[text.index("[dimensions]") :])


def afloat():
    """Displacement, draughts aft and forward, GM with the free surface, and BM."""
    masses, xs, zs = np.transpose([(MASS, LCG, VCG), WEIGHTS, WATER])
    mass = masses.sum()
    lcg, kg = masses @ xs / mass, masses @ zs / mass
    draught = mass / (DENSITY * LENGTH * BREADTH)
    long_bm, bm = LENGTH**2 / (12 * draught), BREADTH**2 / (12 * draught)
    slope = (LENGTH / 2 - lcg) / (long_bm + draught / 2 - kg)
    kb = draught / 2 + slope**2 * long_bm / 2
    rise = slope * LENGTH / 2
    return mass, draught + rise, draught - rise, kb + bm - kg - WATER_FSM / mass, bm


def simulated(weight=0.6, ways=WAYS, lengths=(3.0, 2.5), noise=lambda _: 0.0):
    """The text of inclining.toml. `noise` gives one error for a standard deviation."""
    mass, aft, fwd, gm, bm = afloat()
    pendulums = ", ".join(f'{{ name = "P{n}", length = {one} }}' for n, one in enumerate(lengths, 1))
    text = (
        f"date = 2026-05-04\nwater_density = {DENSITY}\ninitial_list = 0.0\n"
        f"draught_aft = {aft + noise(0.005):.5f}\ndraught_fwd = {fwd + noise(0.005):.5f}\n"
        f'pendulums = [{pendulums}]\ntank = [{{ id = "FW", percent = 50 }}]\n'
        f'adjust = [{{ name = "Weights", mass = -{WEIGHTS[0]}, lcg = {WEIGHTS[1]}, vcg = {WEIGHTS[2]} }}]\n'
    )
    zeros = [noise(0.001) for _ in lengths]
    for way, total in zip(ways, accumulate(ways), strict=True):
        roots = np.roots([bm / 2, 0, gm, -total * weight * 5 / mass])
        tangent = min(roots, key=lambda root: abs(root.imag)).real
        read = [
            round(float(one * tangent + noise(0.001) - zero), 6)
            for one, zero in zip(lengths, zeros, strict=True)
        ]
        text += f"[[shift]]\nmass = {weight}\ndistance = {5.0 * way}\ndeflections = {read}\n"
    return text
