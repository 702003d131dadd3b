#include "io/audio/compressed_reader.hpp"

#include "io/audio/caf_reader.hpp"
#include "io/audio/flac_reader.hpp"
#include "io/audio/header_field.hpp"
#include "io/audio/mp3_reader.hpp"
#include "io/audio/ogg_reader.hpp"

namespace earshot {

std::optional<Decoded> readCompressed(ByteView file) {
    if (isCaf(file)) return readCaf(file);
    const ByteView untagged = withoutId3Tags(file);
    if (hasTag(untagged, 0, "fLaC")) return readFlac(untagged);
    if (hasTag(untagged, 0, "OggS")) return readOgg(untagged);
    if (untagged.size() < file.size() || isMp3(untagged)) return readMp3(untagged);
    return std::nullopt;
}

} // namespace earshot
