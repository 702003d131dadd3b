# earshot_layer(NAME [SOURCES file...] [USES layer...])
#
# Makes the library earshot_NAME from the folder NAME. Its files may include only the layers that it uses, directly
# or through them. All layers share an include path, so this is what keeps dependencies pointing one way.
function(earshot_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;USES")
  set(target earshot_${name})
  list(TRANSFORM layer_SOURCES PREPEND "${name}/")
  add_library(${target} STATIC ${layer_SOURCES})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>")
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE ${EARSHOT_WARNINGS})

  earshot_compile_together(${target})

  set(visible ${name})
  foreach(used IN LISTS layer_USES)
    target_link_libraries(${target} PUBLIC earshot_${used})
    get_target_property(inherited earshot_${used} EARSHOT_VISIBLE_LAYERS)
    list(APPEND visible ${inherited})
  endforeach()
  set_target_properties(${target} PROPERTIES EARSHOT_VISIBLE_LAYERS "${visible}")

  file(GLOB_RECURSE files "${name}/*.cpp" "${name}/*.hpp")
  foreach(file IN LISTS files)
    file(STRINGS "${file}" includes REGEX "^#include \"[a-z]+/")
    foreach(include IN LISTS includes)
      string(REGEX REPLACE "^#include \"([a-z]+)/.*" "\\1" folder "${include}")
      if(NOT folder IN_LIST visible)
        message(FATAL_ERROR "${file} includes from ${folder}, which the layer ${name} must not depend on.")
      endif()
    endforeach()
  endforeach()
endfunction()
