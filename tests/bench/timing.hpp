#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace earshot {

struct Case {
    std::string name;
    std::function<void()> run;
    double bestMs = 1e9;
};

/// Cases take turns, so that a busy spell slows them all alike.
inline void timeAll(std::vector<Case>& cases, int rounds) {
    for (int round = 0; round < rounds; ++round) {
        for (Case& each : cases) {
            each.run(); // Fills the caches, as the step before it in a drag would have.
            const auto start = std::chrono::steady_clock::now();
            each.run();
            const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
            each.bestMs = std::min(each.bestMs, elapsed.count());
        }
    }
}

/// Each prints one JSON object a line.
void correctingCases();
void measuringCases();
void processingCases();
void roomCases();

} // namespace earshot
