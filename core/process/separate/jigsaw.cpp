#include "process/separate/jigsaw.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace earshot::process {
namespace {

using simd::F4;

constexpr size_t wideOverNarrow = 16;

/// The super-tiles, in frames and bins of the wide window. They hold equally many coefficients under either window.
struct Tiling {
    int64_t frames;
    size_t bins;
    /// Moves the grid from round to round, so that its edges do not stay in one place.
    int64_t shift;
};

/// One round: both analyses of the residual, and the choice between them.
class Round {
public:
    Round(const SharedSound& residual, const std::array<Window, 2>& windows, Tiling tiling, double alpha,
          FftCache& ffts)
        : tiling_(tiling), alpha_(float(alpha)), firstColumn_(columnOf(0, windows[0].firstFrame()) - 1),
          tiles_((windows[1].bins() + tiling.bins - 2) / tiling.bins),
          narrowWins_(firstColumn_, 16, std::vector<bool>(tiles_)) {
        for (size_t side = 0; side < windows.size(); ++side) {
            // The wide synthesis runs up to a window and two batches ahead of the narrow one.
            const auto history = size_t((12 + 2 * tiling.frames) * framesPerWide(side));
            frames_.emplace_back(
                residual, windows[side], ffts,
                Analysis::Options{history, windows[side].firstFrame() - firstFrameOf(side, firstColumn_)});
        }
    }

    /// Side 0 is the narrow window, and side 1 the wide one.
    void keep(size_t side, int64_t frame, Frame& result) {
        const int64_t column = columnOf(side, frame);
        const auto& wins =
            narrowWins_.at(column, [&](int64_t next, std::vector<bool>& choice) { choose(next, choice); });
        Mask& mask = masks_[side];
        if (std::exchange(mask.column, column) != column) {
            mask.gains.resize(result[0].re.size());
            for (size_t tile = 0; tile < tiles_; ++tile) {
                const auto [first, end] = binsOf(side, tile, result[0].bins());
                std::fill(&mask.gains[first], &mask.gains[end], wins[tile] == (side == 0) ? 1.F : 0.F);
            }
        }
        applyGains(frames_[side].at(frame), mask.gains, result);
    }

private:
    /// 1 in the tiles of a column that a window has won.
    struct Mask {
        int64_t column = INT64_MIN;
        Samples gains{};
    };

    static int64_t framesPerWide(size_t side) { return side == 0 ? wideOverNarrow : 1; }
    int64_t firstFrameOf(size_t side, int64_t column) const {
        return (column * tiling_.frames - tiling_.shift) * framesPerWide(side);
    }
    int64_t columnOf(size_t side, int64_t frame) const {
        return int64_t(
            std::floor((double(frame) / double(framesPerWide(side)) + double(tiling_.shift)) / double(tiling_.frames)));
    }
    std::pair<size_t, size_t> binsOf(size_t side, size_t tile, size_t bins) const {
        const size_t width = tiling_.bins / size_t(framesPerWide(side));
        return {tile * width, tile + 1 == tiles_ ? bins : (tile + 1) * width};
    }

    /// Rényi's entropy of each tile (eq. 7), less a constant factor.
    Samples entropies(size_t side, int64_t column) {
        const int64_t first = firstFrameOf(side, column);
        energy_.assign(frames_[side].at(first)[0].re.size(), 0);
        moment_ = energy_;
        const std::span energy(energy_);
        const std::span moment(moment_);
        const float alpha = alpha_;
        for (int64_t frame = first; frame < firstFrameOf(side, column + 1); ++frame) {
            powerOf(frames_[side].at(frame), power_);
            const float* powers = power_.data();
            for (size_t bin = 0; bin < energy.size(); bin += simd::lanes) {
                const F4 power = simd::load(powers + bin) + 1e-30F;
                simd::store(&energy[bin], simd::load(&energy[bin]) + power);
                simd::store(&moment[bin],
                            simd::load(&moment[bin]) +
                                (alpha == 0.5F ? simd::sqrt(power) : simd::exp(alpha * simd::log(power))));
            }
        }
        Samples result(tiles_);
        for (size_t tile = 0; tile < tiles_; ++tile) {
            const auto [from, end] = binsOf(side, tile, energy_.size() - simd::lanes);
            result[tile] = std::log(std::accumulate(&moment_[from], &moment_[end], 0.F)) -
                           alpha_ * std::log(std::accumulate(&energy_[from], &energy_[end], 0.F));
        }
        return result;
    }

    void choose(int64_t column, std::vector<bool>& narrowWins) {
        const Samples narrow = entropies(0, column);
        const Samples wide = entropies(1, column);
        for (size_t tile = 0; tile < tiles_; ++tile) narrowWins[tile] = narrow[tile] < wide[tile];
    }

    Tiling tiling_;
    float alpha_;
    int64_t firstColumn_;
    size_t tiles_;
    std::vector<Analysis> frames_;
    Recent<std::vector<bool>> narrowWins_;
    std::array<Mask, 2> masks_;
    Samples power_;
    Samples energy_;
    Samples moment_;
};

} // namespace

Jigsaw separateByEntropy(const SharedSound& input, double rateHz, const JigsawSettings& settings, FftCache& ffts) {
    const Window narrow = Window::hann(6, rateHz);
    const std::array windows = {narrow, Window::hannOf(wideOverNarrow * narrow.fftSize)};
    const auto countOf = [](double value) { return std::max<int64_t>(1, std::llround(value)); };
    const int64_t tileFrames = countOf(settings.tileMs / 1000 * rateHz / double(windows[1].hop));
    const size_t tileBins = wideOverNarrow * size_t(countOf(settings.tileHz / rateHz * double(narrow.fftSize)));

    Jigsaw result{nullptr, {std::make_shared<double>(0)}};
    SharedSound residual = metered(input, result.energies.back());
    std::vector<Term> transients;
    for (int64_t round = 0; round < int64_t(settings.rounds); ++round) {
        const auto tiles = std::make_shared<Round>(residual, windows, Tiling{tileFrames, tileBins, round % tileFrames},
                                                   settings.alpha, ffts);
        std::vector<Term> rest = {{residual}};
        for (size_t side = 0; side < windows.size(); ++side) {
            rest.push_back({synthesise(input->channels(), input->length(), windows[side], ffts,
                                       [tiles, side](int64_t frame, Frame& kept) { tiles->keep(side, frame, kept); }),
                            -1});
        }
        transients.push_back({rest[1].sound});
        residual = metered(sumOf(rest), result.energies.emplace_back(std::make_shared<double>(0)));
    }
    transients.push_back({residual, 0}); // So that the last residual is made, and measured.
    result.transient = sumOf(transients);
    return result;
}

} // namespace earshot::process
