// Running sums and sorting, with scratch memory that is kept from call to call.
#pragma once

#include "backends/buffer.hpp"

namespace gf {

class Ordering {
public:
    explicit Ordering(Backend& backend) : backend_(backend), scratch_(backend) {}

    /// Replaces each count by the sum of those before it.
    void accumulate(uint32_t* counts, int64_t size);

private:
    void accumulateOnCuda(uint32_t* counts, int64_t size);

    Backend& backend_;
    Buffer<std::byte> scratch_;
};

} // namespace gf
