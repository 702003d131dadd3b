#include "model/workspace.hpp"

#include "model/arrivals.hpp"
#include "model/readout.hpp"
#include "model/saved_view.hpp"

namespace earshot {

Workspace::Workspace(Host& host)
    : host_(host), queue_(host), traces_(queue_,
                                         [this](ResponseId id, const std::string& cause) {
                                             if (const Response* response = document().find(id)) {
                                                 complainAbout(response->name)(cause);
                                             }
                                         }),
      auditioner_(host, queue_), playback_(host), spectrogram_(queue_, complainAbout("")),
      processing_(queue_, [this](const Outcome& outcome) { addResults(*this, outcome); }) {}

JobQueue::OnFailure Workspace::complainAbout(const std::string& subject) {
    return [this, subject](const std::string& cause) { host_.notify(Severity::Error, sentence(subject, cause)); };
}

Viewport Workspace::viewport(std::optional<Quantity> quantity) {
    // Traces follow the display only from the next commit on. Until then there is nothing to fit to.
    if (!tracesOutdated_) viewports_.update(quantity, document(), display_, traces_);
    return viewports_.of(quantity);
}

Document& Workspace::edit() { return edited_ ? *edited_ : edited_.emplace(document()); }

Response& Workspace::edit(const Response& response) {
    Response* edited = edit().find(response.id);
    return edited != nullptr ? *edited : removed_ = response;
}

void Workspace::setDisplay(const Display& display) {
    if (display == display_) return;
    if (display.timeZero != display_.timeZero) viewports_.refitTimes();
    if (const Viewport view = viewports_.of(display.lowerQuantity()); !view.y.moved) view.y.refit();
    if (display.tab != display_.tab) {
        auditioner_.stop();
        playback_.stop();
    }
    display_ = display;
    tracesOutdated_ = true;
}

void Workspace::togglePlaying() {
    if (display_.tab == Tab::Response) return auditioner_.toggle(selected());
    const auto shown = programme();
    playback_.playing() || !shown ? playback_.stop() : playback_.start(*shown, trackGains());
}

void Workspace::select(ResponseId id) {
    selected_ = id;
    tracesOutdated_ = true;
}

void Workspace::selectNeighbour(int direction) {
    const auto& responses = document().responses;
    if (selected() == nullptr) return;
    const auto count = ptrdiff_t(responses.size());
    select(responses[size_t((selected() - responses.data() + direction + count) % count)].id);
}

void Workspace::noticeChanges(const Document& before) {
    const Document& now = document();
    if (now.responses.empty()) processing_.forget();
    if (now.visibleIds() != before.visibleIds()) viewports_.refitUnmoved();
    if (now.reference != before.reference) viewports_.refitValues();
    const Profile& profile = now.smoothing.profile;
    if (profile.kind() != before.smoothing.profile.kind() && profile.kind() != ProfileKind::Custom) {
        viewports_.refitUnmoved();
    }
    if (selected() == nullptr && !now.responses.empty()) {
        const Response* gone = before.find(selected_);
        const size_t place = gone != nullptr ? size_t(gone - before.responses.data()) : 0;
        selected_ = now.responses[std::min(place, now.responses.size() - 1)].id;
    }
    tracesOutdated_ = true;
}

void Workspace::commit(bool gestureGoesOn) {
    if (edited_ || pendingTravel_ != 0) {
        const Document before = document();
        if (edited_) history_.change(*std::exchange(edited_, std::nullopt));
        if (pendingTravel_ < 0) history_.undo();
        if (std::exchange(pendingTravel_, 0) > 0) history_.redo();
        noticeChanges(before);
    }
    inGesture_ = gestureGoesOn;
    if (!gestureGoesOn) history_.endStep();
    if (std::exchange(tracesOutdated_, false)) traces_.want(document(), display_, selected_);
    // Sound comes last and waits for a drag to end, because it takes the longest.
    if (queue_.idle(0) && !traces_.requestNext() && !gestureGoesOn)
        auditioner_.requestNext(selected(), document().smoothing);
    followSound();
}

std::optional<Programme> Workspace::programme() const {
    if (display_.tab == Tab::Response || selected() == nullptr || !selected()->impulse->isMeasured())
        return std::nullopt;
    const Programme original = Programme::of(document(), *selected());
    return display_.tab == Tab::Process ? processing_.programme(original) : original;
}

TrackGains Workspace::trackGains() const { return display_.tab == Tab::Process ? processing_.gains() : TrackGains{1}; }

void Workspace::followSound() {
    const auto shown = programme();
    playback_.follow(shown, trackGains());
    if (shown && display_.tab == Tab::Process) {
        if (spectrogram_.inCycles()) spectrogram_.setInCycles(false);
        spectrogram_.setNormalised(false);
        const Range x = spectrogram_.viewport(*selected()).x.axis.range;
        const TimeBase time = spectrogram_.timeBase(*selected());
        processing_.follow(shown->subject, {time.toColumn(x.low), time.toColumn(x.high)}, inGesture_);
    } else {
        processing_.follow({}, {}, false);
    }
    spectrogram_.follow(shown ? selected() : nullptr);
    if (!shown) spectrogram_.forgetRemoved(document());
}

void Workspace::receive(size_t worker, const wire::Read& reply, bool replaced) {
    queue_.receive(worker, reply, replaced);
    commit(inGesture_);
}

void Workspace::workerDied(size_t worker) {
    queue_.workerDied(worker);
    commit(inGesture_);
}

Snapshot Workspace::snapshot() {
    return {document(), selected_, saveView({display_, viewports_, spectrogram_, processing_.recipe}, selected())};
}

void Workspace::showViewOf(const Snapshot& snapshot) {
    auditioner_.stop();
    playback_.stop();
    processing_.forget();
    selected_ = snapshot.selected;
    if (selected() == nullptr && !document().responses.empty()) selected_ = document().responses.front().id;
    restoreView(snapshot.view, {display_, viewports_, spectrogram_, processing_.recipe}, selected());
    tracesOutdated_ = true;
    commit();
}

Workspace::Shelved Workspace::exchange(Shelved next) {
    commit();
    Shelved left{history_, snapshot()};
    if (!next.history) next.snapshot.renumber(lastId_);
    history_ = next.history ? std::move(*next.history) : History(next.snapshot.document);
    showViewOf(next.snapshot);
    return left;
}

void Workspace::merge(Snapshot snapshot) {
    snapshot.renumber(lastId_);
    Document merged = snapshot.document;
    const bool adds = !edit().responses.empty();
    if (adds) {
        merged.responses = edit().responses;
        for (const Response& response : snapshot.document.responses) merged.add(response);
    }
    edit() = std::move(merged);
    commit();
    showViewOf(snapshot);
    if (adds) viewports_.refitUnmoved();
}

template <class Kind> void Workspace::openWith(Kind job, const std::string& subject, FileHandle attached) {
    ++opening_;
    queue_.submit(
        std::move(job),
        [this, subject, attached](Opened opened) {
            --opening_;
            if (opened.question) return host_.ask(subject, attached, *opened.question);
            addOpened(*this, std::move(opened), subject, attached);
        },
        [this, subject](const std::string& cause) {
            --opening_;
            complainAbout(subject)(cause);
        },
        {0, attached});
}

void Workspace::open(NamedFile file, FileHandle attached, FileHints hints) {
    hints.askIfInDoubt = true;
    const std::string name = file.name;
    openWith(OpenJob{std::move(file), std::move(hints)}, name, attached);
}

void Workspace::open(Example example) {
    if (example == Example::Noisy) {
        Display display = display_;
        display.tab = Tab::Process;
        setDisplay(display);
    }
    openWith(ExampleJob{example}, describe(exampleChoices, example).label);
}

std::vector<Source> Workspace::visibleSources() const {
    std::vector<Source> sources;
    for (const Response* response : document().visible()) sources.push_back(response->source());
    return sources;
}

void Workspace::addAverage(AverageKind kind) { openWith(AverageJob{visibleSources(), kind}, ""); }

} // namespace earshot
