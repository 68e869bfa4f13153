// How often a surface wraps around a point.
#pragma once

#include "geometry/mesh.hpp"

namespace gf {

/// The generalised winding number in logarithmic time: triangles that are far away act together as a dipole
/// (Barill, Dickson, Schmidt, Levin and Jacobson 2018). That is ample to tell inside from outside.
class WindingTree {
public:
    /// Keeps a view of the vertices.
    WindingTree(std::span<const Triangle> triangles, std::span<const Float3> vertices);

    [[nodiscard]] double at(Float3 point) const;

private:
    struct Dipole {
        Double3 moment{}, centre{};
        double area = 0, reach = 0; ///< Beyond its reach from the centre, it stands for its triangles.
    };

    TreeLayout layout_;
    std::span<const Float3> vertices_;
    std::vector<Dipole> dipoles_; ///< Per node.
};

} // namespace gf
