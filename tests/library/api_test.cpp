#include "support/helpers.hpp"

#include <cstring>
#include <thread>

namespace gpufluid::testing {
namespace {

TEST(Api, NullHandlesAndPointersAreErrors) {
    gf_solver* solver = nullptr;
    gf_solver_def def = detail::defaults(gf_solver_def_init);
    EXPECT_EQ(gf_solver_create(nullptr, &def, &solver), GF_ERROR_INVALID_ARGUMENT);
    EXPECT_STREQ(gf_last_error(), "the lattice is null");
    const Solver live(closedBox({4, 4}), latticeUnits());
    for (const gf_status status :
         {gf_solver_step(nullptr, 1), gf_solver_get_info(live.handle(), nullptr),
          gf_lattice_create(nullptr, nullptr),
          gf_solver_read_field(live.handle(), GF_FIELD_PRESSURE, nullptr, 16, 0, GF_MEMORY_HOST),
          gf_solver_sample(live.handle(), GF_FIELD_PRESSURE, nullptr, 1, nullptr),
          gf_obstacle_create(live.handle(), nullptr, nullptr),
          gf_obstacles_get_loads(live.handle(), nullptr, nullptr, 1), gf_coupler_get_count(nullptr, nullptr),
          gf_mesh_get_info(nullptr, nullptr), gf_solver_def_init(nullptr, sizeof def)})
        EXPECT_EQ(status, GF_ERROR_INVALID_ARGUMENT);
    gf_solver_destroy(nullptr);
    gf_lattice_destroy(nullptr);
    gf_mesh_destroy(nullptr);
    gf_coupler_destroy(nullptr);
}

TEST(Api, BadValuesAreNamed) {
    const auto solverWith = [](const SolverOptions& options) {
        return [options] { Solver(closedBox({4, 4}), options); };
    };
    EXPECT_THAT(refusal([] { closedBox({-1, 4}); }), HasSubstr("size must be above 0"));
    EXPECT_THAT(refusal([] {
                    Lattice({.size = {1, 1}, .cellSize = NAN});
                }),
                HasSubstr("cell_size must be a finite"));
    EXPECT_THAT(refusal([] {
                    Lattice({.size = {1, 1}, .cellSize = 0.1, .velocitySet = VelocitySet::d3q19});
                }),
                HasSubstr("size is 2D"));
    EXPECT_THAT(refusal([] { periodicBox({4, 4}).setFace(Face::xMin, {}); }), HasSubstr("periodic"));
    EXPECT_THAT(refusal([] {
                    closedBox({4, 4}).setFace(Face::xMin, {.velocity = {1}});
                }),
                HasSubstr("its own plane"));
    EXPECT_THAT(refusal(solverWith({.viscosity = 0})), HasSubstr("viscosity"));
    EXPECT_THAT(refusal(solverWith({.density = INFINITY})), HasSubstr("density"));
    EXPECT_THAT(refusal(solverWith({.threads = -1})), HasSubstr("threads"));
    EXPECT_THAT(refusal(solverWith({.backend = Backend::cuda, .device = 99}), GF_ERROR_NO_DEVICE),
                HasSubstr("CUDA"));
    EXPECT_THAT(refusal([] {
                    Solver(tunnel({4, 4}, 9), {.maxSpeed = 1});
                }),
                HasSubstr("x_min has a speed of 9"));

    Solver solver(closedBox({4, 4, 4}), latticeUnits());
    EXPECT_THAT(refusal([&] { solver.advance(NAN); }), HasSubstr("seconds"));
    EXPECT_THAT(refusal([&] { solver.step(-1); }), HasSubstr("steps"));
    EXPECT_THAT(refusal([&] { Obstacle(solver, Shape::sphere(-1)); }), HasSubstr("radius"));
    EXPECT_THAT(refusal([&] { Obstacle(solver, Shape::cylinder(1)); }), HasSubstr("length"));
    EXPECT_THAT(refusal([&] {
                    Obstacle(solver, Shape::sphere(1).at({}, {0, 0, 0, 0}));
                }),
                HasSubstr("no rotation"));
}

TEST(Api, AGridThatDoesNotFitNamesACellSizeThatWould) {
    for (const double cells : {1e4, 1e12})
        EXPECT_THAT(
            refusal(
                [&] {
                    Solver(Lattice({.size = {1, 1, 1}, .cellSize = 1 / cells}), {.backend = Backend::cpu});
                },
                GF_ERROR_OUT_OF_MEMORY),
            ::testing::ContainsRegex("grid needs .* are free; cell_size = 0\\.0[0-9]+ would fit"));
}

TEST(Api, OlderAndNewerStructsWork) {
    const Lattice lattice = closedBox({4, 4});
    struct {
        gf_solver_def def;
        uint64_t later;
    } longer{};
    std::memset(&longer, 0x55, sizeof longer);
    ASSERT_EQ(gf_solver_def_init(&longer.def, offsetof(gf_solver_def, density)), GF_OK);
    EXPECT_EQ(reinterpret_cast<const unsigned char*>(&longer)[offsetof(gf_solver_def, density)], 0x55);
    gf_solver* solver = nullptr;
    ASSERT_EQ(gf_solver_create(lattice.handle(), &longer.def, &solver), GF_OK);
    gf_totals totals{.struct_size = offsetof(gf_totals, kinetic_energy),
                     .reserved = 0,
                     .mass = 0,
                     .kinetic_energy = -1,
                     .max_speed = 0,
                     .momentum = {}};
    EXPECT_EQ(gf_solver_get_totals(solver, &totals), GF_OK);
    EXPECT_EQ(totals.mass, 16000);
    EXPECT_EQ(totals.kinetic_energy, -1);
    gf_solver_destroy(solver);

    ASSERT_EQ(gf_solver_def_init(&longer.def, sizeof longer), GF_OK);
    EXPECT_EQ(gf_solver_create(lattice.handle(), &longer.def, &solver), GF_OK);
    gf_solver_destroy(solver);
    longer.later = 1;
    EXPECT_EQ(gf_solver_create(lattice.handle(), &longer.def, &solver), GF_ERROR_UNSUPPORTED);
    EXPECT_EQ(solver, nullptr);
}

struct CountingAllocator {
    int64_t held = 0;
    int left = 1 << 30;

