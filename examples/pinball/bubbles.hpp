// Bubbles, which the water carries as they rise. They are too small to push back.
#pragma once

#include "table.hpp"

#include <gpufluid/gpufluid.hpp>

#include <random>

namespace pinball {

class Bubbles {
public:
    struct Bubble {
        Vec3 position;
        double radius;
        double secondsLeft;
    };

    /// Lets some out at random within `spread` of a place.
    void release(Vec3 place, double spread, int count) {
        for (int index = 0; index < count; ++index)
            all_.push_back({place + Vec3{between(-spread, spread), between(-spread, spread)},
                            0.0014 + 0.0036 * std::pow(between(0, 1), 3), between(0.7, 2.5)});
    }

    void tick(const gpufluid::Solver& water, double seconds) {
        constexpr double seepingPerSecond = 8, risePerRadius = 35;
        if (between(0, 1) < seepingPerSecond * seconds) release({between(-0.2, 0.2), 0.23}, 0.01, 1);

        std::vector<Vec3> points;
        for (const Bubble& bubble : all_) points.push_back(bubble.position);
        const std::vector<float> flow = water.sample(gpufluid::Field::velocity, points);
        for (size_t index = 0; index < all_.size(); ++index) {
            Bubble& bubble = all_[index];
            const Vec3 velocity =
                gpufluid::io::vectorAt(flow, index) + Vec3{0, risePerRadius * bubble.radius};
            bubble.position = bubble.position + seconds * velocity;
            bubble.secondsLeft -= seconds;
        }
        std::erase_if(all_, [](const Bubble& bubble) {
            return bubble.secondsLeft < 0 || !isWithinRim(bubble.position);
        });
    }

    [[nodiscard]] const std::vector<Bubble>& all() const { return all_; }

private:
    double between(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }

    std::vector<Bubble> all_;
    std::minstd_rand random_;
};

} // namespace pinball
