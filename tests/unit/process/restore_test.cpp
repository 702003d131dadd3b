#include "jobs/process_job.hpp"
#include "process/restore/denoise.hpp"
#include "process/restore/events.hpp"
#include "process/stream/mix_strategies.hpp"
#include "support/processing.hpp"
#include "support/snapshots.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earshot::test {
namespace {

using namespace process;

/// Low, so that the tests are quick.
constexpr double quickRateHz = 16000;

Recipe denoising(const char* method, std::optional<TimeSpan> stretch = TimeSpan{0, 0.3}) {
    return {.operation = Operation::Denoise, .denoise = {WindowChoice::parse(method), stretch}};
}

/// A tone that starts abruptly, and hits, after 0.4 s of silence.
Samples toneAndHits() {
    Samples samples = plus(scaled(tone(24000, 0.03), 0.2F), hits(24000, 4000, 40));
    std::fill_n(samples.begin(), 6400, 0.F);
    return samples;
}

std::vector<Recipe> everyRecipe() {
    std::vector<Recipe> recipes = {denoising("adaptive", std::nullopt),
                                   denoising("transience", std::nullopt),
                                   denoising("switched", std::nullopt),
                                   {Operation::Centre},
                                   {.operation = Operation::Separate, .jigsaw = {.tileMs = 200, .rounds = 3}}};
    recipes.push_back({.operation = Operation::Separate, .separation = Separation::Layers});
    recipes.push_back({.operation = Operation::Stretch, .stretch = {0.3, -24}, .scales = Scales::Fast});
    recipes.push_back({.operation = Operation::Stretch, .stretch = {1.3, 3}, .alsoPlainStft = true});
    for (const auto& type : effectTypes)
        recipes.push_back({.operation = Operation::Effect, .effect = {type.value}, .scales = Scales::Fast});
    recipes.push_back(denoising("multiscale", std::nullopt));
    recipes.push_back({.operation = Operation::Stretch, .stretch = {1, -3, true}});
    recipes.push_back({.operation = Operation::Stretch, .stretch = {1.2}, .scales = Scales::Fast, .published = true});
    return recipes;
}

} // namespace

TEST_CASE("with a processor that changes nothing, every strategy returns its input") {
    const Audio audio{quickRateHz, {toneAndHits()}};
    const Recording recording = recordingOf(audio);
    FftCache ffts;
    for (const MixStrategy& strategy :
         {byLeastError(quickRateHz), bySparsity(quickRateHz), byTransience(recording, 0.08, Edition::Earshot, ffts),
          switchedAt({6400, 9000}, quickRateHz)}) {
        const SharedSound input = recording.sound();
        const auto identity = [&](const Window& window, const std::shared_ptr<Scores>& scores) {
            return synthesise(1, input->length(), window, ffts,
                              [frames = Analysis(input, window, ffts, {}), scores,
                               power = Samples()](int64_t frame, Frame& result) mutable {
                                  result = frames.at(frame);
                                  powerOf(result, power);
                                  if (scores) scores->add(power);
                              });
        };
        Samples output(audio.frames());
        Reader(processAtResolutions(identity, strategy, quickRateHz, ffts)).addTo(output, 0, 0, recording.peak);
        CHECK(errorDb(audio.channels[0], output) < -120);
    }
}

TEST_CASE("the suppression gain is Ephraim and Malah's") {
    for (const double prior : {0.01, 0.3, 1.0, 30.0}) {
        for (const double posterior : {0.05, 1.0, 4.0, 25.0}) {
            const double v = prior / (1 + prior) * posterior;
            // Their eq. 7, with each Bessel function as its integral.
            double bessels = 0;
            for (int step = 0; step < 200; ++step) {
                const double cosine = std::cos(pi * (step + 0.5) / 200);
                bessels += std::exp(v / 2 * (cosine - 1)) * (1 + v + v * cosine) / 200;
            }
            const double exact = std::sqrt(pi * v) / 2 / posterior * bessels;
            CHECK(toDb(ephraimMalahGain(simd::splat(float(prior)), simd::splat(float(posterior)))[0] / exact) ==
                  near(0, 0.02));
        }
    }
}

TEST_CASE("adaptive denoising beats every fixed window and both published methods on tones with hits") {
    const Samples clean = toneAndHits();
    const Audio noisy{quickRateHz, {plus(clean, noise(clean.size(), 1), 0.03F)}};
    const auto error = [&](const Recipe& recipe) { return errorDb(clean, processed(noisy, recipe)[0].channels[0]); };
    const double adaptive = error(denoising("adaptive"));
    for (const char* method : {"fixed:6", "fixed:24", "fixed:96", "transience", "switched"})
        CHECK(adaptive < error(denoising(method)) - 0.24);
    CHECK(adaptive < errorDb(clean, noisy.channels[0]) - 8);
    CHECK(error(denoising("adaptive", std::nullopt)) < adaptive + 1);
}

