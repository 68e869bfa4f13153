// The density, colour and temperature of a solver, with their sources. See gpufluid/scalars.h.
#pragma once

#include "kernels/fields/view.hpp"
#include "kernels/staggered/sources.hpp"
#include "solver/placed_shape.hpp"
#include "solver/solver.hpp"
#include "solver/state/registry.hpp"
#include "staggered/drift_meter.hpp"
#include "staggered/remapper.hpp"

#include <gpufluid/scalars.h>

namespace gf::staggered {

constexpr double largestAmount = 1e15;

class Scalars {
public:
    /// Registers its fields with the solver.
    explicit Scalars(Solver& solver);
    Scalars(const Scalars&) = delete;
    Scalars& operator=(const Scalars&) = delete;

    void configure(const gf_scalars_def& def);
    void setViscosity(double viscosity);
    void setTransport(Transport transport) { transport_ = transport; }
    void setFace(gf_face face, const gf_scalar_face_def& def);

    [[nodiscard]] gf_emitter createEmitter(const gf_emitter_def& def, const gf_shape_def& shape);
    [[nodiscard]] Ids& emitterIds() { return emitters_.ids(); }
    void destroyEmitter(gf_emitter id) { emitters_.erase(id); }
    void setEmitterEnabled(gf_emitter id, bool isEnabled) { emitters_.at(id).isEnabled = isEnabled; }

    /// Adds all of a splat but its velocity, and returns where that is due.
    Blob splat(const gf_splat_def& def);

    [[nodiscard]] bool isInUse(gf_field field) { return channelOf(field).now.count() > 0; }

    [[nodiscard]] bool areInUse() const;
    [[nodiscard]] Buoyancy buoyancy() const;

    /// Whether a value is that of its cell's open part. The lattice solver's plain fluxes are the cheaper,
    /// but take every cell for whole, which serves until a body moves.
    [[nodiscard]] bool countsOpenParts() const;

    [[nodiscard]] bool conserves() const {
        return transport_ == Transport::fluxes || transport_ == Transport::remap;
    }

    /// Carries, diffuses and fades them, and runs the emitters.
    void step(StaggeredFlow& flow, const BodyFrame& bodies);

    [[nodiscard]] Remapper& remapper() { return remapper_; }

    /// Reports what a transport that is not conservative has made or lost.
    void audit();

    void hash(uint64_t* sum) const;
    void transfer(Archive& archive);

private:
    /// For the arrays in the order of a Dose.
    using Amounts = std::array<float, Dose::count>;

    /// A field. Until it is in use it has no arrays.
    struct Channel {
        int firstAmount, components;
        Arrays now; ///< All the state. Its ghosts are up to date between steps.
        Arrays next;
        DriftMeter meter;       ///< Of its first array.
        double diffusivity = 0; ///< In cells and steps.
        float kept = 1;
    };

    struct Emitter {
        PlacedShape place;
        Amounts amounts;
        bool holds;
        bool isEnabled = true;
    };

    [[nodiscard]] Channel& channelOf(gf_field field) {
        return channels_.at(static_cast<size_t>(field - GF_FIELD_DENSITY));
    }

    [[nodiscard]] FieldView view(gf_field field);

    /// The field is in use from then on, unless the values are refused.
    void write(gf_field field, const ArrayArgument& values);

    /// Checks the amounts, and puts the fields that they reach in use.
    [[nodiscard]] Amounts admit(double density, gf_vec3 color, double temperature);
    void use(Channel& channel);
    void retire(Channel& channel);
    [[nodiscard]] Dose doseOf(const Amounts& amounts, const BodyFrame& bodies, bool replaces) const;
    void emit(const Emitter& emitter, const BodyFrame& bodies);

    /// Diffusion sees the value at a face, and advection that beyond it.
    [[nodiscard]] GhostRules rulesFor(int amount, bool isForDiffusion) const;
    void refreshGhosts();

    /// Each carries them from `now` to `next`.
    void remap(StaggeredFlow& flow, const BodyFrame& bodies);
    void advect(StaggeredFlow& flow);

    Solver& solver_;
    Layout layout_;
    double viscosity_;
    gf_scalars_def def_{};
    Transport transport_ = Transport::fluxes;
    Remapper remapper_{solver_};
    std::vector<Channel> channels_;
    std::array<Amounts, faceCount> faceAmounts_{};
    unsigned heatedWalls_ = 0;
    Registry<Emitter> emitters_{"emitter"};
    Buffer<float> zeros_; ///< One row, which stands for all of a field that is not in use.
};

/// The part of a method that carries scalars.
class ScalarCarrier {
public:
    [[nodiscard]] virtual Scalars& scalars() = 0;

    /// Both are in cells per step.
    [[nodiscard]] virtual float strongestPush() const = 0;
    virtual void push(const Blob& blob, Float3 impulse) = 0;

protected:
    ~ScalarCarrier() = default;
};

} // namespace gf::staggered
