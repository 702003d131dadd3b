# Gathers the licences of all that is compiled in, from the sources themselves, into the file EARSHOT_NOTICES.

# earshot_excerpt(VARIABLE FILE FROM TO): the file's text from one marker up to another. "" is its start or its end.
function(earshot_excerpt variable file from to)
  file(READ "${file}" text)
  string(FIND "${text}" "${from}" start)
  if(start LESS 0)
    message(FATAL_ERROR "${file} does not hold the licence that starts with \"${from}\".")
  endif()
  string(SUBSTRING "${text}" ${start} -1 text)
  if(NOT to STREQUAL "")
    string(FIND "${text}" "${to}" length)
    string(SUBSTRING "${text}" 0 ${length} text)
  endif()
  string(REGEX REPLACE "\n \\.?" "\n" text "${text}") # Debian's copyright files indent the text.
  string(REGEX REPLACE "\n[-=]+\n" "\n" text "${text}")
  string(STRIP "${text}" text)
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

function(earshot_notice title text)
  set(notices "${notices}\n\n== ${title} ==\n\n${text}\n" PARENT_SCOPE)
endfunction()

function(earshot_write_notices output)
  set(notices "Earshot ${PROJECT_VERSION} includes the following work of others.\n")

  earshot_excerpt(holder "${EARSHOT_SOURCES}/kissfft/COPYING" "" "\n")
  earshot_excerpt(terms "${EARSHOT_SOURCES}/kissfft/LICENSES/BSD-3-Clause" "Redistribution and use" "")
  earshot_notice("KissFFT" "${holder}\n\n${terms}")
  earshot_excerpt(terms "${EARSHOT_SOURCES}/miniaudio/miniaudio.h" "MIT No Attribution" "*/")
  earshot_notice("miniaudio" "${terms}")
  earshot_excerpt(terms "${EARSHOT_SOURCES}/opus/COPYING" "" "")
  earshot_notice("Opus" "${terms}")
  earshot_excerpt(terms "${earshot_stb_vorbis_header_HEADER}" "Copyright (c) 2017" "\n---")
  earshot_notice("stb" "${terms}")

  if(EMSCRIPTEN AND EARSHOT_APP)
    earshot_excerpt(terms "${EARSHOT_SOURCES}/imgui/LICENSE.txt" "" "")
    earshot_notice("Dear ImGui" "${terms}")

    find_file(EARSHOT_INTER_LICENCE NAMES copyright LICENSE.txt OFL.txt PATHS /usr/share/doc/fonts-inter
              DOC "Inter's licence" NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    earshot_excerpt(holder "${EARSHOT_INTER_LICENCE}" "Copyright" "\n")
    earshot_excerpt(terms "${EARSHOT_INTER_LICENCE}" "PREAMBLE" "\nLicense:")
    earshot_notice("Inter" "${holder}\n\nSIL Open Font License, Version 1.1\n\n${terms}")
  endif()

  if(EMSCRIPTEN)
    if(EXISTS "${EMSCRIPTEN_ROOT_PATH}/LICENSE")
      earshot_excerpt(terms "${EMSCRIPTEN_ROOT_PATH}/LICENSE" "" "")
    else()
      earshot_excerpt(holder /usr/share/doc/emscripten/copyright "Copyright:" "\nLicense")
      earshot_excerpt(terms /usr/share/doc/emscripten/copyright "Expat\n Permission" "\n\n")
      string(REPLACE "\n" "" holder "${holder}")
      string(REPLACE "Expat\n" "${holder}\n\n" terms "${terms}")
    endif()
    earshot_notice("Emscripten's runtime, with its GLFW" "${terms}")
    earshot_excerpt(terms "${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT" "Copyright" "\n---")
    earshot_notice("musl" "${terms}")
    earshot_notice("libc++, libc++abi and compiler-rt"
                   "Parts of the LLVM Project, under the Apache License 2.0 with LLVM Exceptions.")
  endif()
  file(CONFIGURE OUTPUT "${output}" CONTENT "@notices@" @ONLY)
endfunction()

set(EARSHOT_NOTICES "${PROJECT_BINARY_DIR}/third-party-notices.txt")
earshot_write_notices("${EARSHOT_NOTICES}")
