#include "methods/sph/store.hpp"

#include "backends/spaces/packs.hpp"
#include "methods/sph/cpu_pairs.hpp"

namespace gf {

ParticleStore::ParticleStore(Backend& backend, const Grid& grid, StepClock* clock, bool solvesPressure)
    : backend_(backend), grid_(grid), clock_(clock), solvesPressure_(solvesPressure), bins_(Bins::over(grid)),
      positions_(backend), velocities_(backend), tags_(backend), slacks_(backend), memories_(backend),
      spare_(backend), walls_(backend), spareTags_(backend), counts_(backend), approaches_(backend),
      iterates_(backend), keys_(backend), order_(backend), lists_(backend),
      starts_(backend, size_t{bins_.count()} + 1), ledger_(backend, 1), ordering_(backend) {
    bins_.starts = starts_.data();
    starts_.fillBytes(0);
    ledger_.fillBytes(0);
}

double ParticleStore::bytesPerSlot() const {
    return 6 * 16 + 7 * 4 + (solvesPressure_ ? 20 : 0) + 4 * Neighbourhoods::most;
}

void ParticleStore::grow(int64_t room, int64_t kept) {
    const auto size =
        static_cast<size_t>((divideUp<int64_t>(room, Neighbourhoods::group) + 1) * Neighbourhoods::group);
    // Each array that has grown is whole, so a failure part of the way does no harm.
    const auto enlarge = [&]<class T>(Buffer<T>& buffer, size_t count, int64_t keep) {
        if (buffer.size() >= count) return;
        auto larger = zeroed<T>(backend_, count);
        if (keep > 0) backend_.copy(larger.data(), buffer.data(), static_cast<size_t>(keep) * sizeof(T));
        buffer = std::move(larger);
    };
    for (Buffer<Quad>* quads : {&positions_, &velocities_, &spare_, &walls_}) enlarge(*quads, size, kept);
    for (Buffer<Tag>* tags : {&tags_, &spareTags_}) enlarge(*tags, size, kept);
    for (Buffer<float>* floats : {&slacks_, &counts_, &approaches_}) enlarge(*floats, size, kept);
    for (Buffer<uint32_t>* indices : {&keys_, &order_}) enlarge(*indices, size, 0);
    enlarge(lists_, size * Neighbourhoods::most, 0);
    if (solvesPressure_) {
        enlarge(memories_, size, kept);
        enlarge(iterates_, size, 0);
    }
    ordering_.reserve(room, bins_.grid.size);
    room_ = room;
}

Particles ParticleStore::particles() const {
    return {grid_,          positions_.data(), velocities_.data(), tags_.data(),
            slacks_.data(), memories_.data(),  ledger_.data(),     clock_};
}

void ParticleStore::sort(int64_t slots) {
    if (slots == 0) return;
    const Particles from = particles();
    launch(backend_, slots, FindBins{from, bins_, keys_.data()});
    ordering_.sort(keys_.data(), slots, bins_.grid.size, order_.data(), starts_.data());
    std::swap(positions_, spare_);
    std::swap(velocities_, walls_);
    std::swap(tags_, spareTags_);
    std::swap(slacks_, counts_);
    if (solvesPressure_) std::swap(memories_, approaches_);
    launch(backend_, slots, Rearrange{from, particles(), bins_, order_.data()});
}

const Quad* ParticleStore::copyVelocities(int64_t slots) {
    static_assert(sizeof(Tag) == sizeof(Quad));
    if (slots > 0)
        backend_.copy(spareTags_.data(), velocities_.data(), static_cast<size_t>(slots) * sizeof(Quad));
    return reinterpret_cast<const Quad*>(spareTags_.data());
}

void ParticleStore::listNeighbours(int64_t slots) {
    const ListNeighbours search{particles(), bins_, neighbours()};
    if (!backend_.traits().isVectorised) return launch(backend_, slots, search);
    if (slots == 0) return;
    float* floats = &spare_.data()->xyz.x;
    const Coordinates coordinates{floats, floats + spare_.size(), floats + 2 * spare_.size()};
    runInLanes(backend_, Packs{{static_cast<int>(slots), 1, 1}},
               SplitPositions{positions_.data(), coordinates}, Work::light);
    static const auto list = GF_PICK_ISA(listNeighbours);
    const int64_t groups = divideUp<int64_t>(slots, Neighbourhoods::group);
    shareAmongThreads(
        backend_, groups, min(groups / 8, 8 * int64_t{backend_.threads()}), [&](int64_t first, int64_t end) {
            list(search, coordinates, first * Neighbourhoods::group, end * Neighbourhoods::group);
        });
}

} // namespace gf
