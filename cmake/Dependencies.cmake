execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/fetch-sources" "${EARSHOT_SOURCES}" COMMAND_ERROR_IS_FATAL ANY)

add_library(kissfft STATIC "${EARSHOT_SOURCES}/kissfft/kiss_fft.c" "${EARSHOT_SOURCES}/kissfft/kiss_fftr.c")
target_include_directories(kissfft SYSTEM PUBLIC "$<BUILD_INTERFACE:${EARSHOT_SOURCES}/kissfft>")
# KissFFT's SIMD form is written in SSE, which Emscripten translates.
if(EARSHOT_SIMD AND (EMSCRIPTEN OR CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64"))
  set(EARSHOT_FFT_SOURCE fft_simd.cpp)
  target_compile_definitions(kissfft PUBLIC USE_SIMD)
  target_compile_options(kissfft PUBLIC -msse)
else()
  set(EARSHOT_FFT_SOURCE fft_scalar.cpp)
endif()

# Copies one header into the build, because the system's whole include folder would break an Emscripten build.
function(earshot_system_header target header folder)
  find_file(${target}_HEADER ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            PATH_SUFFIXES ${folder} NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  configure_file("${${target}_HEADER}" "${PROJECT_BINARY_DIR}/include/${header}" COPYONLY)
  add_library(${target} INTERFACE)
  target_include_directories(${target} SYSTEM INTERFACE "${PROJECT_BINARY_DIR}/include")
endfunction()
