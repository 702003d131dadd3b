#pragma once

#include "model/auditioner.hpp"
#include "model/history.hpp"
#include "model/playback.hpp"
#include "model/processing.hpp"
#include "model/spectrogram_state.hpp"
#include "model/viewports.hpp"

namespace earshot {

/// The app's state, and the actions that change it.
///
/// Edits wait for `commit`, so whatever a view has read from the document stays valid for the rest of its frame.
class Workspace {
public:
    explicit Workspace(Host& host);

    const Document& document() const { return history_.current(); }
    const History& history() const { return history_; }
    const Display& display() const { return display_; }
    const Response* selected() const { return document().find(selected_); }
    /// The smoothing that the selected response really gets.
    SmoothingSettings selectedSmoothing() const {
        return selected() != nullptr ? smoothingFor(*selected()->impulse, document().smoothing) : document().smoothing;
    }
    Auditioner& auditioner() { return auditioner_; }
    Playback& playback() { return playback_; }
    SpectrogramState& spectrogram() { return spectrogram_; }
    Processing& processing() { return processing_; }
    /// Plays or stops whatever the current tab plays.
    void togglePlaying();
    bool busy() const { return !queue_.allIdle(); }
    /// Files and examples that have not arrived yet.
    bool opening() const { return opening_ > 0; }

    const std::vector<Trace>& traces(Quantity quantity) { return traces_.traces(quantity); }
    /// The plot of a quantity, or the resolution plot, fitted to its data where it is due.
    Viewport viewport(std::optional<Quantity> quantity);

    Document& edit();
    Response& edit(const Response& response);
    void setDisplay(const Display& display);
    /// The table that each response was read from, for as long as the page lives.
    std::map<ResponseId, FileHandle>& tableFiles() { return tableFiles_; }
    ResponseId newId() { return ++lastId_; }
    void refitValues() { viewports_.refitValues(); }
    void select(ResponseId id);
    void selectNeighbour(int direction);
    void undo() { pendingTravel_ = -1; }
    void redo() { pendingTravel_ = 1; }

    /// Applies the edits and asks for what they outdate. While `gestureGoesOn`, further edits undo with these.
    void commit(bool gestureGoesOn = false);

    /// A state of the workspace that is not on show. A history that is empty starts from the snapshot.
    struct Shelved {
        std::optional<History> history;
        Snapshot snapshot;
    };
    Snapshot snapshot();
    /// Shows another state, and returns the one that was on show.
    Shelved exchange(Shelved next);
    /// Adds a snapshot's responses, and takes over its settings and view, as one step of undo.
    void merge(Snapshot snapshot);
    JobQueue& queue() { return queue_; }
    Host& host() { return host_; }

    void open(NamedFile file, FileHandle attached = 0, FileHints hints = {});
    void open(Example example);
    void addAverage(AverageKind kind);
    void notify(Severity severity, const std::string& text) { host_.notify(severity, text); }
    JobQueue::OnFailure complainAbout(const std::string& subject);

    void receive(size_t worker, const wire::Read& reply, bool replaced);
    void workerDied(size_t worker);

private:
    template <class Kind> void openWith(Kind job, const std::string& subject, FileHandle attached = 0);
    void followSound();
    /// What the current tab plays, if it plays the sound itself.
    std::optional<Programme> programme() const;
    TrackGains trackGains() const;
    void showViewOf(const Snapshot& snapshot);
    void noticeChanges(const Document& before);
    std::vector<Source> visibleSources() const;

    Host& host_;
    JobQueue queue_;
    History history_;
    std::optional<Document> edited_;
    int pendingTravel_ = 0;
    bool inGesture_ = false;
    Display display_;
    std::optional<ResponseId> selected_;
    ResponseId lastId_ = 0;
    std::map<ResponseId, FileHandle> tableFiles_;
    size_t opening_ = 0;
    /// Takes edits to a response that was removed earlier in the frame.
    Response removed_;
    bool tracesOutdated_ = false;
    TraceStore traces_;
    Viewports viewports_;
    Auditioner auditioner_;
    Playback playback_;
    SpectrogramState spectrogram_;
    Processing processing_;
};

} // namespace earshot
