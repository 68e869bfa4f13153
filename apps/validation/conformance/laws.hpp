// What every method must do in any scene. Each law is stated once, as a function that sets a scene for a
// trial and returns by how much the result departs from what is right.
#pragma once

#include <validation/conformance/trial.hpp>

namespace gpufluid::validation::conformance {

struct Law {
    const char* name;
    const char* statement;
    const char* quantity; ///< What `measure` returns.
    double limit;
    bool (*appliesTo)(const Variant&);
    double (*measure)(Trial&);
    Criterion criterion = Criterion::atMost;
};

std::span<const Law> laws();

/// Tries a law on a variant with each of some seeds, from 1 on. The outcome has three measurements, each the
/// worst of all trials: the law's quantity, the imbalance, and the false alarms.
Outcome tryLaw(const Machine& machine, const Law& law, const Variant& variant, int seeds, bool isDeep);

/// A case for each law, which tries it in depth on every variant that it applies to.
void addConformanceCases(std::vector<Case>& cases);

// frames.cpp
double energyOverFrames(Trial& trial);
double scatterOfLedLoad(Trial& trial);
double energyAfterWritingBack(Trial& trial);

// conservation.cpp
double driftOfMass(Trial& trial);
double driftOfScalars(Trial& trial);
double compressionInLongChannel(Trial& trial);

// delivery.cpp
double errorOfInflow(Trial& trial);
double errorOfTap(Trial& trial);
double errorOfRate(Trial& trial);

// open_faces.cpp
double gainThroughOpenFace(Trial& trial);
double errorOfNormalDepth(Trial& trial);
double errorOfHeldLevel(Trial& trial);
double effectOfCommonPressure(Trial& trial);

// geometry.cpp
double errorOfFarTracers(Trial& trial);
double errorOfSolidVelocity(Trial& trial);
double errorOfSampledLevel(Trial& trial);
double volumeLostToCracks(Trial& trial);
double wobbleAboutPivot(Trial& trial);
double lengthWithoutWake(Trial& trial);

// convergence.cpp
double orderOfDrivenCube(Trial& trial);
double orderOfWallPressure(Trial& trial);

} // namespace gpufluid::validation::conformance
