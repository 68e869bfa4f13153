// The runtime's entry points for graphs, which are made by stream capture.
#include "device.h"

#include <cuda_runtime_api.h>

using namespace ptxsim;

struct CUgraph_st {
    std::vector<Work> work;
};
struct CUgraphExec_st : CUgraph_st {};

extern "C" {

cudaError_t cudaStreamBeginCapture(cudaStream_t stream, cudaStreamCaptureMode mode) {
    return call([&](Device& d) {
        if (stream == nullptr)
            throw Fault(cudaErrorStreamCaptureUnsupported, "the legacy stream cannot be captured");
        Device::Capture& capture = d.captures[stream];
        if (mode == cudaStreamCaptureModeThreadLocal) capture.thread = std::this_thread::get_id();
    });
}
cudaError_t cudaStreamEndCapture(cudaStream_t stream, cudaGraph_t* graph) {
    return call([&](Device& d) {
        auto capture = d.captures.extract(stream);
        if (!capture) throw Fault(cudaErrorIllegalState, "the stream is not being captured");
        *graph = new CUgraph_st{std::move(capture.mapped().work)};
    });
}
cudaError_t cudaGraphInstantiate(cudaGraphExec_t* executable, cudaGraph_t graph, unsigned long long) {
    return call([&](Device&) { *executable = new CUgraphExec_st{*graph}; });
}
cudaError_t cudaStreamGetCaptureInfo(cudaStream_t stream, cudaStreamCaptureStatus* status,
                                     unsigned long long*, cudaGraph_t*, const cudaGraphNode_t** last,
                                     const cudaGraphEdgeData**, size_t* count) {
    return call([&](Device& d) {
        const auto capture = d.captures.find(stream);
        *status = capture == d.captures.end() ? cudaStreamCaptureStatusNone : cudaStreamCaptureStatusActive;
        const size_t length = capture == d.captures.end() ? 0 : capture->second.work.size();
        thread_local cudaGraphNode_t node; // its place in the graph, from 1
        node = reinterpret_cast<cudaGraphNode_t>(length);
        if (last != nullptr) *last = &node;
        if (count != nullptr) *count = length > 0 ? 1 : 0;
    });
}
cudaError_t cudaGraphExecKernelNodeSetParams(cudaGraphExec_t executable, cudaGraphNode_t node,
                                             const cudaKernelNodeParams* p) {
    return call([&](Device& d) {
        const size_t index = reinterpret_cast<size_t>(node) - 1;
        if (index >= executable->work.size()) throw Fault(cudaErrorInvalidValue, "not a node of this graph");
        executable->work[index] =
            d.launch(p->func, p->gridDim, p->blockDim, p->kernelParams, p->sharedMemBytes);
    });
}
cudaError_t cudaGraphLaunch(cudaGraphExec_t executable, cudaStream_t stream) {
    return call([&](Device& d) {
        d.counters.replayed += executable->work.size();
        for (const Work& work : executable->work) d.enqueue(stream, work);
    });
}
cudaError_t cudaGraphDestroy(cudaGraph_t graph) {
    return call([&](Device&) { delete graph; });
}
cudaError_t cudaGraphExecDestroy(cudaGraphExec_t executable) {
    return call([&](Device&) { delete executable; });
}

} // extern "C"
