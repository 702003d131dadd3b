find_program(PYFTSUBSET_PROGRAM pyftsubset REQUIRED)

# Cuts a font of the Inter family down to the given code points.
function(earshot_subset_font font output letters)
  find_file(${font}_PATH ${font} PATHS /usr/share/fonts/opentype/inter /Library/Fonts "$ENV{HOME}/Library/Fonts"
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  add_custom_command(OUTPUT ${output} VERBATIM
    COMMAND "${PYFTSUBSET_PROGRAM}" "${${font}_PATH}" --output-file=${output} --unicodes=${letters} --layout-features=
            --no-hinting ${ARGN})
endfunction()

# Compiles a file into a target, as earshot::assets::NAME.
function(earshot_embed target name input)
  add_custom_command(OUTPUT ${name}.cpp DEPENDS "${input}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" -DNAME=${name} "-DINPUT=${input}" -DOUTPUT=${name}.cpp
            -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake")
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
endfunction()
