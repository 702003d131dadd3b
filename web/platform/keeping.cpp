#include "platform/keeping.hpp"

#include "model/readout.hpp"
#include "model/share_plan.hpp"
#include "platform/js_bytes.hpp"
#include "share/link_text.hpp"

#include <emscripten/bind.h>

namespace earshot {

using emscripten::val;

val Keeping::place() const {
    val place = val::object();
    place.set("fragment", places_.fragment());
    place.set("caption", visitCaption(workspace_.document()));
    place.set("note", workspace_.document().note);
    place.set("restoreFailed", places_.restoreFailed());
    return place;
}

std::string Keeping::parts(const std::string& which, const val& take) {
    const auto snapshot =
        which == "home" ? places_.home() : (which == "visit" ? places_.changedVisit() : workspace_.snapshot());
    if (!snapshot) return "";
    try {
        const FileParts parts = blocks_.partsOf(*snapshot);
        val keys = val::array();
        for (const auto& part : parts.impulses) keys.call<void>("push", part.key);
        val blocks = val::array();
        for (const auto& part : parts.impulses) blocks.call<void>("push", viewsOf(part.block->pieces()));
        take(viewOf<uint8_t>(parts.head), keys, blocks, viewsOf(parts.manifest.pieces()));
        return "";
    } catch (const InputError& error) {
        return error.what();
    }
}

void Keeping::share(bool full, const val& done) {
    ShareJob job = shareJob(workspace_.snapshot(), full ? LinkKind::Full : LinkKind::Short);
    const std::string disclosed = disclosure(job, workspace_.document());
    if (!job.mayFit()) return void(done(std::string(), disclosed, std::string()));
    workspace_.queue().submit(
        std::move(job), [done, disclosed](const Link& link) { done(link.fragment, disclosed, std::string()); },
        [done](const std::string& cause) { done(std::string(), std::string(), sentence("", cause)); });
}

void Keeping::setNote(const std::string& note) {
    workspace_.edit().note = singleLine(trim(note));
    workspace_.commit();
}

void Keeping::clear() {
    places_.goHome();
    workspace_.edit() = {};
    workspace_.commit();
}

EMSCRIPTEN_BINDINGS(keeping) {
    using emscripten::optional_override;
    emscripten::function("findFragment", optional_override([](const std::string& text) { return findFragment(text); }));
    emscripten::class_<Keeping>("Keeping")
        .function("restoreHome",
                  optional_override([](Keeping& self, FileHandle kept) { self.places().restoreHome(kept); }))
        .function("visit", optional_override([](Keeping& self, const std::string& text, FileHandle changed) {
                      self.places().visit(text, changed);
                  }))
        .function("goHome", optional_override([](Keeping& self) { self.places().goHome(); }))
        .function("keepVisit", optional_override([](Keeping& self) { self.places().keepVisit(); }))
        .function("place", &Keeping::place)
        .function("parts", &Keeping::parts)
        .function("share", &Keeping::share)
        .function("setNote", &Keeping::setNote)
        .function("clear", &Keeping::clear);
}

} // namespace earshot
