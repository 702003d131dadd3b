#include "io/audio/codec.hpp"

#include <memory>
#include <optional>
#include <span>

#if defined(__x86_64__) || defined(__i386__)
#include <xmmintrin.h> // Miniaudio uses this even with its SSE turned off.
#endif

// Miniaudio declares its decoders only beside their implementation. Its generic decoder would bring a resampler and a
// mixer into the build.
#define MINIAUDIO_IMPLEMENTATION
#include <miniaudio.h>

namespace earshot {

std::optional<Codec> openFlac(ByteView file) {
    const std::shared_ptr<ma_dr_flac> flac(ma_dr_flac_open_memory(file.data(), file.size(), nullptr), ma_dr_flac_close);
    if (!flac) return std::nullopt;
    return Codec{double(flac->sampleRate), flac->channels, double(flac->totalPCMFrameCount),
                 [flac](std::span<float> to) {
                     return size_t(ma_dr_flac_read_pcm_frames_f32(flac.get(), to.size() / flac->channels, to.data()));
                 }};
}

std::optional<Codec> openMp3(ByteView file) {
    const auto storage = std::make_shared<ma_dr_mp3>();
    if (ma_dr_mp3_init_memory(storage.get(), file.data(), file.size(), nullptr) == MA_FALSE) return std::nullopt;
    const std::shared_ptr<ma_dr_mp3> mp3(storage.get(), [storage](ma_dr_mp3* opened) { ma_dr_mp3_uninit(opened); });
    return Codec{double(mp3->sampleRate), mp3->channels, double(ma_dr_mp3_get_pcm_frame_count(mp3.get())),
                 [mp3](std::span<float> to) {
                     return size_t(ma_dr_mp3_read_pcm_frames_f32(mp3.get(), to.size() / mp3->channels, to.data()));
                 }};
}

std::optional<Codec> openRareWav(ByteView file) {
    const auto storage = std::make_shared<ma_dr_wav>();
    if (ma_dr_wav_init_memory(storage.get(), file.data(), file.size(), nullptr) == MA_FALSE) return std::nullopt;
    const std::shared_ptr<ma_dr_wav> wav(storage.get(), [storage](ma_dr_wav* opened) { ma_dr_wav_uninit(opened); });
    // Its count of ADPCM frames is an estimate, and no ground for a warning.
    const bool counted = wav->container == ma_dr_wav_container_w64 && wav->bitsPerSample >= 8;
    return Codec{double(wav->sampleRate), wav->channels, counted ? double(wav->totalPCMFrameCount) : 0,
                 [wav](std::span<float> to) {
                     return size_t(ma_dr_wav_read_pcm_frames_f32(wav.get(), to.size() / wav->channels, to.data()));
                 }};
}

} // namespace earshot
