// Fields that are written into a liquid which goes on flowing.
#include "tanks.hpp"

namespace gpufluid::testing {
namespace {

constexpr ptrdiff_t width = 48;

/// A wave that breaks in a periodic tank. After each of twelve frames, change(solver, frame) is called.
gf_totals afterFrames(const std::function<void(Solver&, int)>& change) {
    Solver solver(
        Lattice({.size = {width, 24}, .cellSize = 1, .gravity = {0, -tankGravity}, .periodic = {true}}),
        liquidOptions());
    Liquid(solver).add(between({0, 0}, {width, 6}), {0.02});
    Liquid(solver).add(Shape::sphere(10).at({20, 6}), {0.04});
    for (int frame = 0; frame < 12; ++frame) {
        solver.step(20);
        change(solver, frame);
    }
    return solver.totals();
}

/// Reads the fields, and then writes them so many cells along x.
void scroll(Solver& solver, const std::vector<Field>& fields, ptrdiff_t cells) {
    std::vector<std::vector<float>> arrays;
    for (const Field field : fields) arrays.push_back(solver.read(field));
    for (size_t index = 0; index < fields.size(); ++index) {
        const ptrdiff_t floats = fields[index] == Field::velocity ? 3 : 1;
        for (auto row = arrays[index].begin(); row != arrays[index].end(); row += floats * width)
            std::rotate(row, row + floats * cells, row + floats * width);
        solver.write(fields[index], arrays[index]);
    }
}

TEST(LiquidFields, ThatAreWrittenBackOrScrolledKeepMassAndMotion) {
    const gf_totals expected = afterFrames([](Solver&, int) {});
    const auto expectKept = [&](const std::vector<Field>& fields, ptrdiff_t cells, double tolerance) {
        const gf_totals found = afterFrames([&](Solver& solver, int) { scroll(solver, fields, cells); });
        EXPECT_NEAR(found.mass / expected.mass, 1, 2e-7) << cells;
        EXPECT_NEAR(found.kinetic_energy / expected.kinetic_energy, 1, tolerance) << cells;
        EXPECT_NEAR(found.momentum.x / expected.momentum.x, 1, tolerance) << cells;
    };
    for (const Field field : {Field::fill, Field::velocity, Field::pressure}) expectKept({field}, 0, 1e-5);
    for (const ptrdiff_t cells : {0, 1, 7}) {
        expectKept({Field::fill, Field::velocity, Field::pressure}, cells, cells == 0 ? 1e-5 : 0.02);
        expectKept({Field::pressure, Field::velocity, Field::fill}, cells, cells == 0 ? 1e-5 : 0.02);
    }
}

TEST(LiquidFields, ThatChangeInPartLeaveTheRestAlone) {
    const gf_totals expected = afterFrames([](Solver&, int) {});
    const gf_totals found = afterFrames([](Solver& solver, int frame) {
        std::vector<float> fill = solver.read(Field::fill);
        if (frame == 11) fill[22 * width + 3] = fill[22 * width + 4] = 0.75;
        solver.write(Field::fill, fill);
    });
    EXPECT_NEAR(found.mass - expected.mass, 1.5, 1e-5);
    EXPECT_EQ(found.kinetic_energy, expected.kinetic_energy);
}

TEST(LiquidFields, HaveASolidsVelocityInIt) {
    Solver solver(tank({16, 16}), liquidOptions());
    const Obstacle wheel(solver, Shape::sphere(4).at({8, 8}),
                         {.velocity = {0.01}, .angularVelocity = {0, 0, 0.002}});
    Liquid(solver).add(between({0, 0}, {16, 8}));
    solver.step(10);
    EXPECT_NEAR(solver.read(Field::velocity)[size_t{3} * (9 * 16 + 8)], 0.01 - 0.002 * 1.5, 1e-7);
    EXPECT_NEAR(solver.velocityAt({7, 7}).y, -0.002 * 1.1, 1e-7);
}

} // namespace
} // namespace gpufluid::testing
