#include "solver/level_faces.hpp"

#include "core/messages.hpp"
#include "kernels/surface/lines.hpp"
#include "solver/state/archive.hpp"

namespace gf {
namespace {

int verticalAxis(Double3 acceleration) { return Plumb::along(acceleration.as<float>(), 3).axis; }

/// Zero without gravity.
Float3 downUnder(Double3 acceleration) {
    const int axis = verticalAxis(acceleration);
    const auto pull = float(acceleration[axis]);
    return Float3::along(axis, pull == 0 ? 0 : std::copysign(1.0F, pull));
}

} // namespace

double LevelFaces::heightOf(const Domain& domain, int face, Double3 acceleration) {
    const int axis = verticalAxis(acceleration);
    require(length(downUnder(acceleration)) > 0,
            "{} is to hold a level, but there is no gravity; give some, or make it an outflow",
            faceName(face));
    require(face / 2 != axis,
            "{} is the floor or the ceiling, and only a side can hold a level; make it an outflow or a wall",
            faceName(face));
    require(!domain.grid.isPeriodic(axis), "{} is to hold a level, but the vertical axis {} is periodic",
            faceName(face), "xyz"[axis]);
    const double along = domain.faces[static_cast<size_t>(face)].level - domain.origin[axis];
    return acceleration[axis] < 0 ? along : domain.size()[axis] - along;
}

LevelFaces::LevelFaces(Backend& backend, const Domain& domain, const Units& units, Double3 acceleration)
    : backend_(backend), units_(units), heights_(backend), rise_(backend) {
    const unsigned faces = domain.facesOf(GF_BOUNDARY_LEVEL);
    if (faces == 0) return;
    const Float3 size = domain.grid.size.as<float>(), down = downUnder(acceleration);
    levels_ = {faces, down, max(dot(down, size), 0.0F), 0, 0, 0, nullptr, nullptr};
    std::array<float, faceCount> heights{};
    for (unsigned left = faces; left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const auto height = float(heightOf(domain, face, acceleration) / domain.cellSize);
        const float depth = max(height, 1.0F);
        heights.at(static_cast<size_t>(face)) = height;
        levels_.highest = max(levels_.highest, depth);
        levels_.admittance += size[3 - face / 2 - verticalAxis(acceleration)] * sqrt(depth);
    }
    heights_.assign(heights);
    rise_ = zeroed<float>(backend, 1);
    levels_.heights = heights_.data();
    levels_.rise = rise_.data();
    setAcceleration(acceleration);
}

double LevelFaces::highest(const Domain& domain, Double3 acceleration) {
    double highest = 0;
    for (unsigned left = domain.facesOf(GF_BOUNDARY_LEVEL); left != 0; left &= left - 1)
        highest = max(highest, heightOf(domain, lowestSetBit(left), acceleration));
    return highest;
}

void LevelFaces::setAcceleration(Double3 acceleration) {
    if (levels_.faces == 0) return;
    require(downUnder(acceleration) == levels_.down,
            "{} holds a level, so gravity can neither vanish nor turn nearer to another axis",
            faceName(lowestSetBit(levels_.faces)));
    levels_.gravity = float(dot(levels_.down.as<double>(), acceleration) / units_.acceleration());
}

void LevelFaces::transfer(Archive& archive) {
    archive.array(backend_, rise_.data(), rise_.size(), "the level at a face",
                  [&](float rise, size_t) { return abs(rise) <= levels_.highest; });
}

} // namespace gf
