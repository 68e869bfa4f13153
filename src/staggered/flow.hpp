// A velocity without divergence on a staggered grid, among the faces and bodies of a solver, and the means to
// carry arrays along with it. Smoke steps it; the lattice Boltzmann method fills it from its populations.
#pragma once

#include "core/domain.hpp"
#include "kernels/staggered/advection.hpp"
#include "kernels/staggered/forces.hpp"
#include "staggered/projector.hpp"

namespace gf {
class Archive;
}

namespace gf::staggered {

/// The last two are conservative: `fluxes` for steps well below a cell, and `remap` (see Remapper) for any.
enum class Transport { macCormack, semiLagrangian, fluxes, remap };

class StaggeredFlow {
public:
    /// The approximate memory of one, with the cover of its bodies.
    static double bytesPerCell(const Backend& backend);

    StaggeredFlow(Backend& backend, const Domain& domain, const Units& units);

    // These two are all the state. Their ghosts are up to date between steps.
    [[nodiscard]] Components velocity() const { return velocity_.components(); }
    [[nodiscard]] float* pressure() const { return pressure_[0]; }

    [[nodiscard]] const Layout& layout() const { return apertures().layout; }
    [[nodiscard]] const Apertures& apertures() const { return projector_.apertures(); }
    [[nodiscard]] const Cover& cover() const { return cover_; }

    [[nodiscard]] int64_t step() const { return step_; }

    /// Sets the inflows and solids for a step. `edits` is the bodies' Bodies::edits.
    void meet(int64_t step, const BodyFrame& bodies, uint64_t edits);

    /// Of a component of the velocity, during that step.
    [[nodiscard]] GhostRules rulesFor(int axis) const;

    /// Advects an array, whose ghosts must be set, by one step, in any way but `remap`. `tracedRules` are for
    /// MacCormack's first pass.
    void carry(Transport transport, int facesAxis, const float* from, float* to,
               const GhostRules& tracedRules, float kept = 1);

    /// Diffuses implicitly, by `diffusivity` cells squared. It changes the ghosts of `from`. For `volumes`,
    /// see Diffuse.
    void diffuse(int facesAxis, float* from, float* to, const GhostRules& rules, double diffusivity,
                 const float* volumes = nullptr);

    struct Drive {
        bool isFromCells = false;
        bool usesPressure = true; ///< Otherwise the projection is a blow, which leaves no pressure behind.
        Forces forces{};
        double viscosity = 0;
        SeepageAlarm alarm{};
        Watchdog watchdog{};
    };

    /// Makes the velocity from another, which may be itself: adds forces and bodies, diffuses, and projects.
    void drive(Components from, const Drive& how, Effort effort);

    /// Sets the velocity from one on cells, as it is. Those need their periodic ghosts.
    void setVelocity(Components centred);

    /// Takes the divergence out of the velocity by a blow, which leaves no pressure behind.
    void project(Effort effort);

    /// An array that holds nothing from step to step.
    [[nodiscard]] float* scratch() const { return scratch_[0]; }

    /// Brings the ghosts up to date after the velocity or the pressure has been changed within the domain.
    void refreshGhosts();

    void forgetPressure() { pressure_.clear(); }
    [[nodiscard]] Progress measure() { return projector_.measure(velocity()); }
    void transfer(Archive& archive);

private:
    [[nodiscard]] Cover makeCover();
    void continueOutflows(const float* pressure);
    void coverInflows(int axis);
    void closeVelocity();

    Backend& backend_;
    Domain domain_;
    Units units_;
    Projector projector_;
    Arrays velocity_, pressure_, scratch_, covers_;
    Cover cover_;
    int64_t step_ = 0;
    uint64_t edits_ = 0;
};

/// Refuses a domain whose arrays do not fit in the bytes available, or that cannot be indexed.
void requireRoomFor(const Domain& domain, double bytesPerCell, double available);

/// Diffusion by less than this many cells squared is lost in rounding; by more than the other, it takes too
/// many rounds, and is cut short.
constexpr double leastDiffusion = 1e-8, mostDiffusion = 1e4;

} // namespace gf::staggered
