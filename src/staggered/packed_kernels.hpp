// The kernels of the staggered grid that work on packs, for the two files that compile them.
#pragma once

#include "kernels/staggered/advection.hpp"
#include "kernels/staggered/diffusion.hpp"
#include "kernels/staggered/forces.hpp"
#include "kernels/staggered/ghosts.hpp"
#include "kernels/staggered/multigrid.hpp"
#include "kernels/staggered/projection.hpp"
#include "kernels/staggered/volumes.hpp"

/// Those that are launched over Rows.
#define GF_FOR_EACH_ROW_KERNEL(COMPILE)                                                                      \
    COMPILE(staggered::Accelerate);                                                                          \
    COMPILE(staggered::AddCorrection);                                                                       \
    COMPILE(staggered::CorrectTrace<2>);                                                                     \
    COMPILE(staggered::CorrectTrace<3>);                                                                     \
    COMPILE(staggered::Diffuse);                                                                             \
    COMPILE(staggered::ExchangeFluxes);                                                                      \
    COMPILE(staggered::FindSurplus);                                                                         \
    COMPILE(staggered::MeasureProposal);                                                                     \
    COMPILE(staggered::MeasureDivergence);                                                                   \
    COMPILE(staggered::MeasureStretching);                                                                   \
    COMPILE(staggered::Relax);                                                                               \
    COMPILE(staggered::RelaxFromZero);                                                                       \
    COMPILE(staggered::RemoveMeanSource);                                                                    \
    COMPILE(staggered::RestrictResidual);                                                                    \
    COMPILE(staggered::SettleCargo);                                                                         \
    COMPILE(staggered::StepPressure);                                                                        \
    COMPILE(staggered::Sweep<0>);                                                                            \
    COMPILE(staggered::Sweep<1>);                                                                            \
    COMPILE(staggered::Sweep<2>);                                                                            \
    COMPILE(staggered::TraceBack<2>);                                                                        \
    COMPILE(staggered::TraceBack<3>)

/// Those that are launched over Packs.
#define GF_FOR_EACH_PACK_KERNEL(COMPILE)                                                                     \
    COMPILE(staggered::CoarsenApertures);                                                                    \
    COMPILE(staggered::FillGhosts);                                                                          \
    COMPILE(staggered::FindApertures);                                                                       \
    COMPILE(staggered::FindCover);                                                                           \
    COMPILE(staggered::FindFluxes);                                                                          \
    COMPILE(staggered::FoldTerms);                                                                           \
    COMPILE(staggered::MarkPlainPacks);                                                                      \
    COMPILE(staggered::SumApertures)
