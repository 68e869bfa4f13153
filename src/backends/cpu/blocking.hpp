// Temporal blocking: takes several steps of a stencil of radius 1 in one pass over memory.
//
// The grid is seen as planes of rows; in 2D a plane is one row. Each thread takes a slab of planes, and moves
// a wavefront through it in which step s trails the first by s planes. It does so for one strip of rows after
// another, each step's strip shifted by one row, so that the rows in flight stay in cache. Step s keeps s
// planes away from the slab's ends; a second phase fills those wedges. No thread ever waits for another
// within a phase, and all indices wrap, so periodic faces need no copies. The result is that of plain sweeps,
// bit for bit.
#pragma once

#include "backends/backend.hpp"

#include <functional>
#include <vector>

namespace gf {

struct Blocking {
    int depth; ///< Steps per pass.
    int strip; ///< Rows.
};

struct RowRun {
    int step;
    int plane;
    int firstRow, endRow;
    int worker; ///< Below Backend::threads(), and used by one thread at a time.
};

/// How a slab of a grid that is cut among ranks meets its neighbours: start(step) is called once the first
/// and the last plane have taken a step, and finish() before they take the next. The wedges at the cuts are
/// filled step by step.
struct CutExchange {
    std::function<void(int step)> start;
    std::function<void()> finish;
};

/// Runs steps with the blocking that proves fastest. Caches differ too much between processors, and are too
/// often shared with others, for their nominal sizes to decide; so a few candidates are timed, at first and
/// then ever more rarely.
class BlockedSweep {
public:
    /// A `depth` above 0 fixes the depth.
    BlockedSweep(const Backend& backend, int planes, int rows, size_t rowBytes, int depth);

    void run(int steps, const std::function<void(const RowRun&)>& update, const CutExchange& cuts = {});

private:
    struct Candidate {
        Blocking blocking;
        double secondsPerStep = 1e30;
        int trials = 0;
    };

    [[nodiscard]] Candidate& choose(int steps);
    void pass(int firstStep, Blocking blocking, const std::function<void(const RowRun&)>& update,
              const CutExchange& cuts) const;

    const Backend& backend_;
    int planes_, rows_;
    int slabs_;
    unsigned passes_ = 0;
    std::vector<Candidate> candidates_; ///< The first takes a step at a time.
};

} // namespace gf
