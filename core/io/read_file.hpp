#pragma once

#include "io/decoded.hpp"
#include "io/file_hints.hpp"

#include <string_view>

namespace earshot {

/// Reads a file by its content. Whatever has samples has a rate and at least one of them, and all are finite.
/// Throws `Unanswered` if that takes a hint which was not given.
Decoded readFile(ByteView file, std::string_view name = {}, const FileHints& hints = {});

} // namespace earshot
