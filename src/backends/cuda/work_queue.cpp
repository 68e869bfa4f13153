#include "backends/cuda/work_queue.hpp"

#include <algorithm>
#include <cstring>

namespace gf {
namespace {

/// Work on more cells than this hides the launch of what follows.
constexpr uint64_t largeWork = 1 << 19;

constexpr int shortestGraph = 4, longestGraph = 2048;
constexpr size_t mostRuns = 16;

} // namespace

WorkQueue::~WorkQueue() {
    for (const Run& run : runs_)
        if (run.graph != nullptr) cudaGraphExecDestroy(run.graph);
    if (captureStream_ != nullptr) cudaStreamDestroy(captureStream_);
}

void WorkQueue::launch(const KernelCall& call) {
    Order order{Order::Kind::launch, 0, call.function, nullptr, 0, call.blocks, call.threads, {}};
    for (const std::span<const std::byte> argument : call.arguments) {
        if (!argument.empty()) order.argumentSizes[order.value++] = static_cast<uint32_t>(argument.size());
        order.bytes += argument.size();
    }
    const auto countOf = [](dim3 size) { return uint64_t{size.x} * size.y * size.z; };
    add(order, &call, countOf(call.blocks) * countOf(call.threads) > largeWork);
}

void WorkQueue::fill(void* to, int byte, size_t bytes) {
    add({Order::Kind::fill, static_cast<uint32_t>(byte), to, nullptr, bytes, {}, {}, {}}, nullptr, false);
}

void WorkQueue::copy(void* to, const void* from, size_t bytes) {
    add({Order::Kind::copy, 0, to, from, bytes, {}, {}, {}}, nullptr, false);
}

void WorkQueue::add(const Order& order, const KernelCall* call, bool isLarge) {
    static_assert(std::has_unique_object_representations_v<Order>);
    held_.reserve(held_.size() + sizeof order + (call != nullptr ? order.bytes : 0));
    held_.append(reinterpret_cast<const char*>(&order), sizeof order);
    if (call != nullptr)
        for (const std::span<const std::byte> argument : call->arguments)
            held_.append(reinterpret_cast<const char*>(argument.data()), argument.size());
    ++heldCount_;
    if (isLarge) heldCount_ = 1; // which is too few for a graph
    if (isLarge || heldCount_ == longestGraph) flush();
}

void WorkQueue::flush() {
    if (held_.empty()) return;
    // Whatever happens, nothing is issued twice.
    const std::unique_ptr<std::string, void (*)(std::string*)> clearing(
        &held_, [](std::string* held) { held->clear(); });
    if (std::exchange(heldCount_, 0) < shortestGraph) return issue(held_, stream_);
    const auto known = std::ranges::find(runs_, held_, &Run::orders);
    if (known != runs_.end()) {
        runs_.splice(runs_.begin(), runs_, known);
        if (known->graph == nullptr) known->graph = capture(held_);
        return checkCuda(cudaGraphLaunch(known->graph, stream_), "replaying a graph");
    }
    issue(held_, stream_);
    if (runs_.size() == mostRuns) {
        if (runs_.back().graph != nullptr) cudaGraphExecDestroy(runs_.back().graph);
        runs_.pop_back();
    }
    runs_.push_front({held_});
}

void WorkQueue::issue(std::string_view orders, cudaStream_t stream) {
    for (const char* next = orders.data(); next < orders.data() + orders.size();) {
        Order order{};
        std::memcpy(&order, std::exchange(next, next + sizeof order), sizeof order);
        void* const target = const_cast<void*>(order.target);
        if (order.kind == Order::Kind::fill) {
            checkCuda(cudaMemsetAsync(target, static_cast<int>(order.value), order.bytes, stream),
                      "filling memory");
        } else if (order.kind == Order::Kind::copy) {
            checkCuda(cudaMemcpyAsync(target, order.source, order.bytes, cudaMemcpyDefault, stream),
                      "copying memory");
        } else {
            std::array<void*, KernelCall::mostArguments> arguments{};
            for (uint32_t index = 0; index < order.value; ++index)
                arguments[index] = const_cast<char*>(std::exchange(next, next + order.argumentSizes[index]));
            checkCuda(
                cudaLaunchKernel(order.target, order.blocks, order.threads, arguments.data(), 0, stream),
                "launching a kernel");
        }
    }
}

cudaGraphExec_t WorkQueue::capture(std::string_view orders) {
    // Capturing a blocking stream would forbid other threads the default one.
    if (captureStream_ == nullptr)
        checkCuda(cudaStreamCreateWithFlags(&captureStream_, cudaStreamNonBlocking), "creating a stream");
    checkCuda(cudaStreamBeginCapture(captureStream_, cudaStreamCaptureModeThreadLocal), "capturing a graph");
    std::exception_ptr failure;
    try {
        issue(orders, captureStream_);
    } catch (...) {
        failure = std::current_exception();
    }
    cudaGraph_t captured = nullptr;
    const cudaError_t outcome = cudaStreamEndCapture(captureStream_, &captured);
    const std::unique_ptr<CUgraph_st, cudaError_t (*)(cudaGraph_t)> graph(captured, cudaGraphDestroy);
    if (failure) std::rethrow_exception(failure);
    checkCuda(outcome, "capturing a graph");
    cudaGraphExec_t executable = nullptr;
    checkCuda(cudaGraphInstantiate(&executable, captured, 0), "making a graph");
    return executable;
}

} // namespace gf
