#include "model/arrivals.hpp"

#include "model/readout.hpp"
#include "model/results.hpp"

#include <algorithm>
#include <vector>

namespace earshot {
namespace {

void addMicrophone(Workspace& workspace, Response microphone, const std::string& subject) {
    const auto& all = workspace.edit().responses;
    if (std::none_of(all.begin(), all.end(),
                     [&](const Response& each) { return each.impulse->curve == microphone.impulse->curve; })) {
        microphone.id = workspace.newId();
        workspace.edit().add(std::move(microphone));
    }
    workspace.notify(
        Severity::Note,
        sentence(
            subject,
            "its microphone calibration is in the list, and not applied. Select a response, and choose it under Mic"));
}

void replaceTable(Workspace& workspace, const std::vector<Response>& responses, FileHandle file) {
    for (const auto& [id, earlierFile] : workspace.tableFiles()) {
        if (file != 0 && earlierFile == file) workspace.edit().remove(id);
    }
    for (const Response& response : responses) workspace.tableFiles()[response.id] = file;
}

} // namespace

void addOpened(Workspace& workspace, Opened opened, const std::string& subject, FileHandle file) {
    if (opened.snapshot) return workspace.merge(std::move(*opened.snapshot));
    auto& responses = opened.responses;
    const bool isCalibration = !responses.front().visible; // Nothing else arrives hidden.
    if (isCalibration) return addMicrophone(workspace, responses.front(), subject);
    const auto isSilent = [](const Response& response) { return response.peak == 0; };
    if (std::all_of(responses.begin(), responses.end(), isSilent)) {
        return workspace.complainAbout(subject)("it is silent: every sample is zero. Check the measurement");
    }
    const auto isResponse = [](const Response& response) { return response.decays && response.peak > 0; };
    const bool recording = std::none_of(responses.begin(), responses.end(), isResponse);
    for (Response& response : responses) {
        response.decays = !recording;
        response.id = workspace.newId();
        if (isSilent(response)) opened.warnings.push_back(response.name + " is silent, and was left out");
    }
    const bool two = responses.size() == 2;
    std::erase_if(responses, isSilent);
    if (two && responses.size() == 2) pairIfStereo(responses[0], responses[1]);
    if (opened.table) {
        replaceTable(workspace, responses, file);
        workspace.host().keepTable(subject, file, *opened.table);
    }
    for (const Response& response : responses) workspace.edit().add(response);
    for (const std::string& warning : opened.warnings) workspace.notify(Severity::Warning, sentence(subject, warning));
    if (!recording && !opened.withoutClearArrival.empty()) {
        workspace.notify(Severity::Warning,
                         sentence(subject, "it has no clear first arrival, so its origin is a guess. Drag the Origin "
                                           "flag, or choose the Power mode, which needs none"));
    }
    if (recording || workspace.document().responses.empty() || !responses.front().impulse->isMeasured()) {
        Display display = workspace.display();
        if (!recording || display.tab != Tab::Process) display.tab = recording ? Tab::Spectrogram : Tab::Response;
        workspace.setDisplay(display);
    }
    if (opened.microphone) addMicrophone(workspace, *opened.microphone, subject);
    workspace.select(responses.front().id);
    workspace.refitValues(); // Its level may lie anywhere.
}

void addResults(Workspace& workspace, const Outcome& outcome) {
    std::vector<Response> results = responsesFrom(outcome, workspace.document());
    for (size_t i = 0; i < results.size(); ++i) {
        results[i].id = workspace.newId();
        results[i].partner.reset();
        if (i > 0) pairIfStereo(results[i - 1], results[i]);
    }
    std::string names;
    for (const Response& result : results) {
        workspace.edit().add(result);
        names += (names.empty() ? "" : ", ") + workspace.edit().responses.back().name;
    }
    workspace.notify(Severity::Note, "Added to the list: " + names + ".");
}

} // namespace earshot
