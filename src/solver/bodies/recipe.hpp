// What a body is made from. Saved state holds this, and makes the voxels and trees anew.
#pragma once

#include "geometry/mesh.hpp"

#include <gpufluid/obstacle.h>

#include <string>

namespace gf {

class Archive;
class BodyRecipe;

/// Two bodies with the same recipe differ only in their state.
using SharedRecipe = std::shared_ptr<const BodyRecipe>;

class BodyRecipe {
public:
    static SharedRecipe of(const gf_obstacle_def& def, const gf_shape_def& shape);

    /// For a shape that the fluid does not feel.
    static SharedRecipe ofRegion(const gf_shape_def& shape);

    /// Returns the stored one in place of the given one, which may then be null, when loading.
    [[nodiscard]] static SharedRecipe exchange(Archive& archive, const SharedRecipe& recipe);

    /// Of a mesh, in its own coordinates. A pivot does not change which section a 2D domain sees.
    [[nodiscard]] Double3 meshCentre(int dimensions) const;

    gf_obstacle_def def{}; ///< Without its pointers, like the shape.
    gf_shape_def shape{};
    std::shared_ptr<const Mesh> mesh;
    std::string name;
};

} // namespace gf
