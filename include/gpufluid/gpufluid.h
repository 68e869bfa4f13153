/* The C ABI of gpufluid, valid C99. Conventions that hold for every call are in common.h. */
#ifndef GPUFLUID_H
#define GPUFLUID_H

#include <gpufluid/backend.h>
#include <gpufluid/camera.h>
#include <gpufluid/common.h>
#include <gpufluid/coupler.h>
#include <gpufluid/field.h>
#include <gpufluid/findings.h>
#include <gpufluid/free_surface.h>
#include <gpufluid/hooks.h>
#include <gpufluid/lattice.h>
#include <gpufluid/lbm.h>
#include <gpufluid/liquid.h>
#include <gpufluid/obstacle.h>
#include <gpufluid/render.h>
#include <gpufluid/scalars.h>
#include <gpufluid/shallow_water.h>
#include <gpufluid/shape.h>
#include <gpufluid/smoke.h>
#include <gpufluid/solver.h>
#include <gpufluid/sph.h>
#include <gpufluid/state.h>
#include <gpufluid/team.h>

#endif
