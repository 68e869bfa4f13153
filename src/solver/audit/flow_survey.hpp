// One pass over a flow that fills the domain, and the narrow gaps that it finds.
#pragma once

#include "kernels/math/vector.hpp"

namespace gf {

class Solver;

/// Over the fluid cells, in lattice units.
struct PressureMoments {
    double mean, meanSquare;
};

struct FlowSurvey {
    PressureMoments pressure;

    /// Of the main stream, the greatest share that passes any plane in narrow gaps; and that plane.
    double gapShare;
    int gapAxis, gapPlane;
};

[[nodiscard]] FlowSurvey surveyFlow(Solver& solver);

/// Whether checkGaps() could have anything new to report.
[[nodiscard]] bool mayHaveNarrowGaps(Solver& solver);
void checkGaps(Solver& solver, const FlowSurvey& survey);

} // namespace gf
