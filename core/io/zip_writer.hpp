#pragma once

#include "io/bytes.hpp"

namespace earshot {

/// An uncompressed ZIP archive with UTF-8 names: a browser hands over one download at a time.
Bytes writeZip(std::span<const NamedFile> files);

} // namespace earshot
