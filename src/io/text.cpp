#include "io/text.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <numeric>
#include <vector>

namespace gpufluid::io {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    size_t unitBytes = 1;
    bool bigEndian = false;
};

/// Without a mark, the zeros beside the first character, which is ASCII in every format read, tell.
Encoding detectEncoding(std::string_view bytes) {
    if (bytes.size() < 4) return {};
    if (bytes.starts_with("\0\0"sv)) return {4, true};
    if (bytes.substr(2, 2) == "\0\0"sv) return {4, false};
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return {2, true};
    if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return {2, false};
    return {};
}

void appendUtf8(std::string& text, char32_t code) {
    const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    const unsigned lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
    text += static_cast<char>(lead | code >> 6 * trailing);
    for (int byte = trailing - 1; byte >= 0; --byte)
        text += static_cast<char>(0x80 | (code >> 6 * byte & 0x3F));
}

std::string toUtf8(std::string_view bytes, Encoding encoding) {
    if (encoding.unitBytes == 1) return std::string(bytes);
    std::string text;
    char32_t highSurrogate = 0;
    for (; bytes.size() >= encoding.unitBytes; bytes.remove_prefix(encoding.unitBytes)) {
        char32_t unit = 0;
        for (size_t byte = 0; byte < encoding.unitBytes; ++byte)
            unit = unit << 8 | static_cast<unsigned char>(
                                   bytes[encoding.bigEndian ? byte : encoding.unitBytes - 1 - byte]);
        if (unit >= 0xD800 && unit < 0xDC00)
            highSurrogate = unit - 0xD800;
        else
            appendUtf8(text, unit >= 0xDC00 && unit < 0xE000
                                 ? 0x10000 + (highSurrogate << 10) + (unit - 0xDC00)
                                 : unit);
    }
    return text;
}

/// Levenshtein's distance.
size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), size_t{0});
    for (const char letter : from) {
        size_t diagonal = row[0]++;
        for (size_t column = 1; column < row.size(); ++column) {
            const size_t replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
            diagonal = row[column];
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string decodeText(std::string_view bytes) {
    std::string text = toUtf8(bytes, detectEncoding(bytes));
    size_t kept = 0;
    for (size_t next = text.starts_with("\xEF\xBB\xBF") ? 3 : 0; next < text.size(); ++next) {
        if (text[next] != '\r')
            text[kept++] = text[next];
        else if (text[next + 1] != '\n')
            text[kept++] = '\n';
    }
    text.resize(kept);
    if (text.ends_with('\x1A')) text.pop_back(); // DOS's end-of-file mark
    return text;
}

std::u32string codePoints(std::string_view text) {
    std::u32string codes;
    while (!text.empty()) {
        const auto lead = static_cast<unsigned char>(text[0]);
        auto length = static_cast<size_t>(std::countl_one(lead));
        if (length < 2 || length > 4 || length > text.size()) length = 1;
        char32_t code = length == 1 ? lead : lead & 0x7FU >> length;
        for (const char byte : text.substr(1, length - 1)) code = code << 6 | (byte & 0x3F);
        codes += code;
        text.remove_prefix(length);
    }
    return codes;
}

std::string lowerCase(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered)
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return lowered;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\n\r";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view takeUntil(std::string_view& text, std::string_view separators) {
    const std::string_view taken = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

std::optional<double> parseNumber(std::string_view word) {
    std::string digits(word.substr(word.starts_with('+') ? 1 : 0));
    std::replace(digits.begin(), digits.end(), ',', '.');
    double number = 0;
    const char* end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, number);
    if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
    return number;
}

std::string nearestWord(std::string_view word, std::span<const std::string> candidates) {
    const std::string lowered = lowerCase(word);
    // Against the longer word's length, or every short candidate would be near to everything.
    const auto distance = [&](const std::string& candidate) {
        return static_cast<double>(editDistance(lowered, lowerCase(candidate))) /
               static_cast<double>(std::max(lowered.size(), candidate.size()));
    };
    return *std::min_element(candidates.begin(), candidates.end(),
                             [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

} // namespace gpufluid::io
