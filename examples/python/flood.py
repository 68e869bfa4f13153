"""A flood wave runs down a winding valley, and a map shows how deep it got."""

import matplotlib.pyplot as plt
import numpy as np

from gpufluid import Lattice, ShallowWater, Solver

lattice = Lattice(size=(2000, 800), cell_size=10)
lattice.set_face("x_min", type="discharge").set_face("x_max", type="outflow")
solver = Solver(lattice, method="shallow_water", shallow_water={"manning": 0.035, "flood_maps": True})

x, y = solver.cell_centres()
from_river = y - 400 - 120 * np.sin(x / 220)
bed = 0.003 * (2000 - x) + (from_river / 150) ** 2 - 2 * np.exp(-((from_river / 30) ** 2))
solver.write("bed", bed)

water = ShallowWater(solver)
water.set_series("x_min", times=[0, 600, 1800], values=[0, 600, 0])  # s, and m³/s
solver.advance(2400, progress=True)
print(f"{water.info.inflow:.0f} m³ came in, {water.info.outflow:.0f} left and {water.info.volume:.0f} remain")

plt.figure(figsize=(10, 3.5))
plt.contour(x, y, bed, levels=20, colors="tan", linewidths=0.5)
plt.pcolormesh(x, y, np.ma.masked_less(solver.read("max_depth"), 0.05), cmap="Blues", vmin=0)
plt.colorbar(label="Greatest depth (m)")
plt.savefig("flood.png", bbox_inches="tight")
