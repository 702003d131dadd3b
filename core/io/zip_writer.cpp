#include "io/zip_writer.hpp"

#include "io/crc32.hpp"

namespace earshot {
namespace {

constexpr unsigned zipVersion = 20;

/// The fields that a file's own header and its directory entry share.
Bytes describeEntry(const NamedFile& file) {
    constexpr unsigned utf8Names = 0x800;
    constexpr unsigned firstOfJanuary1980 = 0x00210000;
    Bytes fields;
    appendLittleEndian(fields, zipVersion, 2);
    appendLittleEndian(fields, utf8Names, 2);
    appendLittleEndian(fields, 0, 2); // Stored, not compressed.
    appendLittleEndian(fields, firstOfJanuary1980, 4);
    appendLittleEndian(fields, crc32(file.bytes), 4);
    appendLittleEndian(fields, file.bytes.size(), 4);
    appendLittleEndian(fields, file.bytes.size(), 4);
    appendLittleEndian(fields, file.name.size(), 2);
    appendLittleEndian(fields, 0, 2); // No extra field.
    return fields;
}

} // namespace

Bytes writeZip(std::span<const NamedFile> files) {
    // Info-ZIP's unzip takes names from MS-DOS, system 0, to be in its code page, whatever the UTF-8 flag says.
    constexpr unsigned madeOnUnix = 0x300;
    constexpr unsigned plainFileMode = 0100644;
    Bytes archive;
    Bytes directory;
    for (const NamedFile& file : files) {
        const Bytes fields = describeEntry(file);
        append(directory, "PK\1\2");
        appendLittleEndian(directory, madeOnUnix | zipVersion, 2);
        append(directory, fields);
        directory.resize(directory.size() + 8); // No comment, disk number, or attributes other than Unix's.
        appendLittleEndian(directory, plainFileMode, 2);
        appendLittleEndian(directory, archive.size(), 4);
        append(directory, file.name);

        append(archive, "PK\3\4");
        append(archive, fields);
        append(archive, file.name);
        append(archive, file.bytes);
    }
    const size_t directoryStart = archive.size();
    append(archive, directory);
    append(archive, "PK\5\6");
    appendLittleEndian(archive, 0, 4);
    appendLittleEndian(archive, files.size(), 2);
    appendLittleEndian(archive, files.size(), 2);
    appendLittleEndian(archive, directory.size(), 4);
    appendLittleEndian(archive, directoryStart, 4);
    appendLittleEndian(archive, 0, 2);
    return archive;
}

} // namespace earshot
