#pragma once

#include "io/wav_writer.hpp"
#include "jobs/server.hpp"
#include "model/workspace.hpp"
#include "support/signals.hpp"

namespace earshot::test {

/// A page with a real worker behind it, which answers only when the test lets it.
struct FakeHost final : Host {
    void sendToWorker(ByteView message) override {
        REQUIRE_FALSE(pending);
        pending.emplace(message.begin(), message.end());
    }
    void notify(Severity /*severity*/, const std::string& text) override { notices.push_back(text); }
    void download(const NamedFile& file) override { downloads.push_back(file); }
    void openAudio(double /*rateHz*/) override { audioOpen = true; }
    void playLoops(const AuditionLoops& /*loops*/) override { ++loopsPlayed; }
    void setLoopGains(double raw, double smoothed) override { gains = {raw, smoothed}; }
    void closeAudio() override { audioOpen = false; }

    std::optional<Bytes> pending;
    std::vector<std::string> notices;
    std::vector<NamedFile> downloads;
    bool audioOpen = false;
    int loopsPlayed = 0;
    std::array<double, 2> gains{};
};

struct Bench {
    /// Commits, and returns how many jobs it took to get up to date.
    int settle() {
        workspace.commit();
        int jobs = 0;
        for (; host.pending; ++jobs) workspace.receive(worker.handle(*std::exchange(host.pending, std::nullopt)));
        return jobs;
    }

    void killWorker() {
        host.pending.reset();
        worker = {};
        workspace.workerDied();
    }

    void open(const std::string& name, std::vector<Samples> channels, double sampleRateHz = rateHz) {
        workspace.open(NamedFile{name, writeWav({sampleRateHz, std::move(channels)}, WavDepth::Float32)});
        settle();
    }

    const Response& response(size_t index) const { return workspace.document().responses.at(index); }

    double read(size_t index, Quantity quantity, Role role, double x) {
        for (const Trace& trace : workspace.traces(quantity)) {
            if (trace.response == response(index).id && trace.role == role) return trace.at(x).value();
        }
        FAIL("there is no such trace");
        return 0;
    }

    double levelDb(size_t index, double hz = 1000) { return read(index, Quantity::Magnitude, Role::Smoothed, hz); }

    void show(LowerPlot plot) {
        Display display = workspace.display();
        display.lower = plot;
        workspace.setDisplay(display);
        settle();
    }

    FakeHost host;
    Server worker;
    Workspace workspace{host};
};

} // namespace earshot::test
