// Compiled once per instruction set.
#include "solvers/scalars/cpu_exchange.hpp"

#include "backends/cpu/row_pack.hpp"
#include "solvers/lbm/packed_rows.hpp"

namespace gf::GF_ISA {

template <class Store>
GF_VECTOR_LOOP void exchangeRows(const Store& store, const staggered::Exchange& exchange, int64_t first,
                                 int64_t end) {
    const staggered::Exchange local = exchange; // stores through its pointers cannot change a local copy
    const Int3 size = store.grid.size;
    // What was sent lies where a collision that led to this store would have left it.
    const Store before = store.next();
    for (int64_t index = first; index < end; ++index) {
        const PackedRows<Store> rows(before, cellOfIndex(index * size.x, size));
        for (int x = 0; x < size.x; x += laneCount) {
            rows.prefetch(0, x + 2 * widestPack);
            auto f = rows.loadLeaving(0, x);
            if (local(f, rows.cell(0, x))) rows.storeLeaving(0, x, f);
        }
    }
}

#define GF_INSTANTIATE_EXCHANGE(Set)                                                                         \
    template void exchangeRows(const InPlaceStore<Set, float>&, const staggered::Exchange&, int64_t,         \
                               int64_t);                                                                     \
    template void exchangeRows(const InPlaceStore<Set, Half>&, const staggered::Exchange&, int64_t, int64_t)

GF_INSTANTIATE_EXCHANGE(D2Q9);
GF_INSTANTIATE_EXCHANGE(D3Q15);
GF_INSTANTIATE_EXCHANGE(D3Q19);
GF_INSTANTIATE_EXCHANGE(D3Q27);

} // namespace gf::GF_ISA
