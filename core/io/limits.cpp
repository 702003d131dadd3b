#include "io/limits.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <cmath>

namespace earshot {

void checkFileSize(double bytes) {
    if (bytes <= mostFileBytes) return;
    throw InputError(format("it has %.0f MB, and the limit is %zu MB. Trim it first", std::ceil(bytes / (1U << 20U)),
                            mostFileBytes >> 20U));
}

void checkAudioSize(double frames, size_t channels) {
    if (channels > mostChannels) {
        throw InputError(
            format("it has more than %zu channels or measurements, which is the limit. Split it first", mostChannels));
    }
    if (frames * double(channels) <= mostFileSamples) return;
    throw InputError(
        format("its channels hold more than %zu samples together, which is the limit. Trim it first", mostFileSamples));
}

} // namespace earshot
