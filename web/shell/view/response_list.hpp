#pragma once

#include "widgets/containers.hpp"

namespace earshot {

/// The list's title or its filter, and the menu of what can be done to several responses.
void listHeader(Ui& ui, Rect box);

float responseListHeight(const Ui& ui);

/// A row for each response, under a title for each role.
void responseList(Ui& ui);

} // namespace earshot
