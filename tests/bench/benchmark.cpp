// Times the core's jobs beside their peers, and prints one JSON object a line. Its arguments name the groups to run.
#include <cmath>
#include <map>

#include "dsp/noise.hpp"
#include "heap_meter.hpp"
#include "io/read_file.hpp"
#include "io/wav_writer.hpp"
#include "spectrogram/render.hpp"
#include "spectrogram/resolution.hpp"
#include "support/files.hpp"
#include "timing.hpp"

namespace earshot {
namespace {

constexpr size_t samples = 131072;

/// A minute of sound at 1600 by 800, against the transforms of the music preset's four windows alone.
void spectrogramCases() {
    using namespace spectrogram;
    Noise noise(1);
    Samples sound(size_t{60} * 48000);
    for (size_t i = 0; i < sound.size(); ++i) {
        sound[i] =
            float(0.2 * std::sin(0.03 * double(i)) + 0.1 * noise.gaussian() * std::exp(-double(i % 24000) / 1200));
    }
    const Signal signal{{sound}, 48000, simd::peak(sound)};
    FftCache ffts;
    const auto plain = [&] {
        for (const Resolution& window : resolutionsOf(Preset::Music, signal.rateHz)) {
            PowerFrames frames(signal, window, 1, ffts);
            const auto hop = int64_t(window.hop);
            for (int64_t at = 0; at < int64_t(sound.size()); at += 4 * hop)
                frames.at({at, at + hop, at + 2 * hop, at + 3 * hop});
        }
    };
    const Grid grid{{0, 60.0 / 1600, 1600}, {FrequencyScale::Mel, 0, 24000, 800}};
    std::vector<Case> cases = {peerCase("spectrograms"), {"Four plain STFTs", plain}};
    for (const auto& kind : methodKinds) {
        const Settings settings{Preset::Music, {kind.value}};
        cases.push_back({settings.method.label(), [&, settings] { render(signal, settings, grid, ffts); }});
    }
    timeAll("Spectrogram", cases, 5);
}

std::vector<NamedFile> filesOf(size_t length) {
    Noise noise(1);
    Samples sound(length);
    for (float& sample : sound) sample = float(0.1 * noise.gaussian());
    std::string curve;
    for (size_t i = 1; i <= length / 2; ++i) curve += fixedPoint(double(i) / 100, 6) + " 80.123 -12.3456\n";
    const auto bytesOf = [](const std::string& text) { return Bytes(text.begin(), text.end()); };
    return {{"WAV, 24 bit", writeWav({48000, {sound}}, WavDepth::Int24)},
            {"AIFF, 24 bit", test::aiffFile(sound, 1, 3, "", false)},
            {"Raw float", test::rawFile<float>(sound)},
            {".mdat", test::mdatFile({test::rewImpulse("A", sound)})},
            {"Impulse as text", bytesOf(test::rewImpulseText(sound))},
            {"Curve as text", bytesOf(curve)}};
}

/// Readers at a usual size and at ten times that: time and memory must grow in proportion.
void readerCases() {
    const std::vector<NamedFile> usual = filesOf(samples);
    const std::vector<NamedFile> tenfold = filesOf(10 * samples);
    for (size_t i = 0; i < usual.size(); ++i) {
        const std::vector<Case> cases = {{"Usual", [&] { readFile(usual[i].bytes, "", {48000}); }},
                                         {"Tenfold", [&] { readFile(tenfold[i].bytes, "", {48000}); }}};
        timeAll("Reader " + usual[i].name, cases, 5);
        for (const Case& each : cases) {
            heap::takePeakBytes();
            const size_t before = heap::usedBytes();
            each.run();
            printValue("Bytes " + usual[i].name, each.name, double(heap::takePeakBytes() - before));
        }
    }
}

} // namespace
} // namespace earshot

int main(int count, char** words) {
    using namespace earshot;
    const std::map<std::string, void (*)()> groups = {
        {"smoothing", smoothingCases}, {"spectrogram", spectrogramCases}, {"measuring", measuringCases},
        {"room", roomCases},           {"correcting", correctingCases},   {"processing", processingCases},
        {"reading", readerCases}};
    for (int i = 1; i < count; ++i) groups.at(words[i])();
}
