// The fields that callers read, write and sample.
//
// Those that follow from a method's velocity and pressure are in flow_fields.cpp. A method registers its
// others, and may replace any.
#pragma once

#include "backends/launch.hpp"
#include "backends/team/halo.hpp"
#include "core/domain.hpp"
#include "kernels/fields/kernels.hpp"
#include "kernels/fields/view.hpp"
#include "kernels/surface/lines.hpp"
#include "solver/caller_array.hpp"

#include <functional>
#include <map>

namespace gf {

class Solver;
class StressHolder;

/// The floats in an element. Refuses an unknown field.
int componentsOf(gf_field field);

/// As in scene files. Refuses an unknown field.
const char* nameOfField(gf_field field);

/// A function that is empty is refused.
struct FieldAccess {
    std::function<void(const ArrayArgument&values)> read, write;
    std::function<void(std::span<const gf_vec3> points, float* values)> sample;
};

class Fields {
public:
    explicit Fields(Solver& solver);

    void read(gf_field field, const ArrayArgument& values);
    void write(gf_field field, const ArrayArgument& values);
    void sample(gf_field field, std::span<const gf_vec3> points, float* values);
    void fillVelocity(Double3 velocity);

    /// Reads a field into memory that the solver keeps.
    [[nodiscard]] const float* borrow(gf_field field);

    // The rest is for methods and couplers.

    [[nodiscard]] FieldAccess& operator[](gf_field field) { return access_[field]; }

    /// Has a field read and sampled from the arrays that view() gives. They need last only until the next
    /// call.
    void expose(gf_field field, const std::function<FieldView()>& view);

    /// Forgets all that a method has registered.
    void reset();

    /// Leaves the velocity as the only field that can be written. `advice` ends the message for the others.
    void restrictWrites(const char* advice);

    /// Interpolates the flow at points in lattice coordinates. Both arrays are the back end's.
    void sampleFlow(const Float3* points, int64_t count, Flow* flows);

    /// Of a fluid that fills the domain, and whose density rises so much with the pressure in lattice units.
    /// `read` is as for flowIn().
    [[nodiscard]] gf_totals flowTotals(double compressibility,
                                       const std::function<void(const FlowBox&)>& read = {});

    /// This rank's cells in slabs across its last axis. Each is a small part, so that fields need little
    /// memory.
    [[nodiscard]] std::vector<CellBox> slabs() const;

    /// Reads the flow into memory that lasts until the next call: by Method::readFlow, unless `read` is
    /// given.
    [[nodiscard]] FlowBox flowIn(CellBox box, const std::function<void(const FlowBox&)>& read = {});

    /// An array that any rank refuses is refused on all.
    [[nodiscard]] CallerArray arrayOfCells(const ArrayArgument& values, int components, int64_t count);

    /// Likewise for one value from 0 to 1 per cell.
    [[nodiscard]] CallerArray arrayOfFractions(const ArrayArgument& values);

    /// Has fill(box, output) queue the values of each slab.
    void readSlabs(CallerArray& array, const std::function<void(CellBox, Strided)>& fill);

    /// Has fill(output) queue the values of some particles or points.
    void readList(const ArrayArgument& values, int components, uint64_t count, const char* each,
                  const std::function<void(Strided)>& fill);

    void fillView(const FieldView& view, float value);

    /// Copies the caller's array into a box of a view, or refuses it whole for a value out of range.
    void writeView(const FieldView& view, CellBox box, const ArrayArgument& values, const char* name,
                   float lowest, float highest);

    /// For a device, a .cu file must name SumAlongLines<Field>.
    template <class Field>
    void sumAlongLines(const Field& field, std::span<const gf_vec3> points, Plumb plumb, double scale,
                       float* values) {
        sampleAt(points, 1, values, [&](const Float3* places, Strided output) {
            launch(backend_, std::ssize(points),
                   SumAlongLines<Field>{field, domain_.grid, places, plumb, float(scale), output},
                   Work::heavy);
        });
    }

private:
    static constexpr uint64_t nothingFound = ~uint64_t{0};

    /// Runs the kernel that search(place) gives, and returns the least index that it has put in that place.
    template <class Search>
    [[nodiscard]] uint64_t findFirst(int64_t count, const Search& search) {
        found_.resize(1);
        found_.fillBytes(0xFF);
        launch(backend_, count, search(found_.data()));
        return found_.download()[0];
    }

    [[nodiscard]] const FieldAccess& readable(gf_field field);

    /// A sample point in lattice coordinates, brought into the domain.
    [[nodiscard]] Float3 nearestInside(const gf_vec3& point) const;

    /// Has fill(places, output) queue this rank's terms of some samples, and adds those of all ranks.
    void sampleAt(std::span<const gf_vec3> points, int components, float* values,
                  const std::function<void(const Float3*, Strided)>& fill);

    void registerFlowFields();
    [[nodiscard]] FieldRecipe recipeFor(gf_field field) const;
    void readFlowField(const FieldRecipe& recipe, const ArrayArgument& values);
    void sampleFlowField(const FieldRecipe& recipe, std::span<const gf_vec3> points, float* values);
    void writeFlowField(const FieldRecipe& recipe, const ArrayArgument& values);

    /// Refuses an array with a value that the field cannot have.
    void requireValid(CallerArray& values, const FieldRecipe& recipe);
    [[nodiscard]] FieldChange findChange(const FieldRecipe& recipe,
                                         const std::function<Strided(CellBox)>& input);
    void addStress(StressHolder& holder, float sign);
    void importField(const FieldRecipe& recipe, bool startsAfresh,
                     const std::function<Strided(CellBox)>& input);
    void importMask(CallerArray& values);

    /// Fetches the flow in the planes beyond this rank's, for flowAround().
    void exchangeFlow();

    /// Like flowIn(), with a plane more on either side of a slab.
    [[nodiscard]] FlowBox flowAround(CellBox slab);

    Solver& solver_;
    Backend& backend_;
    const Domain& domain_;
    std::map<gf_field, FieldAccess> access_;
    const char* writeAdvice_ = "";

    std::map<gf_field, Buffer<float>> loans_;
    Buffer<float> staging_;
    Buffer<uint64_t> found_;
    Buffer<Flow> flow_, flowAtCuts_, keptPlanes_;
    Halo halo_;
    Buffer<Float3> points_;
    Buffer<FlowSums> sums_;
};

} // namespace gf