    void lendTo(gf_hooks& hooks) {
        hooks.allocator_user = this;
        hooks.allocate = [](void* user, uint64_t bytes, uint64_t alignment, gf_memory) -> void* {
            auto& self = *static_cast<CountingAllocator*>(user);
            if (self.left-- == 0) return nullptr;
            self.held += int64_t(bytes);
            return std::aligned_alloc(alignment, (bytes + alignment - 1) / alignment * alignment);
        };
        hooks.release = [](void* user, void* pointer, uint64_t bytes, gf_memory) {
            static_cast<CountingAllocator*>(user)->held -= int64_t(bytes);
            std::free(pointer);
        };
    }
};

TEST(Hooks, EachAllocationMayFailWithoutALeak) {
    bool hasFailed = true;
    for (int granted = 0; hasFailed; ++granted) {
        CountingAllocator allocator{.left = granted};
        SolverOptions options = latticeUnits();
        allocator.lendTo(options.hooks);
        const std::string message = refusal(
            [&] {
                Solver solver(tunnel({12, 8}, 0.05), options);
                Obstacle body(solver, Shape::mesh(boxTriangles({3, 3, 3}).mesh()).at({5, 4}),
                              {.wall = Wall::curved});
                ParticleCoupler tracers(solver);
                tracers.seed(Shape::sphere(1).at({2, 2}), 5);
                body.setVertices(boxTriangles({3.2, 3, 3}).vertices);
                solver.step(3);
                EXPECT_EQ(solver.info().bytes, uint64_t(allocator.held));
                hasFailed = false;
            },
            GF_ERROR_OUT_OF_MEMORY);
        EXPECT_EQ(message.starts_with("could not allocate"), hasFailed);
        EXPECT_EQ(allocator.held, 0);
    }
}

TEST(Hooks, JobsMayRunInAnyOrderAndSolversOnAnyThreads) {
    const auto hashWith = [](gf_run_jobs_fn runJobs, int* calls) {
        SolverOptions options = latticeUnits();
        options.threads = 3;
        options.hooks.run_jobs = runJobs;
        options.hooks.jobs_user = calls;
        Solver solver(periodicBox({24, 24, 24}), options);
        stir(solver);
        solver.step(12);
        return solver.stateHash();
    };
    int calls = 0;
    uint64_t backwards = 0;
    std::thread other([&] {
        backwards = hashWith(
            [](void* user, int32_t count, gf_job_fn job, void* context) {
                ++*static_cast<int*>(user);
                while (count-- > 0) job(context, count);
            },
            &calls);
    });
    const uint64_t own = hashWith(nullptr, nullptr);
    other.join();
    EXPECT_EQ(backwards, own);
    EXPECT_GT(calls, 0);
}

TEST(Api, ACouplerMayOutliveItsSolver) {
    auto solver = std::make_unique<Solver>(closedBox({4, 4}), latticeUnits());
    const ParticleCoupler tracers(*solver);
    solver.reset();
    EXPECT_THAT(refusal([&] { (void)tracers.count(); }), HasSubstr("destroyed"));
}

} // namespace
} // namespace gpufluid::testing
