#pragma once

namespace earshot {

void measuringCases();

} // namespace earshot
