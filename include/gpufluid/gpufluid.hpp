// The C++20 API of gpufluid: header only, over the C ABI, whose headers document units and defaults.
#pragma once

#include <gpufluid/cpp/common.hpp>
#include <gpufluid/cpp/findings.hpp>
#include <gpufluid/cpp/lattice.hpp>
#include <gpufluid/cpp/liquid.hpp>
#include <gpufluid/cpp/obstacle.hpp>
#include <gpufluid/cpp/options.hpp>
#include <gpufluid/cpp/particle_coupler.hpp>
#include <gpufluid/cpp/renderer.hpp>
#include <gpufluid/cpp/shallow_water.hpp>
#include <gpufluid/cpp/shape.hpp>
#include <gpufluid/cpp/smoke.hpp>
#include <gpufluid/cpp/solver.hpp>
#include <gpufluid/cpp/sph.hpp>
#include <gpufluid/cpp/state.hpp>
