// Smoothed particle hydrodynamics. Its steps are in stepping.cpp, what callers add and take in emitters.cpp
// and hoses.cpp, what they see of it in fields.cpp, and its saved state in state.cpp.
#pragma once

#include "kernels/sph/fields.hpp"
#include "kernels/sph/move.hpp"
#include "kernels/surface/lines.hpp"
#include "methods/sph/body_walls.hpp"
#include "methods/sph/store.hpp"
#include "solver/adaptive_clock.hpp"
#include "solver/level_faces.hpp"
#include "solver/liquid.hpp"
#include "solver/method.hpp"
#include "solver/placed_shape.hpp"

namespace gf {

/// For the shapes that are filled with particles, and for hoses and sinks.
inline const BodyRules sphRegionRules{.leastVoxels = 16};

constexpr double fastestParticle = 1e4; ///< m/s.

class SphMethod final : public Method, AdaptiveStepper, Liquid, ParticleLiquid {
public:
    static constexpr gf_method id = GF_METHOD_SPH;

    explicit SphMethod(Solver& solver);

    void describe(gf_solver_info& info) const override;
    [[nodiscard]] gf_totals totals() override;
    [[nodiscard]] uint64_t hash() override;
    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override;

    void add(const gf_shape_def& shape, Double3 velocity) override {
        fill(shape, birthOf(velocity, Double3::all(1), 0));
    }
    [[nodiscard]] gf_liquid_info account() override;
    void sampleDepth(std::span<const gf_vec3> points, float* depths) override;
    void extractSurface() override;
    [[nodiscard]] std::unique_ptr<Source> makeSource(const gf_source_def& def, const gf_shape_def& shape,
                                                     bool isDrain) override;

    /// From SI.
    [[nodiscard]] Birth birthOf(Double3 velocity, Double3 color, double value) const;
    void fill(const gf_shape_def& shape, const Birth& birth);
    void emit(const gf_particles_def& arrays, const Birth& birth);

    [[nodiscard]] uint64_t particleCount() override;
    [[nodiscard]] gf_sph_info sphInfo();
    void read(gf_attribute attribute, const ArrayArgument& values) override;
    void readIndices(int width, uint32_t* indices, uint64_t count, gf_memory memory);

    [[nodiscard]] uint64_t vacancies() const override { return capacity_ - hostLedger_.count; }
    void addParticles(std::span<const float> positions, std::span<const float> velocities) override;
    void removeParticles(const std::function<void(const ParticleArrays&)>& mark) override;

private:
    /// A hose, a sink, or a face that gives or takes particles.
    class Hose final : public Source {
    public:
        /// `rate` is in m³/s, or 0 for none.
        Hose(SphMethod& method, SphSource::Kind kind, const Birth& birth, double rate);

        void aim(const gf_shape_def& shape, Double3 velocity) override;
        void refill(double volume) override;
        [[nodiscard]] double moved() const override {
            return double(isDrain ? state().taken : state().given);
        }
        void transfer(Archive& archive) override;

        /// Makes it a face, which lets particles in through these of its cells.
        void cover(int face, const CellBox& cells, Double3 velocity);
        void transferFace(Archive& archive);

        [[nodiscard]] HoseState state() const { return state_.download()[0]; }

        /// Call the first before the back end's finish(), and the second after it.
        void fetch() { state_.fetch(&fetched_); }
        void checkDelivery(gf_source id) const;

        PlacedShape place;
        SphSource flow;

    private:
        /// What a checkpoint holds of any source, beside its state.
        struct Stored {
            bool isSink;
            Birth birth;
        };

        /// `velocity` gives a spring only its direction.
        void layOut(const PlacedShape& shape, Float3 velocity, bool isSpring);

        /// Returns the area that they stand for.
        double layOutSites(const PlacedShape& shape, Float3 direction);

        [[nodiscard]] Stored transferFlow(Archive& archive);

