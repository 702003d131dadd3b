#include "io/read_file.hpp"
#include "io/wav_writer.hpp"
#include "support/signals.hpp"

namespace earshot::test {
namespace {

/// Builds a WAV file by hand, so that the reader is not tested against its own writer alone.
struct WavFile {
    std::string tag = "RIFF";
    unsigned formatTag = 1;
    unsigned bits = 16;
    unsigned sampleBytes = 2;
    unsigned channels = 1;
    bool extensible = false;
    std::vector<uint64_t> codes{};

    void put(Bytes& to, uint64_t value, size_t width) const {
        appendLittleEndian(to, value, width);
        if (tag == "RIFX") std::reverse(to.end() - ptrdiff_t(width), to.end());
    }

    Bytes bytes() const {
        Bytes file;
        append(file, tag + "....WAVE");
        if (tag == "RF64") {
            append(file, "ds64");
            put(file, 24, 4);
            for (int field = 0; field < 3; ++field) put(file, codes.size() * sampleBytes, 8);
        }
        append(file, "odd ");
        put(file, 3, 4);
        file.resize(file.size() + 4);
        append(file, "fmt ");
        put(file, extensible ? 40 : 16, 4);
        put(file, extensible ? 0xfffe : formatTag, 2);
        put(file, channels, 2);
        put(file, 44100, 4);
        put(file, 0, 4);
        put(file, uint64_t{channels} * sampleBytes, 2);
        put(file, bits, 2);
        if (extensible) {
            put(file, 22, 2);
            file.resize(file.size() + 6);
            put(file, formatTag, 4);
            file.resize(file.size() + 12);
        }
        append(file, "data");
        put(file, tag == "RF64" ? 0xffffffff : codes.size() * sampleBytes, 4);
        for (const uint64_t code : codes) put(file, code, sampleBytes);
        append(file, "LIST");
        put(file, 0, 4);
        return file;
    }
};

std::string refusal(ByteView file) {
    try {
        readFile(file);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

} // namespace

TEST_CASE("every form of WAV gives the same samples") {
    const std::vector<WavFile> forms = {
        {.bits = 8, .sampleBytes = 1, .codes = {0xc0, 0x00}},
        {.codes = {0x4000, 0x8000}},
        {.bits = 12, .codes = {0x4000, 0x8000}},
        {.bits = 24, .sampleBytes = 3, .codes = {0x400000, 0x800000}},
        {.bits = 24, .sampleBytes = 4, .codes = {0x40000000, 0x80000000}},
        {.bits = 64, .sampleBytes = 8, .codes = {0x4000000000000000, 0x8000000000000000}},
        {.formatTag = 3, .bits = 32, .sampleBytes = 4, .codes = {0x3f000000, 0xbf800000}},
        {.formatTag = 3, .bits = 64, .sampleBytes = 8, .codes = {0x3fe0000000000000, 0xbff0000000000000}},
    };
    for (WavFile form : forms) {
        for (const char* tag : {"RIFF", "RIFX", "RF64"}) {
            for (const bool extensible : {false, true}) {
                form.tag = tag;
                form.extensible = extensible;
                const Decoded decoded = readFile(form.bytes());
                CHECK(decoded.audio == Audio{44100, {{0.5F, -1}}});
                CHECK(decoded.warnings.empty());
            }
        }
    }
}

TEST_CASE("companded samples follow G.711") {
    const auto read = [](unsigned tag, std::vector<uint64_t> codes) {
        Samples samples =
            readFile(WavFile{.formatTag = tag, .bits = 8, .sampleBytes = 1, .codes = std::move(codes)}.bytes())
                .audio.channels[0];
        simd::scale(samples, 32768);
        return samples;
    };
    CHECK(read(7, {0xff, 0x80, 0x00}) == Samples{0, 32124, -32124});
    CHECK(read(6, {0xd5, 0xaa, 0x2a}) == Samples{8, 32256, -32256});
}

TEST_CASE("what is written is read back") {
    Noise random(1);
    for (int round = 0; round < 30; ++round) {
        Audio audio{std::round(random.uniform(8000, 192000)), std::vector<Samples>(size_t(random.uniform(1, 9)))};
        const auto frames = size_t(random.uniform(50, 90));
        for (Samples& channel : audio.channels) {
            for (size_t i = 0; i < frames; ++i) channel.push_back(float(random.uniform(-1, 1)));
        }
        CHECK(readFile(writeWav(audio, WavDepth::Float32)).audio == audio);
        CHECK(errorDb(audio.channels.back(), readFile(writeWav(audio, WavDepth::Int24)).audio.channels.back()) < -140);
        CHECK(errorDb(audio.channels.back(), readFile(writeWav(audio, WavDepth::Int16)).audio.channels.back()) < -92);
    }
}

TEST_CASE("a level above full scale is kept as float and never clipped") {
    const Audio loud{rateHz, {{40, -3}}};
    CHECK(readFile(writeWav(loud, WavDepth::Float32)).audio == loud);
    CHECK_THROWS_AS(writeWav(loud, WavDepth::Int24), InputError);
}

TEST_CASE("a file that was cut off gives what it holds, and says so") {
    Bytes file = writeWav({rateHz, {noise(100, 1), noise(100, 2)}}, WavDepth::Float32);
    file.resize(file.size() - 401);
    const Decoded decoded = readFile(file);
    CHECK(decoded.audio.channels[1] == noise(49, 2));
    CHECK(decoded.warnings.at(0).find("cut off after 49 of its 100") != std::string::npos);
}

TEST_CASE("a refusal names its cause") {
    const auto names = [](ByteView file, const char* cause) { return refusal(file).find(cause) != std::string::npos; };
    CHECK(names({}, "empty"));
    CHECK(names(WavFile{}.bytes(), "no samples"));
    CHECK(names(asBytes("\x89PNG and so on"), "picture"));
    CHECK(names(ByteView(WavFile{.codes = {1}}.bytes()).first(30), "cut off"));
    CHECK(names(WavFile{.formatTag = 0x31, .codes = {1}}.bytes(), "compressed"));
    CHECK(names(WavFile{.channels = 0, .codes = {1}}.bytes(), "no channels"));
    CHECK(names(writeWav({rateHz, {{0, 1}, {0, INFINITY}}}, WavDepth::Float32), "sample 1 of channel 2 is not finite"));
    CHECK(names(writeWav({0, {{1}}}, WavDepth::Float32), "sample rate"));
}

TEST_CASE("a damaged header is refused or read as finite samples") {
    Noise random(2);
    const Bytes sound = WavFile{.tag = "RF64", .channels = 2, .extensible = true, .codes = {1, 2, 3, 4, 5, 6}}.bytes();
    int refused = 0;
    for (int round = 0; round < 3000; ++round) {
        Bytes file = sound;
        for (int hit = 0; hit < 3; ++hit)
            file[size_t(random.uniform(0, double(file.size())))] = uint8_t(random.uniform(0, 256));
        if (round % 4 == 0) file.resize(size_t(random.uniform(0, double(file.size()))));
        if (refusal(file).empty()) {
            CHECK(std::isfinite(simd::peak(readFile(file).audio.channels.at(0))));
        } else {
            ++refused;
        }
    }
    CHECK(refused > 500);
}

} // namespace earshot::test
