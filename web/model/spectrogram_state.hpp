#pragma once

#include "model/tiles.hpp"
#include "model/viewports.hpp"
#include "spectrogram/colour_map.hpp"

namespace earshot {

inline constexpr NumberSetting floorSetting{"the floor", "dB", -240, 40, -80};

/// How a sound's time axis relates to the columns of its tiles.
struct TimeBase {
    Unit unit;
    double zero;
    double perColumnUnit;

    double toAxis(double column) const { return (column - zero) * perColumnUnit; }
    double toColumn(double x) const { return x / perColumnUnit + zero; }
};

/// The spectrogram tab: its view of the selected sound, its tiles, and the search for a region's window.
class SpectrogramState {
public:
    SpectrogramState(JobQueue& queue, const JobQueue::OnFailure& onFailure)
        : queue_(queue), onFailure_(onFailure), tiles_(queue, onFailure) {}

    spectrogram::ColourMap colours = spectrogram::ColourMap::Ember;
    /// The wipe's place across the plot.
    double wipe = 0.5;
    bool selectingRegion = false;

    /// Call after each change to the workspace, with the sound on show if there is one.
    void follow(const Response* response);

    /// Lets go of the sound that was last shown, if the document has lost it.
    void forgetRemoved(const Document& document);

    /// Fitted where due, and held near the sound.
    Viewport viewport(const Response& response);
    bool isFittedTo(const Response& response) const { return impulse_ == response.impulse; }
    void refit();
    TimeBase timeBase(const Response& response) const;

    FrequencyScale scale() const { return y_.axis.scale; }
    void setScale(FrequencyScale scale);
    bool inCycles() const { return inCycles_; }
    void setInCycles(bool inCycles);
    bool normalised() const { return normalised_; }
    void setNormalised(bool normalised);

    /// The levels at the colour map's two ends. The top follows the first full picture until the user moves the floor.
    Range levelsDb() const { return {topDb_ - rangeDb_, topDb_}; }
    bool topFollows() const { return topFollows_; }
    void setRangeDb(double rangeDb) { rangeDb_ = spectrogram::rangeSetting.clamp(rangeDb); }
    void setFloorDb(double floorDb);

    const std::shared_ptr<const Envelope>& waveform(const Response& response);
    TileContent content(const Document& document, const Response& response, size_t method);
    void want(const std::vector<TileView>& views);
    const TileStore& tiles() const { return tiles_; }

    const std::optional<spectrogram::Region>& region() const { return region_; }
    const std::optional<spectrogram::WindowSearch>& search() const { return search_; }
    void setRegion(std::optional<spectrogram::Region> region);
    void searchRegion(const Response& response, double alpha);

private:
    void adopt(const Response* response);

    JobQueue& queue_;
    JobQueue::OnFailure onFailure_;
    TileStore tiles_;
    SharedImpulse impulse_;
    spectrogram::Preset preset_ = spectrogram::Preset::Music;
    /// Of the sound that the view was last fitted to.
    float peak_ = 0;
    std::shared_ptr<const Envelope> waveform_;
    ViewAxis x_;
    ViewAxis y_{{Unit::Hertz, {20, 20000}}};
    bool inCycles_ = false;
    bool normalised_ = false;
    double topDb_ = 0;
    bool topFollows_ = true;
    double rangeDb_ = spectrogram::rangeSetting.initial;
    std::optional<spectrogram::Region> region_;
    std::optional<spectrogram::WindowSearch> search_;
};

} // namespace earshot
