#include "model/history.hpp"
#include "support/signals.hpp"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

namespace earshot::test {

TEST_CASE("undo lets go of removed sounds beyond its budget, but never of the last") {
    for (const auto& [samples, expectedKept] : {std::pair<size_t, size_t>(100, 3), {5000, 1}}) {
        History history({}, 1200);
        std::vector<std::weak_ptr<const Impulse>> sounds;
        for (int round = 0; round < 10; ++round) {
            Document loaded;
            loaded.add(Response::of("Click", {rateHz, click(samples, 0)}, 0, true));
            sounds.push_back(loaded.responses[0].impulse);
            for (const Document& step : {loaded, Document{}}) {
                history.change(step);
                history.endStep();
            }
        }
        CHECK(size_t(std::count_if(sounds.begin(), sounds.end(), [](const auto& each) { return !each.expired(); })) ==
              expectedKept);
        history.undo();
        CHECK(history.current().responses.at(0).impulse == sounds.back().lock());
    }
}

} // namespace earshot::test
