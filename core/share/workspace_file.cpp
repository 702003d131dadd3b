#include "share/workspace_file.hpp"

#include "io/crc32.hpp"
#include "share/impulse_record.hpp"
#include "share/manifest_record.hpp"
#include "share/v1/reader.hpp"

#include <string_view>

namespace earshot {
namespace {

/// The first byte is not text, and the line end shows a transfer that took the file for text.
constexpr std::string_view workspaceMagic = "\x89"
                                            "Earshot\r\n";
constexpr uint64_t workspaceVersion = 2;
constexpr size_t wordBytes = 4;

WorkspaceBlock sealBlock(ByteView start, ByteView samples) {
    WorkspaceBlock block{{}, samples, {}};
    appendLittleEndian(block.before, start.size() + samples.size(), wordBytes);
    append(block.before, start);
    appendLittleEndian(block.checksum, crc32(samples, crc32(block.before)), wordBytes);
    return block;
}

/// Takes the next block off `rest`, and returns its content.
ByteView takeBlock(ByteView& rest) {
    const uint64_t size = rest.size() < wordBytes ? 0 : readUnsigned(rest.data(), wordBytes, ByteOrder::Little);
    if (size + 2 * wordBytes > rest.size()) throw InputError("the workspace file is cut off. Copy or save it again");
    const ByteView covered = rest.first(wordBytes + size_t(size));
    if (crc32(covered) != readUnsigned(&rest[covered.size()], wordBytes, ByteOrder::Little)) {
        throw InputError("the workspace file is damaged: a checksum is wrong. Copy or save it again");
    }
    rest = rest.subspan(covered.size() + wordBytes);
    return covered.subspan(wordBytes);
}

} // namespace

Bytes workspaceHead(size_t impulses) {
    Bytes content;
    appendLittleEndian(content, workspaceVersion, wordBytes);
    appendLittleEndian(content, impulses, wordBytes);
    Bytes head(workspaceMagic.begin(), workspaceMagic.end());
    const WorkspaceBlock block = sealBlock(content, {});
    for (const ByteView piece : block.pieces()) append(head, piece);
    return head;
}

WorkspaceBlock impulseBlock(const Impulse& impulse) {
    const SavedImpulse saved = writeImpulse(impulse);
    return sealBlock(asBytes(saved.head), saved.samples);
}

WorkspaceBlock manifestBlock(const Snapshot& snapshot) {
    return sealBlock(asBytes(writeManifest(snapshot, snapshot.document.impulses()).bytes()), {});
}

void checkWorkspaceSize(const std::vector<SharedImpulse>& impulses) {
    // A megabyte for the manifest, and at most nine bytes for each number of a curve.
    double bytes = 1 << 20;
    for (const SharedImpulse& each : impulses) {
        bytes += double(SampleBudget::costOf(*each)) * sizeof(float) +
                 (each->curve() ? 27 * double(each->curve()->hz.size()) : 0);
    }
    if (bytes <= mostFileBytes) return;
    throw InputError(format("it holds %.0f MB, and the limit is %zu MB. Export the long recordings, and remove them",
                            bytes / (1U << 20U), mostFileBytes >> 20U));
}

Bytes writeWorkspace(const Snapshot& snapshot) {
    const std::vector<SharedImpulse> impulses = snapshot.document.impulses();
    checkWorkspaceSize(impulses);
    Bytes file = workspaceHead(impulses.size());
    const auto add = [&](const WorkspaceBlock& block) {
        for (const ByteView piece : block.pieces()) append(file, piece);
    };
    for (const SharedImpulse& impulse : impulses) add(impulseBlock(*impulse));
    add(manifestBlock(snapshot));
    return file;
}

bool isWorkspace(ByteView file) { return hasTag(file, 0, workspaceMagic.substr(0, 8)); }

Snapshot readWorkspace(ByteView file, FftCache& ffts, size_t mostSamples) {
    if (!hasTag(file, 0, workspaceMagic))
        throw InputError("the workspace file is damaged. Copy it again, as a binary file");
    ByteView rest = file.subspan(workspaceMagic.size());
    const ByteView head = takeBlock(rest);
    requireIntact(head.size() >= 2 * wordBytes);
    const uint64_t version = readUnsigned(head.data(), wordBytes, ByteOrder::Little);
    if (version > workspaceVersion) {
        throw InputError(
            "the workspace file was saved by a newer version of Earshot. Open it there, or update this copy");
    }
    const uint64_t count = readUnsigned(&head[wordBytes], wordBytes, ByteOrder::Little);
    requireIntact(version > 0 && count <= 4 * mostSavedResponses);
    std::vector<ByteView> blocks;
    while (blocks.size() < count) blocks.push_back(takeBlock(rest));
    const ByteView manifest = takeBlock(rest);
    if (version == 1) return v1::readWorkspace(blocks, manifest, ffts, mostSamples);
    SampleBudget budget(mostSamples);
    std::vector<SharedImpulse> impulses(blocks.size());
    std::transform(blocks.begin(), blocks.end(), impulses.begin(),
                   [&](ByteView block) { return readImpulse(asText(block), {}, budget, ffts); });
    return readManifest(Record::parse(asText(manifest)), impulses);
}

} // namespace earshot
