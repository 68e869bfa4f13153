"""The drag coefficient of a row of cylinders, twelve diameters apart, at several Reynolds numbers."""

from gpufluid import Lattice, Obstacle, Shape, Solver

DIAMETER, SPEED, DENSITY = 0.1, 1.0, 1000.0

lattice = Lattice(size=(20 * DIAMETER, 12 * DIAMETER), cell_size=DIAMETER / 8, periodic="y")
lattice.set_face("x_min", type="inflow", velocity=(SPEED, 0)).set_face("x_max", type="outflow")
cylinder = Shape.cylinder(DIAMETER / 2).at((8 * DIAMETER, 6 * DIAMETER))

print("Reynolds  drag coefficient")
for reynolds in 10, 20, 40:
    with Solver(lattice, density=DENSITY, viscosity=SPEED * DIAMETER / reynolds) as solver:
        post = Obstacle(solver, cylinder, wall="curved")
        solver.write("velocity", (SPEED, 0))
        solver.advance(20 * DIAMETER / SPEED)
        solver.advance(5 * DIAMETER / SPEED)  # a force is the mean over the last advance
        print(f"{reynolds:8}  {post.force.x / (DENSITY * SPEED**2 / 2 * DIAMETER):.2f}")
