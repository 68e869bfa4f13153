// One uniform grid of populations, with its own units, relaxation, boundaries and halo. A lattice method adds
// the kernels that step it.
#pragma once

#include "backends/launch.hpp"
#include "backends/team/halo.hpp"
#include "lattice/boundaries.hpp"
#include "lattice/curved_walls.hpp"
#include "lattice/settings.hpp"
#include "lattice/stores.hpp"

#include <variant>

namespace gf {

class Block {
public:
    /// Refuses a grid whose populations, with what else a method keeps per cell, do not fit in memory.
    static void requireRoom(const Backend& backend, const Domain& domain, gf_precision precision,
                            double ownBytesPerCell);

    /// The populations start with no value.
    Block(Backend& backend, const Domain& domain, const SolverSetup& setup, const LbmSettings& settings);

    [[nodiscard]] Backend& backend() const { return backend_; }
    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] const Units& units() const { return units_; }
    [[nodiscard]] const LbmSettings& settings() const { return settings_; }
    [[nodiscard]] const Boundaries& boundaries() const { return boundaries_; }
    [[nodiscard]] CurvedWalls& curvedWalls() { return curvedWalls_; }

    /// In cells per step².
    [[nodiscard]] Float3 force() const { return settings_.collision.force; }

    /// In m/s² and m²/s. A viscosity that is too high for the time step is refused.
    void setAcceleration(Double3 acceleration) { settings_.setForce(acceleration / units_.acceleration()); }
    void setViscosity(double viscosity) { settings_.changeViscosity(viscosity, units_); }

    /// Calls use(store) with the store in its own type, as it is now or will be so many steps ahead.
    template <class Use>
    void withStore(const Use& use, int stepsAhead = 0) const {
        std::visit([&](const auto& held) { use(stepsAhead % 2 == 0 ? held.store : held.store.next()); },
                   held_);
    }

    /// Call it once every cell has collided so many times.
    void stream(int steps = 1);

    /// Sets every population to that of fluid at rest.
    void clear();

    /// Lists the populations that cross the cuts between ranks: five per cell of a cut in D3Q19. Such a link
    /// has its two slots on both ranks, and each sends what its cells have sent. In reverse, a rank's
    /// arrivals replace its neighbour's copies of them.
    void listCrossing(Halo& halo, int stepsAhead = 0, bool inReverse = false) const;

    /// Sends those, and what the outflows remember, once the first and the last plane have taken a step.
    void startExchange(const Outflows& outflows, int stepsAhead = 0);
    void finishExchange() { halo_.finish(); }

    /// What each cell has sent, and what is to arrive through the faces that have a bit in `outflows`.
    void transferPopulations(Archive& archive, unsigned outflows = 0);

    /// The populations, what the outflows remember before the step with this number, and the meters.
    void transferWithOutflows(Archive& archive, int64_t step);

private:
    template <class Store>
    struct Held {
        Store store;
        Buffer<typename Store::Storage> slots;
    };
    template <class... Stores>
    using HeldOneOf = std::variant<Held<Stores>...>;
    using AnyHeld = WithEveryStore<HeldOneOf>;

    static AnyHeld allocate(Backend& backend, const Domain& domain, gf_precision precision);

    Backend& backend_;
    Grid grid_;
    Units units_;
    LbmSettings settings_;
    Boundaries boundaries_;
    CurvedWalls curvedWalls_;
    Halo halo_;
    AnyHeld held_;
};

} // namespace gf
