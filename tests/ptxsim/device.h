// The one simulated device: its memory, its modules, and its queue of work not yet run.
#pragma once

#include "fault.h"
#include "module.h"
#include "warp.h"

#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

namespace ptxsim {

using Work = std::function<void()>;

struct Image {
    const void* fatBinary = nullptr;
    std::unique_ptr<Module> module; // parsed on first use
};

struct Symbol {
    Image* image = nullptr;
    std::string name;
};

class Device {
public:
    static Device& instance();

    // Work waits until the host synchronises, so a missing synchronisation shows as stale data.
    void enqueue(cudaStream_t stream, Work work);
    void runUntil(uint64_t ticket);
    void synchronize();
    [[nodiscard]] Work launch(const void* function, dim3 grid, dim3 block, void** arguments,
                              size_t sharedBytes);
    void copy(void* to, const void* from, size_t bytes, cudaMemcpyKind kind, cudaStream_t stream);
    std::pair<Module&, const std::string&> lookUp(const void* hostSymbol);

    std::recursive_mutex mutex;
    Memory memory;
    Counters counters;
    std::deque<Image> images;
    std::map<const void*, Symbol> symbols;
    struct Capture {
        std::vector<Work> work;
        std::optional<std::thread::id> thread; // the only one that it binds; otherwise it binds all
    };
    std::map<cudaStream_t, Capture> captures;
    uint64_t enqueued = 0;
    cudaError_t stickyError = cudaSuccess; // a kernel's fault fails every later call, as on a device
    bool checksRaces = false;

private:
    Device();
    void writeProfile() const;

    std::deque<Work> queue_;
    std::map<std::string, Counters> profile_;
};

cudaError_t& lastError();
void report(const Fault& fault);

// The frame of every runtime call: takes the lock, and turns a Fault into an error code.
template <class Body>
cudaError_t call(Body body) {
    Device& device = Device::instance();
    const std::lock_guard lock(device.mutex);
    if (device.stickyError != cudaSuccess) return lastError() = device.stickyError;
    try {
        body(device);
        return cudaSuccess;
    } catch (const Fault& fault) {
        report(fault);
        return lastError() = fault.code;
    }
}

} // namespace ptxsim
