#include "backends/cuda/work_queue.hpp"

#include <algorithm>
#include <utility>

namespace gf {
namespace {

/// Work on more cells than this hides the launch of what follows.
constexpr uint64_t largeWork = 1 << 19;

constexpr size_t shortestGraph = 4, longestGraph = 2048, mostGraphs = 16;

} // namespace

/// A launch as the runtime takes it.
class WorkQueue::Parameters : public cudaKernelNodeParams {
public:
    Parameters(const Order& order, const std::byte* arguments)
        : cudaKernelNodeParams{const_cast<void*>(order.target),
                               {order.blocks[0], order.blocks[1], order.blocks[2]},
                               {order.threads[0], order.threads[1], order.threads[2]},
                               0,
                               pointers_,
                               nullptr} {
        for (size_t index = 0; index < KernelCall::mostArguments; ++index)
            pointers_[index] =
                const_cast<std::byte*>(std::exchange(arguments, arguments + order.argumentSizes[index]));
    }
    Parameters(const Parameters&) = delete;

private:
    void* pointers_[KernelCall::mostArguments];
};

void WorkQueue::launch(const KernelCall& call) {
    const auto listOf = [](dim3 size) { return std::array{size.x, size.y, size.z}; };
    const auto countOf = [](dim3 size) { return uint64_t{size.x} * size.y * size.z; };
    Order order{Order::Kind::launch, call.function,        nullptr, 0, 0,
                listOf(call.blocks), listOf(call.threads), {}};
    for (size_t index = 0; index < KernelCall::mostArguments; ++index)
        order.bytes += order.argumentSizes[index] = call.arguments[index].size();
    // With room for the longest run, nothing can fail between an order and its arguments.
    held_.orders.reserve(longestGraph);
    size_t end = held_.arguments.size();
    held_.arguments.resize(end + order.bytes);
    for (const std::span<const std::byte> argument : call.arguments)
        std::ranges::copy(argument, held_.arguments.data() + std::exchange(end, end + argument.size()));
    add(order, countOf(call.blocks) * countOf(call.threads) > largeWork);
}

void WorkQueue::fill(void* to, int byte, size_t bytes) {
    if (bytes > 0) add({Order::Kind::fill, to, nullptr, bytes, byte, {}, {}, {}}, false);
}

void WorkQueue::copy(void* to, const void* from, size_t bytes) {
    if (bytes > 0) add({Order::Kind::copy, to, from, bytes, 0, {}, {}, {}}, false);
}

void WorkQueue::add(const Order& order, bool isLarge) {
    held_.orders.push_back(order);
    if (isLarge || held_.orders.size() == longestGraph) flush();
}

void WorkQueue::flush() {
    // Whatever happens, nothing is issued twice.
    const std::unique_ptr<Run, void (*)(Run*)> clearing(&held_, [](Run* run) {
        run->orders.clear();
        run->arguments.clear();
    });
    if (held_.orders.size() < shortestGraph) return issue(held_, stream_);
    const auto found =
        std::ranges::find_if(known_, [&](const Known& known) { return known.run.orders == held_.orders; });
    if (found == known_.end()) {
        issue(held_, stream_);
        if (known_.size() == mostGraphs) known_.pop_back();
        known_.push_front({held_});
        return;
    }
    known_.splice(known_.begin(), known_, found);
    if (found->executable)
        update(*found);
    else
        capture(*found);
    checkCuda(cudaGraphLaunch(found->executable.get(), stream_), "replaying a graph");
}

void WorkQueue::issue(const Run& run, cudaStream_t stream, std::vector<cudaGraphNode_t>* nodes) {
    const std::byte* arguments = run.arguments.data();
    for (const Order& order : run.orders) {
        void* const target = const_cast<void*>(order.target);
        if (order.kind == Order::Kind::fill) {
            checkCuda(cudaMemsetAsync(target, order.value, order.bytes, stream), "filling memory");
        } else if (order.kind == Order::Kind::copy) {
            checkCuda(cudaMemcpyAsync(target, order.source, order.bytes, cudaMemcpyDefault, stream),
                      "copying memory");
        } else {
            const Parameters call(order, std::exchange(arguments, arguments + order.bytes));
            checkCuda(cudaLaunchKernel(call.func, call.gridDim, call.blockDim, call.kernelParams, 0, stream),
                      "launching a kernel");
            if (nodes == nullptr) continue;
            // What came next would depend on this launch alone.
            cudaStreamCaptureStatus status{};
            const cudaGraphNode_t* last = nullptr;
            size_t count = 0;
            checkCuda(cudaStreamGetCaptureInfo(stream, &status, nullptr, nullptr, &last, nullptr, &count),
                      "capturing a graph");
            nodes->push_back(count == 1 ? *last : nullptr);
        }
    }
}

void WorkQueue::capture(Known& known) {
    // Capturing a blocking stream would forbid other threads the default one.
    if (cudaStream_t created = nullptr; !captureStream_) {
        checkCuda(cudaStreamCreateWithFlags(&created, cudaStreamNonBlocking), "creating a stream");
        captureStream_.reset(created);
    }
    known.run.arguments = held_.arguments;
    known.nodes.clear();
    checkCuda(cudaStreamBeginCapture(captureStream_.get(), cudaStreamCaptureModeThreadLocal),
              "capturing a graph");
    std::exception_ptr failure;
    try {
        issue(held_, captureStream_.get(), &known.nodes);
    } catch (...) {
        failure = std::current_exception();
    }
    cudaGraph_t graph = nullptr;
    const cudaError_t outcome = cudaStreamEndCapture(captureStream_.get(), &graph);
    known.graph.reset(graph);
    if (failure) std::rethrow_exception(failure);
    checkCuda(outcome, "capturing a graph");
    cudaGraphExec_t executable = nullptr;
    checkCuda(cudaGraphInstantiate(&executable, graph, 0), "making a graph");
    known.executable.reset(executable);
}

/// Arguments differ with time, and at random in their padding. Setting them costs less than a launch.
void WorkQueue::update(Known& known) {
    size_t first = 0, node = 0;
    for (const Order& order : held_.orders) {
        if (order.kind != Order::Kind::launch) continue;
        const auto now = std::span(held_.arguments).subspan(first, order.bytes);
        const auto before = std::span(known.run.arguments).subspan(first, order.bytes);
        if (!std::ranges::equal(now, before)) {
            const Parameters call(order, now.data());
            checkCuda(cudaGraphExecKernelNodeSetParams(known.executable.get(), known.nodes[node], &call),
                      "updating a graph");
            std::ranges::copy(now, before.begin());
        }
        first += order.bytes;
        ++node;
    }
}

} // namespace gf
