#include "io/curve_writer.hpp"

#include "base/text.hpp"

namespace earshot {
namespace {

void appendNumber(Bytes& file, double value) { append(file, fixedPoint(value, 6)); }

void appendRows(Bytes& file, const Curve& curve, uint8_t separator) {
    for (size_t row = 0; row < curve.hz.size(); ++row) {
        appendNumber(file, curve.hz[row]);
        file.push_back(separator);
        appendNumber(file, curve.levelDb[row]);
        if (!curve.phaseDegrees.empty()) {
            file.push_back(separator);
            appendNumber(file, curve.phaseDegrees[row]);
        }
        file.push_back('\n');
    }
}

} // namespace

Bytes writeCsv(const Curve& curve) {
    Bytes file;
    append(file, curve.phaseDegrees.empty() ? "frequency_hz,magnitude_db\n" : "frequency_hz,magnitude_db,phase_deg\n");
    appendRows(file, curve, ',');
    return file;
}

Bytes writeFrd(const Curve& curve, const std::vector<std::string>& comments) {
    Bytes file;
    for (const std::string& comment : comments) append(file, "* " + singleLine(comment) + "\n");
    append(file, curve.phaseDegrees.empty() ? "* Freq(Hz) SPL(dB)\n" : "* Freq(Hz) SPL(dB) Phase(degrees)\n");
    appendRows(file, curve, ' ');
    return file;
}

} // namespace earshot
