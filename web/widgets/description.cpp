#include "description.hpp"

#include "base/text.hpp"

namespace earshot {
namespace {

template <class Items, class ToJson> std::string jsonArray(const Items& items, const ToJson& toJson) {
    std::string members;
    for (const auto& item : items) members += (members.empty() ? "" : ",") + toJson(item);
    return "[" + members + "]";
}

} // namespace

void Description::addEntry(std::string_view name, const char* role, const std::string& members) {
    entries_ += entries_.empty() ? "" : ",";
    entries_ += R"({"name":)" + jsonString(name) +
                format(R"(,"role":"%s","popups":%d,)", role, GImGui->BeginPopupStack.Size) + members + "}";
}

void Description::add(std::string_view name, const Rect& box, const ControlState& state, ImGuiID id,
                      std::string_view help) {
    constexpr std::array roles = {"",        "text",  "button", "disclosure", "checkbox", "radio",
                                  "chooser", "field", "slider", "row",        "plot"};
    const bool focused = id != 0 && id == GImGui->NavId;
    addEntry(name, roles.at(size_t(state.role)),
             R"("value":)" + jsonString(state.value) + R"(,"detail":)" + jsonString(state.detail) + R"(,"help":)" +
                 jsonString(help) +
                 format(R"(,"id":%u,"x":%g,"y":%g,"width":%g,"height":%g,"focused":%s)", id, box.Min.x / scale_,
                        box.Min.y / scale_, box.GetWidth() / scale_, box.GetHeight() / scale_,
                        focused ? "true" : "false"));
}

void Description::addTable(std::string_view title, const DataTable& table) {
    const auto rowAsJson = [](const auto& row) {
        return jsonArray(row, [](const std::string& cell) { return jsonString(cell); });
    };
    addEntry(title, "table", R"("rows":)" + jsonArray(table, rowAsJson));
}

} // namespace earshot
