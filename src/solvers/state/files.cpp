#include "solvers/state/files.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace gf {
namespace {

namespace fs = std::filesystem;

fs::path pathOf(const char* text) {
    require(text != nullptr && *text != 0, "the path is null or empty");
    return reinterpret_cast<const char8_t*>(text);
}

std::error_code lastFault() { return {errno != 0 ? errno : EIO, std::generic_category()}; }

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

#ifdef _WIN32
std::FILE* createFile(const fs::path& path) { return _wfopen(path.c_str(), L"wb"); }
bool reachesDisk(std::FILE* file) { return _commit(_fileno(file)) == 0; }
void keepEntriesOf(const fs::path& /*folder*/) {}
#else
std::FILE* createFile(const fs::path& path) { return std::fopen(path.c_str(), "wb"); }

/// Some file systems cannot be asked.
bool reachesDisk(std::FILE* file) { return fsync(fileno(file)) == 0 || errno == EINVAL; }

/// Makes a renaming outlast a loss of power. If that fails, the old file is there instead.
void keepEntriesOf(const fs::path& folder) {
    const int descriptor = open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return;
    fsync(descriptor);
    close(descriptor);
}
#endif

} // namespace

void replaceFile(const char* path, const std::function<void(const ByteSink&)>& write) {
    const fs::path target = pathOf(path);
    const fs::path partial = fs::path(target) += ".partial";
    const auto fail = [&](std::error_code fault) {
        throw Error(GF_ERROR_FILE, gf::format("{} could not be written: {}. Any earlier file of that name is "
                                              "as it was",
                                              path, fault.message()));
    };
    std::unique_ptr<std::FILE, CloseFile> file(createFile(partial));
    if (!file) fail(lastFault());
    std::error_code fault;
    try {
        write([&](std::span<const std::byte> bytes) {
            if (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) fail(lastFault());
        });
        if (std::fflush(file.get()) != 0 || !reachesDisk(file.get()) || std::fclose(file.release()) != 0)
            fail(lastFault());
        fs::rename(partial, target, fault);
        if (fault) fail(fault);
    } catch (...) {
        file.reset();
        fs::remove(partial, fault);
        throw;
    }
    keepEntriesOf(target.parent_path());
}

void saveCheckpointFile(Solver& solver, const std::string& note, const char* path) {
    bool hasBegun = false;
    std::exception_ptr failure;
    const auto save = [&](const ByteSink& sink) {
        hasBegun = true;
        saveCheckpoint(solver, note, sink);
    };
    if (solver.team().isAlone()) return replaceFile(path, save);
    const auto attempt = [&](const std::function<void()>& action) {
        try {
            action();
        } catch (const Error&) {
            if (!failure) failure = std::current_exception();
        }
    };
    if (solver.team().isLead()) attempt([&] { replaceFile(path, save); });
    // The others send their parts even if there is no file to take them.
    if (!hasBegun) attempt([&] { save([](std::span<const std::byte>) {}); });
    solver.team().together([&] {
        if (failure) std::rethrow_exception(failure);
    });
}

ByteSource openFile(const char* path) {
    const auto fail = [name = std::string(path != nullptr ? path : "")](const std::string& cause) {
        throw Error(GF_ERROR_FILE, gf::format("{} could not be read: {}", name, cause));
    };
    std::error_code fault;
    if (!fs::is_regular_file(pathOf(path), fault)) fail(fault ? fault.message() : "it is not a file");
    // The size is that of the open file, which a newer checkpoint may replace at any time.
    const auto file = std::make_shared<std::ifstream>(pathOf(path), std::ios::binary | std::ios::ate);
    if (!*file) fail(lastFault().message());
    return {path, static_cast<uint64_t>(file->tellg()), [=](uint64_t offset, std::span<std::byte> bytes) {
                file->seekg(static_cast<std::streamoff>(offset));
                if (!file->read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes)))
                    fail(lastFault().message());
            }};
}

} // namespace gf
