// Times the core's jobs against an FFT pair in the same run, and prints one JSON object a line.
#include "document/content_job.hpp"
#include "dsp/noise.hpp"
#include "heap_meter.hpp"
#include "io/read_file.hpp"
#include "io/wav_writer.hpp"
#include "jobs/plot_job.hpp"

#include "response/sum.hpp"
#include "spectrogram/render.hpp"
#include "spectrogram/resolution.hpp"
#include "support/files.hpp"
#include "timing.hpp"

#include <cstdio>
#include <functional>

namespace earshot {
namespace {

constexpr size_t samples = 131072;
constexpr size_t fftSize = 2 * samples;

Impulse simulatedRoom() {
    constexpr size_t origin = 500;
    Noise noise(1);
    Impulse impulse{48000, Samples(samples)};
    for (size_t i = origin; i < samples; ++i) {
        impulse.samples[i] = i == origin ? 1 : float(0.05 * noise.gaussian() * std::exp(-12 * double(i) / samples));
    }
    return impulse;
}

void printMemory(const Source& source, const SmoothingSettings& settings) {
    heap::takePeakBytes();
    const size_t before = heap::usedBytes();
    Engine().timeline(source, settings);
    std::printf(R"({"name": "%s", "bytesPerPoint": %.1f})"
                "\n",
                settings.label().c_str(), double(heap::takePeakBytes() - before) / fftSize);
}

void smoothingCases() {
    const Source source{std::make_shared<const Impulse>(simulatedRoom()), {500, std::nullopt, 0}, 1};
    Engine engine;
    Engine plotEngine;
    const auto fft = engine.ffts().get(fftSize);
    const Samples framed = frame(*source.impulse, source.framing);
    const auto whole = [&](const SmoothingSettings& settings) {
        return Case{"Whole: " + settings.label(), [&, settings] {
                        // A handle that expires after each run, so that nothing is cached.
                        Source fresh = source;
                        fresh.impulse = SharedImpulse(source.impulse.get(), [](const Impulse*) {});
                        engine.timeline(fresh, settings).cut(0, samples);
                    }};
    };
    const auto replot = [&](const SmoothingSettings& settings) {
        return Case{"New width: " + settings.label(), [&, settings] {
                        PlotJob{source, Quantity::Magnitude, settings}.run(plotEngine);
                    }};
    };
    const Profile narrow = Profile::fractionalOctave(48);
    const std::vector<SmoothingSettings> settings = {
        {}, {narrow}, {{}, Kernel::Hann}, {{}, Kernel::Rect}, {{}, Kernel::Gaussian, Mode::Power}};

    std::vector<Case> cases = {{"FFT pair", [&] { fft->inverse(fft->forward(framed)); }}};
    for (const auto& each : settings) cases.push_back(whole(each));
    for (const auto& each : settings) cases.push_back(replot(each));
    Source second{std::make_shared<const Impulse>(simulatedRoom()), source.framing, 0.5};
    cases.push_back({"Sum of two after a new delay, with its curve", [&] {
                         second.delaySeconds += 1.31313e-4; // Never a whole number of samples, which would be quicker.
                         const Content sum = ContentJob{{}, acousticSum.key, {{{source}, {second}}}}.run(plotEngine);
                         Source summed{sum.impulse, {0, std::nullopt, sumFftSize(*sum.impulse)}};
                         summed.framing.setExactOrigin(sum.arrival);
                         PlotJob{summed, Quantity::Magnitude, SmoothingSettings{}, true}.run(plotEngine);
                     }});
    timeAll(cases, 40);
    for (const Case& each : cases)
        std::printf(R"({"name": "%s", "ms": %.4f})"
                    "\n",
                    each.name.c_str(), each.bestMs);
    for (const auto& each : settings) printMemory(source, each);
}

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
    std::vector<Case> cases = {{"Four plain STFTs", plain}};
    for (const auto& kind : methodKinds) {
        const Settings settings{Preset::Music, {kind.value}};
        cases.push_back({settings.method.label(), [&, settings] { render(signal, settings, grid, ffts); }});
    }
    timeAll(cases, 2);
    for (const Case& each : cases)
        std::printf("{\"name\": \"%s\", \"minuteMs\": %.1f}\n", each.name.c_str(), each.bestMs);
}

/// Readers at a usual size and at ten times that: time and memory must grow in proportion.
void readerCases() {
    for (const size_t length : {samples, 10 * samples}) {
        Noise noise(1);
        Samples sound(length);
        for (float& sample : sound) sample = float(0.1 * noise.gaussian());
        std::string curve;
        for (size_t i = 1; i <= length / 2; ++i) curve += fixedPoint(double(i) / 100, 6) + " 80.123 -12.3456\n";
        const auto bytesOf = [](const std::string& text) { return Bytes(text.begin(), text.end()); };
        const std::vector<NamedFile> files = {{"WAV, 24 bit", writeWav({48000, {sound}}, WavDepth::Int24)},
                                              {"AIFF, 24 bit", test::aiffFile(sound, 1, 3, "", false)},
                                              {"Raw float", test::rawFile<float>(sound)},
                                              {".mdat", test::mdatFile({test::rewImpulse("A", sound)})},
                                              {"Impulse as text", bytesOf(test::rewImpulseText(sound))},
                                              {"Curve as text", bytesOf(curve)}};
        for (const NamedFile& file : files) {
            std::vector<Case> cases = {{file.name, [&] { readFile(file.bytes, "", {48000}); }}};
            heap::takePeakBytes();
            const size_t before = heap::usedBytes();
            timeAll(cases, 3);
            std::printf("{\"name\": \"%s\", \"readMs\": %.3f, \"readBytes\": %zu}\n", file.name.c_str(),
                        cases[0].bestMs, heap::takePeakBytes() - before);
        }
    }
}

} // namespace
} // namespace earshot

int main(int count, char** /*words*/) {
    earshot::smoothingCases();
    if (count > 1) return 0; // The build without SIMD is compared on these alone.
    earshot::measuringCases();
    earshot::correctingCases();
    earshot::roomCases();
    earshot::processingCases();
    earshot::spectrogramCases();
    earshot::readerCases();
}
