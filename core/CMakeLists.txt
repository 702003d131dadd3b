earshot_layer(base SOURCES text.cpp)

earshot_layer(dsp USES base SOURCES
  fft.cpp ${EARSHOT_FFT_SOURCE} minimum_phase.cpp resample.cpp simd.cpp spectrum.cpp spline_rate.cpp)
target_link_libraries(earshot_dsp PRIVATE kissfft)

earshot_layer(response USES dsp SOURCES
  audition.cpp combine.cpp curve.cpp derived.cpp examples.cpp framing.cpp origin.cpp profile.cpp smoother.cpp
  time_window.cpp trim.cpp two_band.cpp
  average/block_tree.cpp average/kernel_sum.cpp average/panels.cpp average/running_sum.cpp)

earshot_layer(io USES response SOURCES
  curve_writer.cpp pcm.cpp read_file.cpp wav_reader.cpp wav_writer.cpp zip_writer.cpp)

earshot_layer(jobs USES io SOURCES
  audition_job.cpp compare_jobs.cpp engine.cpp export_job.cpp open_job.cpp plot_job.cpp server.cpp)