        SphMethod& method_;
        double rate_;
        Float3 aimed_{};
        HoseState fetched_{};
        Buffer<HoseState> state_;
        Buffer<int32_t> numbers_;
        Buffer<Site> sites_;
    };

    void setGravity(Double3 gravity) override;
    void setViscosity(double viscosity) override { viscosity_ = float(viscosity / units().viscosity()); }
    void transfer(Archive& archive) override;
    void transferParticles(Archive& archive);

    [[nodiscard]] double workPerStep() const override { return 200.0 * hostLedger_.count; }
    [[nodiscard]] StepRange stepRange() const override;
    void prepareSteps(int steps, double seconds) override;
    void takeStep() override;
    void solvePressure(const Pairs& pairs, Constraint constraint, Int3 extent);
    void moveOn(const Quad* unkicked);
    void fetchResults() override;
    void checkResults() override;
    void beginAdvance() override;
    [[nodiscard]] std::string remedy() const override { return "raise max_speed"; }

    void readFlow(const FlowBox& flow) override;
    void writeFlow(const FlowBox& flow) override;
    void restart(Field written) override;
    void imprint(const BodyFrame& frame, int body, CellBox reach) override;
    [[nodiscard]] FlowLimits flowLimits() const override { return {speedLimit(), 0}; }

    void registerFields();
    [[nodiscard]] FieldView fillView();

    [[nodiscard]] static Zone zoneOf(const PlacedShape& place);
    [[nodiscard]] double fewestParticlesIn(const PlacedShape& place);
    void addFaces();
    [[nodiscard]] CellBox cellsUnderLevel(int face) const;
    void runSources();

    /// Drops the particles that are marked as gone, and brings the host's ledger up to date.
    void arrange();
    void forEachOpenSource(const auto& visit) const {
        for (const auto& face : faces_) visit(face->flow);
        sources.forEachOpen<Hose>([&](const Hose& hose) { visit(hose.flow); });
    }
    void reserve(uint64_t more);
    void admit(uint32_t count);
    void expect(float speed);
    [[nodiscard]] double depthAlong(Double3 acceleration) const; ///< m.
    [[nodiscard]] float speedLimit() const;
    [[nodiscard]] int64_t slots() const;
    [[nodiscard]] Vacancy vacancy() { return {store_.particles(), store_.bins(), bodyWalls_.now()}; }
    [[nodiscard]] Smoothed smoothed();
    [[nodiscard]] SphFlow sphFlow() { return {smoothed(), bodyWalls_.now()}; }
    [[nodiscard]] ParticleSums sums();
    [[nodiscard]] double volumeOf(uint64_t particles) const { return units().volume() * double(particles); }

    AdaptiveClock& clock_;

    // In spacings and seconds.
    gf_sph_def def_;
    bool solvesPressure_;
    uint64_t capacity_;
    double givenStep_;
    double depth_;
    Double3 bodyForce_;
    Float3 acceleration_{};
    float maxSpeed_ = 0; ///< The scale of the flow, which the speed of sound and the longest step follow.
    float viscosity_;
    Tension tension_;
    Smoothing smoothing_{};
    Buffer<WallEffect> wallEffects_{backend()};

    ParticleStore store_;
    BodyWalls bodyWalls_;
    SphLedger hostLedger_{};
    int64_t mostSlots_ = 0; ///< That the queued steps can come to use.

    LevelFaces levelFaces_;
    std::vector<std::unique_ptr<Hose>> faces_;
    std::vector<SphSource> openSources_;
    Buffer<SphSource> deviceSources_{backend()};
    uint64_t sourceEditsSeen_ = UINT64_MAX;
    uint64_t refusedBefore_ = 0; ///< Particles, before this advance.
    bool isFull_ = false;

    Buffer<Flow> unwritten_{backend()}; ///< The slab that is being written, as it was.
    Buffer<float> fill_{backend()};
    Buffer<ParticleSums> sums_{backend()};
};

} // namespace gf
