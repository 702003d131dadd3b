#pragma once

#include "jobs/audition_job.hpp"
#include "jobs/compare_jobs.hpp"
#include "jobs/export_job.hpp"
#include "jobs/link_jobs.hpp"
#include "jobs/plot_job.hpp"
#include "jobs/process_job.hpp"
#include "jobs/spectrogram_jobs.hpp"

#include <variant>

namespace earshot {

struct Failure {
    std::string message;
    EARSHOT_FIELDS(Failure, message);
};

using Job = std::variant<OpenJob, ExampleJob, PlotJob, LevelJob, AverageJob, AuditionJob, ExportJob, TileJob, RegionJob,
                         ShareJob, OpenLinkJob, CalibrateJob, ProcessJob>;
using Reply = std::variant<Failure, Opened, Series, LevelJob::Result, AuditionLoops, Exported, TileJob::Result,
                           RegionJob::Result, Link, Snapshot, SharedImpulse, Processed>;

} // namespace earshot
