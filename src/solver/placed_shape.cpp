#include "solver/placed_shape.hpp"

namespace gf {

PlacedShape::PlacedShape(Solver& solver, BodyRules rules)
    : solver_(&solver), rules_(rules), colliderOnBackend_(solver.backend(), 1),
      placementOnBackend_(solver.backend(), 1) {}

PlacedShape::PlacedShape(Solver& solver, const gf_shape_def& shape, BodyRules rules)
    : PlacedShape(solver, rules) {
    place(BodyRecipe::ofRegion(shape));
}

void PlacedShape::place(const SharedRecipe& recipe) {
    const Domain& space = solver_->bodies().space();
    body_ = Body(solver_->backend(), space, solver_->units(), rules_, recipe);
    placement_ = placementOf(space.grid, body_->collider, body_->properties, body_->state);
    colliderOnBackend_.assign({&body_->collider, 1});
    placementOnBackend_.assign({&placement_, 1});
    region_ = {{space.grid, 1, false, colliderOnBackend_.data(), placementOnBackend_.data(), {}, {}},
               placement_.reach};
}

bool PlacedShape::transfer(Archive& archive) {
    const SharedRecipe known = body_ ? body_->recipe : nullptr;
    const SharedRecipe stored = BodyRecipe::exchange(archive, known);
    if (stored != known) place(stored);
    return stored != known;
}

std::string PlacedShape::describe(const char* noun) const {
    return gf::format(
        "the {} at {}", noun,
        describePoint(finite(body_->recipe->shape.position, "position"), solver_->domain().grid.dimensions));
}

std::string PlacedShape::blame(const char* otherwise) const {
    if (product(placement_.reach.size) > 0) return otherwise;
    const Domain& domain = solver_->domain();
    return gf::format("it lies outside the domain, which reaches from {} to {}",
                      describePoint(domain.origin, domain.grid.dimensions),
                      describePoint(domain.origin + domain.size(), domain.grid.dimensions));
}

void PlacedShape::warnOfNoEffect(const char* noun, const char* effect, const char* otherwise) const {
    solver_->log().warn(gf::format("{} {}: {}", describe(noun), effect, blame(otherwise)));
}

} // namespace gf
