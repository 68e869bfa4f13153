// The memory of the particles, and their order.
#pragma once

#include "backends/ordering.hpp"
#include "kernels/sph/tension.hpp"

namespace gf {

class Archive;

class ParticleStore {
public:
    ParticleStore(Backend& backend, const Grid& grid, StepClock* clock, bool solvesPressure);

    /// The memory of one particle, with its list of neighbours.
    [[nodiscard]] double bytesPerSlot() const;
    [[nodiscard]] uint64_t cacheBytes() const { return lists_.size() * sizeof(uint32_t); }
    [[nodiscard]] int64_t room() const { return room_; }

    /// Makes room for so many particles, and keeps the first `kept`. If that fails, nothing changes.
    void grow(int64_t room, int64_t kept);

    /// Sorts the first slots by their bins, and drops the particles that are gone.
    void sort(int64_t slots);
    void listNeighbours(int64_t slots);

    /// The first particles, for which it must have room. Loading empties the bins until the next sort.
    void transfer(Archive& archive, uint32_t count);

    /// These last until the next call of any other function.
    [[nodiscard]] Particles particles() const;
    [[nodiscard]] Neighbourhoods neighbours() const { return {lists_.data(), counts_.data()}; }
    [[nodiscard]] const Bins& bins() const { return bins_; }
    [[nodiscard]] Quad* walls() const { return walls_.data(); }
    [[nodiscard]] float* approaches() const { return approaches_.data(); }
    [[nodiscard]] Iterates iterates() const { return {iterates_.data()}; }

    /// A kernel writes new positions or velocities here, and adopt...() swaps them in.
    [[nodiscard]] Quad* spare() const { return spare_.data(); }
    void adoptPositions() { std::swap(positions_, spare_); }
    void adoptVelocities() { std::swap(velocities_, spare_); }

    /// Copies the velocities of the first slots into memory that lasts until the next sort.
    [[nodiscard]] const Quad* copyVelocities(int64_t slots);

    [[nodiscard]] Buffer<SphLedger>& ledger() { return ledger_; }
    [[nodiscard]] Ordering& ordering() { return ordering_; }

private:
    Backend& backend_;
    Grid grid_;
    StepClock* clock_;
    bool solvesPressure_;
    int64_t room_ = 0;
    Bins bins_;

    Buffer<Quad> positions_, velocities_;
    Buffer<Tag> tags_;
    Buffer<float> slacks_, memories_;

    // These hold nothing from step to step, so a sort writes into them and swaps them in.
    Buffer<Quad> spare_, walls_;
    Buffer<Tag> spareTags_;
    Buffer<float> counts_, approaches_;

    Buffer<Quad> iterates_;
    Buffer<uint32_t> keys_, order_, lists_, starts_;
    Buffer<SphLedger> ledger_;
    Ordering ordering_;
};

} // namespace gf