TEST_CASE("what denoising removes is the noise, and little of the music") {
    const Samples music = toneAndHits();
    const Samples hiss = scaled(noise(music.size(), 1), 0.03F);
    for (const char* method : {"adaptive", "transience", "switched", "fixed:24"}) {
        CAPTURE(std::string(method));
        const Samples removed = processed({quickRateHz, {plus(music, hiss)}}, denoising(method))[1].channels[0];
        // The noise under the hits and the tone stays with them.
        CHECK(gainOf(hiss, removed) > 0.7);
        CHECK(gainOf(music, removed) == near(0, 0.02));
        CHECK(errorDb(hiss, removed) < -6);
    }
}

TEST_CASE("the amount is how far noise falls, hum included, and stereo channels share their gains") {
    const Samples hiss = plus(noise(16000, 1), tone(16000, 200 / quickRateHz), 3);
    for (const double amountDb : {0, 6, 12}) {
        Recipe recipe = denoising("adaptive", TimeSpan{0, 0.5});
        recipe.denoise.amountDb = amountDb;
        const Audio result = processed({quickRateHz, {hiss, scaled(hiss, -0.25F)}}, recipe)[0];
        CHECK(levelDb(result.channels[0], 9000, 14000) - levelDb(hiss, 9000, 14000) == near(-amountDb, 1));
        CHECK(errorDb(scaled(result.channels[0], -0.25F), result.channels[1]) < -110);
    }
    CHECK(says(refusalOf([&] {
                   processed({quickRateHz, {hiss}}, denoising("adaptive", TimeSpan{2, 3}));
               }),
               "it lasts 1 s"));
}

TEST_CASE("less smears ahead of a noisy onset than a long window leaves (Cappé's Fig. 1)") {
    Samples clean = scaled(tone(16000, 0.06), 0.3F);
    std::fill_n(clean.begin(), 8000, 0.F);
    const Audio noisy{quickRateHz, {plus(clean, noise(clean.size(), 2), 0.04F)}};
    // Of the tone's own frequency, from 35 to 7 ms ahead. Noise that is merely left there is no smear.
    const auto aheadDb = [&](const char* method) {
        const Samples result = processed(noisy, denoising(method))[0].channels[0];
        std::complex<double> sum;
        for (size_t i = 8000 - 560; i < 8000 - 110; ++i)
            sum += std::polar(1.0, -2 * pi * 0.06 * double(i)) * double(result[i]);
        return toDb(std::abs(sum));
    };
    for (const char* method : {"adaptive", "switched"}) CHECK(aheadDb(method) < aheadDb("fixed:72") - 3);
}

TEST_CASE("events are found within 10 ms, and slow swells are none") {
    for (uint32_t seed = 1; seed <= 5; ++seed) {
        const size_t period = 5000 + 123 * seed;
        const Samples background = scaled(noise(48000, seed), 0.02F);
        const auto events =
            findEvents(recordingOf({quickRateHz, {plus(background, hits(48000, period, 60.F * float(seed)))}}));
        REQUIRE(events.size() == (48000 - period / 2) / period + 1);
        for (size_t i = 0; i < events.size(); ++i)
            CHECK(double(events[i]) == near((double(i) + 0.5) * double(period), 0.01 * quickRateHz));

        Samples swell = seed % 2 == 0 ? noise(48000, seed) : tone(48000, 0.004 * seed);
        for (size_t i = 0; i < swell.size(); ++i) swell[i] *= float(0.2 + std::abs(std::sin(pi * double(i) / 40000)));
        CHECK(findEvents(recordingOf({quickRateHz, {swell}})).empty());
    }
}

TEST_CASE("the centre holds the sound in the middle, and the sides hold the other two where they were") {
    const Samples middle = toneAndHits();
    const Samples left = scaled(tone(middle.size(), 0.011), 0.3F);
    const Samples right = scaled(hits(middle.size(), 5300, 100), 0.7F);
    const std::array trueSides = {plus(left, right, 0.1F), plus(right, left, 0.3F)};
    const Audio mix{quickRateHz, {plus(trueSides[0], middle), plus(trueSides[1], middle)}};
    for (const auto& [method, keep] : {std::pair("adaptive", true), {"transience", true}, {"fixed:24", false}}) {
        const auto parts =
            processed(mix, {.operation = Operation::Centre, .centre = {WindowChoice::parse(method), keep}});
        const Audio& centre = parts[keep ? 0 : 1];
        const Audio& sides = parts[keep ? 1 : 0];
        for (const size_t channel : {0, 1}) {
            CHECK(errorDb(middle, centre.channels[channel]) < -15);
            CHECK(errorDb(trueSides[channel], sides.channels[channel]) < -12);
            CHECK(gainOf(middle, sides.channels[channel]) == near(0, 0.05));
        }
    }
    CHECK(says(refusalOf([&] { processed({quickRateHz, {middle}}, {Operation::Centre}); }), "it is mono"));
}

