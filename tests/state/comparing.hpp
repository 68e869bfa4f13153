// What the tests of state share.
#pragma once

#include "state/worlds.hpp"
#include "support/agreement.hpp"

#include <filesystem>
#include <fstream>
#include <random>

namespace gpufluid::testing {

using Bytes = std::vector<std::byte>;

/// Declares a suite that runs for some kinds of world.
#define GF_FOR_EACH_WORLD(Suite, kinds)                                                                      \
    class Suite : public ::testing::TestWithParam<Kind> {                                                    \
        void SetUp() override { skipWithoutBackend(); }                                                      \
    };                                                                                                       \
    INSTANTIATE_TEST_SUITE_P(In, Suite, ::testing::ValuesIn(kinds), ::testing::PrintToStringParamName())

inline ::testing::AssertionResult areIdentical(const std::vector<double>& seen,
                                               const std::vector<double>& expected) {
    if (seen.size() != expected.size())
        return ::testing::AssertionFailure() << seen.size() << " values for " << expected.size();
    const auto [one, other] = std::ranges::mismatch(seen, expected);
    if (one == seen.end()) return ::testing::AssertionSuccess();
    return ::testing::AssertionFailure()
           << "value " << one - seen.begin() << " is " << *one << ", not " << *other;
}

/// A new folder, which goes with it.
class Folder {
public:
    Folder() { create_directories(path_); }
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder() { remove_all(path_); }

    [[nodiscard]] std::string operator/(const std::string& name) const { return (path_ / name).string(); }
    [[nodiscard]] auto fileCount() const {
        return std::ranges::distance(std::filesystem::directory_iterator(path_));
    }

private:
    std::filesystem::path path_ =
        std::filesystem::temp_directory_path() / ("gpufluid-state-" + std::to_string(std::random_device()()));
};

} // namespace gpufluid::testing
