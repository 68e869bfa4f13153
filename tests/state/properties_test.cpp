// Random scenes and random calls. They are the same in each run, unless RC_PARAMS says otherwise, as in
// RC_PARAMS="seed=7 max_success=5000".
#include "state/allocator.hpp"
#include "state/comparing.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace gpufluid::testing {
namespace {

void holds(int cases, const std::function<void()>& property) {
    rc::detail::TestParams parameters = rc::detail::configuration().testParams;
    if (std::getenv("RC_PARAMS") == nullptr) {
        parameters.seed = 1;
        parameters.maxSuccess = cases;
    }
    rc::detail::TestListenerAdapter silence;
    const rc::detail::TestResult result =
        rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters, silence);
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << "seed " << parameters.seed << ": " << report.str();
}

int pick(int low, int high) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1)); }
double between(double low, double high) { return low + (high - low) * pick(0, 997) / 997; }

/// In lattice units.
struct RandomScene {
    explicit RandomScene(Method method) : method(method) {
        const bool isSheet = method == Method::shallowWater, isLiquid = isSheet || hasSurface();
        const int dimensions = isSheet ? 2 : method == Method::sph ? 3 : pick(2, 3);
        for (int axis = 0; axis < dimensions; ++axis) {
            lattice.periodic[size_t(axis)] = pick(0, 2) == 0;
            lattice.size[axis] = pick(isLiquid ? 4 : 1, axis == 0 ? 21 : 8);
        }
        if (isLiquid) lattice.gravity[isSheet ? 2 : dimensions - 1] = isSheet ? -0.02 : -2e-4;
        if (dimensions == 3 && method == Method::lbm) lattice.velocitySet = VelocitySet(pick(2, 4));
        for (int face = 0; face < 2 * dimensions; ++face)
            if (!lattice.periodic[size_t(face / 2)] && pick(0, 1) == 0)
                faces[Face(face)].type = Boundary::slip;
        if (!lattice.periodic[0] && pick(0, 2) == 0) {
            faces[Face::xMin] = {.type = Boundary::inflow, .velocity = {between(0.01, 0.04)}};
            faces[Face::xMax] = {.type = Boundary::outflow};
        }
        for (int count = pick(0, 3); count > 0; --count) addObstacle(dimensions);
    }

    [[nodiscard]] bool hasSurface() const { return method == Method::freeSurface || method == Method::sph; }

    void addObstacle(int dimensions) {
        const double size = between(0.6, 1.8);
        const std::array shapes{Shape::sphere(size), Shape::box({2 * size, size, 3}), Shape::capsule(size, 1),
                                Shape::mesh(boxTriangles({2, 1.5, 2}).mesh(), size)};
        Vec3 position;
        for (int axis = 0; axis < dimensions; ++axis)
            position[axis] = between(-0.1, 1.1) * lattice.size[axis];
        obstacles.emplace_back(shapes[size_t(pick(0, 3))].at(position, Quat::about({0, 0, 1}, between(0, 3))),
                               ObstacleOptions{.velocity = {0, pick(0, 1) * between(-0.02, 0.02)}});
    }

    /// The velocity after a few steps, over which the account of the mass must balance.
    [[nodiscard]] std::vector<float> run(Backend backend) const {
        Lattice domain(lattice);
        for (const auto& [face, options] : faces) domain.setFace(face, options);
        SolverOptions options = latticeUnits(0.05, backend);
        options.method = method;
        options.smoke = {.tolerance = 1e-6, .maxCycles = 30};
        options.sph.pressureSolver = PressureSolver::weaklyCompressible;
        Solver solver(domain, options);
        for (const auto& [shape, obstacle] : obstacles) (void)Obstacle(solver, shape, obstacle);
        const bool isLiquid = method == Method::shallowWater || hasSurface();
        if (isLiquid) Liquid(solver).add(Shape::box({0.7 * 2 * lattice.size.x, 6.6, 5}));
        solver.fillVelocity({0.02, 0.01});
        const auto mass = [&] {
            if (!isLiquid) return solver.totals().mass;
            const gf_liquid_info info = Liquid(solver).info();
            return info.volume - info.inflow + info.outflow + info.drained;
        };
        const double before = mass();
        solver.advance(4);
        // A body that squeezes a sealed pocket of smoke leaves no flow to agree on.
        if (method == Method::smoke) RC_PRE(Smoke(solver).info().divergence < 1e-5);
        const bool isOpen = faces.contains(Face::xMin) && faces.at(Face::xMin).type == Boundary::inflow;
        if (isLiquid || !isOpen) RC_ASSERT(std::abs(mass() - before) <= 1e-5 * std::max(before, 1.0));
        std::vector<float> velocities = solver.read(Field::velocity);
        if (method != Method::shallowWater) return velocities;
        // The velocity of a film is a quotient of two roundings, so a sheet is judged by its discharge.
        const std::vector<float> depths = solver.read(Field::depth);
        for (size_t index = 0; index < velocities.size(); ++index) velocities[index] *= depths[index / 3];
        return velocities;
    }

