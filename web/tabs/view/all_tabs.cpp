#include "tabs/view/all_tabs.hpp"

#include "tabs/correct/view/correct_view.hpp"
#include "tabs/measure/view/measure_view.hpp"
#include "tabs/process/view/process_view.hpp"
#include "tabs/response/view/response_view.hpp"
#include "tabs/room/view/room_view.hpp"
#include "tabs/spectrogram/view/spectrogram_view.hpp"

namespace earshot {

TabViews addAllTabs(Workspace& workspace) {
    TabViews views;
    views.push_back(std::make_unique<ResponseView>(workspace));
    views.push_back(std::make_unique<SpectrogramView>(workspace));
    views.push_back(std::make_unique<RoomView>(workspace));
    views.push_back(std::make_unique<CorrectView>(workspace));
    views.push_back(std::make_unique<ProcessView>(workspace));
    views.push_back(std::make_unique<MeasureView>(workspace));
    return views;
}

} // namespace earshot
