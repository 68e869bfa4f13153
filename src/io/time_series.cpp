#include "io/time_series.hpp"

#include "io/files.hpp"
#include "io/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace gpufluid::io {
namespace {

/// A comma parts the fields unless something else does; then it is a decimal one.
std::vector<std::string> fieldsOf(std::string_view line) {
    const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    const bool isBareNumbers = line.find_first_not_of("0123456789+-eE, ") == std::string_view::npos;
    const bool isSpaced = !has(",") || (isBareNumbers && has(" ") && !has(", ") && !has(" ,"));
    const char separator = has(";") ? ';' : has("\t") ? '\t' : isSpaced ? ' ' : ',';
    std::vector<std::string> fields(1);
    bool isQuoted = false;
    for (const char letter : line) {
        if (letter == '"')
            isQuoted = !isQuoted;
        else if (letter != separator || isQuoted)
            fields.back() += letter;
        else if (separator != ' ' || !fields.back().empty())
            fields.emplace_back();
    }
    while (!fields.empty() && trim(fields.back()).empty()) fields.pop_back();
    return fields;
}

/// The first, unless the heading names another.
std::ptrdiff_t findTimeColumn(const std::vector<std::string>& heading) {
    const auto time = std::ranges::find_if(heading, [](const std::string& field) {
        const std::string name = lowerCase(trim(field));
        return name.starts_with("time") || name.starts_with("seconds") || name == "t";
    });
    return time == heading.end() ? 0 : time - heading.begin();
}

} // namespace

TimeSeries parseTimeSeries(std::string_view bytes, size_t columns, const std::string& place) {
    const std::string text = decodeText(bytes);
    TimeSeries series{{}, std::vector<std::vector<double>>(columns)};
    size_t number = 0;
    std::ptrdiff_t timeColumn = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = trim(takeUntil(rest, "\n"));
        ++number;
        std::vector<std::string> fields = fieldsOf(line);
        if (fields.empty() || line.starts_with('#')) continue;
        if (series.times.empty() && !parseNumber(trim(fields[0]))) {
            if (fields.size() == columns + 1) timeColumn = findTimeColumn(fields);
            continue;
        }
        const auto fail = [&](const std::string& message) {
            throw InputError(fmt::format("{}:{}", place, number), message);
        };
        if (fields.size() != columns + 1)
            fail(fmt::format(
                "the row has {} fields, but needs {}, the first a time in seconds{}", fields.size(),
                columns + 1,
                fields.size() > columns + 1 ? "; with decimal commas, part the fields by semicolons" : ""));
        std::rotate(fields.begin(), fields.begin() + timeColumn, fields.begin() + timeColumn + 1);
        for (size_t field = 0; field <= columns; ++field) {
            const std::optional<double> value = parseNumber(trim(fields[field]));
            if (!value || !std::isfinite(*value))
                fail(fmt::format("'{:.40}' is not a finite number", trim(fields[field])));
            if (field == 0 && !series.times.empty() && *value <= series.times.back())
                fail(fmt::format("the series is out of order: the time {} follows {}", *value,
                                 series.times.back()));
            (field == 0 ? series.times : series.values[field - 1]).push_back(*value);
        }
    }
    if (series.times.empty()) throw InputError(place, "it has no row of numbers");
    return series;
}

TimeSeries readTimeSeries(const std::filesystem::path& path, size_t columns) {
    return parseTimeSeries(readBytes(path), columns, utf8(path));
}

} // namespace gpufluid::io
