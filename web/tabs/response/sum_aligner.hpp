#pragma once

#include "document/actions.hpp"
#include "shell/latest_job.hpp"
#include "shell/workspace.hpp"

namespace earshot {

/// While a sum of two is selected, keeps proposals for its second part's delay and polarity up to date.
class SumAligner {
public:
    /// The two parts of the selected response, if that is such a sum and they are in the list.
    static std::optional<std::array<const Response*, 2>> partsIn(const Workspace& workspace);

    void follow(Workspace& workspace, FrequencyBand band);

    /// The latest for the selected sum. It stays while a newer one is on its way.
    const std::optional<TimeAlignment>& alignment() const { return alignment_; }
    const std::string& problem() const { return problem_; }

private:
    std::optional<ResponseId> sum_;
    LatestJob<TimeAlignmentJob> job_;
    std::optional<TimeAlignment> alignment_;
    std::string problem_;
};

} // namespace earshot
