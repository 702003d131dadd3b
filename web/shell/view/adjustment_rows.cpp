#include "adjustment_rows.hpp"

#include "dsp/units.hpp"
#include "widgets/widgets.hpp"

namespace earshot {
namespace {

void filterRow(Ui& ui, const Form& form, const char* name, CrossoverFilter& filter) {
    Rect row = form.labelled(name);
    const bool isOn = filter.slope != Slope::None;
    const Rect corner = cutRight(row, ui.px(isOn ? 76 : 0));
    cutRight(row, ui.px(isOn ? 6 : 0));
    filter.slope = choose(dropdown, ui, name, row, slopes, filter.slope).value_or(filter.slope);
    if (!isOn) return;
    const std::string cornerName = std::string(name) + " corner";
    filter.cornerHz =
        numberField(ui, cornerName.c_str(), corner, filter.cornerHz, cornerSetting).value_or(filter.cornerHz);
}

} // namespace

void delayRows(Ui& ui, const Form& form, double& delayMs) {
    // The slider is finer in its middle, which suits drivers, and reaches far enough for a subwoofer.
    constexpr double reachMs = 20;
    const double place = std::copysign(std::sqrt(std::abs(delayMs) / reachMs), delayMs);
    const auto [row, field] = form.sliderAndField("Delay");
    if (const auto fraction = slider(ui, {"Delay slider", "Added to its time."}, row,
                                     {0.5 + place / 2, 0.0125, format("%g ms", delayMs)})) {
        const double moved = 2 * *fraction - 1;
        delayMs = std::round(100 * reachMs * moved * std::abs(moved)) / 100 + 0.0;
    }
    delayMs =
        numberField(ui, {"Delay", "Added to its time, to any fraction of a sample."}, field, delayMs, delaySetting)
            .value_or(delayMs);

    constexpr double metresPerMs = speedOfSoundMetresPerSecond / 1000;
    constexpr NumberSetting distanceSetting{"the distance", "m", delaySetting.least * metresPerMs,
                                            delaySetting.most * metresPerMs, 0};
    Rect distance = form.labelled("Distance");
    const Label label{"Distance", "The same delay, as if the loudspeaker stood this much farther away."};
    if (const auto metres = numberField(ui, label, cutRight(distance, ui.px(76)),
                                        std::round(1000 * delayMs * metresPerMs) / 1000, distanceSetting))
        delayMs = std::round(1000 * *metres / metresPerMs) / 1000;
    if (delayMs != 0)
        ui.painter().text(distance, delayMs > 0 ? "as if farther away" : "as if nearer", ui.palette->muted,
                          TextStyle::Small);
}

void crossoverRows(Ui& ui, const Form& form, Crossover& crossover) {
    filterRow(ui, form, "High-pass", crossover.highPass);
    filterRow(ui, form, "Low-pass", crossover.lowPass);
}

} // namespace earshot
