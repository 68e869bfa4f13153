// The keys and fields of the free surface.
#include "io/scene/parts.hpp"

#include <numbers>

namespace gpufluid::io {
namespace {

void readFreeSurface(const Setting& root, Scene& scene) {
    lbmPart().read(root, scene);
    if (scene.domain.velocitySet == VelocitySet::d3q15)
        root["solver"]["lattice"].fail("must be D3Q19 or D3Q27 under a free surface");

    const Setting fluid = root["fluid"];
    scene.solver.freeSurface.surfaceTension = fluid["surface_tension"].number(Range::notNegative, 0);
    const double degrees = fluid["contact_angle"].number(Range::notNegative, 90);
    if (degrees > 180) fluid["contact_angle"].fail("must be from 0 to 180 degrees");
    scene.solver.freeSurface.contactAngle = degrees / 180 * std::numbers::pi;
    readLiquid(root, scene);

    scene.fields.insert(scene.fields.begin() + 2, {Field::fill, "fill", "Fill fraction", ""});
}

} // namespace

Part freeSurfacePart() {
    Part part{{{"solver", {"lattice", "collision", "smagorinsky", "solid_weight"}},
               {"fluid", {"surface_tension", "contact_angle"}}},
              readFreeSurface};
    addLiquidKeys(part);
    return part;
}

} // namespace gpufluid::io
