#pragma once

#include "correct/forecast.hpp"
#include "document/correction_plan.hpp"
#include "jobs/filter_export.hpp"
#include "plot/view_axis.hpp"
#include "tabs/correct/curves.hpp"
#include "tabs/correct/level_store.hpp"
#include "tabs/correct/listener.hpp"
#include "tabs/measure/settings.hpp"

namespace earshot {

/// From the selected responses to a filter. It shows a draft until the user changes, exports or shares it; from then on
/// the design is in the document.
class CorrectTab final : public Tab {
public:
    static constexpr TabKey key = correctTabKey;
    explicit CorrectTab(Workspace& itsWorkspace);

    FilterListener listener;
    CorrectionCurves curves;
    /// The loudspeaker that the plots and the table show.
    size_t channel = 0;
    /// The filter that was touched last.
    std::optional<size_t> focusedFilter;
    /// The next curve that is opened is a target.
    bool awaitsTarget = false;
    FilterFormat exportFormat = FilterFormat::Apo;
    std::optional<size_t> exportChannel;
    /// Whether the page filters the sweep that verifies, or the user's equaliser does.
    bool verifiesThroughPage = true;
    Loudspeaker verifiedLoudspeaker = Loudspeaker::LeftThenRight;

    /// Nothing if there is no response to correct.
    const std::optional<CorrectionPlan>& plan() const { return plan_; }
    /// Each is missing while it is being worked out, or if there is a `problem`.
    const std::optional<correct::Goal>& goal() const { return goal_; }
    const std::optional<Forecast>& forecast() const { return forecast_; }
    const correct::Fir& fir() const { return fir_; }
    const std::string& problem() const { return problem_; }
    /// Whether the forecast is of the design as it is now.
    bool isReady() const;
    double rateHz() const { return design_->rateHz(); }
    /// What the user should know before using the filter.
    std::vector<std::string> warnings() const;

    /// These fit the free filters again.
    void setSettings(const correct::Settings& settings);
    void setSeats(const std::vector<ResponseId>& ids);
    void fitAgain();
    /// Of the loudspeaker on show. The other filters stay as they are.
    void setBank(const correct::FilterBank& bank);
    /// Locks the filter, since the user now has a say in it.
    void setFilter(size_t place, const Biquad& filter);
    void addFilter(double hz, double gainDb);
    void removeFilter(size_t place);
    void useAsTarget(const Response& curve);
    struct Resonance {
        double hz;
        double t60Seconds;
    };
    /// Shows this tab, and adds a locked filter against it as soon as the target is known.
    void cutResonance(Resonance resonance);
    /// Whether its levels are there, so that it can become a seat.
    bool hasLevelsOf(const Response& response) const;

    enum class Delivery : uint8_t { File, Clipboard };
    void exportFilter(Delivery delivery);
    /// Measures again, through the filter.
    void verify();
    /// What played when the main seats were measured, as far as their names tell.
    Loudspeaker likelyLoudspeaker() const;

    bool suits(const Response& response) const override { return isShown() || canBeSeat(response); }
    void update() override;
    void noticeOpened(std::span<const Response> channels) override;
    bool takeEqualisers(const std::string& fileName, const std::vector<Equaliser>& equalisers) override;
    void noticeNewLevels() override { curves.refit(); }
    void prepareToShare() override;
    void saveView(Record& view, ViewDetail detail) override;
    void restoreView(const Record& view) override;
    std::optional<Programme> programme() const override { return listener.programme(); }
    TrackGains trackGains() const override { return listener.gains(); }
    void togglePlaying() override;
    void switchHearing() override { listener.hearsFilter = !listener.hearsFilter; }
    void fitPlots() override { curves.refit(); }

private:
    void choosePlan();
    /// Empty while a seat's levels are on their way.
    std::vector<correct::Survey> surveysOf(const CorrectionPlan& plan) const;
    void workOut();
    void fitDraftBanks();
    void predict();
    void addCut(Resonance resonance);
    void store(CorrectionPlan next);
    void fitAndStore(CorrectionPlan next);

    LevelStore levels_;
    std::optional<Resonance> dueCut_;
    std::array<uint64_t, 4> workedRevisions_{};
    std::optional<CorrectionPlan> plan_;
    std::optional<correct::Design> design_;
    std::vector<correct::Survey> surveys_;
    std::optional<correct::Goal> goal_;
    std::optional<Forecast> forecast_;
    std::string problem_;
    /// A design as it was before its missing banks were fitted, and all its banks after that.
    std::pair<correct::Design, std::vector<correct::FilterBank>> draftFit_;
    LatestJob<correct::FirJob> firJob_;
    correct::Fir fir_;
    std::string firProblem_;
    uint64_t firRevision_ = 0;
};

} // namespace earshot
