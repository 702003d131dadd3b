#pragma once

#include "render/rect.hpp"

#include <cstdint>
#include <string>

namespace earshot {

enum class FilePurpose : uint8_t { Responses, Clip, Folder };
/// What the page does in real HTML.
enum class PageAction : uint8_t { Share, Save, Paste, Clear, About };
enum class TextKind : uint8_t { Words, Number };

/// What the views need from the page: the things that only real HTML does well.
class Page {
public:
    Page() = default;
    virtual ~Page() = default;
    Page(const Page&) = delete;
    Page& operator=(const Page&) = delete;

    virtual void pickFiles(FilePurpose purpose) = 0;
    /// Lays a text input over `box`, which brings any script, the clipboard and a phone's keyboard.
    /// The text comes back through `Ui::finishTyping`.
    virtual void startTyping(const Rect& box, const std::string& name, const std::string& text, TextKind kind) = 0;
    virtual void showWelcome(bool shown) = 0;
    virtual void toggleTheme() = 0;
    virtual void act(PageAction action) = 0;
};

} // namespace earshot
