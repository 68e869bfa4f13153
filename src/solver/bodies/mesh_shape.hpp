// A mesh as one body uses it: scaled to cells, voxelised on the back end, and perhaps deforming.
#pragma once

#include "solver/bodies/recipe.hpp"
#include "solver/bodies/rules.hpp"
#include "solver/bodies/voxels.hpp"

#include <optional>

namespace gf {

/// Its axes are those that the world had when it was created, which keeps its box tight and gives a 2D domain
/// a section to turn.
class MeshShape {
public:
    /// `centre` is in lattice coordinates. A mesh that does not move is voxelised straight into the cells.
    MeshShape(Backend& backend, const Domain& domain, const BodyRules& rules, const BodyRecipe& recipe,
              Double3 centre, bool moves, bool isCurved, bool isFree);

    [[nodiscard]] const Mesh& source() const { return *mesh_; }
    [[nodiscard]] std::span<const Float3> vertices() const {
        return hostVertices_;
    } ///< In cells, as they are now.

    [[nodiscard]] bool isAligned() const { return isAligned_; }
    [[nodiscard]] bool isDeforming() const { return !target_.empty(); }

    [[nodiscard]] bool hasDeformed() const { return !start_.empty(); }

    /// It only ever goes on to a later one.
    enum class Form : uint8_t { aligned, movable, deformed };
    [[nodiscard]] Form form() const {
        return isAligned_ ? Form::aligned : hasDeformed() ? Form::deformed : Form::movable;
    }
    void transfer(Archive& archive, Form form);

    /// Voxelises it once in its own axes, at half a cell, after which it can take any pose.
    void prepareToMove();

    /// Checks and keeps the vertices to be reached over the next advance.
    void setTarget(const float* vertices, uint64_t count, uint64_t stride);

    /// Starts an advance. Returns the fastest vertex's speed, which is 0 if there is no target.
    double beginDeforming(int64_t steps, double stepLength);

    /// Remakes the shape for the steps from `done` until servesUntil().
    void deform(int64_t done);
    [[nodiscard]] int64_t servesUntil() const { return reached_; }
    [[nodiscard]] bool isDue(int64_t done) const { return isDeforming() && done >= reached_; }

    /// The moments of all of it, for a mesh that knows only its part within the domain.
    [[nodiscard]] MassProperties measureWhole() const { return massPropertiesOf(voxelizeInOwnAxes()); }

    /// Writes the parts that depend on the shape.
    void describe(Collider& collider, BodyProperties& properties) const;

    /// In cells; the length of its outline in 2D.
    [[nodiscard]] double surface() const;

private:
    static constexpr double longestMesh = 2e5; ///< Cells: the range of the voxeliser's integers.

    [[nodiscard]] std::vector<Float3> toCells(std::span<const Float3> vertices) const;
    [[nodiscard]] ByteGrid layoutAround(float voxelsPerCell) const;
    [[nodiscard]] ByteGrid layoutOnCells(Double3 centre) const;
    void setVertices(std::vector<Float3> vertices);
    void remake(std::vector<Float3> vertices);
    void uploadTree();
    [[nodiscard]] Voxels voxelizeInOwnAxes() const;
    [[nodiscard]] MassProperties massPropertiesOf(const Voxels& voxels) const;

    Backend& backend_;
    Grid grid_;
    std::shared_ptr<const Mesh> mesh_;
    Double3 meshCentre_;
    Matrix<double> meshToCells_;
    bool isCurved_, isSheet_, isFree_, hasCones_;
    float speedLimit_;
    int leastVoxels_;
    bool isAligned_ = true;

    std::vector<Float3> hostVertices_;
    Bounds<double> bounds_{};
    Double3 radii_{};
    MassProperties massProperties_{};
    Buffer<Float3> vertices_;
    Buffer<Triangle> triangles_;
    Buffer<Float3> hull_;
    Buffer<TreeNode> nodes_;
    Buffer<Triangle> treeTriangles_;
    Voxels fractions_;

    std::vector<Float3> start_, target_;
    int64_t steps_ = 0, stride_ = 0, reached_ = 0;
    float speed_ = 0;
    Buffer<Float3> velocities_;
    Voxels velocityVoxels_;
    Voxelizer voxelizer_;
};

} // namespace gf
