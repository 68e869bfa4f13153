"""A Karman vortex street behind a post in water, at a Reynolds number of 150."""

import matplotlib.pyplot as plt

from gpufluid import Lattice, Obstacle, Shape, Solver

lattice = Lattice(size=(0.24, 0.08), cell_size=0.001, periodic="y")
lattice.set_face("x_min", type="inflow", velocity=(0.015, 0), ramp_time=1).set_face("x_max", type="outflow")
solver = Solver(lattice, viscosity=1e-6)
Obstacle(solver, Shape.cylinder(0.005).at((0.04, 0.0413)), wall="curved")
solver.advance(50, progress=True)
plt.imshow(solver.read("vorticity")[..., 2], origin="lower", cmap="RdBu", vmin=-4, vmax=4)
plt.savefig("vortex_street.png", bbox_inches="tight")
