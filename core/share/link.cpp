#include "share/link.hpp"

#include "share/records.hpp"

#include <algorithm>
#include <vector>

namespace earshot {
namespace {

constexpr uint8_t linkVersion = 1;

} // namespace

std::optional<std::string> writeLink(Snapshot snapshot, FftCache& ffts) {
    std::vector<SharedImpulse> impulses = snapshot.impulses();
    const auto& responses = snapshot.document.responses;
    Archive archive;
    archive.length(impulses, mostSavedResponses);
    size_t samples = 0;
    for (const SharedImpulse& impulse : impulses) {
        samples += decodedSamples(*impulse);
        if (impulse->samples.size() > Impulse::mostSamples) return std::nullopt;
        if (samples > mostLinkSamples) {
            throw InputError(
                format("a link has room for only the first %td of these %zu responses, as it may unpack to "
                       "%zu MB at most. Share fewer, or the workspace file",
                       &impulse - impulses.data(), impulses.size(), mostLinkSamples * sizeof(float) >> 20U));
        }
        const auto user = std::find_if(responses.begin(), responses.end(),
                                       [&](const Response& each) { return each.impulse == impulse; });
        if (!impulse->isMeasured()) {
            writeImpulse(archive, *impulse);
        } else {
            const bool decays = user != responses.end() && user->decays;
            writePackedImpulse(archive, *impulse, decays ? std::optional(user->arrivalSample()) : std::nullopt, ffts);
        }
        if (archive.output().size() > mostLinkCharacters) return std::nullopt;
    }
    transferManifest(archive, snapshot, impulses);
    std::string fragment = sealLink({linkVersion, std::move(archive.output())});
    return fragment.size() <= mostLinkCharacters ? std::optional(std::move(fragment)) : std::nullopt;
}

Snapshot readLink(const LinkBody& body, FftCache& ffts, size_t mostSamples) {
    if (body.version > linkVersion) {
        throw InputError("the link was made by a newer version of Earshot. Open it at the address that it names, or "
                         "update this copy");
    }
    try {
        Archive archive(body.bytes);
        archive.require(body.version == linkVersion);
        std::vector<SharedImpulse> impulses;
        archive.length(impulses, mostSavedResponses);
        ImpulseReader reader(mostSamples, ffts);
        for (SharedImpulse& impulse : impulses) impulse = reader.read(archive);
        Snapshot snapshot;
        transferManifest(archive, snapshot, impulses);
        archive.require(archive.rest().empty() && !snapshot.document.responses.empty());
        return snapshot;
    } catch (const InputError& error) {
        throw InputError(std::string("the link cannot be opened: ") + error.what());
    }
}

Snapshot readLink(std::string_view text, FftCache& ffts) { return readLink(unsealLink(text), ffts); }

} // namespace earshot
