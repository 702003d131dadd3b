#include "correct/design.hpp"

namespace earshot::correct {

std::vector<Survey> Design::surveys(Engine& engine) const {
    std::vector<Survey> result;
    for (const std::vector<Source>& sources : seats) {
        std::vector<SeatLevels> levels(sources.size());
        std::transform(sources.begin(), sources.end(), levels.begin(),
                       [&](const Source& each) { return SeatLevelsJob{each}.run(engine); });
        result.push_back(Survey::of(std::move(levels)));
    }
    return result;
}

} // namespace earshot::correct
