// The obstacles of a solver, whatever its method.
//
// Between advances the host's copy is the true one. An advance goes:
//   beginAdvance; then for each batch of steps: prepare, place, (the method's steps), move; then fetch,
//   Backend::finish and endAdvance.
// With an adaptive clock, deform and the method's own call of integrate take the place of prepare, place and
// move.
#pragma once

#include "backends/launch.hpp"
#include "core/findings.hpp"
#include "kernels/bodies/dynamics.hpp"
#include "kernels/bodies/survey.hpp"
#include "solver/bodies/body.hpp"
#include "solver/state/ids.hpp"

#include <functional>

namespace gf {

class Bodies {
public:
    /// The most steps in a batch, which bounds the frames held and keeps sums in range.
    static constexpr int longestBatch = 48;

    Bodies(Backend& backend, const Domain& domain, const Units& units, Findings& findings,
           const BodyRules& rules);

    gf_obstacle create(const gf_obstacle_def& def, const gf_shape_def& shape);
    void destroy(gf_obstacle id);

    /// A byte for each cell, and for a border of one cell.
    [[nodiscard]] Voxels emptyMask() const;
    void setMask(Voxels mask);

    void setEnabled(gf_obstacle id, bool enabled);
    void setPorosity(gf_obstacle id, double porosity);
    void setVertices(gf_obstacle id, const float* vertices, uint64_t count, uint64_t stride);
    void setMotions(std::span<const gf_obstacle> ids, std::span<const gf_motion> motions, gf_move move);
    [[nodiscard]] gf_motion motion(gf_obstacle id);
    [[nodiscard]] gf_load load(gf_obstacle id);
    [[nodiscard]] gf_obstacle_info info(gf_obstacle id);

    /// The cells' worth of area that it hides, seen along an axis.
    [[nodiscard]] double silhouette(const Body& body, int axis);

    [[nodiscard]] std::span<const Body> all() const { return bodies_; }
    [[nodiscard]] uint64_t hash() const;

    /// The Body::id that an id of the caller's stands for. They differ only after loading a checkpoint.
    [[nodiscard]] gf_obstacle canonical(gf_obstacle id) const { return ids_.canonical(id); }

    /// Call it only when none has appeared since takeAppeared().
    void transfer(Archive& archive);

    /// Counts the bodies that transfer() has made, perhaps in the place of another with the same id.
    [[nodiscard]] uint64_t remakes() const { return remakes_; }

    /// Counts the changes to bodies other than their ordinary motion, so that a method knows when to rebuild
    /// data derived from them. It is up to date after current() or place().
    [[nodiscard]] uint64_t edits() const { return edits_; }

    [[nodiscard]] uint64_t shapeEdits() const { return shapeEdits_; } ///< Those of them that were no moves.

    /// The bodies as they are now. It lasts until the next call of this or place().
    [[nodiscard]] BodyFrame current();

    /// Calls visit(frame, index, reach) once for each body that was created or teleported since the last
    /// call.
    void takeAppeared(const std::function<void(const BodyFrame&, int, CellBox)>& visit);
    void markAllAppeared();

    [[nodiscard]] const Domain& space() const { return domain_; }

    /// Whether any has a target pose or target vertices for the next advance.
    [[nodiscard]] bool anyKinematic() const;

    void beginAdvance(int64_t steps, double stepLength = 1, std::optional<FrameTiming> frame = {});

    /// Updates deforming meshes, and returns how many steps they then serve for.
    [[nodiscard]] int64_t deform(int64_t done);

    /// Likewise, and returns how many steps may follow before any body needs attention.
    [[nodiscard]] int prepare(int64_t done);

    /// The frames of the next steps.
    [[nodiscard]] BodyFrame place(int steps);

    /// Collects the loads of those steps and moves the bodies on.
    void move(int steps);

    /// Gives every rank the sum of all ranks' impulses. move() does that itself.
    void poolImpulses();

    /// Moves all bodies, or so many from `first` on, by one step. A .cu file must name MoveBodies<Coupling>.
    template <class Coupling>
    void integrate(const Coupling& coupling, int first = 0, std::optional<int> count = {}) {
        const BodyArrays all = arrays();
        launch(backend_, count.value_or(all.count), MoveBodies<Coupling>{all, coupling, first});
        frameIsCurrent_ &= !anyMoves_;
    }

    [[nodiscard]] BodyArrays arrays();

    void fetch();
    void endAdvance(double elapsed);

private:
    static constexpr size_t mostBodies = 1 << 16;

    Body& find(gf_obstacle id);
    void upload();
    void uploadStates();
    [[nodiscard]] BodyFrame frames(int count, int stepsAhead);
    template <class Look>
    [[nodiscard]] Survey surveyAlone(const Body& body, const Look& look);
    [[nodiscard]] Survey survey(const Body& body, bool findThinParts);
    [[nodiscard]] Covered coveredPart(const Body& body, const Survey* survey) const;
    void reportCover(const Body& body, const Survey& found) const;
    void reportSpeed(const Body& body, double speed);

    Backend& backend_;
    const BodyRules rules_;
    const Grid cells_;                     ///< The solver's.
    const std::optional<Domain> ownSpace_; ///< Of bodies that are in none of those cells.
    const Domain& domain_;
    const Units& units_;
    Findings& findings_;
    std::vector<Body> bodies_; ///< By id.
    Ids ids_;
    uint64_t edits_ = 0, shapeEdits_ = 0, remakes_ = 0;
    bool shapesChanged_ = true;
    bool statesChanged_ = true;
    bool placedSinceSurvey_ = false;
    bool isAdvancing_ = false; ///< Then the back end's states are the true ones.
    int64_t stepsTaken_ = 0;   ///< In this advance.
    int64_t stepsPlanned_ = 0;
    bool anyMoves_ = false;
    bool anyFree_ = false;

    Buffer<Collider> colliders_;
    Buffer<BodyProperties> properties_;
    Buffer<BodyState> states_;
    Buffer<Placement> placements_;
    Buffer<uint32_t> sets_;
    Buffer<uint8_t> rows_;
    Buffer<int64_t> impulses_;
    Buffer<Survey> surveys_;
    BodyFrame frame_{};
    bool frameIsCurrent_ = false;
    std::vector<BodyState> hostStates_;
    std::vector<Survey> hostSurveys_;
    std::vector<size_t> surveyed_;
};

} // namespace gf
