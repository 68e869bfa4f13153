#include "solver/audit/flow_survey.hpp"

#include "kernels/fields/survey.hpp"
#include "solver/scales.hpp"

namespace gf {
namespace {

constexpr Cause narrowGap{GF_FINDING_RESOLUTION, "gap"};

unsigned noSlipWalls(const Domain& domain) {
    unsigned walls = domain.facesOf(GF_BOUNDARY_WALL);
    for (unsigned face = 0; face < faceCount; ++face)
        if (domain.faces[face].slip == 1) walls &= ~(1U << face);
    return walls;
}

} // namespace

FlowSurvey surveyFlow(Solver& solver) {
    Backend& backend = solver.backend();
    const Int3 size = solver.domain().grid.size;
    solver.synchronize();
    auto gapFluxes =
        zeroed<int64_t>(backend, static_cast<size_t>(size.x) + static_cast<size_t>(size.y + size.z));
    Buffer<FlowRowSums> rows(backend);
    std::array<double, 6> sums{}; // in the order of a FlowRowSums
    for (const CellBox& box : solver.fields().slabs()) {
        rows.resize(static_cast<size_t>(box.size.y) * static_cast<size_t>(box.size.z));
        launch(backend, {1, box.size.y, box.size.z},
               SurveyFlowRows{solver.fields().flowIn(box), solver.bodies().current(),
                              noSlipWalls(solver.domain()), rows.data(), gapFluxes.data()},
               Work::heavy);
        for (const FlowRowSums& row : rows.download())
            for (size_t index = 0; const float term : {row.cells, row.pressure, row.squaredPressure,
                                                       row.flux.x, row.flux.y, row.flux.z})
                sums[index++] += term;
    }
    std::vector<int64_t> planes = gapFluxes.download();
    solver.team().add(std::span<double>(sums));
    solver.team().add(std::span(planes));

    const double cells = max(sums[0], 1.0);
    FlowSurvey survey{{sums[1] / cells, sums[2] / cells}, 0, 0, 0};
    // The main stream is the mean flux through the planes across an axis, along the axis where that is
    // greatest.
    const double stream = max(sums[3] / size.x, max(sums[4] / size.y, sums[5] / size.z));
    auto flux = planes.begin();
    for (int axis = 0; axis < 3; ++axis)
        for (int plane = 0; plane < size[axis]; ++plane)
            if (const double share = fromFixedPoint(*flux++) / max(stream, 1e-30); share > survey.gapShare)
                survey = {survey.pressure, share, axis, plane};
    return survey;
}

bool mayHaveNarrowGaps(Solver& solver) {
    const Grid& grid = solver.domain().grid;
    bool isNarrow = false;
    for (int axis = 0; axis < grid.dimensions; ++axis)
        isNarrow |= !grid.isPeriodic(axis) && float(grid.size[axis]) < fewestCellsInGap;
    // Around bodies that merely stir, there is no main stream to compare with.
    return isDriven(solver) && (isNarrow || !solver.bodies().all().empty()) &&
           !solver.findings().has(narrowGap);
}

void checkGaps(Solver& solver, const FlowSurvey& survey) {
    constexpr double tolerance = 0.2; // bodies that touch always leave a wedge, through which little passes
    if (survey.gapShare <= tolerance) return;
    const Domain& domain = solver.domain();
    solver.findings().report(
        narrowGap,
        "near {} = {:.4g} m, {:.0f}% of the flow passes through gaps under 3 cells wide, so "
        "the flow and the pressure that it loses there cannot be right; cell_size = {:.2g} "
        "or less would resolve them",
        "xyz"[survey.gapAxis], domain.origin[survey.gapAxis] + (survey.gapPlane + 0.5) * domain.cellSize,
        100 * min(survey.gapShare, 1.0), domain.cellSize / 3);
}

} // namespace gf
