#include "model/workspace.hpp"

#include "io/zip_writer.hpp"
#include "model/readout.hpp"
#include "model/results.hpp"
#include "model/saved_view.hpp"

namespace earshot {
namespace {

std::vector<ResponseId> visibleIds(const Document& document) {
    std::vector<ResponseId> ids;
    for (const Response* response : document.visible()) ids.push_back(response->id);
    return ids;
}

} // namespace

Workspace::Workspace(Host& host)
    : host_(host), queue_(host), traces_(queue_,
                                         [this](ResponseId id, const std::string& cause) {
                                             if (const Response* response = document().find(id)) {
                                                 complainAbout(response->name)(cause);
                                             }
                                         }),
      player_(host, queue_), playback_(host), spectrogram_(queue_, complainAbout("")),
      processing_(queue_, [this](const Outcome& outcome) { addResults(outcome); }) {}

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
        player_.stop();
        playback_.stop();
    }
    display_ = display;
    tracesOutdated_ = true;
}

void Workspace::togglePlaying() {
    if (display_.tab == Tab::Response) return player_.toggle(selected());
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
    if (visibleIds(now) != visibleIds(before)) viewports_.refitUnmoved();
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
        player_.requestNext(selected(), document().smoothing);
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
}

void Workspace::addResults(const Outcome& outcome) {
    std::vector<Response> results = responsesFrom(outcome, document());
    const size_t channels = outcome.task.channels.size();
    std::string names;
    for (size_t i = 0; i < results.size(); ++i) {
        results[i].id = ++lastId_;
        results[i].partner = channels == 2 ? std::optional(i % 2 == 0 ? lastId_ + 1 : lastId_ - 1) : std::nullopt;
        edit().add(results[i]);
        names += (i == 0 ? "" : ", ") + edit().responses.back().name;
    }
    host_.notify(Severity::Note, "Added to the list: " + names + ".");
}

void Workspace::downloadOutcome() {
    const auto& outcome = processing_.outcome();
    if (!outcome) return;
    download(downloadOf(*outcome,
                        processing_.heard == 2 && outcome->parts.size() == 2 ? std::span(outcome->parts).subspan(1)
                                                                             : outcome->results(),
                        document()));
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
    player_.stop();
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

void Workspace::addMicrophone(Response microphone, const std::string& subject) {
    const auto& all = edit().responses;
    if (std::none_of(all.begin(), all.end(),
                     [&](const Response& each) { return each.impulse->curve == microphone.impulse->curve; })) {
        microphone.id = ++lastId_;
        edit().add(std::move(microphone));
    }
    host_.notify(
        Severity::Note,
        sentence(
            subject,
            "its microphone calibration is in the list, and not applied. Select a response, and choose it under Mic"));
}

void Workspace::add(Opened opened, const std::string& subject) {
    if (opened.snapshot) return merge(std::move(*opened.snapshot));
    auto& responses = opened.responses;
    if (!responses.front().visible) return addMicrophone(responses.front(), subject);
    const auto isSilent = [](const Response& response) { return response.peak == 0; };
    if (std::all_of(responses.begin(), responses.end(), isSilent)) {
        return complainAbout(subject)("it is silent: every sample is zero. Check the measurement");
    }
    const auto isResponse = [](const Response& response) { return response.decays && response.peak > 0; };
    const bool recording = std::none_of(responses.begin(), responses.end(), isResponse);
    const ResponseId firstId = lastId_ + 1;
    for (Response& response : responses) {
        response.decays = !recording;
        if (isSilent(response)) {
            opened.warnings.push_back(response.name + " is silent, and was left out");
        } else {
            response.id = ++lastId_;
            edit().add(response);
        }
    }
    for (const std::string& warning : opened.warnings) host_.notify(Severity::Warning, sentence(subject, warning));
    for (const std::string& note : opened.notes) host_.notify(Severity::Note, sentence(subject, note));
    if (responses.size() == 2 && lastId_ == firstId + 1 && responses[1].name.ends_with(" R")) {
        edit().find(firstId)->partner = lastId_;
        edit().find(lastId_)->partner = firstId;
    }
    if (recording || document().responses.empty() || !responses.front().impulse->isMeasured()) {
        Display display = display_;
        if (!recording || display.tab != Tab::Process) display.tab = recording ? Tab::Spectrogram : Tab::Response;
        setDisplay(display);
    }
    if (opened.microphone) addMicrophone(*opened.microphone, subject);
    select(firstId);
    viewports_.refitValues(); // Its level may lie anywhere.
}

template <class Kind> void Workspace::openWith(Kind job, const std::string& subject, FileHandle attached) {
    ++opening_;
    queue_.submit(
        std::move(job),
        [this, subject, attached](Opened opened) {
            --opening_;
            if (opened.question) return host_.ask(subject, attached, *opened.question);
            add(std::move(opened), subject);
        },
        [this, subject](const std::string& cause) {
            --opening_;
            complainAbout(subject)(cause);
        },
        {0, attached});
}

void Workspace::open(NamedFile file, FileHandle attached, const FileHints& hints) {
    const std::string name = file.name;
    openWith(OpenJob{std::move(file), hints}, name, attached);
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

void Workspace::alignLevels(FrequencyBand band) {
    if (selected() == nullptr) return;
    LevelJob job{{selected()->source()}, document().smoothing, band};
    for (const Response* response : document().visible())
        job.sources.push_back({response->impulse, response->framing, 1});
    const auto apply = [this, ids = visibleIds(document()), target = selected_](const std::vector<double>& levelsDb) {
        for (size_t i = 0; i < ids.size(); ++i) {
            if (Response* response = edit().find(ids[i]); response != nullptr && ids[i] != target) {
                response->offsetDb = offsetSetting.clamp(std::round(100 * (levelsDb[0] - levelsDb[i + 1])) / 100);
            }
        }
        viewports_.refitValues();
    };
    queue_.submit(std::move(job), apply, complainAbout(""));
}

void Workspace::calibrate(const std::vector<const Response*>& responses, const Response* microphone) {
    for (const Response* response : responses) {
        const SharedImpulse original = response->microphone ? response->microphone->uncalibrated : response->impulse;
        const auto apply = [this, id = response->id](SharedImpulse impulse, std::optional<Microphone> used) {
            if (Response* edited = edit().find(id)) {
                edited->peak = simd::peak(impulse->samples);
                edited->impulse = std::move(impulse);
                edited->microphone = std::move(used);
            }
        };
        if (microphone == nullptr) {
            apply(original, std::nullopt);
            continue;
        }
        queue_.submit(
            CalibrateJob{original, microphone->impulse},
            [apply, used = Microphone{microphone->name, original}](SharedImpulse impulse) {
                apply(std::move(impulse), used);
            },
            complainAbout(response->name));
    }
}

void Workspace::download(ExportJob job) {
    const auto deliver = [this](const Exported& exported) {
        if (exported.files.empty()) return;
        host_.download(exported.files.size() == 1 ? exported.files.front()
                                                  : NamedFile{"Earshot responses.zip", writeZip(exported.files)});
        for (const std::string& name : exported.needLeadIn) {
            host_.notify(Severity::Warning,
                         sentence(name, "the smoothed response begins before the file does, and that "
                                        "part is cut off. Export it with a lead-in, such as 300 ms"));
        }
    };
    queue_.submit(std::move(job), deliver, complainAbout("Nothing was exported"));
}

} // namespace earshot
