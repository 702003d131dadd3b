#pragma once

#include <string_view>

/// Files that the build embeds.
namespace earshot::assets {

extern const std::string_view regularFont;
extern const std::string_view strongFont;
extern const std::string_view lineVertexShader;
extern const std::string_view lineFragmentShader;
extern const std::string_view heatVertexShader;
extern const std::string_view heatFragmentShader;
extern const std::string_view waterfallVertexShader;
extern const std::string_view waterfallFragmentShader;

} // namespace earshot::assets
