// Reading and writing whole files, with errors that name the file and the cause.
#pragma once

#include <filesystem>
#include <fstream>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace gpufluid::io {

/// A fault in what the user gave. The message names the place, the cause and the way out.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    InputError(const std::string& place, const std::string& message)
        : std::runtime_error(place + ": " + message) {}
};

/// Paths are UTF-8 in scenes and messages, whatever the platform's own encoding.
std::filesystem::path pathFromUtf8(std::string_view text);
std::string utf8(const std::filesystem::path& path);

/// Throws InputError unless `path` names something other than a folder.
void requireFile(const std::filesystem::path& path);

/// Throws InputError if the file cannot be read.
std::string readBytes(const std::filesystem::path& path);

/// A file being written. Every failure, a full disk included, throws std::runtime_error.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path);

    void write(std::string_view bytes);

    template <class Value>
    void writeRaw(std::span<const Value> values) {
        write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    }

    /// Call this last: the destructor cannot report a failure.
    void flush();

private:
    void check() const;

    std::filesystem::path path_;
    std::ofstream stream_;
};

/// Replaces a file in one step, so that a reader never sees half of it.
void replaceFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace gpufluid::io
