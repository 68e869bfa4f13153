// The taps and drains of a liquid, and the account of what they have moved.
#pragma once

#include "solver/state/registry.hpp"

#include <gpufluid/liquid.h>

#include <functional>
#include <memory>

namespace gf {

class PlacedShape;

/// Each method has a kind of its own, which knows where and how it acts.
class Source {
public:
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    virtual ~Source() = default;

    /// If it throws, nothing has changed.
    virtual void aim(const gf_shape_def& shape, Double3 velocity) = 0;
    virtual void refill(double /*volume*/) {
        throw Error(GF_ERROR_UNSUPPORTED, "only the hoses of sph run dry; close a tap by its volume instead");
    }

    /// On all ranks, in the unit of its Sources.
    [[nodiscard]] virtual double moved() const = 0;
    virtual void transfer(Archive& archive) = 0;

    [[nodiscard]] const char* noun() const { return isDrain ? "drain" : "tap"; }

    bool isDrain;
    bool isOpen = true;

protected:
    explicit Source(bool isDrain = false) : isDrain(isDrain) {}

    /// Refuses a rate in m³/s that is negative or absurd.
    static double checkedRate(double rate);

    /// Reports, once, a source that has moved clearly less than it was asked to, in any one unit.
    void reportShortfall(gf_source id, const PlacedShape& place, double asked, double given,
                         const char* cause) const;
};

class Sources {
public:
    /// The accounts are kept in the method's own unit, of so many m³.
    explicit Sources(double unit) : unit_(unit) {}

    [[nodiscard]] gf_source add(std::unique_ptr<Source> source);
    void destroy(gf_source id);

    /// For a change. The method can tell by edits().
    [[nodiscard]] Source& edit(gf_source id);
    [[nodiscard]] uint64_t edits() const { return edits_; }

    /// In m³.
    [[nodiscard]] double volume(gf_source id) { return unit_ * all_.at(id)->moved(); }

    /// Adds to `tapped` and `drained`.
    void addTo(gf_liquid_info& info) const;

    /// In the order of their creation. `Own` is the method's kind.
    template <class Own, class Visit>
    void forEachOpen(const Visit& visit) const {
        for (const auto& [id, source] : all_)
            if (source->isOpen) visit(static_cast<const Own&>(*source));
    }

    /// Calls visit(id, source) for each, open or not. It must not change what they do.
    template <class Own, class Visit>
    void forEach(const Visit& visit) {
        for (const auto& [id, source] : all_) visit(id, static_cast<Own&>(*source));
    }

    /// The list, but not `given` and `taken`.
    void transfer(Archive& archive, const std::function<std::unique_ptr<Source>()>& makeBlank);

    double given = 0, taken = 0; ///< By sources that are gone, and whatever else the method counts with them.

private:
    double unit_;
    uint64_t edits_ = 0;
    Registry<std::unique_ptr<Source>> all_{"tap or drain"};
};

} // namespace gf
