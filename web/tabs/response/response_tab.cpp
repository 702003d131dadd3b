#include "tabs/response/response_tab.hpp"

namespace earshot {
namespace {

/// The axes have the keys from 2 on.
struct SavedLowerPlot {
    LowerPlot plot = LowerPlot::Impulse;
};

FieldTable fieldsOf(SavedLowerPlot& saved) { return {choiceField({1, "Lower plot"}, saved.plot, lowerPlots)}; }

} // namespace

ResponseTab::ResponseTab(Workspace& itsWorkspace)
    : TabWith(itsWorkspace, {key, "Responses", "Smoothed curves, overlaid (S switches).", true}),
      traces_(workspace.queue(),
              [this](ResponseId id, const std::string& cause) {
                  if (const Response* response = workspace.document().find(id))
                      workspace.failureReporter(response->name)(cause);
              }),
      auditioner_(workspace.host(), workspace.queue()) {}

void ResponseTab::refitLowerValues() {
    if (const Viewport view = viewports_.of(lowerQuantity()); !view.y.moved) view.y.refit();
}

void ResponseTab::showLowerPlot(LowerPlot plot) {
    if (std::exchange(lower_, plot) != plot) refitLowerValues();
}

bool ResponseTab::tracesAreCurrent() const {
    return tracesWantedFor_ == std::pair(workspace.revision(), lowerQuantity());
}

Viewport ResponseTab::viewport(std::optional<Quantity> quantity) {
    // Traces follow an edit only from the next commit on. Until then there is nothing to fit to.
    if (tracesAreCurrent()) viewports_.update(quantity, workspace.document(), settings(), traces_);
    return viewports_.of(quantity);
}

void ResponseTab::update() {
    const Response* selected = workspace.selected();
    if (!tracesAreCurrent()) {
        tracesWantedFor_ = {workspace.revision(), lowerQuantity()};
        traces_.want(isShown() ? workspace.document() : Document{}, settings(), lowerQuantity(),
                     selected != nullptr ? std::optional(selected->id) : std::nullopt);
    }
    // Sound comes last and waits for a drag to end, because it takes the longest.
    if (workspace.queue().idle(0) && !traces_.requestNext() && !workspace.inGesture())
        auditioner_.requestNext(selected, workspace.document().smoothing);
    aligner_.follow(workspace, settings().overlap);
}

void ResponseTab::noticeChange(const Document& before) {
    const Document& now = workspace.document();
    const ProfileKind profile = now.smoothing.profile.kind();
    const bool newProfile = profile != before.smoothing.profile.kind() && profile != ProfileKind::Custom;
    if (now.visibleIds() != before.visibleIds() || newProfile) viewports_.refitUnmoved();
    if (now.reference != before.reference) viewports_.refitValues();
    if (now.tabSettings.of(key) == before.tabSettings.of(key)) return;
    if (settings().timeZero != settingsIn<ResponseSettings>(before.tabSettings.of(key)).timeZero)
        viewports_.refitTimes();
    refitLowerValues();
}

void ResponseTab::saveView(Record& view, ViewDetail detail) {
    putSettings(view, SavedLowerPlot{lower_});
    detail == ViewDetail::Whole ? viewports_.save(view) : viewports_.saveBriefly(view, lowerQuantity());
}

void ResponseTab::restoreView(const Record& view) {
    lower_ = settingsIn<SavedLowerPlot>(view).plot;
    viewports_.restore(view);
}

void ResponseTab::switchHearing() {
    auditioner_.hear(auditioner_.hearing() == Hearing::Raw ? Hearing::Smoothed : Hearing::Raw);
}

void ResponseTab::fitPlots() {
    for (const auto quantity : {std::optional(Quantity::Magnitude), lowerQuantity()}) {
        const Viewport view = viewports_.of(quantity);
        view.x.refit();
        view.y.refit();
    }
}

} // namespace earshot
