// What two solvers must have in common for the state of one to suit the other.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace gf {

class Archive;
class Solver;

struct NamedValue {
    std::string name;
    double value;
    std::optional<double> before{}; ///< See Setting.
};

using Definition = std::vector<NamedValue>;

/// Its lattice, its settings and its couplers.
[[nodiscard]] Definition definitionOf(const Solver& solver);

/// The part of that which can change.
[[nodiscard]] Definition couplersOf(const Solver& solver);

/// Such as "cell_size was 0.01, but is 0.02", or empty if there is none. Settings are matched by name.
[[nodiscard]] std::string firstDifference(const Definition& stored, const Definition& present);

/// Refuses a stored definition that is not the solver's, but for the version of its defaults. The solver
/// takes that over, and must then load the stored state.
void conformTo(Solver& solver, const Definition& stored);

void transferFields(Archive& archive, NamedValue& setting);

} // namespace gf
