// Stands in for the CUDA back end in a build without nvcc.
#include "backends/backend.hpp"
#include "core/error.hpp"

namespace gf {
namespace {

[[noreturn]] void refuse() {
    throw Error(GF_ERROR_NO_DEVICE,
                "this build of gpufluid has no CUDA back end; use the cpu one, or build with nvcc");
}

} // namespace

bool cudaIsBuilt() { return false; }
int cudaDeviceCount() { return 0; }
gf_device_info cudaDeviceInfo(int /*device*/) { refuse(); }
std::unique_ptr<Backend> createCudaBackend(int /*device*/, const gf_hooks& /*hooks*/) { refuse(); }

} // namespace gf