    Method method;
    LatticeOptions lattice{.cellSize = 1};
    std::map<Face, FaceOptions> faces;
    std::vector<std::pair<Shape, ObstacleOptions>> obstacles;
};

class RandomScenesAgree : public ::testing::TestWithParam<int> {
    void SetUp() override { skipWithoutBackend(); }
};
INSTANTIATE_TEST_SUITE_P(OfMethod, RandomScenesAgree, ::testing::Range(0, GF_METHOD_SMOKE + 1));

TEST_P(RandomScenesAgree, WithTheReferenceAndKeepTheirMass) {
    holds(backendUnderTest() == Backend::cpu ? 30 : 2, [] {
        const RandomScene scene{Method(GetParam())};
        const std::vector<float> tested = scene.run(backendUnderTest()),
                                 expected = scene.run(Backend::reference);
        double largest = 0.02, squares = 0;
        for (size_t index = 0; index < expected.size(); ++index) {
            largest = std::max<double>(largest, std::abs(expected[index]));
            squares += std::pow(tested[index] - expected[index], 2);
        }
        RC_ASSERT(std::sqrt(squares / double(expected.size())) <= 2e-4 * largest);
    });
}

/// Mostly of the size of a world, and now and then anything.
double anyNumber() {
    const std::array<double, 10> wild{0, -1, 1e-30, 1e-4, 40, 1e7, -1e20, 1e300, HUGE_VAL, NAN};
    return pick(0, 11) == 0 ? wild[size_t(pick(0, 9))] : between(0.02, 0.5);
}

/// Makes calls on a world with any arguments, and with handles that may be stale.
class Caller {
public:
    explicit Caller(World& world)
        : world_(world), solver_(world.solver), snapshot_(solver_), checkpoint_(save(solver_)) {}

