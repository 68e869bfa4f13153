// The files that a scene names.
#include "io/scene/parts.hpp"

#include <algorithm>

namespace gpufluid::io {
namespace {

namespace fs = std::filesystem;

/// Shorter names come first, so that frame_9 precedes frame_10.
std::vector<fs::path> expand(const fs::path& pattern) {
    const std::string name = utf8(pattern.filename());
    const size_t star = name.find('*');
    std::error_code missing;
    if (star == std::string::npos)
        return exists(pattern, missing) ? std::vector{pattern} : std::vector<fs::path>{};

    std::vector<fs::path> files;
    for (const auto& entry :
         fs::directory_iterator(pattern.has_parent_path() ? pattern.parent_path() : ".", missing)) {
        const std::string candidate = utf8(entry.path().filename());
        if (candidate.size() + 1 >= name.size() && candidate.starts_with(name.substr(0, star)) &&
            candidate.ends_with(name.substr(star + 1)))
            files.push_back(entry.path());
    }
    std::sort(files.begin(), files.end(), [](const fs::path& a, const fs::path& b) {
        return a.native().size() != b.native().size() ? a.native().size() < b.native().size() : a < b;
    });
    return files;
}

} // namespace

std::vector<fs::path> findFiles(const Setting& setting, const Scene& scene) {
    std::string spelling = setting.text();
    std::replace(spelling.begin(), spelling.end(), '\\', '/'); // a scene from Windows runs anywhere
    const fs::path besideScene = scene.file.parent_path() / pathFromUtf8(spelling);
    std::vector<fs::path> files = expand(besideScene);
    // A path typed in a shell was probably completed from the working folder.
    if (files.empty() && setting.overridden()) files = expand(pathFromUtf8(spelling));
    if (files.empty())
        setting.fail("names no such file: " + utf8(besideScene) + "; paths are relative to the scene file");
    return files;
}

} // namespace gpufluid::io
