#include "io/files.hpp"

#include <cerrno>
#include <system_error>
#include <vector>

namespace gpufluid::io {
namespace {

std::string lastSystemError() { return std::generic_category().message(errno); }

} // namespace

std::filesystem::path pathFromUtf8(std::string_view text) { return std::u8string(text.begin(), text.end()); }

std::string utf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

void requireFile(const std::filesystem::path& path) {
    std::error_code error;
    const auto status = std::filesystem::status(path, error);
    if (status.type() == std::filesystem::file_type::not_found) throw InputError(utf8(path), "no such file");
    if (error) throw InputError(utf8(path), "cannot be read: " + error.message());
    if (is_directory(status)) throw InputError(utf8(path), "this is a folder, not a file");
}

std::string readBytes(const std::filesystem::path& path) {
    requireFile(path);
    std::ifstream stream(path, std::ios::binary);
    std::string bytes;
    std::error_code isPipe;
    if (const auto size = file_size(path, isPipe); !isPipe) bytes.reserve(size);
    std::vector<char> block(1 << 16);
    while (stream) {
        stream.read(block.data(), std::ssize(block));
        bytes.append(block.data(), static_cast<size_t>(stream.gcount()));
    }
    if (!stream.eof()) throw InputError(utf8(path), "cannot be read: " + lastSystemError());
    return bytes;
}

OutputFile::OutputFile(const std::filesystem::path& path) : path_(path), stream_(path, std::ios::binary) {
    check();
}

void OutputFile::write(std::string_view bytes) {
    stream_.write(bytes.data(), std::ssize(bytes));
    check();
}

void OutputFile::flush() {
    stream_.flush();
    check();
}

void OutputFile::check() const {
    if (!stream_) throw std::runtime_error("cannot write " + utf8(path_) + ": " + lastSystemError());
}

void replaceFile(const std::filesystem::path& path, std::string_view bytes) {
    std::filesystem::path partial = path;
    partial += ".part";
    {
        OutputFile file(partial);
        file.write(bytes);
        file.flush();
    }
    rename(partial, path);
}

} // namespace gpufluid::io