    void call() {
        const std::vector<std::function<void()>> calls{
            [&] { solver_.step(pick(-1, 3)); },
            [&] { solver_.step(2); },
            [&] { solver_.advance(std::min(anyNumber(), 3.0) * solver_.info().time_step); },
            [&] { solver_.setGravity(-1 * vector()); },
            [&] { solver_.setViscosity(0.1 * anyNumber()); },
            [&] { solver_.fillVelocity(vector()); },
            [&] { solver_.write(field(), std::vector(solver_.info().cells, float(anyNumber()))); },
            [&] { (void)solver_.read(field()); },
            [&] { (void)solver_.sample(field(), std::array{vector()}); },
            [&] { (void)solver_.totals(); },
            [&] { world_.obstacles.emplace_back(solver_, shape(), obstacleOptions()); },
            [&] { any(world_.obstacles).remove(); },
            [&] {
                any(world_.obstacles).place({vector(), {}, vector(), {0, 0, anyNumber()}});
            },
            [&] { any(world_.obstacles).moveTo(vector()); },
            [&] { any(world_.obstacles).setEnabled(pick(0, 1) != 0); },
            [&] { any(world_.obstacles).setPorosity(anyNumber()); },
            [&] { any(world_.obstacles).setVertices(vertices()); },
            [&] { (void)any(world_.obstacles).info(); },
            [&] { Liquid(solver_).add(shape(), vector()); },
            [&] { (void)Liquid(solver_).surface(); },
            [&] {
                world_.sources.emplace_back(solver_, shape(),
                                            SourceOptions{SourceKind(pick(0, 1)), vector(), 0.01});
            },
            [&] { any(world_.sources).aim(shape(), vector()); },
            [&] { any(world_.sources).remove(); },
            [&] {
                world_.emitters.emplace_back(solver_, shape(),
                                             EmitterOptions{Emission(pick(0, 1)), anyNumber()});
            },
            [&] { any(world_.emitters).remove(); },
            [&] {
                Scalars(solver_).splat({vector(), anyNumber(), vector(), anyNumber(), anyNumber()});
            },
            [&] { ShallowWater(solver_).setRain(anyNumber()); },
            [&] { any(world_.couplers).seed(shape(), uint64_t(pick(-1, 20))); },
            [&] { (void)any(world_.couplers).read(Attribute(pick(0, 7))); },
            [&] {
                world_.couplers.emplace_back(solver_, CouplerOptions{Coupling(pick(0, 2)), 0, 0, 50});
            },
            [&] {
                world_.couplers.erase(world_.couplers.end() - (world_.couplers.empty() ? 0 : 1),
                                      world_.couplers.end());
            },
            [&] { snapshot_.take(); },
            [&] { snapshot_.restore(); },
            [&] { load(solver_, checkpoint_); },
            [&] { reload(); }};
        calls[size_t(pick(0, int(calls.size()) - 1))]();
    }

private:
    /// Whatever can be saved can be loaded.
    void reload() {
        checkpoint_ = save(solver_);
        const uint64_t hash = solver_.stateHash();
        RC_ASSERT(gf_solver_load(solver_.handle(), checkpoint_.data(), checkpoint_.size()) !=
                  GF_ERROR_FORMAT);
        RC_ASSERT(solver_.stateHash() == hash);
    }

    template <class Things>
    static typename Things::value_type& any(Things& things) {
        if (things.empty()) throw Error(GF_ERROR_UNSUPPORTED, "there is none");
        return things[size_t(pick(0, int(things.size()) - 1))];
    }

    static Field field() { return Field(pick(0, int(Field::temperature))); }

    [[nodiscard]] Vec3 vector() const {
        const bool isFlat = solver_.latticeInfo().dimensions == 2 && pick(0, 7) != 0;
        return {anyNumber(), anyNumber(), isFlat ? 0 : anyNumber()};
    }

    [[nodiscard]] Shape shape() const {
        const double size = 0.3 * anyNumber();
        const std::array shapes{Shape::sphere(size), Shape::box({size, 0.1, 0.2}), Shape::cylinder(0.1, size),
                                Shape::mesh(boxTriangles({1, 1, 1}).mesh(), size)};
        return shapes[size_t(pick(0, 3))].at(vector());
    }

    [[nodiscard]] ObstacleOptions obstacleOptions() const {
        return {.wall = Wall(pick(0, 1)),
                .velocity = pick(0, 1) * vector(),
                .density = pick(0, 1) * 3000 * anyNumber(),
                .role = Role(pick(0, 3) / 3)};
    }

    static std::vector<float> vertices() {
        std::vector<float> values(18);
        for (float& value : values) value = float(between(-1, 1));
        values[0] = float(anyNumber());
        return values;
    }

    World& world_;
    Solver& solver_;
    Snapshot snapshot_;
    Bytes checkpoint_;
};

GF_FOR_EACH_WORLD(RandomCalls, allKinds);

TEST_P(RandomCalls, GiveAStatusAndLeakNothing) {
    holds(8, [] {
        FailingAllocator allocator;
        {
            World world(GetParam(), allocator.machine());
            Caller caller(world.furnish());
            for (int count = pick(1, 60); count > 0; --count) {
                try {
                    caller.call();
                } catch (const Error& error) {
                    if (error.status() == GF_ERROR_INTERNAL) RC_FAIL(error.what());
                }
            }
        }
        RC_ASSERT(allocator.bytes == 0);
    });
}

} // namespace
} // namespace gpufluid::testing
