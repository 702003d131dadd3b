# earshot_opus: the decoder of libopus, in plain C.
set(opus "${EARSHOT_SOURCES}/opus")
set(opus_src opus opus_decoder opus_multistream opus_multistream_decoder)
# The band decoder shares its functions with the encoder, and so refers to entenc.
set(opus_celt bands celt celt_decoder celt_lpc cwrs entcode entdec entenc kiss_fft laplace mathops mdct modes pitch
    quant_bands rate vq)
set(opus_silk CNG LPC_analysis_filter LPC_fit LPC_inv_pred_gain NLSF2A NLSF_decode NLSF_stabilize NLSF_unpack PLC
    bwexpander bwexpander_32 code_signs dec_API decode_core decode_frame decode_indices decode_parameters decode_pitch
    decode_pulses decoder_set_fs gain_quant init_decoder lin2log log2lin pitch_est_tables resampler
    resampler_private_AR2 resampler_private_IIR_FIR resampler_private_down_FIR resampler_private_up2_HQ resampler_rom
    shell_coder sort stereo_MS_to_LR stereo_decode_pred sum_sqr_shift table_LSF_cos tables_LTP tables_NLSF_CB_NB_MB
    tables_NLSF_CB_WB tables_gain tables_other tables_pitch_lag tables_pulses_per_block)

add_library(earshot_opus STATIC)
foreach(folder src celt silk)
  list(TRANSFORM opus_${folder} REPLACE ".+" "${opus}/${folder}/\\0.c")
  target_sources(earshot_opus PRIVATE ${opus_${folder}})
endforeach()
target_include_directories(earshot_opus SYSTEM PUBLIC "${opus}/include" PRIVATE "${opus}/celt" "${opus}/silk")
target_compile_definitions(earshot_opus PRIVATE OPUS_BUILD VAR_ARRAYS HAVE_LRINTF ENABLE_HARDENING)
target_compile_options(earshot_opus PRIVATE ${EARSHOT_SMALL} -w)

# A program that links the library may have a libopus of its own, so all that the headers declare gets a prefix.
file(GLOB opus_headers "${opus}/include/*.h" "${opus}/src/*.h" "${opus}/celt/*.h" "${opus}/silk/*.h")
set(opus_renames "")
foreach(header IN LISTS opus_headers)
  file(READ "${header}" text)
  string(REGEX REPLACE "[[;]" "(" text "${text}") # Either would upset a CMake list.
  string(REGEX MATCHALL "\n(OPUS_|extern|const|unsigned|void|int|opus_|celt_)[A-Za-z0-9_ *]*\\(" found "${text}")
  list(TRANSFORM found REPLACE ".*[ *\n]([A-Za-z0-9_]+) *\\($" "#pragma redefine_extname \\1 earshot_\\1")
  list(FILTER found INCLUDE REGEX "^#pragma")
  list(APPEND opus_renames ${found})
endforeach()
list(REMOVE_DUPLICATES opus_renames)
list(JOIN opus_renames "\n" opus_renames)
file(CONFIGURE OUTPUT opus_names.h CONTENT "#pragma GCC system_header\n@opus_renames@\n" @ONLY)
target_compile_options(earshot_opus PUBLIC "-include${PROJECT_BINARY_DIR}/opus_names.h")
