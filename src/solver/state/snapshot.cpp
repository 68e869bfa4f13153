#include "solver/state/snapshot.hpp"

#include "solver/state/archive.hpp"

#include <cstring>

namespace gf {

class Snapshot::Pass final : public Archive {
public:
    enum class Kind { measure, take, restore };

    Pass(Snapshot& snapshot, Kind kind)
        : Archive(kind == Kind::restore, true), snapshot_(snapshot), kind_(kind) {}

    void bytes(void* host, size_t size) override {
        if (size == 0) return;
        if (kind_ == Kind::take) std::memcpy(&snapshot_.values_[values], host, size);
        if (kind_ == Kind::restore) std::memcpy(host, &snapshot_.values_[values], size);
        values += size;
    }

    void memory(Backend& backend, void* first, size_t size) override {
        constexpr size_t alignment = 256;
        if (size == 0) return;
        if (kind_ == Kind::take) backend.copy(snapshot_.arrays_.data() + arrays, first, size);
        if (kind_ == Kind::restore) backend.copy(first, snapshot_.arrays_.data() + arrays, size);
        arrays += divideUp(size, alignment) * alignment;
    }

    void share(std::shared_ptr<const void>& constant) override {
        if (kind_ == Kind::take) snapshot_.constants_[constants] = constant;
        if (kind_ == Kind::restore) constant = snapshot_.constants_[constants];
        ++constants;
    }

    size_t values = 0, arrays = 0, constants = 0; ///< How far it has come in each.

private:
    Snapshot& snapshot_;
    Kind kind_;
};

void Snapshot::take() {
    // All room is found before anything is overwritten.
    Pass needs(*this, Pass::Kind::measure);
    solver_.transfer(needs);
    Definition couplers = couplersOf(solver_);
    values_.reserve(needs.values);
    constants_.reserve(needs.constants);
    if (needs.arrays > arrays_.size()) {
        solver_.requireRoom(double(needs.arrays), "a snapshot");
        arrays_.resize(needs.arrays);
    }

    couplers_.clear(); // which no solver matches, in case the device fails
    values_.resize(needs.values);
    constants_.resize(needs.constants);
    Pass pass(*this, Pass::Kind::take);
    solver_.transfer(pass);
    couplers_ = std::move(couplers);
    defaultsVersion_ = solver_.setup().def.defaults_version;
    unitOfTime_ = solver_.units().time;
}

void Snapshot::restore() {
    require(!couplers_.empty(), "the snapshot was lost when taking it failed");
    const std::string difference = firstDifference(couplers_, couplersOf(solver_));
    require(difference.empty(), "the solver must have the couplers that it had for the snapshot: {}",
            difference);
    solver_.adoptDefaults(defaultsVersion_, unitOfTime_);
    Pass pass(*this, Pass::Kind::restore);
    solver_.transfer(pass);
}

} // namespace gf
