// The volume-of-fluid free surface on the lattice Boltzmann method. Its steps are in stepping.cpp and
// faces.cpp, what callers see and do in liquid.cpp and fields.cpp, its checks in findings.cpp, and its saved
// state in state.cpp.
#pragma once

#include "methods/free_surface/halo_exchange.hpp"
#include "methods/free_surface/passes.hpp"
#include "methods/free_surface/settings.hpp"
#include "methods/free_surface/tap.hpp"
#include "solver/fixed_clock.hpp"
#include "solver/level_faces.hpp"
#include "solver/liquid.hpp"
#include "solver/method.hpp"

namespace gf {

class FreeSurfaceMethod final : public Method, FixedStepper, Liquid {
public:
    FreeSurfaceMethod(Solver& solver, const FreeSurfaceSettings& settings);

    void describe(gf_solver_info& info) const override;
    [[nodiscard]] gf_totals totals() override;
    [[nodiscard]] uint64_t hash() override;
    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override {
        halo_.refresh(state_.cells.types);
        passes_.sampleFlow(points, count, flows, bodies().current());
    }
    void synchronize() override;
    void audit() override;

    void add(const gf_shape_def& shape, Double3 velocity) override;
    [[nodiscard]] gf_liquid_info account() override;
    void sampleDepth(std::span<const gf_vec3> points, float* depths) override;
    void extractSurface() override;
    [[nodiscard]] std::unique_ptr<Source> makeSource(const gf_source_def& def, const gf_shape_def& shape,
                                                     bool isDrain) override;

private:
    /// Whether anything but the surface lets liquid in, and out.
    struct Passages {
        bool in, out;
    };

    /// The field that the caller is writing.
    struct Writing {
        WrittenFlow field;
        Buffer<WrittenVelocity> velocities;
    };

    void registerFields();
    void readFill(const ArrayArgument& values);
    void writeFill(const ArrayArgument& values);
    void writeFlowField(WrittenFlow field, const std::function<void()>& write);

    /// Returns the mass that rounding has taken from the array.
    [[nodiscard]] int64_t importFill(CallerArray& array, const Buffer<float>& fills);

    /// Makes the reserve of all ranks change(what it is).
    void editReserve(const std::function<int64_t(int64_t)>& change);

    void setGravity(Double3 gravity) override;
    void setViscosity(double viscosity) override;
    void transfer(Archive& archive) override;
    void transferCells(Archive& archive);

    void readFlow(const FlowBox& flow) override { passes_.readFlow(flow, bodies().current()); }
    void writeFlow(const FlowBox& flow) override;

    void takeSteps(int64_t first, int steps, const BodyFrame& frames, Watchdog watchdog) override;
    void fetchResults() override;
    void checkResults() override;
    [[nodiscard]] std::string remedy() const override;

    void checkSpeeds();
    void checkRoom();
    void auditDensity();
    void auditInflows();

    /// What to change for a time step that is shorter by this factor.
    [[nodiscard]] std::string shorterStep(double factor) const;

    /// Brings the solid cells in line with the bodies.
    void stamp(const BodyFrame& frame);

    void measureInflows(const BodyFrame& frame);
    void runSources(int64_t step);
    [[nodiscard]] Passages passages() const;

    /// The excess density that the weight of the deepest liquid causes.
    [[nodiscard]] float restingDensity() const {
        return float(3 * length(block_.force()) * settings_.depth / units().length);
    }

    /// The passes of a step up to the collision.
    void moveLiquid(const Faces& faces, const BodyFrame& frame, Watchdog watchdog);
    void balance();

    /// With the sums of all ranks.
    [[nodiscard]] Ledger pooled(Ledger ledger) const;

    /// A zero for each cell that is held. If any rank has no room for it, all fail.
    template <class T = float>
    [[nodiscard]] Buffer<T> scratch(bool isNeeded = true) {
        Buffer<T> values(backend());
        if (isNeeded) team().together([&] { values = zeroed<T>(backend(), heldCount()); });
        return values;
    }

    [[nodiscard]] Buffer<float> hydrostaticPressures(const Buffer<float>& wanted);

    [[nodiscard]] Buffer<float> presentFills();

    /// Has change(wanted) queue the pass that makes a fill per cell the liquid.
    void adopt(const Buffer<float>& fills, const std::function<void(WantedFill)>& change);
    void lay(const Buffer<float>& fills, Float3 velocity, bool replacesAll);

    [[nodiscard]] Census census();
    [[nodiscard]] Plumb plumb() const { return Plumb::along(block_.force(), domain().grid.dimensions); }
    [[nodiscard]] LiquidSums sums();
    [[nodiscard]] double volumeOf(int64_t mass) const {
        return units().volume() * massQuantum * double(mass);
    }
    [[nodiscard]] size_t heldCount() const { return static_cast<size_t>(layout_.count); }
    [[nodiscard]] size_t ownCount() const { return static_cast<size_t>(domain().grid.ownCount()); }

    FixedClock& clock_;
    FreeSurfaceSettings settings_;
    Double3 bodyForce_; ///< m/s².
    Block block_;
    int ghostPlanes_;
    CellLayout layout_;
    Buffer<uint8_t> types_, nextTypes_, notes_;
    Buffer<InterfaceMass> masses_, nextMasses_;
    Buffer<float> capillaryPressures_;
    Buffer<Ledger> ledger_;
    Buffer<InflowArea> inflowAreas_;
    LevelFaces levelFaces_;
    LiquidState state_;
    LiquidPasses passes_;
    LiquidHaloExchange halo_;
    uint64_t editsStamped_ = 0;

    const Writing* writing_ = nullptr;
    WrittenFlow written_{};

    StepSummary lastStep_{};
    bool hasLiquid_ = false;
    bool warnedOfEmptiness_ = false;
    std::optional<int64_t>
        compressedSince_; ///< The step of the first of the audits in a row that found it so.

    Buffer<LiquidSums> rowSums_;
    Buffer<Census> census_;
};

} // namespace gf
