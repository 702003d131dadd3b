earshot_program(earshot arguments.cpp files.cpp inputs.cpp main.cpp outputs.cpp process_commands.cpp
  response_commands.cpp               share_commands.cpp spectrogram_command.cpp)
target_link_libraries(earshot PRIVATE earshot_jobs)
target_compile_definitions(earshot PRIVATE EARSHOT_VERSION="${PROJECT_VERSION}" EARSHOT_PUBLIC_URL="${EARSHOT_PUBLIC_URL}")

if(EMSCRIPTEN)
  target_compile_options(earshot PRIVATE -Os)
  target_link_options(earshot PRIVATE "--extern-pre-js=${CMAKE_CURRENT_SOURCE_DIR}/launch.js")
  set_target_properties(earshot PROPERTIES LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/launch.js")
endif()

add_custom_command(OUTPUT "${EARSHOT_DIST}/earshot" DEPENDS earshot
  COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:earshot>" "${EARSHOT_DIST}/earshot"
  COMMAND chmod +x "${EARSHOT_DIST}/earshot")
add_custom_target(command_line ALL DEPENDS "${EARSHOT_DIST}/earshot")
