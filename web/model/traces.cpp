#include "model/traces.hpp"

#include "dsp/units.hpp"

namespace earshot {
namespace {

/// Interpolating across a jump of wrapped phase would invent values.
std::optional<double> valueAt(const SeriesView& series, double position, bool wrapped) {
    return series.at(wrapped ? series.position(std::round(series.index(position))) : position);
}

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

PlotJob jobFor(const Response& response, Quantity quantity, Role role, SmoothingSettings smoothing) {
    PlotJob job{response.source().withoutGain(), quantity, std::nullopt};
    job.source.framing.fftSize = plotFftSize(*response.impulse);
    if (unitOf(quantity) == Unit::Degrees && response.inverted) job.source.gain = -1;
    job.power = role == Role::Power;
    if (role != Role::Raw) job.smoothing = smoothingFor(*response.impulse, std::move(smoothing));
    // In time, the raw trace is the whole file: the origin and the gate are handles on it.
    if (role == Role::Raw && isInTime(quantity)) job.source.framing = {};
    return job;
}

Trace placement(const Response& response, Quantity quantity, Role role, const Document& document,
                const Display& display) {
    Trace trace{response.id, role, nullptr, isWrapped(quantity)};
    if (isInTime(quantity)) trace.xOffset = -timeZeroMs(response, display);
    if (unitOf(quantity) == Unit::Amplitude) trace.yScale = document.asSamples(response).gain;
    if (quantity == Quantity::EnergyTime) trace.yOffset = toDb(std::abs(document.asSamples(response).gain));
    if (quantity == Quantity::Magnitude) trace.yOffset = response.offsetDb + response.impulse->calibrationDb;
    if (const Response* reference = document.find(document.reference); reference && quantity == Quantity::Magnitude) {
        trace.yOffset -= reference->offsetDb + reference->impulse->calibrationDb;
    }
    return trace;
}

} // namespace

std::optional<double> Trace::at(double x) const {
    const auto value = valueAt(data->series(), x - xOffset, wrapped);
    return value ? std::optional(*value * yScale + yOffset) : std::nullopt;
}

std::optional<Range> Trace::extremes(Range x) const {
    const auto own = data->extremes({x.low - xOffset, x.high - xOffset});
    if (!own) return std::nullopt;
    const double first = own->low * yScale + yOffset;
    const double second = own->high * yScale + yOffset;
    return Range{std::min(first, second), std::max(first, second)};
}

TraceStore::Slot* TraceStore::find(const Key& key) {
    const auto found = std::find_if(slots_.begin(), slots_.end(), [&](const Slot& slot) { return slot.key == key; });
    return found == slots_.end() ? nullptr : &*found;
}

void TraceStore::want(const Document& document, const Display& display, std::optional<ResponseId> selected) {
    std::vector<Slot> next;
    const auto add = [&](const Response& response, Quantity quantity, Role role) {
        const bool rawShown =
            display.raw == RawTraces::All || (display.raw == RawTraces::Selected && response.id == selected);
        const bool shown = (response.visible || display.tab != Tab::Response) && (role != Role::Raw || rawShown);
        const bool subtracted = response.id == document.reference && !isInTime(quantity) &&
                                (role != Role::Raw || display.raw != RawTraces::None);
        if ((!shown && !subtracted) || (role == Role::Raw && response.impulse->sketch)) return;
        if (response.unsmoothed && role != Role::Smoothed && !subtracted) return;
        const Key key{response.id, quantity, role};
        Slot* old = find(key);
        Slot& slot = next.emplace_back(old != nullptr ? std::move(*old) : Slot{key});
        slot.wanted = jobFor(response, quantity, role, document.smoothing);
        slot.shown.reset();
        if (shown) slot.shown = placement(response, quantity, role, document, display);
    };
    for (const Response& response : document.responses) {
        if (!response.canBeSmoothed()) continue;
        if (display.tab != Tab::Response) {
            if (display.tab == Tab::Spectrogram && response.id == selected && display.versus == Versus::Smoothed)
                add(response, Quantity::Impulse, Role::Smoothed);
            continue;
        }
        add(response, Quantity::Magnitude, Role::Smoothed);
        if (smoothingFor(*response.impulse, document.smoothing).mode == Mode::Complex)
            add(response, Quantity::Magnitude, Role::Power);
        add(response, Quantity::Magnitude, Role::Raw);
        if (const auto lower = display.lowerQuantity()) {
            add(response, *lower, Role::Smoothed);
            add(response, *lower, Role::Raw);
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
        return std::tuple(slot.answered == slot.wanted, slot.key.quantity != Quantity::Magnitude, slot.turn,
                          slot.key.response != selected_);
    };
    const auto slot = std::min_element(slots_.begin(), slots_.end(),
                                       [&](const Slot& a, const Slot& b) { return urgency(a) < urgency(b); });
    if (slot == slots_.end() || slot->answered == slot->wanted) return false;
    slot->turn = ++turns_;
    const auto answer = [this, key = slot->key, job = slot->wanted](std::shared_ptr<const Envelope> data) {
        if (Slot* target = find(key)) {
            target->answered = job;
            target->data = std::move(data);
            built_.clear();
        }
    };
    queue_.submit(
        slot->wanted, [answer](Series series) { answer(std::make_shared<const Envelope>(std::move(series))); },
        [this, answer, response = slot->key.response](const std::string& cause) {
            answer(nullptr);
            onFailure_(response, cause);
        });
    return true;
}

bool TraceStore::settled(Quantity quantity) const {
    return std::all_of(slots_.begin(), slots_.end(),
                       [&](const Slot& slot) { return slot.key.quantity != quantity || slot.answered == slot.wanted; });
}

std::optional<Trace> TraceStore::traceOf(Slot& slot) {
    if (!slot.shown || !slot.data) return std::nullopt;
    Trace trace = *slot.shown;
    trace.data = slot.data;
    if (!reference_ || isInTime(slot.key.quantity)) return trace;

    const Slot* reference = find({*reference_, slot.key.quantity, slot.key.role});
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
