#include "fake_host.hpp"
#include "shell/history.hpp"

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
            loaded.add(Response::of("Click", {rateHz, click(samples, 0)}, 0));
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

TEST_CASE("a removed sound is held by undo alone, even after it was shown and processed") {
    Bench bench;
    bench.open("Take.wav", {noise(4000, 1), noise(4000, 2)}, 8000);
    CHECK(bench.response(0).partner == bench.response(1).id);
    bench.workspace.showTab(bench.processTab);
    bench.settle();
    const std::weak_ptr<const Impulse> sound = bench.response(0).impulse;
    bench.workspace.exchange({});
    bench.settle();
    CHECK(sound.expired());
}

TEST_CASE("a stereo pair's name drops the side, also from a second copy") {
    CHECK(pairName("Take R") == "Take");
    CHECK(pairName("Take L (2)") == "Take (2)");
    CHECK(pairName("Hall (empty)") == "Hall (empty)");
}

} // namespace earshot::test
