#include "tabs/response/trace_store.hpp"

#include "dsp/units.hpp"

namespace earshot {
namespace {

Series differenceOf(const SeriesView& own, const SeriesView& reference, bool wrapped) {
    Series result{own.first, own.step, own.geometric, {}};
    for (size_t i = 0; i < own.values.size(); ++i) {
        // The reference may be a curve with a narrower range, or have a lower sample rate.
        const auto other = valueAt(reference, own.position(double(i)), wrapped);
        if (!other) continue;
        if (result.values.empty()) result.first = own.position(double(i));
        const double difference = own.values[i] - *other;
        result.values.push_back(float(wrapped ? wrapDegrees(difference) : difference));
    }
    return result;
}

PlotJob jobFor(const Response& response, Quantity quantity, LineKind kind, SmoothingSettings smoothing) {
    PlotJob job{response.source().unadjusted(), quantity, std::nullopt};
    job.source.framing.fftSize = plotFftSize(*response.impulse);
    if (unitOf(quantity) == Unit::Degrees && response.adjustment.inverted) job.source.gain = -1;
    if (unitOf(quantity) == Unit::Degrees || quantity == Quantity::GroupDelay)
        job.source.delaySeconds = response.source().delaySeconds;
    job.power = kind == line::power;
    if (kind != line::raw) job.smoothing = smoothingFor(*response.impulse, std::move(smoothing));
    // In time, the raw trace is the whole file: the origin and the gate are handles on it.
    if (kind == line::raw && isInTime(quantity)) job.source.framing = {};
    return job;
}

Trace placement(const Response& response, Quantity quantity, LineKind kind, const Document& document,
                const ResponseSettings& settings) {
    Trace trace{response.id, kind, nullptr, isWrapped(quantity)};
    trace.name = response.name;
    trace.colour = response.colour;
    if (isInTime(quantity)) trace.xOffset = -timeZeroMs(response, settings);
    if (unitOf(quantity) == Unit::Amplitude) trace.yScale = response.sampleSource().gain;
    if (quantity == Quantity::EnergyTime) trace.yOffset = toDb(std::abs(response.sampleSource().gain));
    if (quantity == Quantity::Magnitude) trace.yOffset = response.adjustment.gainDb + response.scaleDb();
    if (const Response* reference = document.find(document.reference); reference && quantity == Quantity::Magnitude) {
        trace.yOffset -= reference->adjustment.gainDb + reference->scaleDb();
    }
    return trace;
}

} // namespace

TraceStore::Slot* TraceStore::find(const Key& key) {
    const auto found = std::find_if(slots_.begin(), slots_.end(), [&](const Slot& slot) { return slot.key == key; });
    return found == slots_.end() ? nullptr : &*found;
}

void TraceStore::want(const Document& document, const ResponseSettings& settings, std::optional<Quantity> lower,
                      std::optional<ResponseId> selected) {
    std::vector<Slot> next;
    const auto add = [&](const Response& response, Quantity quantity, LineKind kind) {
        const bool rawShown =
            settings.raw == RawTraces::All || (settings.raw == RawTraces::Selected && response.id == selected);
        const bool shown = response.visible && (kind != line::raw || rawShown);
        const bool subtracted = response.id == document.reference && !isInTime(quantity) &&
                                (kind != line::raw || settings.raw != RawTraces::None);
        if ((!shown && !subtracted) || (kind == line::raw && response.impulse->sketch())) return;
        if (response.unsmoothed && kind != line::smoothed && !subtracted) return;
        const Key key{response.id, quantity, kind};
        Slot* old = find(key);
        Slot& slot = next.emplace_back(old != nullptr ? std::move(*old) : Slot{key});
        slot.job.want(jobFor(response, quantity, kind, document.smoothing));
        slot.shown.reset();
        if (!shown) return;
        slot.shown = placement(response, quantity, kind, document, settings);
        slot.shown->selected = response.id == selected;
    };
    for (const Response& response : document.responses) {
        if (!response.canBeSmoothed()) continue;
        add(response, Quantity::Magnitude, line::smoothed);
        if (smoothingFor(*response.impulse, document.smoothing).mode == Mode::Complex)
            add(response, Quantity::Magnitude, line::power);
        add(response, Quantity::Magnitude, line::raw);
        if (lower) {
            add(response, *lower, line::smoothed);
            add(response, *lower, line::raw);
        }
    }
    slots_ = std::move(next);
    reference_ = document.reference;
    selected_ = selected;
    built_.clear();
}

bool TraceStore::requestNext() {
    // Magnitudes are quick and go first. Within each kind slots take turns, so a drag starves none of them.
    const auto urgency = [&](const Slot& slot) {
        return std::tuple(!slot.job.needsSending(), slot.key.quantity != Quantity::Magnitude, slot.turn,
                          slot.key.response != selected_);
    };
    const auto slot = std::min_element(slots_.begin(), slots_.end(),
                                       [&](const Slot& a, const Slot& b) { return urgency(a) < urgency(b); });
    if (slot == slots_.end() || !slot->job.needsSending()) return false;
    slot->turn = ++turns_;
    const auto answer = [this, key = slot->key](std::shared_ptr<const Envelope> data) {
        find(key)->data = std::move(data);
        built_.clear();
    };
    return slot->job.send(
        queue_, [answer](Series series) { answer(std::make_shared<const Envelope>(std::move(series))); },
        [this, answer, response = slot->key.response](const std::string& cause) {
            answer(nullptr);
            onFailure_(response, cause);
        });
}

bool TraceStore::settled(Quantity quantity) const {
    return std::all_of(slots_.begin(), slots_.end(),
                       [&](const Slot& slot) { return slot.key.quantity != quantity || slot.job.upToDate(); });
}

std::optional<Trace> TraceStore::traceOf(Slot& slot) {
    if (!slot.shown || !slot.data) return std::nullopt;
    Trace trace = *slot.shown;
    trace.data = slot.data;
    if (!reference_ || isInTime(slot.key.quantity)) return trace;

    const Slot* reference = find({*reference_, slot.key.quantity, slot.key.kind});
    if (reference == nullptr || !reference->data) return std::nullopt;
    if (const std::array operands = {slot.data, reference->data}; operands != slot.operands) {
        slot.operands = operands;
        slot.difference = std::make_shared<const Envelope>(
            differenceOf(slot.data->series(), reference->data->series(), trace.wrapped));
    }
    if (slot.difference->series().values.size() < 2) return std::nullopt;
    trace.data = slot.difference;
    return trace;
}

const std::vector<Trace>& TraceStore::traces(Quantity quantity) {
    const auto [entry, isNew] = built_.try_emplace(quantity);
    if (!isNew) return entry->second;
    for (Slot& slot : slots_) {
        if (slot.key.quantity != quantity) continue;
        if (auto trace = traceOf(slot)) entry->second.push_back(std::move(*trace));
    }
    return entry->second;
}

} // namespace earshot
