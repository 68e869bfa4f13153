// Holds back small launches, fills and copies, so that a run of them that comes again can be replayed as a
// CUDA graph. On a small grid a launch costs more than its kernel. Solvers know nothing of this.
#pragma once

#include "backends/cuda/cuda_backend.hpp"

#include <list>
#include <string>
#include <utility>

namespace gf {

class WorkQueue {
public:
    explicit WorkQueue(const cudaStream_t& stream) : stream_(stream) {}
    WorkQueue(const WorkQueue&) = delete;
    WorkQueue& operator=(const WorkQueue&) = delete;
    ~WorkQueue();

    void launch(const KernelCall& call);
    void fill(void* to, int byte, size_t bytes);

    /// Neither side may be pageable memory, which the caller would be free to reuse.
    void copy(void* to, const void* from, size_t bytes);

    /// Gives all that is held to the stream.
    void flush();

private:
    /// Without padding, so that equal work has equal bytes. A kernel's arguments follow it.
    struct Order {
        enum class Kind : uint32_t { launch, fill, copy } kind;
        uint32_t value; ///< The byte to fill with, or the count of arguments.
        const void *target, *source;
        uint64_t bytes;
        dim3 blocks, threads;
        uint32_t argumentSizes[KernelCall::mostArguments + 1];
    };

    struct Run {
        std::string orders;
        cudaGraphExec_t graph = nullptr; ///< Made when the run comes for the second time.
    };

    void add(const Order& order, const KernelCall* call, bool isLarge);
    static void issue(std::string_view orders, cudaStream_t stream);
    [[nodiscard]] cudaGraphExec_t capture(std::string_view orders);

    const cudaStream_t& stream_;
    cudaStream_t captureStream_ = nullptr;
    std::string held_;
    int heldCount_ = 0;
    std::list<Run> runs_; ///< The latest first.
};

} // namespace gf
