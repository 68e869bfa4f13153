// The saved state of a block.
#include "kernels/lattice/copy_slots.hpp"
#include "lattice/block.hpp"
#include "solver/state/archive.hpp"

namespace gf {
namespace {

CellBox layerAt(const Grid& grid, int face) {
    const int axis = face / 2;
    CellBox layer{Int3::along(axis, face % 2 == 0 ? 0 : grid.size[axis] - 1), grid.size};
    layer.size.set(axis, 1);
    return layer;
}

/// Copies by direction, so a snapshot can be restored whichever way the store is swapped.
template <class Store>
void copyAsTheyLie(Archive& archive, Backend& backend, const Store& store) {
    constexpr size_t slot = sizeof(typename Store::Storage);
    if constexpr (isHostOnly<Store>) {
        const auto copy = static_cast<size_t>(store.slotCount() / 2);
        archive.memory(backend, store.data + (store.swapped ? copy : 0), copy * slot);
    } else {
        for (int direction = 0; direction < Store::Set::count; ++direction)
            archive.memory(backend, store.array(direction), static_cast<size_t>(store.arrayStride) * slot);
    }
}

/// Passes the populations of a checkpoint through a small buffer, as floats or doubles.
template <class Real>
class Passage {
public:
    Passage(Archive& archive, Backend& backend)
        : archive_(archive), backend_(backend), width_(archive.exchange<uint8_t>(sizeof(Real))),
          values_(backend) {
        archive.check(width_ == sizeof(float) || width_ == sizeof(double), "the size of a population");
    }

    /// copy(piece, values) moves those of a piece of the box between the buffer and the store.
    void transfer(const Grid& grid, CellBox box, const std::function<void(CellBox, Real*)>& copy) {
        archive_.inTurn(backend_.team(), grid, box, width_, [&](CellBox own) { transferOwn(own, copy); });
    }

private:
    void transferOwn(CellBox box, const std::function<void(CellBox, Real*)>& copy) {
        Archive::forEachPiece(box.size, [&](CellBox piece) {
            piece.first += box.first;
            values_.resize(static_cast<size_t>(product(piece.size)));
            if (!archive_.isLoading()) copy(piece, values_.data());
            if (width_ == sizeof(Real))
                archive_.array(backend_, values_.data(), values_.size());
            else
                loadConverted();
            if (archive_.isLoading()) copy(piece, values_.data());
        });
    }

    void loadConverted() {
        using Stored = std::conditional_t<std::is_same_v<Real, float>, double, float>;
        std::vector<Stored> stored(values_.size());
        archive_.bytes(stored.data(), stored.size() * sizeof(Stored));
        std::vector<Real> converted;
        for (const Stored value : stored) converted.push_back(static_cast<Real>(value));
        values_.assign(converted);
    }

    Archive& archive_;
    Backend& backend_;
    uint8_t width_;
    Buffer<Real> values_;
};

} // namespace

void Block::transferPopulations(Archive& archive, unsigned outflows) {
    withStore([&]<class Store>(const Store& store) {
        if (archive.isSnapshot()) return copyAsTheyLie(archive, backend_, store);
        Passage<typename Store::Real> passage(archive, backend_);
        const auto transfer = [&](CellBox box, int link, bool isArriving) {
            passage.transfer(grid_, box, [&](CellBox piece, typename Store::Real* values) {
                const CopySlots<Store> kernel{store, piece, link, isArriving, archive.isLoading(), values};
                launch(backend_, piece.size, kernel);
            });
        };
        const Int3 size = grid_.size;
        for (int link = 0; link < Store::Set::count; ++link) transfer({{}, size}, link, false);
        // The exchange also carries the populations of the outflows' ghost cells. A checkpoint stores those
        // with the cells that receive them, so they are exchanged in reverse after loading.

        const auto exchange = [&](bool inReverse) {
            if (!archive.isLoading()) return;
            listCrossing(halo_, 0, inReverse);
            halo_.exchange();
            backend_.finish();
        };
        exchange(false);
        for (unsigned faces = outflows; faces != 0; faces &= faces - 1) {
            const int face = lowestSetBit(faces);
            for (uint32_t links = Store::Set::leaving(face); links != 0; links &= links - 1)
                transfer(layerAt(grid_, face), lowestSetBit(links), true);
        }
        exchange(true);
    });
}

void transferFields(Archive& archive, Moments<float>& moments) {
    archive(moments.velocity, moments.excessDensity);
}

void Block::transferWithOutflows(Archive& archive, int64_t step) {
    const Outflows now = boundaries_.outflows(step);
    transferPopulations(archive, now.faces);
    for (unsigned faces = now.faces; faces != 0; faces &= faces - 1) {
        const int face = lowestSetBit(faces);
        archive.inTurn(
            backend_.team(), grid_, layerAt(grid_, face), sizeof(Moments<float>), [&](CellBox own) {
                archive.array(backend_,
                              now.history + now.face[face].first + indexOnFace(grid_, face / 2, own.first),
                              static_cast<size_t>(product(own.size)));
            });
    }
    boundaries_.transferMeters(archive);
}

} // namespace gf
