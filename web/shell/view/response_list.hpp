#pragma once

#include "widgets/ui.hpp"

namespace earshot {

void responseList(Ui& ui);
float responseListHeight(const Ui& ui);

} // namespace earshot
