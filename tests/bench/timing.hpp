#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace earshot {

struct Case {
    std::string name;
    std::function<void()> run;
    /// One for each round.
    std::vector<double> ms{};
};

/// A job of SciPy's, which report.mjs runs while this program waits.
inline Case peerCase(const std::string& name) {
    return {name, [name] {
                std::printf("peer %s\n", name.c_str());
                std::fflush(stdout);
                std::getchar();
            }};
}

/// Cases take turns, so that a busy spell slows them all alike. Prints a line of JSON for each, with its time in every
/// round.
inline void timeAll(const std::string& group, std::vector<Case> cases, int rounds) {
    for (int round = 0; round < rounds; ++round) {
        for (Case& each : cases) {
            // A short job first fills the caches, as the step before it in a drag would have.
            if (each.ms.empty() || each.ms.front() < 20) each.run();
            const auto start = std::chrono::steady_clock::now();
            each.run();
            const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
            each.ms.push_back(elapsed.count());
        }
    }
    for (const Case& each : cases) {
        std::printf(R"({"group": "%s", "name": "%s", "ms": [)", group.c_str(), each.name.c_str());
        for (const double& ms : each.ms) std::printf("%.4f%s", ms, &ms == &each.ms.back() ? "]}\n" : ", ");
    }
}

/// A figure other than a time.
inline void printValue(const std::string& group, const std::string& name, double value) {
    std::printf("{\"group\": \"%s\", \"name\": \"%s\", \"value\": %.6g}\n", group.c_str(), name.c_str(), value);
}

/// One forward and one inverse transform, of the size that a response of 131072 samples is smoothed at.
Case fftPairCase();

void correctingCases();
void measuringCases();
void processingCases();
void roomCases();
void smoothingCases();

} // namespace earshot