TEST_CASE("the jigsaw's residual falls each round to under -60 dB, and entropy alone tells hits from a chord") {
    const Samples sudden = hits(24000, 6000, 12);
    const Samples steady = scaled(plus(tone(24000, 0.02), tone(24000, 0.131)), 0.05F);
    const Audio mix{quickRateHz, {plus(sudden, steady)}};
    Findings findings;
    const auto rough =
        processed(mix, {.operation = Operation::Separate, .jigsaw = {.refine = false}}, SIZE_MAX, &findings);
    CHECK(std::is_sorted(findings.residualsDb.rbegin(), findings.residualsDb.rend()));
    CHECK(findings.residualsDb.at(7) < -60);
    CHECK(errorDb(sudden, rough[0].channels[0]) < errorDb(sudden, mix.channels[0]) - 6);
    const auto refined = processed(mix, {Operation::Separate});
    CHECK(errorDb(sudden, refined[0].channels[0]) < errorDb(sudden, rough[0].channels[0]) - 3);
}

TEST_CASE("the jigsaw's transient layer holds the hits, and its tonal layer the chord") {
    const Samples drums = hits(24000, 6000, 12);
    const Samples chord = scaled(plus(plus(tone(24000, 0.02), tone(24000, 0.025)), tone(24000, 0.03)), 0.03F);
    const auto layers = processed({quickRateHz, {plus(drums, chord)}}, {Operation::Separate});
    const Samples& transient = layers[0].channels[0];
    const Samples& tonal = layers[1].channels[0];
    CHECK(errorDb(drums, transient) < -9);
    CHECK(gainOf(chord, transient) == near(0, 0.1));
    CHECK(errorDb(chord, tonal) < -10);
    CHECK(gainOf(drums, tonal) == near(0, 0.03));
}

TEST_CASE("no result depends on the block size or the gain") {
    const Samples left = plus(plus(scaled(tone(9000, 0.03), 0.2F), hits(9000, 4000, 40)), noise(9000, 1), 0.02F);
    const Audio audio{8000, {left, plus(left, noise(9000, 2), 0.05F)}};
    for (const Recipe& recipe : everyRecipe()) {
        CAPTURE(recipe.partNames()[0]);
        const std::vector<Audio> whole = processed(audio, recipe);
        CHECK(processed(audio, recipe, 257) == whole);
        for (const float gain : {0x1p-70F, 0x1p50F}) {
            const Audio other = processed(
                {audio.rateHz, {scaled(audio.channels[0], gain), scaled(audio.channels[1], gain)}}, recipe)[0];
            CHECK(errorDb(whole[0].channels[1], scaled(other.channels[1], 1 / gain)) < -90);
        }
    }
}

TEST_CASE("silence, very short clips and odd rates give finite results of the right length") {
    for (const Recipe& recipe : everyRecipe()) {
        for (const Audio& audio :
             {Audio{8000, {Samples(900), Samples(900)}}, Audio{96000, {{1}, {-1}}},
              Audio{123, {noise(70, 1), Samples(70)}}, Audio{11025, {click(3000, 2999), click(3000, 0)}}}) {
            for (const Audio& part : processed(audio, recipe)) {
                CHECK(part.frames() == size_t(std::max(1.0, std::round(double(audio.frames()) * recipe.ratio()))));
                CHECK(simd::peak(part.channels[0]) <= 4 * simd::peak(audio.channels[0]));
            }
        }
    }
}

TEST_CASE("an impulse response's noise is learnt from its tail, hum included") {
    Samples clean = room(3000, 200, 1);
    clean.resize(24000);
    const Samples noisy = plus(plus(clean, noise(24000, 2), 3e-4F), tone(24000, 0.01), 1e-3F);
    Engine engine;
    const ProcessTask task{{std::make_shared<const Impulse>(Impulse{quickRateHz, noisy})}, {}, 0, noisy.size()};
    const Samples result = ProcessJob{task, 0, noisy.size()}.run(engine).parts[0].channels[0];
    CHECK(levelDb(result, 8000, 20000) < levelDb(noisy, 8000, 20000) - 15);
    CHECK(errorDb(clean, result) < errorDb(clean, noisy) - 3);
}

TEST_CASE("a fresh engine takes up a run where another left it") {
    const auto channel = std::make_shared<const Impulse>(Impulse{8000, noise(6000, 1)});
    const ProcessTask task{{channel}, denoising("fixed:24"), 500, 5000};
    Engine first;
    Engine fresh;
    CHECK_FALSE(ProcessJob{task, 0, 3000}.run(first).findings);
    CHECK(ProcessJob{task, 3000, 3000}.run(first) == ProcessJob{task, 3000, 3000}.run(fresh));
}

} // namespace earshot::test
