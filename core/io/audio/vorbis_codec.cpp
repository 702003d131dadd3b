#include "io/audio/codec.hpp"

#include <memory>
#include <optional>
#include <span>

#define STB_VORBIS_HEADER_ONLY
#include <stb_vorbis.h>

namespace earshot {

std::optional<Codec> openVorbis(ByteView file) {
    const std::shared_ptr<stb_vorbis> vorbis(stb_vorbis_open_memory(file.data(), int(file.size()), nullptr, nullptr),
                                             stb_vorbis_close);
    if (!vorbis) return std::nullopt;
    const stb_vorbis_info info = stb_vorbis_get_info(vorbis.get());
    return Codec{
        double(info.sample_rate), size_t(info.channels), double(stb_vorbis_stream_length_in_samples(vorbis.get())),
        [vorbis, channels = info.channels](std::span<float> to) {
            return size_t(stb_vorbis_get_samples_float_interleaved(vorbis.get(), channels, to.data(), int(to.size())));
        }};
}

} // namespace earshot
