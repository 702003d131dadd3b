#include "io/decoded.hpp"

#include <cmath>

namespace earshot {

double rateOfInterval(double seconds) {
    if (!(seconds > 1e-12)) return 0;
    const double wholeHz = std::round(1 / seconds);
    return std::abs(wholeHz * seconds - 1) < 2e-6 ? wholeHz : 1 / seconds;
}

void noteShortfall(Decoded& decoded, size_t frames, double claimedFrames) {
    if (double(frames) >= claimedFrames) return;
    const std::string cause = format("it is cut off after %zu of its %.0f samples", frames, claimedFrames);
    if (frames == 0) throw InputError(cause + ". Copy or export it again");
    decoded.warnings.push_back(cause + ". Only those were read");
}

} // namespace earshot
