#pragma once

#include "base/text.hpp"
#include "dsp/signal.hpp"
#include "io/bytes.hpp"

#include <cmath>
#include <cstring>
#include <string>
#include <vector>

namespace earshot::test {

/// Simulated files of the formats that Earshot only reads.

inline void appendBigEndian(Bytes& to, uint64_t value, size_t width) {
    while (width-- > 0) to.push_back(uint8_t(value >> (8 * width)));
}

template <class Float> uint64_t bitsOf(Float value) {
    uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof value);
    return bits;
}

template <class Float> Bytes rawFile(const Samples& samples) {
    Bytes file;
    for (const float sample : samples) appendLittleEndian(file, bitsOf(Float(sample)), sizeof(Float));
    return file;
}

inline Bytes pirFile(const Samples& samples, uint64_t claimed) {
    Bytes file = {'P', 'I', 'R', 0};
    file.resize(24);
    appendLittleEndian(file, 96000, 4);
    appendLittleEndian(file, claimed, 4);
    file.resize(80, 0xcc);
    append(file, rawFile<float>(samples));
    return file;
}

inline Bytes timFile(const Samples& samples) {
    Bytes file = {0xcd, 0xab, 0xff, 0xff, 0, 0};
    appendLittleEndian(file, bitsOf(1000.F / 48000), 4);
    appendLittleEndian(file, samples.size(), 4);
    append(file, rawFile<float>(samples));
    return file;
}

/// At 44.1 kHz. `type` is empty for plain AIFF.
inline Bytes aiffFile(const Samples& interleaved, size_t channels, size_t bytes, const std::string& type,
                      bool soundFirst) {
    Bytes common;
    appendBigEndian(common, channels, 2);
    appendBigEndian(common, interleaved.size() / channels, 4);
    appendBigEndian(common, 8 * bytes, 2);
    appendBigEndian(common, 16383 + 15, 2);
    appendBigEndian(common, uint64_t{44100} << 48U, 8);
    append(common, type);
    Bytes sound(8);
    for (const float sample : interleaved) {
        const auto code =
            type == "fl32" ? bitsOf(sample) : uint64_t(std::llround(std::ldexp(sample, 8 * int(bytes) - 1)));
        type == "sowt" ? appendLittleEndian(sound, code, bytes) : appendBigEndian(sound, code, bytes);
    }
    Bytes file;
    append(file, type.empty() ? "FORM....AIFF" : "FORM....AIFC");
    for (const bool isSound : {soundFirst, !soundFirst}) {
        const Bytes& body = isSound ? sound : common;
        append(file, isSound ? "SSND" : "COMM");
        appendBigEndian(file, body.size(), 4);
        append(file, body);
        file.resize(file.size() + body.size() % 2);
    }
    return file;
}

/// A field of a Java object: its type's letter, its name, and its value as the stream has it.
struct JavaField {
    char type;
    std::string name;
    Bytes value;
};

inline Bytes javaString(const std::string& text, Bytes start = {0x74}) {
    appendBigEndian(start, text.size(), 2);
    append(start, text);
    return start;
}

inline Bytes javaObject(const std::string& className, const std::vector<JavaField>& fields, uint8_t tag = 0x73) {
    Bytes bytes = javaString(className, {tag, 0x72});
    bytes.resize(bytes.size() + 8);
    bytes.push_back(2);
    appendBigEndian(bytes, fields.size(), 2);
    for (const JavaField& field : fields) {
        append(bytes, javaString(field.name, {uint8_t(field.type)}));
        if (field.type == 'L') append(bytes, javaString("Ljava/lang/Object;"));
    }
    append(bytes, Bytes{0x78, 0x70});
    for (const JavaField& field : fields) append(bytes, field.value);
    return bytes;
}

inline JavaField javaDouble(const std::string& name, double value) {
    JavaField field{'D', name, {}};
    appendBigEndian(field.value, bitsOf(value), 8);
    return field;
}

inline JavaField javaFloats(const std::string& name, const Samples& values) {
    JavaField field{'L', name, javaObject("[F", {}, 0x75)};
    appendBigEndian(field.value, values.size(), 4);
    for (const float value : values) appendBigEndian(field.value, bitsOf(value), 4);
    return field;
}

/// At 48 kHz, with time zero at sample 48, a gate of 1 and 5 ms about that, and a microphone that errs at 10 kHz.
inline Bytes rewImpulse(const std::string& name, const Samples& samples, float microphoneDb = 3) {
    const Bytes sampled =
        javaObject("roomeqwizard.SampledData",
                   {javaDouble("T", 1. / 48000), javaDouble("startTime", -0.001), javaFloats("data", samples)});
    const Bytes windows = javaObject("roomeqwizard.WindowSettings", {{'I', "winRefIndex", {0, 0, 0, 48}},
                                                                     javaDouble("preImpulseDurn", 0.001),
                                                                     javaDouble("postImpulseDurn", 0.005)});
    const Bytes microphone =
        javaObject("roomeqwizard.CalData", {javaFloats("freqArray", {20, 1000, 10000}),
                                            javaFloats("gainArray", {0, 0, microphoneDb}),
                                            {'L', "sourcePath", javaString("/secret/7001234.txt")}});
    const Bytes data = javaObject("roomeqwizard.IRData",
                                  {javaDouble("splOffset", 103), {'L', "ir", sampled}, {'L', "windows", windows}});
    return javaObject("roomeqwizard.MeasData",
                      {{'L', "shortDesc", javaString(name)}, {'L', "irData", data}, {'L', "meterCal", microphone}});
}

/// At 100, 200 and 400 Hz.
inline Bytes rewCurve(const std::string& name, double senseOhms = 0) {
    return javaObject("roomeqwizard.MeasData", {{'L', "shortDesc", javaString(name)},
                                                {'L', "irData", {0x70}},
                                                {'Z', "isLogSpaced", {1}},
                                                javaDouble("startFreq", 100),
                                                javaDouble("logStep", 2),
                                                javaDouble("refR", senseOhms),
                                                javaFloats("rawValues", {70, 80, 75}),
                                                javaFloats("phaseValues", {10, 0, -10})});
}

inline Bytes mdatFile(const std::vector<Bytes>& entries) {
    Bytes file = javaString("REW Measurement Data File V2", {0xac, 0xed, 0, 5, 0x74});
    for (const Bytes& entry : entries) {
        append(file, Bytes{0x77, 1, 3});
        append(file, entry);
    }
    return file;
}

inline std::string rewImpulseText(const Samples& samples) {
    std::string text =
        format("* IR is normalised\n0.5 // Peak value before normalisation\n3 // Peak index\n%zu // Response length\n"
               "2.0833333333333333E-5 // Sample interval (seconds)\n-0.25 // Start time (seconds)\n120.0 // Data "
               "offset (dB)\n* Data start\n",
               samples.size());
    for (const float sample : samples) text += format("%.8E\n", 2 * sample);
    return text;
}

} // namespace earshot::test
