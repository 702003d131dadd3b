#include "spectrogram/layer.hpp"

namespace earshot::spectrogram {
namespace {

/// The weight of the point at 0 in the mean, from `low` to `high`, of a linear interpolation between points 1 apart.
double interpolationWeight(double low, double high) {
    const auto integral = [](double x) {
        x = std::clamp(x, -1.0, 1.0);
        return x - x * std::abs(x) / 2;
    };
    return (integral(high) - integral(low)) / (high - low);
}

size_t framesPerHop(size_t hop, double columnSamples) {
    size_t count = 1;
    while (count < 4 && hop % (2 * count) == 0 && double(hop) > 1.5 * double(count) * columnSamples) count *= 2;
    return count;
}

/// The zero-padding factor. Time grows in proportion to it, so it is above 1 only in views that are short.
size_t paddingFor(const Resolution& resolution, const Rows& rows, double rateHz, double columnSamples) {
    const double rowsPerBin = rateHz / double(resolution.fftSize()) / (rows.hzAt(1) - rows.lowHz);
    const double affordable = 2 * double(resolution.hop) / columnSamples;
    size_t padding = 1;
    while (padding < 4 && double(2 * padding) <= std::min(rowsPerBin, affordable) &&
           resolution.fftSize() * padding <= (size_t{1} << 16U)) {
        padding *= 2;
    }
    return padding;
}

} // namespace

Layer::Layer(const Signal& signal, const Resolution& resolution, const Rows& rows, double columnSeconds, FftCache& ffts,
             HzRange used)
    : rateHz_(signal.rateHz), hop_(resolution.hop), framesPerHop_(framesPerHop(hop_, columnSeconds * rateHz_)),
      padding_(paddingFor(resolution, rows, rateHz_, columnSeconds * rateHz_)),
      frames_(signal, resolution, padding_, ffts), rowTaps_(paddedRows(rows)),
      frameRows_(simd::lanes * paddedRows(rows)) {
    const auto lastBin = double(frames_.bins() - 1);
    const auto rowAt = [&](double hz) {
        return size_t(std::clamp(rows.rowAt(std::clamp(hz, rows.lowHz, rows.highHz)), 0.0, double(rows.count - 1)));
    };
    firstRow_ = rowAt(used.lowHz) / simd::lanes * simd::lanes;
    endRow_ = (rowAt(used.highHz) / simd::lanes + 1) * simd::lanes;
    for (size_t row = firstRow_; row < std::min(endRow_, rows.count); ++row) {
        const double low = rows.hzAt(double(row)) / frames_.binHz();
        const double high = rows.hzAt(double(row + 1)) / frames_.binHz();
        if (low >= lastBin) break;
        const auto first = size_t(std::max(low, 0.0));
        rowTaps_[row] = {first, size_t(std::clamp(std::ceil(high), double(first), lastBin)) + 1 - first};
        for (size_t bin = first; bin < first + rowTaps_[row].count; ++bin) {
            taps_.push_back(float(interpolationWeight(low - double(bin), high - double(bin))));
        }
    }
}

void Layer::toRows(std::span<const simd::F4> bins) {
    const size_t stride = rowTaps_.size();
    const float* tap = taps_.data();
    const auto mean = [&](const RowTaps& row) {
        const simd::F4* bin = bins.data() + row.firstBin;
        simd::F4 sum = {};
        for (const float* end = tap + row.count; tap < end; ++tap, ++bin) sum += *bin * *tap;
        return sum;
    };
    for (size_t row = firstRow_, endRow = endRow_; row < endRow; row += simd::lanes) {
        simd::F4 a = mean(rowTaps_[row]);
        simd::F4 b = mean(rowTaps_[row + 1]);
        simd::F4 c = mean(rowTaps_[row + 2]);
        simd::F4 d = mean(rowTaps_[row + 3]);
        simd::transpose(a, b, c, d);
        simd::store(&frameRows_[row], a);
        simd::store(&frameRows_[stride + row], b);
        simd::store(&frameRows_[2 * stride + row], c);
        simd::store(&frameRows_[3 * stride + row], d);
    }
}

void Layer::addToColumns(double centreSeconds, const float* rows, const Columns& columns, Samples& powers) const {
    const size_t stride = rowTaps_.size();
    const double frameSeconds = double(hop_) / double(framesPerHop_) / rateHz_;
    const auto columnAt = [&](double seconds) {
        return std::clamp((seconds - columns.start) / columns.step, 0.0, double(columns.count));
    };
    const auto end = size_t(std::ceil(columnAt(centreSeconds + frameSeconds)));
    for (auto column = size_t(columnAt(centreSeconds - frameSeconds)); column < end; ++column) {
        const double from = (columns.at(double(column)) - centreSeconds) / frameSeconds;
        const auto weight = float(interpolationWeight(from, from + columns.step / frameSeconds));
        float* out = &powers[column * stride];
        for (size_t row = firstRow_, endRow = endRow_; row < endRow; row += simd::lanes) {
            simd::store(out + row, simd::load(out + row) + weight * simd::load(rows + row));
        }
    }
}

/// Where a column holds many frames, their bins are added up first, and go to the rows only once.
void Layer::renderPooled(Steps frames, const Columns& columns, Samples& powers) {
    const auto hop = int64_t(hop_);
    const double columnFrames = columns.step * rateHz_ / double(hop);
    const double startFrame = (columns.start * rateHz_ - std::floor(double(hop) / 2)) / double(hop);
    const size_t firstBin = rowTaps_[firstRow_].firstBin;
    size_t endBin = firstBin;
    for (const RowTaps& row : rowTaps_) endBin = std::max(endBin, row.firstBin + row.count);

    std::vector<simd::F4> pool(frames_.bins());
    std::span<const simd::F4> bins;
    int64_t batch = frames.first;
    for (size_t column = 0; column < columns.count; ++column) {
        const double from = startFrame + double(column) * columnFrames;
        const double to = from + columnFrames;
        // The last batch of a column reaches into the next, and serves that too.
        for (;; batch += int64_t(simd::lanes), bins = {}) {
            const int64_t centre = hop / 2 + batch * hop;
            if (bins.empty()) bins = frames_.at({centre, centre + hop, centre + 2 * hop, centre + 3 * hop});
            const auto first = double(batch);
            simd::F4 weights = simd::splat(float(1 / columnFrames));
            for (size_t lane = 0; lane < simd::lanes && (first < from + 1 || first + 4 > to); ++lane)
                weights[lane] = float(interpolationWeight(from - first - double(lane), to - first - double(lane)));
            for (size_t bin = firstBin; bin < endBin; ++bin) pool[bin] += weights * bins[bin];
            if (first + 3 >= to) break;
        }
        // Two frames weigh on a column's edge, and may lie in two batches.
        if (double(batch) > to) {
            batch -= int64_t(simd::lanes);
            bins = {};
        }
        toRows(pool);
        const size_t stride = rowTaps_.size();
        for (size_t row = firstRow_; row < endRow_; ++row)
            powers[column * stride + row] = (frameRows_[row] + frameRows_[stride + row]) +
                                            (frameRows_[2 * stride + row] + frameRows_[3 * stride + row]);
        std::fill(pool.begin(), pool.end(), simd::F4{});
    }
}

void Layer::render(const Columns& columns, Samples& powers, AreaMeter* meter) {
    powers.assign(columns.count * rowTaps_.size(), 0);
    const auto perHop = int64_t(framesPerHop_);
    const auto spacing = int64_t(hop_ / framesPerHop_);
    const auto offset = int64_t(hop_ / 2);
    const Steps drawn = Steps::enclosing(columns.start * rateHz_ - double(offset),
                                         columns.end() * rateHz_ - double(offset), double(spacing));
    constexpr double leastPooledFrames = 8;
    if (meter == nullptr && columns.step * rateHz_ >= leastPooledFrames * double(hop_))
        return renderPooled(drawn, columns, powers);
    const Steps metered = meter != nullptr ? meter->frames() : Steps{drawn.first / perHop, 0};
    const auto isDrawn = [&](int64_t frame) { return frame >= drawn.first && frame < drawn.end(); };
    const auto isMetered = [&](int64_t frame) {
        return frame % perHop == 0 && frame / perHop >= metered.first && frame / perHop < metered.end();
    };
    std::vector<int64_t> wanted;
    const int64_t end = std::max(drawn.end(), metered.end() * perHop);
    for (int64_t frame = std::min(drawn.first, metered.first * perHop); frame < end; ++frame) {
        if (isDrawn(frame) || isMetered(frame)) wanted.push_back(frame);
    }

    for (size_t batch = 0; batch < wanted.size(); batch += simd::lanes) {
        const auto group = std::span(wanted).subspan(batch, std::min(simd::lanes, wanted.size() - batch));
        Stft::Centres centres{};
        for (size_t lane = 0; lane < simd::lanes; ++lane) centres[lane] = offset + group[lane % group.size()] * spacing;
        const auto bins = frames_.at(centres);
        if (std::any_of(group.begin(), group.end(), isDrawn)) toRows(bins);
        for (size_t lane = 0; lane < group.size(); ++lane) {
            if (meter != nullptr && isMetered(group[lane])) meter->add(group[lane] / perHop, bins, lane);
            if (isDrawn(group[lane])) {
                addToColumns(double(centres[lane]) / rateHz_, &frameRows_[lane * rowTaps_.size()], columns, powers);
            }
        }
    }
}

} // namespace earshot::spectrogram
