// For an executable whose agreement tests hold the CPU back end against the reference.
#include <gpufluid/cpp/solver.hpp>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cpu; }

} // namespace gpufluid::testing
