#include "dsp/shapes.hpp"
#include "process/multi_scale/input_layers.hpp"
#include "process/multi_scale/phase_locking.hpp"
#include "process/separate/sliding_window.hpp"
#include "support/processing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <functional>
#include <numeric>
#include <span>

namespace earshot::test {
namespace {

using namespace process;

constexpr double toneRateHz = 16000;
constexpr size_t toneSamples = 24000;

Samples toneAt(double hz, float height = 0.3F) { return scaled(tone(toneSamples, hz / toneRateHz), height); }

Recipe stretching(double ratio, double semitones, Scales scales = Scales::Full) {
    return {.operation = Operation::Stretch, .stretch = {ratio, semitones}, .scales = scales};
}

Samples withEffect(const Samples& samples, const EffectSettings& effect, Scales scales) {
    return processed({toneRateHz, {samples}}, {.operation = Operation::Effect, .effect = effect, .scales = scales})[0]
        .channels[0];
}

/// Transient, middle and steady.
std::array<Samples, 3> layersOf(const Samples& samples) {
    const auto layers =
        processed({toneRateHz, {samples}}, {.operation = Operation::Separate, .separation = Separation::Layers});
    return {layers[0].channels[0], layers[1].channels[0], layers[2].channels[0]};
}

/// Amplitude and phase at one frequency, under a Hann window over the middle half.
std::complex<double> partialAt(const Samples& samples, double hz) {
    const size_t count = samples.size() / 2;
    const Samples window = hannWindow(count);
    const std::complex<double> turn = std::polar(1.0, -2 * pi * hz / toneRateHz);
    std::complex<double> sum;
    for (size_t i = count; i-- > 0;) sum = sum * turn + double(window[i] * samples[count / 2 + i]);
    return 4.0 * sum / double(count);
}

double partialDb(const Samples& samples, double hz) { return toDb(std::abs(partialAt(samples, hz))); }

/// How far the strongest frequency near `hz` is from it.
double centsOff(const Samples& samples, double hz) {
    double best = 0;
    for (int step = -12; step <= 12; ++step) {
        if (partialDb(samples, hz * std::exp2(step / 4800.0)) > partialDb(samples, hz * std::exp2(best / 1200)))
            best = step / 4.0;
    }
    return best;
}

double middleDb(const Samples& samples) { return levelDb(samples, samples.size() / 4, 3 * samples.size() / 4); }

} // namespace

TEST_CASE("a sliding sum and minimum equal those computed directly, even after a very loud frame") {
    constexpr size_t width = 8;
    for (const size_t frames : {1, 2, 7}) {
        SlidingWindow<std::plus<>> sums(frames, width);
        SlidingWindow<Minimum> minima(frames, width);
        Samples all(frames * width);
        for (size_t i = 0; i < 40 * width; ++i) all.push_back(i / width == 9 ? 1e20F : float(1 + i * 37 % 101));
        for (size_t frame = frames; frame < all.size() / width; ++frame) {
            Samples sum(width);
            Samples least(width);
            sums.push(std::span(all).subspan(frame * width, width), sum);
            minima.push(std::span(all).subspan(frame * width, width), least);
            for (size_t bin = 0; bin < width; ++bin) {
                Samples latest;
                for (size_t back = 0; back < frames; ++back) latest.push_back(all[(frame - back) * width + bin]);
                CHECK(sum[bin] == std::accumulate(latest.begin(), latest.end(), 0.F));
                CHECK(least[bin] == *std::min_element(latest.begin(), latest.end()));
            }
        }
    }
}

TEST_CASE("the transient layer holds the hits, and the steady layer a held tone") {
    const Samples drums = hits(toneSamples, 6000, 12);
    const auto [transient, middle, steady] = layersOf(plus(toneAt(440), drums));
    CHECK(middleDb(plus(transient, drums, -1)) < middleDb(drums) - 10);
    CHECK(partialDb(middle, 440) < toDb(0.3) - 30);
    CHECK(partialDb(steady, 440) == near(toDb(0.3), 0.2));
    CHECK(gainOf(drums, steady) == near(0, 0.1));
}

TEST_CASE("the middle layer holds the soft onset of a note") {
    constexpr size_t noteStart = 12000;
    constexpr double fadeSamples = 0.01 * toneRateHz;
    Samples note = toneAt(3000);
    for (size_t i = 0; i < note.size(); ++i) note[i] *= float(cosineFade((double(i) - noteStart) / fadeSamples));
    Samples onset = note;
    std::fill(onset.begin() + noteStart + size_t(3 * fadeSamples), onset.end(), 0.F);
    // Out of digital silence, even the note's leakage would be a broadband rise to the first detector.
    const auto [transient, middle, steady] = layersOf(plus(note, noise(toneSamples, 1), 0.01F));
    CHECK(gainOf(onset, transient) == near(0, 0.1));
    CHECK(gainOf(onset, middle) == near(1, 0.1));
    CHECK(gainOf(onset, steady) == near(0, 0.1));
}

TEST_CASE("for a transformation, a low tone is in the last layer and a high one in the middle layer") {
    const Audio mix{toneRateHz, {plus(toneAt(200), toneAt(1500))}};
    const Recording recording = recordingOf(mix);
    FftCache ffts;
    const auto layers = layersFor(Geometry::of(Scales::Full, toneRateHz, 1), recording.sound(), ffts);
    Reader middleReader(layers[1]);
    Reader lastReader(layers[2]);
    Samples middle(toneSamples);
    Samples last(toneSamples);
    middleReader.addTo(middle, 0, 0, recording.peak);
    lastReader.addTo(last, 0, 0, recording.peak);
    CHECK(partialDb(last, 200) == near(toDb(0.3), 0.2));
    CHECK(partialDb(last, 1500) < toDb(0.3) - 60);
    CHECK(partialDb(middle, 1500) == near(toDb(0.3), 0.2));
    CHECK(partialDb(middle, 200) < toDb(0.3) - 30);
}

TEST_CASE("with no transformation, every setting returns its input, at any rate") {
    const Samples mix = plus(plus(tone(9000, 0.02), hits(9000, 3000, 30)), noise(9000, 1), 0.01F);
    for (const auto& scales : scaleChoices) {
        for (const double sampleRateHz : {8000, 22050}) {
            CHECK(errorDb(mix, processed({sampleRateHz, {mix}}, stretching(1, 0, scales.value))[0].channels[0]) < -100);
        }
    }
}

TEST_CASE("decimated transforms give the same frame as full-size ones") {
    const Audio mix{44100, {plus(plus(tone(20000, 0.001), tone(20000, 0.11)), hits(20000, 3000, 30))}};
    const auto middleFrame = [&](const Geometry& geometry) {
        FftCache ffts;
        Samples parts;
        const auto keep = [&](const LayeredFrame& frame, std::span<Frame> /*results*/) {
            if (frame.sample != 80 * int64_t(geometry.hop)) return;
            parts = frame.sum[0].re;
            parts.insert(parts.end(), frame.sum[0].im.begin(), frame.sum[0].im.end());
        };
        const auto layers = layersFor(geometry, recordingOf(mix).sound(), ffts);
        Reader(transformLayers(layers, geometry, {1, {}, 0, 0}, 20000, keep, ffts)).read(0, 0, 11000);
        return parts;
    };
    const Geometry whole = Geometry::of(Scales::Full, mix.rateHz, 1);
    REQUIRE(whole.decimated().steadyDecimation * whole.decimated().shortBinStep == 16);
    CHECK(errorDb(middleFrame(whole), middleFrame(whole.decimated())) < -55);
}

TEST_CASE("every bin belongs to one peak, and the lowest between two to its stronger neighbour") {
    const Geometry geometry{8000, 128, 32, {128}};
    LayeredFrame frame{{}, {Spectrum(128)}};
    const Samples heights = {1, 9, 5, 2, 3, 4, 1, 6, 7};
    std::copy(heights.begin(), heights.end(), frame.sum[0].re.begin() + 28);
    frame.sum[0].re[0] = 1;
    Peaks peaks(geometry);
    peaks.find(frame);
    REQUIRE(peaks.size() == 4);
    CHECK(std::array{peaks.bin(0), peaks.bin(1), peaks.bin(2), peaks.bin(3)} == std::array<size_t, 4>{0, 29, 33, 36});
    CHECK(std::array{peaks.edge(2), peaks.edge(3), peaks.edge(4)} == std::array<size_t, 3>{32, 34, 65});
}

TEST_CASE("a stretch or a shift gives the exact length and pitch, and keeps level and the phase between channels") {
    const Samples left = toneAt(500);
    Samples right = plus(Samples(toneSamples), left, 0.5F);
    std::rotate(right.begin(), right.begin() + 11, right.end()); // 123.75 degrees ahead.
    for (const auto& [ratio, semitones, scales] : {std::tuple(1.5, 0.0, Scales::Full),
                                                   {0.25, 0.0, Scales::Fast},
                                                   {4.0, 0.0, Scales::Plain},
                                                   {1.0, 0.37, Scales::Fast},
                                                   {0.8, -24.0, Scales::Fast},
                                                   {1.0, 24.0, Scales::Plain}}) {
        const std::string which = format("x%g, %g semitones", ratio, semitones);
        CAPTURE(which);
        const Audio result = processed({toneRateHz, {left, right}}, stretching(ratio, semitones, scales))[0];
        const double hz = 500 * std::exp2(semitones / 12);
        CHECK(result.frames() == size_t(ratio * toneSamples));
        CHECK(std::abs(centsOff(result.channels[0], hz)) < 1);
        CHECK(partialDb(result.channels[0], hz) == near(toDb(0.3), 0.3));
        const auto between = partialAt(result.channels[1], hz) / partialAt(result.channels[0], hz);
        CHECK(std::abs(between) == near(0.5, 0.005));
        CHECK(std::arg(between) * degreesPerRadian == near(123.75, 0.5));
    }
}

TEST_CASE("hits land where the ratio puts them, and stay sharper than under the plain STFT") {
    const Audio mix{toneRateHz, {plus(toneAt(110, 0.02F), hits(toneSamples, 8000, 10))}};
    for (const double ratio : {0.6, 2.0}) {
        const auto shareOnTime = [&](Scales scales) {
            const Samples result = processed(mix, stretching(ratio, 0, scales))[0].channels[0];
            Samples edges(result.size());
            std::adjacent_difference(result.begin(), result.end(), edges.begin());
            double onTime = 0;
            for (const double at : {4000, 12000, 20000})
                onTime += simd::energy(std::span(edges).subspan(size_t(at * ratio) - 32, 80));
            return onTime / simd::energy(edges);
        };
        CHECK(shareOnTime(Scales::Full) > 0.95);
        CHECK(shareOnTime(Scales::Plain) < 0.85);
    }
}

TEST_CASE("the time map never runs backward, however dense the attacks") {
    for (const double ratio : {1.0 / 16, 0.9, 16.0}) {
        const TimeMap time(ratio, {0, 700, 1400, 9000, 9800}, 200, 1000);
        for (int64_t at = -500; at < int64_t(12000 * ratio); ++at) REQUIRE(time.inputAt(at + 1) >= time.inputAt(at));
        CHECK(double(time.inputAt(std::llround(9000 * ratio))) == near(9000, 1));
    }
}

TEST_CASE("each effect does what it says, on three layers and on one") {
    const Samples note = toneAt(500);
    for (const Scales scales : {Scales::Fast, Scales::Plain}) {
        CAPTURE(int(scales));
        const Samples chord = withEffect(note, {.type = EffectType::Harmonize, .intervals = {-5, 7}}, scales);
        for (const double semitones : {-5, 7}) {
            const double hz = 500 * std::exp2(semitones / 12);
            CHECK(std::abs(centsOff(chord, hz)) < 1);
            CHECK(partialDb(chord, hz) == near(toDb(0.15), 1));
        }

        // The voices leave the note's own frequency, but stay near it, at its level.
        const Samples choir =
            withEffect(note, {.type = EffectType::Chorus, .mixPercent = 100, .depthCents = 50, .speedHz = 2}, scales);
        CHECK(partialDb(choir, 500) < toDb(0.3) - 6);
        CHECK(partialDb(choir, 560) < toDb(0.3) - 40);
        CHECK(middleDb(choir) == near(middleDb(note), 2));

        const Samples breath = withEffect(note, {EffectType::Whisper}, scales);
        CHECK(partialDb(breath, 500) < toDb(0.3) - 12);
        CHECK(middleDb(breath) == near(middleDb(note), 1.5));

        const Samples bell = withEffect(note, {.type = EffectType::Metal, .spacingHz = 100}, scales);
        CHECK(partialDb(bell, 541) == near(toDb(0.3), 1));
        CHECK(partialDb(bell, 500) < toDb(0.3) - 40);

        const Samples noisy = plus(note, noise(toneSamples, 1), 0.003F);
        const Samples gated = withEffect(noisy, {.type = EffectType::Gate, .thresholdDb = -28}, scales);
        CHECK(middleDb(plus(gated, note, -1)) < toDb(0.003) - 10);
    }
}

} // namespace earshot::test
