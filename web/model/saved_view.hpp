#pragma once

#include "model/spectrogram_state.hpp"
#include "share/snapshot.hpp"

#include <vector>

namespace earshot {

/// The parts of the app's state that say what is in view.
struct ViewParts {
    Display& display;
    Viewports& viewports;
    SpectrogramState& spectrogram;
    process::Recipe& recipe;
};

/// The values that differ from a fresh page's, under the keys of docs/saved-formats.md.
std::vector<ViewValue> saveView(const ViewParts& parts, const Response* selected);

/// A value that is missing or out of range gets its default.
void restoreView(const std::vector<ViewValue>& values, const ViewParts& parts, const Response* selected);

/// Only what the two response plots on show need, with their limits rounded: a short link counts its bytes.
std::vector<ViewValue> briefView(const std::vector<ViewValue>& values);

} // namespace earshot
