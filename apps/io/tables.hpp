// CSV tables and JSON objects, in which the user's text stays text.
#pragma once

#include "io/files.hpp"

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <variant>
#include <vector>

namespace gpufluid::io {

/// Quotes text as RFC 4180 asks. What a spreadsheet would run as a formula gets a leading apostrophe.
std::string csvText(std::string_view text);

/// A table whose rows are a time, perhaps a name, and numbers.
class CsvTable {
public:
    /// With `keptBytes`, it goes on from where an earlier table had that size().
    CsvTable(const std::filesystem::path& path, std::string_view header, uint64_t keptBytes = 0);

    void addRow(double time, std::optional<std::string_view> name, std::initializer_list<double> numbers);
    void flush() { file_.flush(); }
    [[nodiscard]] uint64_t size() const { return file_.size(); }

private:
    OutputFile file_;
};

struct JsonMember;
using JsonObject = std::vector<JsonMember>;

struct JsonMember {
    std::string key;
    std::variant<std::monostate, bool, uint64_t, double, std::string, std::vector<double>,
                 std::vector<std::string>, JsonObject, std::vector<JsonObject>>
        value;
};

/// A number that is not finite becomes null, as does std::monostate.
std::string formatJson(const JsonObject& members);

} // namespace gpufluid::io
