// The shallow-water method. Its steps are in stepping.cpp, what callers do to it in edits.cpp and
// sources.cpp, what they see of it in fields.cpp, and its saved state in state.cpp.
#pragma once

#include "kernels/shallow_water/edits.hpp"
#include "kernels/shallow_water/fields.hpp"
#include "methods/shallow_water/boundaries.hpp"
#include "methods/shallow_water/floaters.hpp"
#include "methods/shallow_water/spray.hpp"
#include "solver/adaptive_clock.hpp"
#include "solver/liquid.hpp"
#include "solver/method.hpp"

namespace gf {

constexpr float fastestWater = 1e3F; // m/s

class ShallowWaterMethod final : public Method, AdaptiveStepper, Liquid {
public:
    static constexpr gf_method id = GF_METHOD_SHALLOW_WATER;

    explicit ShallowWaterMethod(Solver& solver);

    void describe(gf_solver_info& info) const override;
    [[nodiscard]] gf_totals totals() override;
    [[nodiscard]] uint64_t hash() override;
    void audit() override;
    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override;

    void add(const gf_shape_def& shape, Double3 velocity) override;
    [[nodiscard]] gf_liquid_info account() override;
    void sampleDepth(std::span<const gf_vec3> points, float* depths) override {
        fields().sample(GF_FIELD_DEPTH, points, depths);
    }
    void extractSurface() override;
    [[nodiscard]] std::unique_ptr<Source> makeSource(const gf_source_def& def, const gf_shape_def& shape,
                                                     bool isDrain) override;

    /// The heights are those of the whole box, on every rank.
    void editBed(CellBox box, const float* heights, gf_memory memory);
    void fill(double level);
    void setRain(double rate);
    void setWind(Double3 velocity);
    [[nodiscard]] Float3 wind() const override { return forcing_.wind; }
    void setSeries(gf_face face, std::span<const double> times, std::span<const double> values);

    // For the spray. Amounts are in depths of one cell.
    [[nodiscard]] Deposits deposits() const { return {shallow_, deposits_.first()}; }
    [[nodiscard]] unsigned exits() const { return boundaries_.passable(); }
    void applyDeposits(bool isBetweenSteps);
    void noteGiven(double depth) { sources.given += depth; }
    void noteTaken(double depth) { sources.taken += depth; }
    void forgetSpray();

private:
    class Tap final : public Source {
    public:
        explicit Tap(ShallowWaterMethod& method, bool isDrain = false, double rate = 0)
            : Source(isDrain), method_(method), cells_(method.backend()), rate_(rate) {}

        void aim(const gf_shape_def& shape, Double3 velocity) override;
        [[nodiscard]] double moved() const override;
        void transfer(Archive& archive) override;
        void step() const;
        void audit() const;

    private:
        [[nodiscard]] std::vector<SourceCell> pooledCells() const;

        ShallowWaterMethod& method_;
        Buffer<SourceCell> cells_;
        float rise_ = 0; ///< m/s. It is negative for a drain.
        Float3 velocity_{};
        double rate_;            ///< m³/s, as given. A tap without one gives its area times its speed.
        double movedBefore_ = 0; ///< Where it was aimed earlier.
    };

    /// Some of the cells under a shape, and how high its top is over each; or no heights, for a level top.
    struct Footprint {
        CellBox box;
        Buffer<float> tops;
    };

    void setGravity(Double3 gravity) override;
    void takeGravity(Double3 gravity);
    void setViscosity(double viscosity) override { forcing_.viscosity = float(viscosity); }
    void transfer(Archive& archive) override;
    void transferArrays(Archive& archive);
    void transferTiles(Archive& archive);
    void upgradeFromVersion1();
    void prepareToSave(const Archive& archive) override;

    [[nodiscard]] StepRange stepRange() const override;
    [[nodiscard]] double workPerStep() const override { return double(domain().grid.cellCount()); }
    void prepareSteps(int steps, double seconds) override;
    void beforeStep() override;
    void takeStep() override;
    template <class Scheme>
    void flow();
    template <class Scheme>
    void flowInRows(int first, int count);

    [[nodiscard]] std::string remedy() const override;
    [[nodiscard]] std::unique_ptr<Coupler> createCoupler(const gf_coupler_def& def) override;

    void readFlow(const FlowBox& flow) override;
    void writeFlow(const FlowBox& flow) override;
    void restart(Field written) override;
    [[nodiscard]] FlowLimits flowLimits() const override;

    void registerFields();
    void registerWrites();
    [[nodiscard]] FieldView depthView() const;
    [[nodiscard]] FieldView roughnessView();
    [[nodiscard]] float* derivedArrays() { return derived_.make(shallow_, 3); } ///< Scratch.
    [[nodiscard]] FieldView derivedView(ShallowField field, int components = 1);

    /// The open cells under a shape; or the nearest, if it is smaller than a cell.
    [[nodiscard]] std::vector<SourceCell> cellsUnder(const gf_shape_def& shape);

    /// In one part if it is to be whole, and otherwise in those that are this rank's.
    [[nodiscard]] std::vector<Footprint> footprintOf(const gf_shape_def& shape, bool isWhole);
    [[nodiscard]] uint64_t raise(std::span<const Footprint> parts, double level, Double3 velocity);

    /// The box is the whole of it, and the heights are those of this rank's part.
    void writeBed(CellBox box, const ArrayArgument& heights);
    [[nodiscard]] WaterEdit waterEdit() const {
        return {shallow_, boundaries_.faces(), solver().hasDiverged()};
    }

    /// Follows a change of the bed or the water, in some of this rank's cells.
    void adoptCells(CellBox own, const float* newBed = nullptr, const float* oldBed = nullptr);

    /// Fetches what fields and samples read beyond the cuts.
    void exchangeHaloForFields();

    void countRain();
    [[nodiscard]] Float3 checkedVelocity(Double3 velocity) const;
    [[nodiscard]] float deepestAllowed() const;
    [[nodiscard]] ShallowSums sums();
    [[nodiscard]] CellBox everywhere() const { return domain().grid.own(); }
    [[nodiscard]] double volumeOf(double depth) const { return depth * square(domain().cellSize); }

    AdaptiveClock& clock_;
    bool isLattice_;
    double givenStep_; ///< s, or 0.
    Double3 bodyForce_;
    ShallowGrid shallow_{};
    Forcing forcing_{};
    FloodMaps maps_{};
    Foam foam_{};
    ShallowArrays<float> layers_{backend()}, ground_{backend()}, roughness_{backend()}, floodMaps_{backend()},
        foamLayers_{backend()}, derived_{backend()};
    float* bed_ = nullptr;
    ShallowArrays<Deposit> deposits_{backend()};
    Buffer<Tile> tiles_{backend()};
    Buffer<TilePlan> plans_{backend()};
    ShallowHaloExchange halo_;
    bool isGroundNew_ = true; ///< Whether the floor or the roughness has been written since the last step.
    ShallowBoundaries boundaries_;
    Floaters floaters_;
    SprayCoupler* spray_ = nullptr;

    // In depths of one cell, beside what the sources and faces hold.
    double escaped_ = 0, rained_ = 0;
    double rainCountedUntil_ = 0; ///< s.
    Buffer<Burial> burial_;
    Buffer<Timing> timing_;
};

} // namespace gf
