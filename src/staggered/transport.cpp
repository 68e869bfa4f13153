// Advection and diffusion of any array by a StaggeredFlow.
#include "kernels/staggered/diffusion.hpp"
#include "staggered/flow.hpp"

namespace gf::staggered {

void StaggeredFlow::carry(Transport transport, int facesAxis, const float* from, float* to,
                          const GhostRules& tracedRules, float kept) {
    const Int3 cells = domain_.grid.size;
    const Carriage whole{apertures(), velocity(), facesAxis, from, to, kept};
    if (transport == Transport::fluxes) return launch(backend_, Rows{cells}, ExchangeFluxes{whole});

    const auto trace = [&]<int Dimensions>(std::integral_constant<int, Dimensions>) {
        if (transport == Transport::semiLagrangian)
            return launch(backend_, Rows{cells}, TraceBack<Dimensions>{whole});
        float* traced = scratch_[0];
        launch(backend_, Rows{cells},
               TraceBack<Dimensions>{{apertures(), velocity(), facesAxis, from, traced, 1}});
        fillGhosts(backend_, layout(), traced, facesAxis, tracedRules);
        launch(backend_, Rows{cells}, CorrectTrace<Dimensions>{whole, traced});
    };
    if (domain_.grid.dimensions == 2)
        trace(std::integral_constant<int, 2>{});
    else
        trace(std::integral_constant<int, 3>{});
}

/// By Chebyshev's iteration (Saad 2003, algorithm 12.1). The spectrum is known, so the number of rounds is
/// too, and there is nothing to sum or wait for. Every round conserves what is diffused.
void StaggeredFlow::diffuse(int facesAxis, float* from, float* to, const GhostRules& rules,
                            double diffusivity, const float* volumes) {
    diffusivity = min(diffusivity, mostDiffusion);
    // The share of the change that may be missed. In a steady flow the change grows with the diffusivity.
    const double tolerance = 1e-3 / max(diffusivity / 2, 1.0);
    const double halfWidth = 2 * domain_.grid.dimensions * diffusivity;
    const double middle = 1 + halfWidth;
    // Up to here one explicit step is as accurate, and makes no new extremes.
    const bool isExplicit = halfWidth <= 0.5;
    const int rounds =
        isExplicit ? 1
                   : static_cast<int>(std::ceil(std::acosh(1 / tolerance) / std::acosh(middle / halfWidth)));

    Diffuse kernel{apertures(), cover_.solid != nullptr,
                   facesAxis,   float(diffusivity),
                   from,        from,
                   from,        nullptr,
                   0,           float(isExplicit ? 1 : 1 / middle),
                   volumes};
    float* current = from;
    double ratio = halfWidth / middle;
    for (int left = rounds; left > 0; --left) {
        fillGhosts(backend_, layout(), current, facesAxis, rules);
        kernel.next = left % 2 == 1 ? to : scratch_[0];
        launch(backend_, Rows{domain_.grid.size}, kernel);
        kernel.previous = current;
        kernel.current = current = kernel.next;
        const double nextRatio = 1 / (2 * middle / halfWidth - ratio);
        kernel.momentum = float(nextRatio * ratio);
        kernel.gain = float(2 * nextRatio / halfWidth);
        ratio = nextRatio;
    }
}

} // namespace gf::staggered
