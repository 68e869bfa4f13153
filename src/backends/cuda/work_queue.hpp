// Holds back small launches, fills and copies, so that a run of them that comes again can be replayed as a
// CUDA graph. On a small grid a launch costs more than its kernel. Solvers know nothing of this.
#pragma once

#include "backends/cuda/cuda_backend.hpp"

#include <array>
#include <list>
#include <memory>
#include <vector>

namespace gf {

class WorkQueue {
public:
    explicit WorkQueue(const cudaStream_t& stream) : stream_(stream) {}

    void launch(const KernelCall& call);
    void fill(void* to, int byte, size_t bytes);

    /// Neither side may be pageable memory, which the caller would be free to reuse.
    void copy(void* to, const void* from, size_t bytes);

    /// Gives all that is held to the stream.
    void flush();

    /// Drops the graphs, which may name memory that is about to be freed.
    void forget() noexcept { known_.clear(); }

private:
    template <class T>
    using Owned = std::unique_ptr<T, cudaError_t (*)(T*)>;

    /// All but the values of a kernel's arguments.
    struct Order {
        enum class Kind { launch, fill, copy } kind;
        const void *target, *source;
        size_t bytes; ///< Of a launch: those of its arguments.
        int value;
        std::array<unsigned, 3> blocks, threads;
        std::array<size_t, KernelCall::mostArguments> argumentSizes;

        bool operator==(const Order&) const = default;
    };

    struct Run {
        std::vector<Order> orders;
        std::vector<std::byte> arguments;
    };

    /// A run that has been seen. It gets its graph when it comes for the second time.
    struct Known {
        Run run;
        std::vector<cudaGraphNode_t> nodes{}; ///< One for each launch.
        Owned<CUgraph_st> graph{nullptr, cudaGraphDestroy};
        Owned<CUgraphExec_st> executable{nullptr, cudaGraphExecDestroy};
    };

    class Parameters;

    void add(const Order& order, bool isLarge);

    static void issue(const Run& run, cudaStream_t stream, std::vector<cudaGraphNode_t>* nodes = nullptr);
    void capture(Known& known);
    void update(Known& known);

    const cudaStream_t& stream_;
    Owned<CUstream_st> captureStream_{nullptr, cudaStreamDestroy};
    Run held_;
    std::list<Known> known_; ///< The latest first.
};

} // namespace gf
