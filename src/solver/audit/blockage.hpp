// Bodies that fill too much of a stream.
#pragma once

namespace gf {

class Solver;

/// Reports those whose loads the sides of the domain raise.
void checkBlockage(Solver& solver);

} // namespace gf
