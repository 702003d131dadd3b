#include "process/multi_scale/phase_locking.hpp"

#include "dsp/units.hpp"

#include <algorithm>
#include <utility>

namespace earshot::process {
namespace {

constexpr auto twoPi = float(2 * pi);

simd::F4 wrapped(simd::F4 radians) {
    const simd::F4 turns = radians * (1 / twoPi);
    return (turns - ((turns + simd::roundingShift) - simd::roundingShift)) * twoPi;
}

/// A bit for each of 32 values: whether the next is greater.
uint32_t risingBits(const float* values) {
    simd::I4 bits{};
    for (int at = 28; at >= 0; at -= int(simd::lanes))
        bits = bits << 4 | ((simd::load(values + at + 1) > simd::load(values + at)) & simd::I4{1, 2, 4, 8});
    return uint32_t(bits[0] | bits[1] | bits[2] | bits[3]);
}

} // namespace

Peaks::Peaks(const Geometry& geometry)
    : fftSize_(geometry.fftSize), bins_(geometry.paddedBins()), edges_(geometry.paddedBins()),
      frequencies_(geometry.paddedBins()) {}

void Peaks::find(const LayeredFrame& frame) {
    powerOf(frame.sum, power_);
    const size_t bins = frame.sum[0].bins();
    power_.resize(bins);
    power_.resize(bins + 32, -1);
    // Where the slope turns downward is a peak, and where it turns upward an edge. The two take turns.
    count_ = 0;
    uint32_t wasRising = 1;
    for (uint32_t first = 0; first < bins; first += 32) {
        const uint32_t rising = risingBits(&power_[first]);
        uint32_t turns = rising ^ (rising << 1U | std::exchange(wasRising, rising >> 31U));
        for (; turns != 0; turns &= turns - 1) {
            const auto place = uint32_t(__builtin_ctz(turns));
            const uint32_t isEdge = rising >> place & 1U;
            bins_[count_] = first + place;
            edges_[isEdge != 0 ? count_ : bins] = first + place;
            count_ += 1 - isEdge;
        }
    }
    edges_[0] = 0;
    // The lowest bin between two close peaks can hold much of either. It goes with its stronger neighbour.
    for (size_t peak = 1; peak < count_; ++peak)
        edges_[peak] += uint32_t(power_[edges_[peak] - 1] > power_[edges_[peak] + 1]);
    edges_[count_] = uint32_t(bins);
    if (previous_.empty()) previous_ = frame.sum;
    measureFrequencies(frame);
    previous_ = frame.sum;
}

void Peaks::measureFrequencies(const LayeredFrame& frame) {
    const float radiansPerBin = twoPi / float(fftSize_);
    const auto hop = uint32_t(frame.inputHop);
    for (size_t peak = 0; peak < count_; peak += simd::lanes) {
        const uint32_t* at = &bins_[peak];
        const auto gather = [at](const Samples& values) {
            return simd::F4{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
        };
        // Each channel's own turn, added up: channels in opposite phase then do not cancel.
        simd::C4 turn{};
        for (size_t channel = 0; channel < previous_.size(); ++channel) {
            const Spectrum& now = frame.sum[channel];
            const Spectrum& before = previous_[channel];
            turn = turn + simd::C4{gather(now.re), gather(now.im)} * simd::C4{gather(before.re), -gather(before.im)};
        }
        const simd::F4 centres = simd::F4{float(at[0]), float(at[1]), float(at[2]), float(at[3])} * radiansPerBin;
        const simd::F4 offsets = hop == 0 ? simd::F4{} : wrapped(simd::arg(turn) - centres * float(hop)) / float(hop);
        simd::store(&frequencies_[peak], centres + offsets);
    }
}

void Voice::advance(const Peaks& peaks, Samples& radians, const std::function<bool(size_t bin)>& reset) {
    for (size_t peak = 0; peak < peaks.size(); ++peak) radians[peak] += angles_[peaks.bin(peak)];
    for (size_t peak = 0; reset && peak < peaks.size(); ++peak)
        radians[peak] = reset(peaks.bin(peak)) ? 0 : radians[peak];
    float* anglesOfBins = angles_.data();
    const Spectrum::Sink turnsOfBins = turns_.sink();
    for (size_t first = 0, count = peaks.size(); first < count; first += simd::lanes) {
        const simd::F4 angles = wrapped(simd::load(&radians[first]));
        const simd::C4 turns = simd::unitPhasor(angles);
        for (size_t lane = 0; lane < std::min(simd::lanes, count - first); ++lane) {
            // Whole vectors, of which the next peak writes over what is too much.
            for (size_t bin = peaks.edge(first + lane), end = peaks.edge(first + lane + 1); bin < end;
                 bin += simd::lanes) {
                simd::store(anglesOfBins + bin, simd::splat(angles[lane]));
                turnsOfBins.store(bin, {simd::splat(turns.re[lane]), simd::splat(turns.im[lane])});
            }
        }
    }
}

void Voice::turn(const Frame& from, size_t binStep, Frame& to) const {
    const Spectrum::View turns = turns_.view();
    const auto everySecond = [turns](size_t bin) {
        const auto [low, high] = std::pair(turns.load(bin), turns.load(bin + simd::lanes));
        return simd::C4{__builtin_shufflevector(low.re, high.re, 0, 2, 4, 6),
                        __builtin_shufflevector(low.im, high.im, 0, 2, 4, 6)};
    };
    for (size_t channel = 0; channel < from.size(); ++channel) {
        const Spectrum::View own = from[channel].view();
        const Spectrum::Sink turned = to[channel].sink();
        const size_t last = from[channel].bins() - 1;
        for (size_t bin = 0; bin < last; bin += simd::lanes)
            turned.store(bin, own.load(bin) * (binStep == 1 ? turns.load(bin) : everySecond(2 * bin)));
        turned.store(last, own.load(last) * turns.load(binStep * last));
    }
}

void Voice::addMoved(const Frame& from, const Peaks& peaks, const std::vector<int>& shifts, float gain,
                     Frame& to) const {
    const auto bins = int(fftSize_ / 2 + 1);
    for (size_t channel = 0; channel < from.size(); ++channel) {
        const Spectrum& own = from[channel];
        Spectrum& sum = to[channel];
        for (size_t peak = 0; peak < peaks.size(); ++peak) {
            const int shift = shifts[peak];
            const int end = std::min(int(peaks.edge(peak + 1)), bins - shift);
            // Phase counts from the transform's start, so a move by one bin turns it by half a turn in the middle.
            const simd::F4 signedGain = simd::splat(shift % 2 == 0 ? gain : -gain);
            for (int bin = std::max(int(peaks.edge(peak)), -shift); bin < end; bin += int(simd::lanes)) {
                const simd::F4 weights = simd::laneIndex < float(end - bin) ? signedGain : simd::F4{};
                const size_t target = size_t(bin) + size_t(shift);
                sum.store(target, sum.load(target) + own.load(size_t(bin)) * turns_.load(size_t(bin)) * weights);
            }
        }
    }
}

} // namespace earshot::process
