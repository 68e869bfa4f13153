#include "backends/cpu/blocking.hpp"

#include "backends/cpu/instruction_set.hpp"
#include "kernels/math/scalar.hpp"

#include <chrono>

namespace gf {
namespace {

constexpr int deepest = 16;
constexpr size_t leastBytesPerSlab = 64 << 10; // below this, starting a thread costs more than it saves

/// The widest strip whose rows in flight fit a cache.
int stripFor(size_t cacheBytes, size_t rowBytes, int depth) {
    return static_cast<int>(min<size_t>(cacheBytes / rowBytes / static_cast<size_t>(depth + 1), 1 << 20)) - 1;
}

} // namespace

BlockedSweep::BlockedSweep(const Backend& backend, int planes, int rows, size_t rowBytes, int depth)
    : backend_(backend), planes_(planes), rows_(rows) {
    const size_t bytes = rowBytes * static_cast<size_t>(rows) * static_cast<size_t>(planes);
    slabs_ = static_cast<int>(
        clamp<size_t>(bytes / leastBytesPerSlab, 1, static_cast<size_t>(min(backend.threads(), planes))));
    const int depthLimit = clamp(planes / slabs_ / 2, 1, deepest);
    const CacheSizes caches = cacheSizes(slabs_);
    const size_t outer = min(caches.shared / 2, 8 * caches.own);
    const auto offer = [&](size_t cacheBytes, int steps) {
        steps = min(steps, depthLimit);
        candidates_.push_back(
            {{steps, steps == 1 ? rows : clamp(stripFor(cacheBytes, rowBytes, steps), min(2, rows), rows)}});
    };
    if (depth > 0) {
        offer(depth > 4 ? outer * 2 / 3 : caches.own, depth);
        return;
    }
    offer(0, 1);
    for (const size_t cacheBytes : {caches.own * 3 / 4, outer}) {
        // Traffic per step goes as 1 / depth + 1 / strip, which is least when the two are alike.
        int steps = 2;
        while (steps < deepest && stripFor(cacheBytes, rowBytes, steps + 1) >= min(steps + 1, rows)) ++steps;
        offer(cacheBytes, steps);
    }
    // Each strip starts its streams anew, so where memory is quick a wider one can beat a deeper pass.
    offer(outer * 2 / 3, deepest / 2);
}

BlockedSweep::Candidate& BlockedSweep::choose(int steps) {
    const int trialsEach = 1 + static_cast<int>(std::bit_width(1 + passes_ / 8));
    Candidate* best = &candidates_.front();
    for (Candidate& candidate : candidates_) {
        if (min(candidate.blocking.depth, 4) > steps) continue;
        if (candidate.trials < trialsEach) return candidate;
        if (candidate.secondsPerStep < best->secondsPerStep) best = &candidate;
    }
    return *best;
}

void BlockedSweep::run(int steps, const std::function<void(const RowRun&)>& update, const CutExchange& cuts) {
    for (int done = 0; done < steps;) {
        const int left = steps - done;
        Candidate& candidate = choose(left);
        // Ranks that went at different depths would wait for each other in turn.
        const auto deepestAllowed =
            static_cast<int>(backend_.team().least(static_cast<uint64_t>(candidate.blocking.depth)));
        const int depth = divideUp(left, divideUp(left, deepestAllowed)); // passes of equal depth
        const auto start = std::chrono::steady_clock::now();
        pass(done, {depth, candidate.blocking.strip}, update, cuts);
        const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
        candidate.secondsPerStep = min(candidate.secondsPerStep, seconds.count() / depth);
        candidate.trials = min(candidate.trials + 1, 1000);
        ++passes_;
        done += depth;
    }
}

void BlockedSweep::pass(int firstStep, Blocking blocking, const std::function<void(const RowRun&)>& update,
                        const CutExchange& cuts) const {
    const bool isCut = !backend_.team().isAlone();
    const int strips = divideUp(rows_, blocking.strip);
    // Step s covers the planes [first + s * narrowing, end - s * narrowing).
    const auto sweep = [&](int worker, int first, int end, int narrowing) {
        for (int strip = 0; strip < strips; ++strip) {
            for (int front = first; front < end + 2 * blocking.depth; ++front) {
                for (int s = 0; s < blocking.depth; ++s) {
                    const int plane = front - s;
                    if (plane < first + s * narrowing || plane >= end - s * narrowing) continue;
                    if (isCut && (plane == 0 || plane == planes_ - 1)) continue;
                    const int shift = strips == 1 ? 0 : s;
                    const int firstRow = max(strip * blocking.strip - shift, shift);
                    const int endRow =
                        strip + 1 == strips ? rows_ + shift : (strip + 1) * blocking.strip - shift;
                    for (int row = firstRow; row < endRow;) {
                        const int wrapped = row % rows_;
                        const int count = min(endRow - row, rows_ - wrapped);
                        update({firstStep + s, wrap(plane, planes_), wrapped, wrapped + count, worker});
                        row += count;
                    }
                }
            }
        }
    };
    const auto cut = [&](int slab) { return static_cast<int>(int64_t{planes_} * slab / slabs_); };
    // Step s for the planes that are from `nearest` up to `end` planes away from either end.
    const auto stepEnds = [&](int s, int nearest, int end) {
        const int workers = min(slabs_, 2);
        backend_.runJobs(workers, [&](int worker) {
            for (int side = worker; side < 2; side += workers)
                for (int inward = nearest; inward < end; ++inward)
                    update({firstStep + s, side == 0 ? inward : planes_ - 1 - inward, 0, rows_, worker});
        });
    };
    for (int s = 0; s < (isCut ? blocking.depth : 1); ++s) {
        if (isCut) {
            stepEnds(s, 0, 1);
            cuts.start(firstStep + s);
        }
        if (s == 0) backend_.runJobs(slabs_, [&](int slab) { sweep(slab, cut(slab), cut(slab + 1), 1); });
        if (s > 1) stepEnds(s, 1, s);
        if (isCut) cuts.finish();
    }
    if (const int wedges = isCut ? slabs_ - 1 : slabs_; blocking.depth > 1 && wedges > 0)
        backend_.runJobs(wedges, [&](int slab) { sweep(slab, cut(slab + 1), cut(slab + 1), -1); });
}

} // namespace gf
