#include "backends/backend.hpp"
#include "core/messages.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace gf {
namespace {

void requireReached(int32_t outcome) {
    if (outcome == 0) throw Error(GF_ERROR_INTERNAL, "the other ranks could not be reached");
}

template <class T>
void addThroughHost(Backend& backend, T* values, size_t count) {
    if (backend.team().isAlone() || count == 0) return;
    std::vector<T> held(count);
    backend.download(held.data(), values, count * sizeof(T));
    backend.team().add(std::span(held));
    backend.upload(values, held.data(), count * sizeof(T));
}

} // namespace

Team::Team(const gf_team& def) : def_(def) {
    require(def.rank >= 0 && def.rank < def.size, "a team of {} has no rank {}", def.size, def.rank);
    require(isAlone() || (def.start != nullptr && def.finish != nullptr && def.reduce != nullptr),
            "a team needs its start, finish and reduce functions");
}

Grid Team::cut(Grid grid, int rank) const {
    if (isAlone()) return grid;
    const int64_t planes = grid.size[grid.cutAxis()];
    require(planes / size() >= leastPlanes,
            "{} ranks need {} cells along {}, where the domain is cut, but it has {}; use fewer ranks or a "
            "smaller cell_size",
            size(), int64_t{leastPlanes} * size(), "xyz"[grid.cutAxis()], planes);
    grid.slab = {static_cast<int>(planes * rank / size()), static_cast<int>(planes * (rank + 1) / size())};
    return grid;
}

void Team::requireAlone(const char* what) const {
    if (!isAlone())
        throw Error(GF_ERROR_UNSUPPORTED,
                    gf::format("{} cannot be split among ranks; use one process", what));
}

void Team::reduce(gf_reduction reduction, void* values, size_t count) const {
    constexpr size_t most = 1 << 20;
    for (size_t done = 0; done < count && !isAlone(); done += most)
        requireReached(def_.reduce(def_.user, reduction, static_cast<uint64_t*>(values) + done,
                                   static_cast<int32_t>(min(count - done, most))));
}

void Team::add(std::span<float> values) const {
    if (isAlone()) return;
    std::vector<double> wide(values.begin(), values.end());
    add(std::span(wide));
    std::ranges::transform(wide, values.begin(), [](double sum) { return static_cast<float>(sum); });
}

uint64_t Team::least(uint64_t value) const {
    constexpr uint64_t sign = uint64_t{1} << 63U; // flipping it orders unsigned numbers as signed ones
    value ^= sign;
    reduce(GF_REDUCTION_LEAST, &value, 1);
    return value ^ sign;
}

void Team::start(std::span<const gf_message> messages) const {
    for (const gf_message& message : messages)
        require(message.size < uint64_t{1} << 31U, "a cut through the domain is too large to send");
    requireReached(def_.start(def_.user, messages.data(), static_cast<int32_t>(messages.size())));
}

void Team::finish() const { requireReached(def_.finish(def_.user)); }

void Team::together(const std::function<void()>& action) const {
    if (isAlone()) return action();
    // The status, and then the message.
    std::array<int64_t, 128> failure{};
    char* const text = reinterpret_cast<char*>(&failure[1]);
    const auto note = [&](gf_status status, std::string_view message) {
        failure[0] = status;
        message.copy(text, sizeof failure - sizeof failure[0] - 1);
    };
    try {
        action();
    } catch (const Error& error) {
        note(error.status(), error.what());
    } catch (const std::bad_alloc&) {
        note(GF_ERROR_OUT_OF_MEMORY, "the host is out of memory");
    }
    const auto first = static_cast<int>(least(static_cast<uint64_t>(failure[0] != GF_OK ? rank() : size())));
    if (first == size()) return;
    if (first != rank()) failure = {};
    add(std::span<int64_t>(failure));
    throw Error(static_cast<gf_status>(failure[0]), text);
}

void addAcrossRanks(Backend& backend, int64_t* values, size_t count) {
    addThroughHost(backend, values, count);
}
void addAcrossRanks(Backend& backend, float* values, size_t count) { addThroughHost(backend, values, count); }

} // namespace gf
