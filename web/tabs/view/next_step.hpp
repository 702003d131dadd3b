#pragma once

#include "shell/view/tab_view.hpp"

namespace earshot {

/// The journey: measure, understand, correct, measure again, share.
std::optional<NextStep> nextStep(Ui& ui);

} // namespace earshot
