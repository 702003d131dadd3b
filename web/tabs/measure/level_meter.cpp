#include "level_meter.hpp"

#include "base/text.hpp"
#include "dsp/excerpt.hpp"
#include "dsp/simd.hpp"

namespace earshot {

void LevelMeter::add(std::span<const float> samples, double rateHz) {
    if (samples.empty()) return;
    constexpr double averagingSeconds = 0.4;
    constexpr double fallDbPerSecond = 10;
    // A microphone may thump as it starts.
    constexpr double settlingSeconds = 0.4;
    const double elapsed = double(samples.size()) / rateHz;
    const double energy = simd::energy(samples);
    power_ += std::min(1.0, elapsed / averagingSeconds) * (energy / double(samples.size()) - power_);
    peakDb_ = std::max({peakDb_ - fallDbPerSecond * elapsed, powerDb(std::pow(simd::peak(samples), 2)), -120.0});
    hasHeardAnything_ = hasHeardAnything_ || energy > 0;
    if (seconds_ >= settlingSeconds && seconds_ < quietSeconds) {
        noiseEnergy_ += energy;
        noiseSamples_ += double(samples.size());
    }
    seconds_ += elapsed;
}

double LevelMeter::rmsDb() const { return std::max(powerDb(power_), -120.0); }

std::optional<double> LevelMeter::noiseDb() const {
    if (seconds_ < quietSeconds || noiseSamples_ == 0) return std::nullopt;
    return std::max(powerDb(noiseEnergy_ / noiseSamples_), -120.0);
}

std::string LevelMeter::advice() const {
    // A sweep puts all its power at one frequency, so at a room's resonance it peaks higher than the noise does.
    constexpr double mostPeakDb = -8;
    constexpr double leastMarginDb = 15;
    if (!hasHeardAnything_)
        return "The microphone gives only silence. Check that it is not muted, or choose another under Devices.";
    if (peakDb_ > mostPeakDb) return "Too loud: the sweep would clip. Lower the level, or the microphone's gain.";
    const double marginDb = rmsDb() - noiseDb().value_or(0);
    if (marginDb < 3)
        return "The pink noise is not heard over the room. Turn the volume up, and check the output and the "
               "microphone.";
    return format("The pink noise is %.0f dB over the room's. ", marginDb) +
           (marginDb < leastMarginDb ? "Turn it up if you can."
                                     : "That is a good level. Start the sweep, which will sound louder.");
}

} // namespace earshot
