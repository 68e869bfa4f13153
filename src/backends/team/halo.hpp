// An exchange with the ranks on either side of a slab. Kernels know nothing of it.
//
// List the runs of the back end's memory to send and to receive, in the same order on every rank; start; do
// other work; finish. Each neighbour gets one message. What is listed for a side without one is ignored.
#pragma once

#include "backends/buffer.hpp"

#include <array>

namespace gf {

enum Side { below, above };
inline constexpr std::array bothSides{below, above};

class Halo {
public:
    Halo(Backend& backend, const Grid& grid);

    [[nodiscard]] bool hasNeighbour(Side side) const { return neighbours_[side] >= 0; }

    template <class T>
    void send(Side side, const T* first, int64_t count) {
        list(sent + side, side, first, count * sizeof(T));
    }

    template <class T>
    void receive(Side side, T* first, int64_t count) {
        list(received + side, side, first, count * sizeof(T));
    }

    /// Spares a value that lies among those received.
    template <class T>
    void keep(Side side, T* value) {
        list(kept, side, value, sizeof(T));
    }

    /// Waits for the back end's work so far, but not for the other ranks.
    void start();

    /// Work that was queued since start() must not touch what is received. Clears the lists.
    void finish();

    void exchange() {
        start();
        finish();
    }

private:
    static constexpr int sent = 0, received = 2, kept = 4;

    struct Parcel {
        std::vector<std::span<std::byte>> runs;
        size_t size = 0;
        std::byte* packed = nullptr;
    };

    void list(int parcel, Side side, const void* first, size_t bytes);
    void findRoom();

    Backend& backend_;
    std::array<int, 2> neighbours_{-1, -1};
    std::array<Parcel, 5> parcels_;
    Buffer<std::byte> room_;
    std::shared_ptr<std::byte> pinnedRoom_;
    size_t pinnedSize_ = 0;
    bool isUnderWay_ = false;
};

} // namespace gf
