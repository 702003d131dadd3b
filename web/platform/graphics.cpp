#include "platform/graphics.hpp"

#include "base/text.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <imgui_impl_opengl3.h>

namespace earshot {

bool openWindow() {
    if (glfwInit() == GLFW_FALSE) return false;
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    for (const int unused : {GLFW_ALPHA_BITS, GLFW_DEPTH_BITS, GLFW_STENCIL_BITS}) glfwWindowHint(unused, 0);
    GLFWwindow* window = glfwCreateWindow(1, 1, "Earshot", nullptr, nullptr);
    glfwMakeContextCurrent(window);
    return window != nullptr;
}

Graphics::Graphics(Typesetter& typesetter) : systemText_(typesetter) {
    ImGui_ImplOpenGL3_Init("#version 300 es");
    ImGui_ImplOpenGL3_CreateDeviceObjects();
    ImGui_ImplOpenGL3_DestroyFontsTexture(); // `Fonts` uploads its own, because pictures need a second set.
}

Graphics::~Graphics() { ImGui_ImplOpenGL3_Shutdown(); }

void Graphics::present(ImDrawData* data) {
    if (data != nullptr) ImGui_ImplOpenGL3_RenderDrawData(data);
    lines_.endFrame();
    heat_.endFrame();
    waterfall_.endFrame();
    systemText_.endFrame();
}

void Graphics::deliver(const PlotPicture& picture, const Palette& palette, Browser& browser) {
    constexpr float scale = 2;
    const ImVec2 size = picture.cssSize * scale;
    Fonts fonts(scale);
    gl::Texture glyphs;
    fonts.upload(glyphs);

    ImDrawListSharedData shared;
    shared.TexUvWhitePixel = fonts.atlas().TexUvWhitePixel;
    shared.SetCircleTessellationMaxError(ImGui::GetStyle().CircleTessellationMaxError);
    shared.InitialFlags = ImDrawListFlags_AntiAliasedLines | ImDrawListFlags_AntiAliasedFill;
    ImDrawList list(&shared);
    list._ResetForNewFrame();
    list.PushTextureID(glyphs.id());
    list.PushClipRect({0, 0}, size);
    LineRenderer lines;
    picture.paint({{&palette, &fonts, &systemText_}, &list}, lines);

    ImDrawData data;
    data.Valid = true;
    data.DisplaySize = size;
    data.FramebufferScale = {1, 1};
    data.AddDrawList(&list);
    browser.resizeCanvas(size);
    ImGui_ImplOpenGL3_RenderDrawData(&data);
    browser.capture(picture.use, safeFileName(picture.scene.fileStem) + ".png");
    browser.resizeCanvas(ImGui::GetIO().DisplaySize);
}

} // namespace earshot
