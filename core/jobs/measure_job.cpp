#include "measure_job.hpp"

#include "response/curve_impulse.hpp"
#include "response/origin.hpp"

#include <algorithm>
#include <map>

namespace earshot {
namespace {

using measure::Played;
using measure::Take;

MeasuredTake assessedTake(size_t number, const Take& take, const Played& played, FftCache& ffts) {
    MeasuredTake measured{number};
    for (size_t channel = 0; channel < take.channels.size(); ++channel) {
        measured.channels.push_back(measure::assess(take, channel, played, ffts));
        measured.arrivals.push_back(findArrival(measured.channels.back().impulse).exact());
    }
    return measured;
}

/// Which loudspeaker played at that time. One that stayed silent leaves a gap, and shifts no other.
size_t loudspeakerAt(double startSeconds, const PlayingOrder& order, const measure::Sweep& sweep) {
    const double place =
        std::round((startSeconds - measure::Sweep::startSeconds - order.firstSeconds) / sweep.wholeSeconds());
    return std::min(size_t(std::max(place, 0.0)) / order.repeats, order.loudspeakers - 1);
}

MeasureJob::Result measuredWith(const MeasureJob& job, const Played& played, FftCache& ffts) {
    measure::Channels channels;
    for (const SharedImpulse& channel : job.recording) channels.emplace_back(channel->samples);
    std::map<size_t, std::vector<Take>> repeats;
    std::map<size_t, MeasuredTake> results;
    for (Take& take : measure::findTakes(channels, played, ffts)) {
        // The browser may resample what the converter has clipped, which leaves no flat tops.
        if (job.order && take.peak > 0.98F) take.faults = {true, {}, take.faults.cutOff};
        const size_t number = job.order ? loudspeakerAt(take.startSeconds, *job.order, *played.sweep)
                                        : (job.averagesAll ? 0 : repeats.size());
        MeasuredTake alone = assessedTake(number, take, played, ffts);
        if (std::none_of(alone.channels.begin(), alone.channels.end(),
                         [](const auto& each) { return each.isUsable(); }))
            continue;
        results[number] = std::move(alone);
        repeats[number].push_back(std::move(take));
    }
    MeasureJob::Result all;
    for (auto& [number, takes] : repeats) {
        all.push_back(
            takes.size() == 1
                ? std::move(results[number])
                : assessedTake(number, measure::averageOf(std::move(takes), played.rateHz, ffts), played, ffts));
    }
    return all;
}

} // namespace

MeasureJob::Result MeasureJob::run(Engine& engine) const {
    const double rateHz = recording.at(0)->rateHz;
    if (rateHz < 8000 || rateHz > 384000) throw InputError(format("its rate is %g Hz. Record at 8 to 384 kHz", rateHz));
    const auto differs = [&](const SharedImpulse& each) {
        return each->rateHz != rateHz || each->samples.size() != recording[0]->samples.size();
    };
    if (std::any_of(recording.begin(), recording.end(), differs))
        throw InputError("its channels differ in rate or length. Measure them one by one");
    if (!stimulus.empty()) {
        const Impulse& loudest =
            **std::max_element(stimulus.begin(), stimulus.end(), [](const SharedImpulse& a, const SharedImpulse& b) {
                return simd::energy(a->samples) < simd::energy(b->samples);
            });
        return measuredWith(*this, Played::of(loudest.samples, loudest.rateHz, rateHz, engine.ffts()), engine.ffts());
    }
    for (const measure::SweepSettings& settings : sweeps) {
        Result found = measuredWith(*this, Played::of(measure::Sweep(settings), rateHz), engine.ffts());
        if (!found.empty()) return found;
    }
    return {};
}

Content CurveJob::run(Engine& engine) const {
    const auto impulse = std::make_shared<const Impulse>(impulseOf(curve, engine.ffts()));
    return {impulse, originOfCurve(*impulse)};
}

} // namespace earshot
