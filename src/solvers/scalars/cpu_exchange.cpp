// Compiled once per instruction set.
#include "solvers/scalars/cpu_exchange.hpp"

#include "backends/cpu/row_pack.hpp"
#include "solvers/lbm/cpu_row.hpp"

namespace gf::GF_ISA {

template <class Store>
GF_VECTOR_LOOP void exchangeRows(const Store& store, const staggered::Exchange& exchange, int64_t first,
                                 int64_t end) {
    const staggered::Exchange local = exchange; // stores through its pointers cannot change a local copy
    const Int3 size = store.grid.size;
    // What was sent lies where a collision that led to this store would have left it.
    const Store before = store.next();
    for (int64_t index = first; index < end; ++index) {
        Row<Store> row(before, cellOfIndex(index * size.x, size));
        row.openLastPack();
        bool hasChanged = false;
        for (int x = 0; x < size.x; x += laneCount) {
            auto f = loadLeaving(row.runsAt(x), x);
            hasChanged = local(f, row.cell(x));
            if (hasChanged) storeLeaving(row.runsAt(x), x, f);
        }
        if (hasChanged) row.closeLastPack();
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
