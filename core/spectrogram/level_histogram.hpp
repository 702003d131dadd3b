#pragma once

#include "spectrogram/resolution.hpp"

/// Earshot's replacement for the sort in Lukin and Todd's section 4.2: a histogram of how much time-frequency area, and
/// how much energy, lies at each level of 3 dB.
namespace earshot::spectrogram::histogram {

constexpr size_t levels = 64;

/// A power's level is its binary exponent.
inline size_t levelOf(float power) {
    uint32_t bits = 0;
    std::memcpy(&bits, &power, sizeof bits);
    constexpr uint32_t exponentBias = 127;
    constexpr uint32_t levelOfUnitPower = 48; // Puts `minPower` at level 0.
    return (bits >> 23U) - (exponentBias - levelOfUnitPower);
}

/// One level of four histograms. Area is in seconds times hertz.
struct Level {
    simd::F4 area;
    simd::F4 energy;
};

/// Lukin and Todd's energy smearing (section 4.2): S = sum(rank * power) / sqrt(sum(power)), with the powers ranked
/// from the highest. Rank is measured as area, so that windows on different grids can be compared. Add the levels from
/// the highest down.
class Smearing {
public:
    void add(const Level& level) {
        // Values that fill a level evenly have their energy at this fraction of its ranks.
        constexpr float rankWithinLevel = 0.45F;
        moment_ += level.energy * (area_ + rankWithinLevel * level.area);
        area_ += level.area;
        energy_ += level.energy;
    }

    simd::F4 cost() const { return moment_ / simd::sqrt(energy_ + 1e-30F); }

private:
    simd::F4 moment_{};
    simd::F4 area_{};
    simd::F4 energy_{};
};

/// Jaillet and Torrésani's local Rényi entropy (eq. 7), which is Shannon's for an alpha of 1.
class Entropy {
public:
    explicit Entropy(double alpha) : alpha_(float(alpha)), shannon_(std::abs(alpha - 1) < 0.01) {}

    /// Add the levels from the highest down.
    void add(const Level& level) {
        if (simd::sum(level.area) == 0) return;
        const simd::F4 logPower = simd::log((level.energy + 1e-30F) / (level.area + 1e-15F));
        // Relative to the highest, which keeps a large alpha within a float's range.
        logMaxPower_ = energy_ > 0 ? logMaxPower_ : logPower;
        const simd::F4 relative = level.area > 0 ? logPower - logMaxPower_ : simd::F4{};
        sum_ += shannon_ ? level.energy * relative : level.area * simd::exp(alpha_ * relative);
        energy_ += level.energy;
    }

    simd::F4 nats() const {
        const simd::F4 logEnergy = simd::log(energy_ + 1e-30F) - logMaxPower_;
        if (shannon_) return logEnergy - sum_ / (energy_ + 1e-30F);
        return (simd::log(sum_ + 1e-30F) - alpha_ * logEnergy) / (1 - alpha_);
    }

    /// The square of the effective area that the energy fills. The paper picks the window with the lowest entropy, and
    /// weights from this steep cost come close to that.
    simd::F4 cost() const { return simd::exp(2 * simd::min(nats(), simd::splat(20))); }

private:
    float alpha_;
    bool shannon_;
    simd::F4 logMaxPower_{};
    simd::F4 sum_{};
    simd::F4 energy_{};
};

} // namespace earshot::spectrogram::histogram
