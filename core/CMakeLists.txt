earshot_layer(base SOURCES text.cpp)

earshot_layer(dsp USES base SOURCES
  fft.cpp ${EARSHOT_FFT_SOURCE} minimum_phase.cpp resample.cpp simd.cpp spectrum.cpp spline_rate.cpp stft.cpp)
target_link_libraries(earshot_dsp PRIVATE earshot_kissfft)

earshot_layer(response USES dsp SOURCES
  audition.cpp calibration.cpp combine.cpp curve.cpp curve_impulse.cpp derived.cpp examples.cpp framing.cpp
  noise_floor.cpp origin.cpp profile.cpp sketch.cpp smoother.cpp time_window.cpp trim.cpp two_band.cpp
  average/block_tree.cpp average/kernel_sum.cpp average/panels.cpp average/running_sum.cpp)

earshot_layer(spectrogram USES response SOURCES
  area_meter.cpp colour_map.cpp layer.cpp mixer.cpp render.cpp resolution.cpp settings.cpp transience.cpp weights.cpp
  window_search.cpp)

earshot_layer(process USES spectrogram SOURCES
  centre.cpp denoise.cpp effects.cpp events.cpp frames.cpp jigsaw.cpp layers.cpp multi_resolution.cpp multi_scale.cpp
  noise_profile.cpp peaks.cpp recipe.cpp refine.cpp run.cpp scale_layers.cpp sound.cpp strategies.cpp stretch.cpp
  time_map.cpp)

earshot_layer(io USES response SOURCES
  curve_writer.cpp decoded.cpp limits.cpp picture_writer.cpp read_file.cpp wav_writer.cpp zip_writer.cpp
  analysers/float_files.cpp analysers/java_stream.cpp analysers/mdat_reader.cpp
  audio/aiff_reader.cpp audio/compressed_reader.cpp audio/pcm.cpp audio/raw_reader.cpp audio/wav_reader.cpp
  text/curve_text.cpp text/dialect.cpp text/encoding.cpp text/sample_text.cpp text/table.cpp text/text_reader.cpp)
# Apart from the layer's unity build, which their macros would leak into.
add_library(earshot_codecs STATIC io/audio/miniaudio_codecs.cpp io/audio/vorbis_codec.cpp)
target_include_directories(earshot_codecs PRIVATE .)
target_compile_options(earshot_codecs PRIVATE ${EARSHOT_WARNINGS} ${EARSHOT_SMALL} -fno-sanitize=undefined,float-cast-overflow)
target_link_libraries(earshot_codecs PRIVATE earshot_miniaudio earshot_stb_vorbis)
earshot_system_header(earshot_stb_image_write stb_image_write.h stb)
target_link_libraries(earshot_io PRIVATE earshot_codecs earshot_stb_image_write)

earshot_layer(share USES io spectrogram SOURCES
  archive.cpp document.cpp impulse_record.cpp link.cpp link_text.cpp manifest_record.cpp range_coder.cpp sample_code.cpp
  sketch_code.cpp snapshot.cpp workspace_file.cpp)

if(EMSCRIPTEN) # It is in both of the page's modules, and has no hot loop that gains from unrolling.
  target_compile_options(earshot_share PRIVATE ${EARSHOT_SMALL})
endif()

earshot_layer(jobs USES process share SOURCES
  audition_job.cpp compare_jobs.cpp engine.cpp export_job.cpp link_jobs.cpp open_job.cpp plot_job.cpp
  process_job.cpp server.cpp spectrogram_jobs.cpp)

earshot_layer(library USES jobs SOURCES earshot.cpp)
