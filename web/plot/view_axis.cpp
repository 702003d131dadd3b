#include "plot/view_axis.hpp"

#include <algorithm>
#include <cmath>

namespace earshot {

void ViewAxis::save(Record& view, Record::Key key, bool rounded) const {
    if (needsFit) return view.erase(key);
    std::vector<double> numbers = {axis.range.low, axis.range.high};
    for (double& limit : numbers) {
        const double scale =
            std::pow(10, 3 - std::floor(std::log10(std::min(axis.range.span(), std::abs(limit) + 1e-30))));
        if (rounded) limit = std::round(limit * scale) / scale;
    }
    if (moved) numbers.push_back(1);
    view.setNumbers(key, numbers);
}

void ViewAxis::restore(Record view, Record::Key key) {
    const std::vector<double> numbers = view.takeNumbers(key);
    needsFit = numbers.size() < 2 || !axis.show({numbers[0], numbers[1]});
    moved = !needsFit && numbers.size() > 2 && numbers[2] == 1;
}

} // namespace earshot
