#include "response/curve.hpp"

#include "dsp/units.hpp"

namespace earshot {

std::vector<double> logGridHz(double pointsPerOctave, double highHz) {
    constexpr double lowHz = 5;
    const auto stepOf = [&](double hz) { return pointsPerOctave * std::log2(hz / 1000); };
    std::vector<double> grid;
    for (int step = int(std::ceil(stepOf(lowHz))); step <= int(std::floor(stepOf(highHz))); ++step) {
        grid.push_back(1000 * std::exp2(step / pointsPerOctave));
    }
    return grid;
}

std::vector<double> binGridHz(size_t fftSize, double rateHz) {
    std::vector<double> grid(fftSize / 2 + 1);
    for (size_t bin = 0; bin < grid.size(); ++bin) grid[bin] = double(bin) * rateHz / double(fftSize);
    return grid;
}

Curve sampleCurve(const Spectrum& spectrum, double rateHz, std::vector<double> gridHz) {
    Curve curve{std::move(gridHz), {}, {}};
    for (const double hz : curve.hz) {
        const std::complex<double> value = spectrum.at(hz * double(spectrum.fftSize) / rateHz);
        curve.levelDb.push_back(toDb(std::abs(value)));
        curve.phaseDegrees.push_back(std::arg(value) * degreesPerRadian);
    }
    return curve;
}

void subtract(Curve& curve, const Curve& reference) {
    for (size_t i = 0; i < curve.hz.size(); ++i) {
        curve.levelDb[i] -= reference.levelDb[i];
        curve.phaseDegrees[i] = wrapDegrees(curve.phaseDegrees[i] - reference.phaseDegrees[i]);
    }
}

} // namespace earshot
