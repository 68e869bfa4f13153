// The faces of the type level, of a liquid that is not depth-averaged.
#pragma once

#include "backends/buffer.hpp"
#include "core/domain.hpp"
#include "kernels/grid/levels.hpp"

namespace gf {

class Archive;

class LevelFaces {
public:
    /// `acceleration` is gravity with the body force, in m/s². Refuses faces that can hold no level under it.
    LevelFaces(Backend& backend, const Domain& domain, const Units& units, Double3 acceleration);

    /// In m over the floor: a face's level, and the highest or else 0. They refuse the same.
    [[nodiscard]] static double heightOf(const Domain& domain, int face, Double3 acceleration);
    [[nodiscard]] static double highest(const Domain& domain, Double3 acceleration);

    /// Refuses one under which the levels would mean something else.
    void setAcceleration(Double3 acceleration);

    [[nodiscard]] const Levels& levels() const { return levels_; }
    void transfer(Archive& archive);

private:
    Backend& backend_;
    Units units_;
    Buffer<float> heights_, rise_;
    Levels levels_{};
};

} // namespace gf
