// A folder of a test's own, other forms of a text, and a check of error messages.
#pragma once

#include "io/files.hpp"

#include <gtest/gtest.h>

#include <random>

namespace gpufluid::io {

class ScratchTest : public testing::Test {
protected:
    ScratchTest() { create_directories(folder); }
    ~ScratchTest() override { remove_all(folder); }

    std::filesystem::path write(const std::string& name, std::string_view bytes) {
        std::filesystem::path path = folder / pathFromUtf8(name);
        replaceFile(path, bytes);
        return path;
    }

    const std::filesystem::path folder =
        std::filesystem::temp_directory_path() / ("gpufluid-test-" + std::to_string(std::random_device()()));
};

inline std::string utf16(const std::string& ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char letter : ascii) bytes += {letter, '\0'};
    return bytes;
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

inline testing::AssertionResult mentions(const std::string& message, const std::vector<std::string>& words) {
    for (const std::string& word : words)
        if (message.find(word) == std::string::npos)
            return testing::AssertionFailure() << '"' << word << "\" is not in: " << message;
    return testing::AssertionSuccess();
}

/// Whether `call` throws an InputError that holds all of `words`.
inline testing::AssertionResult refuses(const std::function<void()>& call,
                                        const std::vector<std::string>& words) {
    try {
        call();
    } catch (const InputError& error) {
        return mentions(error.what(), words);
    }
    return testing::AssertionFailure() << "it was accepted";
}

} // namespace gpufluid::io
