#include "io/wav_writer.hpp"
#include "library/earshot.hpp"
#include "support/processing.hpp"

#include <algorithm>

namespace earshot::test {

TEST_CASE("the library opens a file, and smooths a late echo out of its treble") {
    const Samples echoed = plus(click(8192, 500, 0.5F), click(8192, 1460, 0.25F));
    const FileContents contents = openFile(writeWav({rateHz, {echoed, echoed}}, WavDepth::Float32), "Pair.wav");
    REQUIRE(contents.responses.size() == 2);
    CHECK(contents.responses[1].name == "Pair R");
    const Response response = responseOf(echoed, rateHz);
    CHECK(response.framing.origin == 500);
    const Curve curve = smoothedCurve(response, {}, 3);
    CHECK(curve.levelDb.back() == near(toDb(0.5), 0.01));
    CHECK(curve == smoothedCurve(contents.responses[0], {}, 3));
    const Samples impulse = smoothedImpulse(response);
    CHECK(impulse.size() == echoed.size());
    CHECK(impulse[500] == near(0.5, 0.002));
    CHECK(std::abs(impulse[1460]) < 0.01);
}

TEST_CASE("the library draws and processes a sound") {
    const Audio audio{8000, {tone(4000, 1050. / 8000)}};
    const auto picture = spectrogramOf(audio, 0, {{0.25, 0.01, 1}, {FrequencyScale::Linear, 0, 4000, 40}});
    CHECK(std::max_element(picture.levelDb.begin(), picture.levelDb.end()) - picture.levelDb.begin() == 10);
    CHECK(applyRecipe(audio, {.operation = process::Operation::Stretch, .stretch = {1.5}})[0].frames() == 6000);
}

TEST_CASE("the library refuses what the readers and the command line would") {
    const Audio audio{8000, {tone(400, 0.1)}};
    CHECK_THROWS_AS(openFile({}), InputError);
    CHECK_THROWS_AS(responseOf({}, rateHz), InputError);
    CHECK_THROWS_AS(responseOf({1, NAN}, rateHz), InputError);
    CHECK_THROWS_AS(responseOf({1}, 0), SettingError);
    CHECK_THROWS_AS(smoothedCurve(responseOf({1}, rateHz), {}, 0), SettingError);
    CHECK_THROWS_AS(smoothedImpulse(Response{}), InputError);
    CHECK_THROWS_AS(spectrogramOf(audio, 1, {{0, 0.01, 4}, {FrequencyScale::Mel, 0, 4000, 4}}), SettingError);
    CHECK_THROWS_AS(spectrogramOf(audio, 0, {{0, 0.01, 4}, {FrequencyScale::Log, 0, 4000, 4}}), SettingError);
    CHECK_THROWS_AS(spectrogramOf(audio, 0, {{0, 0, 4}, {FrequencyScale::Mel, 0, 4000, 4}}), SettingError);
    CHECK_THROWS_AS(applyRecipe(audio, {.stretch = {0}}), SettingError);
    CHECK_THROWS_AS(applyRecipe({8000, {Samples(9), Samples(8)}}, {}), InputError);
}

} // namespace earshot::test
