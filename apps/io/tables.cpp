#include "io/tables.hpp"

#include "io/text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace gpufluid::io {
namespace {

std::string json(std::monostate) { return "null"; }
std::string json(bool value) { return value ? "true" : "false"; }
std::string json(uint64_t value) { return std::to_string(value); }
std::string json(double value) { return std::isfinite(value) ? fmt::format("{}", value) : "null"; }

std::string json(const std::string& text) {
    std::string quoted = "\"";
    for (const char letter : validUtf8(text)) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        const auto code = static_cast<unsigned char>(letter);
        quoted += code < ' ' ? fmt::format("\\u{:04x}", code) : std::string(1, letter);
    }
    return quoted + '"';
}

/// Items on lines of their own. No text within them has a line break, as those are escaped.
std::string block(char open, const std::vector<std::string>& items, char close) {
    std::string text(1, open);
    for (const std::string& item : items) {
        text += text.size() == 1 ? "\n  " : ",\n  ";
        for (const char letter : item) text += letter == '\n' ? "\n  " : std::string(1, letter);
    }
    return text + (items.empty() ? "" : "\n") + close;
}

std::string json(const std::vector<double>& values) {
    std::string list;
    for (const double value : values) list += (list.empty() ? "" : ", ") + json(value);
    return '[' + list + ']';
}

std::string json(const JsonObject& members);

template <class Item>
std::string json(const std::vector<Item>& values) {
    std::vector<std::string> items;
    for (const Item& value : values) items.push_back(json(value));
    return block('[', items, ']');
}

std::string json(const JsonObject& members) {
    std::vector<std::string> items;
    for (const auto& [key, value] : members)
        items.push_back(json(key) + ": " + std::visit([](const auto& held) { return json(held); }, value));
    return block('{', items, '}');
}

} // namespace

std::string csvText(std::string_view text) {
    const bool isFormula = trim(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
    std::string field = isFormula ? "'" : "";
    for (const char letter : validUtf8(text)) field.append(letter == '"' ? 2 : 1, letter);
    return text.find_first_of(",;\t\"\n\r") == std::string_view::npos ? field : '"' + field + '"';
}

CsvTable::CsvTable(const std::filesystem::path& path, std::string_view header, uint64_t keptBytes)
    : file_(path, keptBytes) {
    if (keptBytes == 0) file_.write(std::string(header) + '\n');
}

void CsvTable::addRow(double time, std::optional<std::string_view> name,
                      std::initializer_list<double> numbers) {
    std::string row = fmt::format("{:.12g}", time);
    if (name) row += ',' + csvText(*name);
    for (const double number : numbers) row += fmt::format(",{:.12g}", number);
    file_.write(row + '\n');
}

std::string formatJson(const JsonObject& members) { return json(members) + '\n'; }

} // namespace gpufluid::io
