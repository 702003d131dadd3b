#pragma once

#include "document/document.hpp"
#include "jobs/export_job.hpp"
#include "shell/workspace.hpp"

namespace earshot {

enum class ExportScope : uint8_t { Selected, Visible };

inline constexpr Choices<ExportScope, 2> exportScopes{{
    {ExportScope::Selected, "selected", "Selected", "The selected responses."},
    {ExportScope::Visible, "visible", "All shown", "Every response that is not hidden. Several files come as a ZIP."},
}};

/// The export dialog's choices.
struct ExportPlan {
    ExportScope scope = ExportScope::Selected;
    bool smoothed = true;
    /// In complex mode, the power-smoothed level in place of the early sound's.
    bool allSound = false;
    /// One WAV file with a channel for each response.
    bool merged = false;
    ExportSettings settings;

    std::vector<const Response*> responses(const Workspace& workspace) const;
    /// A recording is written as it is, with both its channels.
    bool isOfRecording(const Workspace& workspace) const;
    /// Curves are written as they are drawn: as differences, if the document has a reference.
    ExportJob job(const Workspace& workspace) const;
};

} // namespace earshot
