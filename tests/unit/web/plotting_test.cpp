#include "plot/envelope.hpp"
#include "plot/readout.hpp"
#include "support/signals.hpp"
#include "tabs/response/profile_edit.hpp"

namespace earshot::test {
namespace {

std::string labelsOf(const Axis& axis, double mostLabels) {
    std::string labels;
    for (const Tick& tick : axis.ticks(mostLabels)) labels += tick.label.empty() ? "" : tick.label + " ";
    return labels;
}

} // namespace

TEST_CASE("ticks are round, whatever the range") {
    CHECK(labelsOf({Unit::Hertz, {20, 20000}}, 12) == "20 50 100 200 500 1k 2k 5k 10k 20k ");
    CHECK(labelsOf({Unit::Hertz, {20, 20000}}, 4) == "100 1k 10k ");
    CHECK(labelsOf({Unit::Hertz, {990, 1030}}, 5) == "990 1k 1.01k 1.02k 1.03k ");
    CHECK(labelsOf({Unit::Degrees, {-200, 200}}, 6) == "−180 −90 0 90 180 ");
    CHECK(labelsOf({Unit::Amplitude, {-0.11, 0.31}}, 5) == "−0.1 0 0.1 0.2 0.3 ");
    CHECK(labelsOf({Unit::Octaves, {0.07, 1.5}}, 9) == "1/12 1/6 1/3 1/1 ");
}

TEST_CASE("zooming holds the value under the pointer, and no gesture breaks an axis") {
    Noise random(1);
    for (const Unit unit : {Unit::Hertz, Unit::Decibels}) {
        Axis axis{unit, {20, 20000}};
        const double held = axis.valueAt(0.3);
        axis.zoom(4, 0.3);
        CHECK(axis.valueAt(0.3) == near(held, 1e-6));
        for (int step = 0; step < 600; ++step) {
            axis.zoom(std::exp(random.uniform(-1, 1) + (step < 300 ? 1 : -1)), random.uniform(0, 1));
            axis.pan(random.uniform(-1, 1));
            const size_t ticks = axis.ticks(10).size();
            CHECK(ticks > 0);
            CHECK(ticks < 100);
        }
        CHECK_FALSE(axis.show({5, 5}));
    }
}

TEST_CASE("decimation keeps every column's peaks, in few points") {
    const Envelope envelope(Series{0, 0.25, false, noise(100000, 1)});
    for (const Unit unit : {Unit::Hertz, Unit::Milliseconds}) {
        const Axis axis{unit, {3.1, 20000.1}};
        constexpr size_t columns = 300;
        const std::vector<LinePoint> points = envelope.line(axis, columns);
        CHECK(points.size() <= 2 * columns + 2);
        std::vector<Range> drawn(columns, {1e9, -1e9});
        std::vector<Range> expected = drawn;
        const auto include = [](std::vector<Range>& ranges, double column, double value) {
            if (column < 0 || column >= columns) return;
            Range& range = ranges[size_t(column)];
            range = {std::min(range.low, value), std::max(range.high, value)};
        };
        for (const LinePoint& point : points) include(drawn, point.column, point.value);
        const SeriesView& series = envelope.series();
        for (size_t i = 1; i < series.values.size(); ++i) {
            include(expected, axis.fraction(series.position(double(i))) * columns, series.values[i]);
        }
        CHECK(drawn == expected);
    }
}

TEST_CASE("numbers read as people write them") {
    CHECK(valueText(999.7, Unit::Hertz) == "1.00 kHz");
    CHECK(valueText(-0.01, Unit::Decibels) == "0.0 dB");
    CHECK(noteName(440) == "A4");
    CHECK(noteName(1000) == "B5");
    CHECK(delayText(10) == "10.00 ms, 3.43 m");
    CHECK(parseTyped(" 1.5 kHz", "Hz") == 1500);
    CHECK(parseTyped("−3,5 dB", "dB") == -3.5);
    CHECK(parseTyped("0,125", "") == 0.125);
    CHECK(parseTyped("0.5 s", "ms") == 500);
    CHECK(parseTyped("250ms", "s") == 0.25);
    for (const char* unclear : {"1,000", "1.2.3", "ten", "", "nan", "3 dB"}) CHECK_FALSE(parseTyped(unclear, "ms"));
}

TEST_CASE("dragging a profile's points gives a custom profile that its text reproduces") {
    using namespace profile_edit;
    Noise random(1);
    Profile profile = withKind(Profile::parse("erb"), ProfileKind::Custom);
    CHECK(profile.octaves(1000) == near(Profile::parse("erb").octaves(1000), 1e-3));
    for (int step = 0; step < 300; ++step) {
        const ProfilePoint to{std::exp(random.uniform(-5, 16)), std::exp(random.uniform(-12, 4))};
        const auto index = size_t(random.uniform(0, double(profile.points().size())));
        profile = step % 7 == 0
                      ? withHandleAdded(profile, to)
                      : (step % 9 == 0 ? withHandleRemoved(profile, index) : withHandleMoved(profile, index, to));
        CHECK(Profile::parse("custom:" + pointsText(profile)) == profile);
    }
    CHECK(stepped(Profile::parse("1/5"), 1) == Profile::parse("1/6"));
    CHECK(stepped(Profile::parse("1/1"), -1) == Profile::parse("1/1"));
}

} // namespace earshot::test
