#pragma once

#include "share/unpacking.hpp"

#include <optional>
#include <string>

namespace earshot {

/// An impulse's record: docs/saved-formats.md. A sketch's smoothing is written where it differs from `usual`.
struct SavedImpulse {
    std::string head;
    /// Measured samples follow the head, and are borrowed from the impulse.
    ByteView samples{};
};

SavedImpulse writeImpulse(const Impulse& impulse, const SmoothingSettings& usual = {});
/// Measured samples, trimmed and compressed. A recording has no origin.
Record packImpulse(const Impulse& impulse, std::optional<size_t> origin, FftCache& ffts);

SharedImpulse readImpulse(std::string_view bytes, const SmoothingSettings& usual, SampleBudget& budget, FftCache& ffts);

} // namespace earshot
