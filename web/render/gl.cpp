#include "render/gl.hpp"

#include <array>

namespace earshot::gl {

void Texture::upload(const Format& format, int width, int height, const void* texels) {
    if (name_ == 0) glGenTextures(1, &name_);
    bind();
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER}) {
        glTexParameteri(GL_TEXTURE_2D, filter, format.filter);
    }
    for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, format.internal, width, height, 0, format.channels, format.type, texels);
}

Program::Program(std::string_view vertexSource, std::string_view fragmentSource) : program_(glCreateProgram()) {
    const auto attach = [&](GLenum stage, std::string_view source) {
        const GLuint shader = glCreateShader(stage);
        const char* text = source.data();
        const auto length = GLint(source.size());
        glShaderSource(shader, 1, &text, &length);
        glCompileShader(shader);
        glAttachShader(program_, shader);
        glDeleteShader(shader);
    };
    attach(GL_VERTEX_SHADER, vertexSource);
    attach(GL_FRAGMENT_SHADER, fragmentSource);
    glLinkProgram(program_);
    glGenVertexArrays(1, &noVertices_);
}

Program::~Program() {
    glDeleteVertexArrays(1, &noVertices_);
    glDeleteProgram(program_);
}

bool Program::linked() const {
    GLint status = GL_FALSE;
    glGetProgramiv(program_, GL_LINK_STATUS, &status);
    return status == GL_TRUE;
}

void Program::use() const {
    glUseProgram(program_);
    glBindVertexArray(noVertices_);
}

ImVec2 beginCallback(const ImDrawCmd& command) {
    std::array<GLint, 4> viewport{};
    glGetIntegerv(GL_VIEWPORT, viewport.data());
    const ImVec4& clip = command.ClipRect;
    glScissor(GLint(clip.x), viewport[3] - GLint(clip.w), GLint(clip.z - clip.x), GLint(clip.w - clip.y));
    return {float(viewport[2]), float(viewport[3])};
}

} // namespace earshot::gl
