#pragma once

#include "tabs/process/process_tab.hpp"
#include "widgets/field_rows.hpp"

/// The tab's sections of the side panel.
namespace earshot::panels {

void operation(Ui& ui, const Form& form);
void result(Ui& ui, const Form& form);

/// Added together, the layers' colours make white.
inline Colour layerColour(size_t layer, size_t layers) {
    if (layers == 2) return rgb(layer == 0 ? 0xff7a1a : 0x1f9bff);
    return rgb(std::array{0xff4a1aU, 0x22b83aU, 0x1f5bffU}.at(layer));
}

} // namespace earshot::panels
