#pragma once

#include "views/plot/plot_tools.hpp"

namespace earshot {

/// The selected sound's spectrogram, with its waveform above and the slice at the cursor beside it.
class SpectrogramPlot {
public:
    void draw(Ui& ui, Rect box);

    /// Empty unless the cursor is on the plot.
    const std::string& readout() const { return readout_; }
    std::optional<Picture> takePicture() { return std::exchange(picture_, std::nullopt); }

private:
    std::string readout_;
    std::optional<Picture> picture_;
};

} // namespace earshot
