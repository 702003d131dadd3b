#pragma once

#include "model/display.hpp"
#include "model/envelope.hpp"
#include "model/job_queue.hpp"
#include "share/document.hpp"

namespace earshot {

enum class Role : uint8_t { Smoothed, Power, Raw };
constexpr size_t roleCount = 3;

/// One line of a plot. Offsets and scale apply when it is drawn, so changing them computes nothing.
struct Trace {
    ResponseId response;
    Role role;
    std::shared_ptr<const Envelope> data;
    bool wrapped = false;
    double xOffset = 0;
    double yScale = 1;
    double yOffset = 0;

    std::optional<double> at(double x) const;
    std::optional<Range> extremes(Range x) const;
};

/// What a time axis subtracts from the response's own time.
inline double timeZeroMs(const Response& response, const Display& display) {
    return display.timeZero == TimeZero::Arrival ? response.msAt(response.arrival)
                                                 : -1000 * response.impulse->startSeconds;
}

/// Keeps the traces in step with the document. Each shows its latest result while a newer one is on its way, and only
/// the newest request for it is ever sent.
class TraceStore {
public:
    using OnFailure = std::function<void(ResponseId, const std::string& cause)>;

    TraceStore(JobQueue& queue, OnFailure onFailure) : queue_(queue), onFailure_(std::move(onFailure)) {}

    void want(const Document& document, const Display& display, std::optional<ResponseId> selected);

    /// Asks for the most urgent trace that is out of date. Returns false if there is none.
    bool requestNext();

    bool settled(Quantity quantity) const;
    /// In the document's order.
    const std::vector<Trace>& traces(Quantity quantity);

private:
    struct Key {
        ResponseId response;
        Quantity quantity;
        Role role;
        bool operator==(const Key&) const = default;
    };

    struct Slot {
        Key key;
        PlotJob wanted{};
        std::optional<PlotJob> answered{};
        std::shared_ptr<const Envelope> data{};
        uint64_t turn = 0;
        /// How it is drawn, if it is: the reference is needed even while hidden.
        std::optional<Trace> shown{};
        /// `data` less the reference's, and the two that it was made from.
        std::shared_ptr<const Envelope> difference{};
        std::array<std::shared_ptr<const Envelope>, 2> operands{};
    };

    Slot* find(const Key& key);
    std::optional<Trace> traceOf(Slot& slot);

    JobQueue& queue_;
    OnFailure onFailure_;
    std::vector<Slot> slots_;
    std::optional<ResponseId> reference_;
    std::optional<ResponseId> selected_;
    uint64_t turns_ = 0;
    std::map<Quantity, std::vector<Trace>> built_;
};

} // namespace earshot
