#include "tabs/response/sum_aligner.hpp"

namespace earshot {

std::optional<std::array<const Response*, 2>> SumAligner::partsIn(const Workspace& workspace) {
    const Derived* derived = workspace.selected() != nullptr ? workspace.selected()->derived() : nullptr;
    if (derived == nullptr || derived->derivation != acousticSum.key || derived->parts.size() != 2) return std::nullopt;
    const std::array parts{workspace.document().find(derived->parts[0]), workspace.document().find(derived->parts[1])};
    return parts[0] != nullptr && parts[1] != nullptr ? std::optional(parts) : std::nullopt;
}

void SumAligner::follow(Workspace& workspace, FrequencyBand band) {
    const auto parts = partsIn(workspace);
    const auto sum = parts ? std::optional(workspace.selected()->id) : std::nullopt;
    if (std::exchange(sum_, sum) != sum) {
        job_.reset();
        alignment_.reset();
        problem_.clear();
    }
    if (!parts) return;
    job_.want(timeAlignmentOf(*parts->front(), *parts->back(), band));
    if (!workspace.queue().idle(0) || workspace.inGesture()) return;
    job_.send(
        workspace.queue(),
        [this](TimeAlignment found) {
            alignment_ = std::move(found);
            problem_.clear();
        },
        [this](const std::string& cause) {
            alignment_.reset();
            problem_ = cause;
        });
}

} // namespace earshot
