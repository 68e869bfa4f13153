// The four faces of a shallow-water grid, with their series and their accounts.
#pragma once

#include "core/domain.hpp"
#include "core/findings.hpp"
#include "kernels/shallow_water/faces.hpp"
#include "methods/shallow_water/halo_exchange.hpp"
#include "methods/shallow_water/store.hpp"

namespace gf {

class Archive;

class ShallowBoundaries {
public:
    ShallowBoundaries(Backend& backend, const Domain& domain);

    void setSeries(const ShallowGrid& shallow, gf_face face, std::span<const double> times,
                   std::span<const double> values);

    /// Call it once, for a shallow-water grid that is still flat and dry. It needs no other rank.
    void start(const ShallowGrid& shallow);

    /// Call it after the bed has been changed in a box.
    void adoptBed(const ShallowGrid& shallow, float* bed, CellBox box);

    /// Call it after a WaterEdit.
    void adoptWater(const ShallowGrid& shallow, const Forcing& forcing);

    /// Works out what format 1 of checkpoints does not hold.
    void upgradeFromVersion1(const ShallowGrid& shallow, const Forcing& forcing, float* bed);

    /// Before a step's length is chosen, and before its flow.
    void beforeStep(const ShallowGrid& shallow, const Forcing& forcing);
    void fillGhosts(const ShallowGrid& shallow, const Forcing& forcing, const Foam& foam);

    /// Reports the faces that do not deliver what they are asked to.
    void audit(Findings& findings, const ShallowGrid& shallow) const;

    [[nodiscard]] const ShallowFaces& faces() const { return faces_; }

    /// The faces that water can pass, one bit each.
    [[nodiscard]] unsigned passable() const;

    /// In depths of one cell.
    struct Account {
        double entered, left;
    };
    [[nodiscard]] Account account() const;

    void transfer(Archive& archive);

private:
    struct Side {
        Buffer<Knot> series;
        Buffer<BoundaryCell> cells;
        double peak = 0; ///< Of the series' magnitude.
    };

    void assign(int face, std::span<const Knot> knots);
    void shareDischarge(const ShallowGrid& shallow, int face);
    void shareDischarge(const ShallowGrid& shallow, int face, std::span<const float> beds,
                        std::span<const float> depths);

    // Of an open face, in open_faces.cpp.
    [[nodiscard]] CellBox approachTo(int face) const;
    void measureSlopes(const ShallowGrid& shallow, int face, float* bed);
    void surveyLakes(const ShallowGrid& shallow, const Forcing& forcing, int face,
                     std::span<BoundaryCell> cells);

    /// An array's values in a box, or along a face, from all ranks.
    [[nodiscard]] std::vector<float> valuesIn(const ShallowGrid& shallow, CellBox box, float* array) const;
    [[nodiscard]] std::vector<float> alongFace(const ShallowGrid& shallow, int face, float* array) const {
        return valuesIn(shallow, ShallowFaces::cellsAt(grid_, face), array);
    }
    [[nodiscard]] std::vector<float> depthsAlong(const ShallowGrid& shallow, int face) const {
        return alongFace(shallow, face, shallow.layerAfter(clockOf(backend_, shallow).steps)[Layer::depth]);
    }

    template <class T>
    [[nodiscard]] std::vector<T> pooledAlong(int face, const Buffer<T>& list) const {
        return pooled(backend_.team(), grid_, list,
                      [&](int along, const T&) { return ShallowFaces::cellOf(grid_, face, along); });
    }

    Backend& backend_;
    Grid grid_;
    std::vector<Side> sides_;
    Buffer<Height> values_;
    ShallowFaces faces_{};
};

} // namespace gf
