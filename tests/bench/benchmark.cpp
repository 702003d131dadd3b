// Times the core's jobs against an FFT pair in the same run, and prints one JSON object a line.
#include "dsp/noise.hpp"
#include "heap_meter.hpp"
#include "jobs/plot_job.hpp"

#include <chrono>
#include <cstdio>
#include <functional>

namespace earshot {
namespace {

constexpr size_t samples = 131072;
constexpr size_t fftSize = 2 * samples;

struct Case {
    std::string name;
    std::function<void()> run;
    double bestMs = 1e9;
};

/// Cases take turns, so that a busy spell slows them all alike.
void timeAll(std::vector<Case>& cases) {
    for (int round = 0; round < 40; ++round) {
        for (Case& each : cases) {
            each.run(); // Fills the caches, as the step before it in a drag would have.
            const auto start = std::chrono::steady_clock::now();
            each.run();
            const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
            each.bestMs = std::min(each.bestMs, elapsed.count());
        }
    }
}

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
    timeAll(cases);
    for (const Case& each : cases)
        std::printf(R"({"name": "%s", "ms": %.4f})"
                    "\n",
                    each.name.c_str(), each.bestMs);
    for (const auto& each : settings) printMemory(source, each);
}

} // namespace
} // namespace earshot

int main() { earshot::smoothingCases(); }
