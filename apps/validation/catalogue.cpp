#include <validation/catalogue.hpp>
#include <validation/conformance/laws.hpp>
#include <validation/flows.hpp>
#include <validation/liquids.hpp>
#include <validation/particles.hpp>
#include <validation/shallows.hpp>
#include <validation/smoke.hpp>

namespace gpufluid::validation {

std::vector<Case> catalogue() {
    std::vector<Case> cases;
    const auto add = [&](const std::string& name, const std::string& description, const std::string& source,
                         auto flow, auto... arguments) {
        cases.push_back(
            {name, description, source, [=](const Machine& machine) { return flow(machine, arguments...); }});
    };
    const auto addForEachWall = [&](const std::string& name, const std::string& description,
                                    const std::string& source, auto flow, auto... arguments) {
        add(name + "-partial", description + ", partial cells", source, flow, Wall::partial, arguments...);
        add(name + "-curved", description + ", curved walls", source, flow, Wall::curved, arguments...);
    };

    add("poiseuille", "Plane Poiseuille flow, 32 cells across", "exact", poiseuille, 32);
    add("couette", "Plane Couette flow, 32 cells across", "exact", couette, 32);
    add("taylor-green-2d", "Decaying vortices on 32, 64 and 128 cells a side", "exact", taylorGreenOrder, 32);
    add("mass", "A lid-driven cube of 32 cells a side, 10,000 steps", "conservation", closedBoxMass, 32);
    add("cavity-100", "Lid-driven cavity at Re 100, 128 cells a side", "Ghia et al. 1982", cavity,
        CavityFlow::re100, 128);
    add("cavity-1000", "Lid-driven cavity at Re 1000, 128 cells a side", "Ghia et al. 1982", cavity,
        CavityFlow::re1000, 128);
    addForEachWall("taylor-couette", "Taylor-Couette flow, 32 cells across the gap", "exact", taylorCouette,
                   32);
    addForEachWall("sphere-array", "Cubic array of spheres 24 cells across", "Zick and Homsy 1982",
                   sphereArray, 24);
    addForEachWall("momentum", "A free sphere 12 cells across in a periodic box", "conservation",
                   thrownSphere, 12);
    addForEachWall("towed-sphere", "Towed and fixed spheres 16 cells across", "Galilean invariance",
                   towedSphere, 16);
    addForEachWall("cylinder-steady", "Case 2D-1, Re 20, 40 cells per diameter", "Schaefer and Turek 1996",
                   steadyCylinder, 40);
    addForEachWall("cylinder-shedding", "Case 2D-2, Re 100, 40 cells per diameter", "Schaefer and Turek 1996",
                   sheddingCylinder, 40);
    add("settling-e4", "A sphere 15 cells across settling at Re 31.9", "ten Cate et al. 2002", settlingSphere,
        Oil::e4, 15);
    add("settling-e1", "A sphere 15 cells across settling at Re 1.5", "ten Cate et al. 2002", settlingSphere,
        Oil::e1, 15);
    addForEachWall("wheel", "A wheel half a cell from its hub, 20,000 steps", "stability", wheelOnHub, 48,
                   20'000);
    add("wind-tunnel", "A stalled wing at Re 1e6, 20,000 steps", "stability", turbulentTunnel, 48, 20'000);
    add("still-pool", "A pool 20 cells deep, for two seconds", "exact", stillPool, 3, 20);
    add("dam-break", "A collapsing column 50 cells across", "Martin and Moyce 1952", collapsingColumn, 50);
    add("dam-symmetry", "A column 32 cells across that collapses both ways", "symmetry", symmetricDamBreak, 3,
        32);
    add("sloshing", "The first mode of a tank 64 cells long", "linear theory", sloshing, 64);
    add("laplace", "A drop with a radius of 16 cells", "exact", laplacePressure, 3, 16);
    add("wetting-60", "A drop on a floor at 60 degrees", "exact", sessileDrop, 60.0, 16);
    add("wetting-120", "A drop on a floor at 120 degrees", "exact", sessileDrop, 120.0, 16);
    add("floating-box", "A flat box of density 500, 8 cells high", "Archimedes", floatingBox, 3, 8);
    add("liquid-mass", "A tumbling tank with a paddle and a ball, 20,000 steps", "conservation", violentMass,
        3, Precision::fp32, 24, 20'000);
    add("liquid-mass-fp16", "The same in FP16", "conservation", violentMass, 3, Precision::fp16, 24, 20'000);
    const auto addForEachScheme = [&](const std::string& name, const std::string& description,
                                      const std::string& source, auto flow, auto... arguments) {
        add(name, description, source, flow, Scheme::finiteVolume, arguments...);
        add(name + "-lattice", description + ", lattice scheme", source, flow, Scheme::lattice, arguments...);
    };
    addForEachScheme("lake", "A lake with islands, 10,000 steps", "exact", lakeAtRest, 0.0, 10'000);
    addForEachScheme("mountain-lake", "The same 2,000 m above the sea", "exact", lakeAtRest, 2000.0, 10'000);
    addForEachScheme("stoker", "A dam break on a wet bed, 400 cells", "Stoker 1957", shallowDamBreak, 0.001,
                     400);
    add("ritter", "A dam break on a dry bed, 400 cells", "Ritter 1892", shallowDamBreak, Scheme::finiteVolume,
        0.0, 400);
    addForEachScheme("bump", "Subcritical flow over a bump, 400 cells", "Bernoulli", flowOverBump,
                     BumpFlow::subcritical, 400);
    add("bump-jump", "Transcritical flow over a bump, with its jump", "Bernoulli", flowOverBump,
        Scheme::finiteVolume, BumpFlow::withJump, 400);
    add("bowl-planar", "A plane surface circling in a bowl, 100 cells a side", "Thacker 1981", thackersBowl,
        Scheme::finiteVolume, BowlFlow::planar, 100);
    add("bowl-curved", "A curved surface heaving in it", "Thacker 1981", thackersBowl, Scheme::finiteVolume,
        BowlFlow::curved, 100);
    addForEachScheme("basin-volume", "A rocked basin with spray and a box, 50,000 steps", "conservation",
                     rockedBasin, 48, 50'000);
    addForEachScheme("draught", "A sphere of density 300 dropped into a pool", "Archimedes", floatingSphere,
                     300.0);
    add("monai", "The Okushiri tsunami in a model of Monai valley", "Matsuyama and Tanaka 2001", monaiValley);
    cases.back().needsData = true;
    const auto addForEachPressure = [&](const std::string& name, const std::string& description,
                                        const std::string& source, auto flow, auto... arguments) {
        add("sph-" + name, description + ", DFSPH", source, flow, SphOptions{}, arguments...);
        add("wcsph-" + name, description + ", weakly compressible", source, flow,
            SphOptions{PressureSolver::weaklyCompressible}, arguments...);
    };
    addForEachPressure("column", "A resting column 30 particles deep", "exact", restingColumn, 30);
    addForEachPressure("dam-break", "A collapsing column 24 particles across", "Martin and Moyce 1952",
                       particleDamBreak, 24);
    addForEachPressure("momentum", "Two drops that collide, without walls", "conservation", collidingDrops);
    addForEachPressure("box", "A box of density 500, 6 particles high", "Archimedes", boxOnParticles, 6);
    addForEachPressure("honey", "Honey between plates 16 particles apart", "exact", honeyChannel, 16);
    addForEachPressure("drop", "An oscillating drop 20 particles across",
                       "Rayleigh 1879, used to calibrate; linear theory", oscillatingDrop, 10);
    addForEachPressure("cup", "A closed cup of single triangles, shaken for 60 s", "tightness", shakenCup,
                       60.0);
    addSmokeCases(cases);
    conformance::addConformanceCases(cases);
    add("taylor-green-3d", "Transition at Re 1600, 256 cells a side", "van Rees et al. 2011",
        taylorGreenTransition, 256, 12.0);
    return cases;
}

} // namespace gpufluid::validation
