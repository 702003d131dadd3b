#include "steps.hpp"

#include <algorithm>
#include <csignal>
#include <deque>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
EM_JS(void, nodeHoldStopSignals, (), { Module["holdStopSignals"](); })
#endif

namespace earshot::cli {
namespace {

std::deque<Step> waitingSteps;
ExitStatus highestStatus = Success;
std::string wrongCallHint;

#ifndef __EMSCRIPTEN__
void maskStopSignals(int how) {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals, number);
    sigprocmask(how, &signals, nullptr);
}
#endif

ExitStatus endCall(ExitStatus status, const std::string& cause) {
    report(cause);
    waitingSteps.clear();
    return status;
}

ExitStatus attempt(const Step& step) {
    try {
        return step();
    } catch (const SettingError& error) {
        return endCall(WrongCall, error.what() + wrongCallHint);
    } catch (const std::bad_alloc&) {
        return endCall(UnusableInput,
                       "there is not enough memory. Use a shorter file, fewer channels or a smaller --fft-size");
    } catch (const std::exception& error) {
        return endCall(UnusableInput, error.what());
    }
}

} // namespace

void setWrongCallHint(std::string hint) { wrongCallHint = std::move(hint); }

void addStep(Step step) { waitingSteps.push_back(std::move(step)); }

void holdStopSignals() {
#ifdef __EMSCRIPTEN__
    nodeHoldStopSignals();
#else
    maskStopSignals(SIG_BLOCK);
#endif
}

bool runNextStep() {
    const Step step = std::move(waitingSteps.front());
    waitingSteps.pop_front();
    highestStatus = std::max(highestStatus, attempt(step));
#ifndef __EMSCRIPTEN__
    maskStopSignals(SIG_UNBLOCK); // Under Node, the launcher does this.
#endif
    return !waitingSteps.empty();
}

ExitStatus statusOfSteps() { return highestStatus; }

} // namespace earshot::cli
