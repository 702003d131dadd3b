#include "findings.hpp"

#include "dsp/units.hpp"

#include <algorithm>

namespace earshot::measure {
namespace {

namespace findings_key {
constexpr Record::Key usable = 1;
constexpr Record::Key snr = 2;
constexpr Record::Key peak = 3;
constexpr Record::Key drift = 4;
constexpr Record::Key heardChirp = 5;
constexpr Record::Key repeats = 6;
constexpr Record::Key clipped = 7;
constexpr Record::Key cutOff = 8;
constexpr Record::Key dropouts = 9;
constexpr Record::Key noise = 10;
constexpr Record::Key fundamental = 11;
/// Each of these two is the first of four.
constexpr Record::Key harmonics = 12;
constexpr Record::Key harmonicNoise = 16;
} // namespace findings_key

double hundredths(double value) { return std::round(100 * value) / 100; }

void putSeries(Record& record, Record::Key key, const Series& series) {
    if (series.values.empty()) return;
    std::vector<double> numbers = {series.first, series.step};
    for (const float levelDb : series.values) numbers.push_back(std::isnan(levelDb) ? silenceDb : hundredths(levelDb));
    record.setNumbers(key, numbers);
}

Series takeSeries(Record& record, Record::Key key) {
    const std::vector<double> numbers = record.takeNumbers(key);
    const bool isSound = numbers.size() >= 4 && numbers.size() <= 4096 && numbers[0] >= 1 && numbers[0] <= 1e5 &&
                         numbers[1] >= 1e-3 && numbers[1] * double(numbers.size()) <= 20;
    if (!isSound) return {};
    Series series{numbers[0], numbers[1], true, {}};
    for (const double levelDb : std::span(numbers).subspan(2))
        series.values.push_back(levelDb <= silenceDb ? NAN : float(std::min(levelDb, 400.0)));
    return series;
}

std::string hzText(double hz) { return hz < 950 ? format("%.0f Hz", hz) : format("%.2g kHz", hz / 1000); }

} // namespace

Series Distortion::total(const std::array<Series, harmonicCount>& partsDb) {
    Series sum = partsDb.front();
    for (size_t i = 0; i < sum.values.size(); ++i) {
        double power = 0;
        for (const Series& part : partsDb) {
            if (i < part.values.size() && !std::isnan(part.values[i])) power += std::pow(10, part.values[i] / 10);
        }
        sum.values[i] = power > 0 ? float(10 * std::log10(power)) : NAN;
    }
    return sum;
}

Record Findings::record() const {
    Record saved;
    saved.setNumbers(findings_key::usable, std::array{hundredths(usable.lowHz), hundredths(usable.highHz)});
    saved.setNumber(findings_key::snr, hundredths(snrDb));
    saved.setNumber(findings_key::peak, hundredths(peakDb));
    if (driftPpm) saved.setNumber(findings_key::drift, hundredths(*driftPpm));
    if (heardChirp) saved.setNumber(findings_key::heardChirp, 1);
    if (repeats > 1) saved.setNumber(findings_key::repeats, double(repeats));
    if (faults.clipped) saved.setNumber(findings_key::clipped, 1);
    if (faults.cutOff) saved.setNumber(findings_key::cutOff, 1);
    saved.setNumbers(findings_key::dropouts, faults.dropoutSeconds);
    putSeries(saved, findings_key::noise, noiseDb);
    putSeries(saved, findings_key::fundamental, distortion.fundamentalDb);
    for (Record::Key i = 0; i < harmonicCount; ++i) {
        putSeries(saved, findings_key::harmonics + i, distortion.harmonicsDb[i]);
        putSeries(saved, findings_key::harmonicNoise + i, distortion.noiseDb[i]);
    }
    return saved;
}

Findings Findings::from(Record saved) {
    Findings findings;
    if (const auto band = saved.takeNumbers(findings_key::usable); band.size() == 2)
        findings.usable = {band[0], band[1]};
    findings.snrDb = saved.takeNumber(findings_key::snr).value_or(0);
    findings.peakDb = saved.takeNumber(findings_key::peak).value_or(0);
    findings.driftPpm = saved.takeNumber(findings_key::drift);
    findings.heardChirp = saved.takeNumber(findings_key::heardChirp) == 1;
    findings.repeats = size_t(std::clamp(saved.takeNumber(findings_key::repeats).value_or(1), 1.0, 1e3));
    findings.faults = {saved.takeNumber(findings_key::clipped) == 1, saved.takeNumbers(findings_key::dropouts),
                       saved.takeNumber(findings_key::cutOff) == 1};
    findings.noiseDb = takeSeries(saved, findings_key::noise);
    findings.distortion.fundamentalDb = takeSeries(saved, findings_key::fundamental);
    for (Record::Key i = 0; i < harmonicCount; ++i) {
        findings.distortion.harmonicsDb[i] = takeSeries(saved, findings_key::harmonics + i);
        findings.distortion.noiseDb[i] = takeSeries(saved, findings_key::harmonicNoise + i);
    }
    return findings;
}

std::vector<std::string> complaintsOf(const Findings& findings) {
    const Faults& faults = findings.faults;
    std::vector<std::string> complaints;
    if (faults.clipped)
        complaints.emplace_back("the recording is clipped, so its curve and distortion are wrong. Lower the level or "
                                "the microphone's gain, and measure again");
    if (const size_t count = faults.dropoutSeconds.size(); count > 0) {
        complaints.push_back(format("the recording has a dropout or a click at %.2f s", faults.dropoutSeconds.front()) +
                             (count > 1 ? format(", and %zu more", count - 1) : "") +
                             ". That would pass for an echo. Close other programs, keep still, and measure again");
    }
    if (faults.cutOff) {
        complaints.push_back("the recording is cut off, and holds only " + hzText(findings.usable.lowHz) + " to " +
                             hzText(findings.usable.highHz) +
                             ". Record from before the signal starts until after it has ended");
    }
    constexpr double leastGoodSnrDb = 25;
    if (findings.snrDb < leastGoodSnrDb && !faults.any()) {
        complaints.push_back(format("it is only %.0f dB over the noise. ", findings.snrDb) +
                             (findings.peakDb < -12 ? "Play it louder, or use" : "Use") +
                             " a longer sweep or more repeats");
    }
    return complaints;
}

std::string verdictOf(const Findings& findings) {
    std::string text;
    for (std::string complaint : complaintsOf(findings))
        text += char(std::toupper(complaint[0])) + complaint.substr(1) + ". ";
    if (findings.faults.any()) return std::string(trim(text));
    constexpr double leastSnrForDecayDb = 45;
    const bool isClean = text.empty();
    text = (isClean ? "A good measurement: usable from " : "Usable from ") + hzText(findings.usable.lowHz) + " to " +
           hzText(findings.usable.highHz) +
           (isClean ? format(", and %.0f dB over the noise. ", findings.snrDb) : ". ") + text;
    if (isClean && findings.snrDb < leastSnrForDecayDb)
        text += "For decay times and distortion, play it louder or longer. ";
    if (findings.repeats > 1) text += format("It is the mean of %zu repeats. ", findings.repeats);
    if (findings.driftPpm && std::abs(*findings.driftPpm) >= 0.5)
        text += format("The clocks differ by %.0f ppm, which is corrected. ", std::abs(*findings.driftPpm));
    if (!findings.heardChirp) text += "No timing chirp was heard, so its delay and the clocks' drift are unknown.";
    return std::string(trim(text));
}

} // namespace earshot::measure
