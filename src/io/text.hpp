// Text as users save it, turned into plain UTF-8.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace gpufluid::io {

/// Gives UTF-8 with LF line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark and with
/// any line ends. Every text file that is read passes through here.
std::string decodeText(std::string_view bytes);

/// The code points of UTF-8 text. A byte that is not UTF-8 stands for itself.
std::u32string codePoints(std::string_view text);

/// Lowers ASCII letters, whatever the locale.
std::string lowerCase(std::string_view text);

/// Drops white space from both ends.
std::string_view trim(std::string_view text);

/// Removes and returns what precedes the first of `separators`, or all of the text if there is none.
std::string_view takeUntil(std::string_view& text, std::string_view separators);

/// Reads a word that is wholly a number, with a decimal point or comma, whatever the locale.
std::optional<double> parseNumber(std::string_view word);

/// The candidate that the fewest edits turn `word` into. There must be at least one.
std::string nearestWord(std::string_view word, std::span<const std::string> candidates);

} // namespace gpufluid::io
