#pragma once

#include "jobs/link_jobs.hpp"
#include "response/curve_impulse.hpp"
#include "share/link.hpp"
#include "support/signals.hpp"

#include <string>
#include <vector>

namespace earshot::test {

inline Snapshot snapshotOf(std::vector<Impulse> impulses, size_t origin = 100) {
    Snapshot snapshot;
    for (Impulse& impulse : impulses) {
        const size_t arrival = impulse.curve ? originOfCurve(impulse) : origin;
        Response response = Response::of("Room", std::move(impulse), arrival, true);
        response.id = ResponseId(snapshot.document.responses.size() + 1);
        snapshot.document.add(std::move(response));
    }
    return snapshot;
}

inline std::string linkTo(const Snapshot& snapshot, LinkKind kind) {
    Engine engine;
    return "https://example.org/app/#" + ShareJob::of(snapshot, kind).run(engine).fragment;
}

inline Snapshot opened(const std::string& link) {
    FftCache ffts;
    return readLink(link, ffts);
}

/// The message of the `InputError` that `action` throws.
template <class Action> std::string refusalOf(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no refusal";
}

inline bool says(const std::string& message, const char* words) { return message.find(words) != std::string::npos; }

} // namespace earshot::test
