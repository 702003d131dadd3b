#include "fake_host.hpp"
#include "share/workspace_file.hpp"
#include "shell/listing.hpp"
#include "support/snapshots.hpp"

namespace earshot::test {
namespace {

struct ListBench : Bench {
    ListBench() {
        for (const char* name : {"Seat 10.wav", "sub.wav", "Seat 2.wav", "seat 1.wav"}) open(name, {click(256, 10)});
    }

    std::string listed(bool onlyVisible = false) {
        settle();
        std::string names;
        for (const ListEntry& entry : listEntries(workspace.document(), workspace.nameFilter())) {
            if (entry.response->visible || !onlyVisible) names += entry.name() + ";";
        }
        return names;
    }
};

} // namespace

TEST_CASE_FIXTURE(ListBench, "the filter limits what is selected and hidden, and solo comes and goes") {
    workspace.nameFilter() = "1 SEAT";
    CHECK(listed() == "Seat 10;seat 1;");
    selectAllListed(workspace);
    workspace.nameFilter().clear();
    soloSelection(workspace);
    CHECK(listed(true) == "Seat 10;seat 1;");
    soloSelection(workspace);
    CHECK(listed(true) == "Seat 10;sub;Seat 2;seat 1;");
    workspace.nameFilter() = "seat";
    setAllListedVisible(workspace, false);
    workspace.nameFilter().clear();
    CHECK(listed(true) == "sub;");
}

TEST_CASE_FIXTURE(ListBench, "a selection moves and goes together, in one step of undo") {
    workspace.select(response(1).id);
    selectUpTo(workspace, response(2).id);
    moveSelection(workspace, 1);
    CHECK(listed() == "Seat 10;seat 1;sub;Seat 2;");
    moveSelection(workspace, 1);
    CHECK(listed() == "Seat 10;seat 1;sub;Seat 2;");
    removeSelection(workspace);
    CHECK(listed() == "Seat 10;seat 1;");
    workspace.undo();
    settle();
    sortByName(workspace.edit());
    CHECK(listed() == "seat 1;Seat 2;Seat 10;sub;");
}

TEST_CASE_FIXTURE(Bench, "a pair keeps its left and right through reordering and saving") {
    open("take.wav", {click(256, 10, 1), click(256, 10, 0.5F)});
    moveResponses(workspace.edit(), {response(1).id}, response(0).id, false);
    settle();
    for (int round = 0; round < 2; ++round) {
        FftCache ffts;
        workspace.exchange({std::nullopt, readWorkspace(writeWorkspace(workspace.snapshot()), ffts)});
        CHECK(response(0).name == "take R");
        CHECK(workspace.document().channelsOf(response(0)).front()->name == "take L");
    }
}

} // namespace earshot::test
