earshot_system_header(doctest doctest.h doctest)

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS unit/*_test.cpp)
if(NOT EARSHOT_APP)
  list(FILTER unit_tests EXCLUDE REGEX "/unit/model/")
endif()
earshot_program(unit_tests unit/main.cpp ${unit_tests})
target_include_directories(unit_tests PRIVATE unit)
target_compile_definitions(unit_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_NO_POSIX_SIGNALS)
target_compile_options(unit_tests PRIVATE -O1 -Wno-conversion)
target_link_libraries(unit_tests PRIVATE earshot_jobs doctest $<TARGET_NAME_IF_EXISTS:earshot_model>)
# Node is named here because CTest's emulator passes a flag that Node 20 rejects.
add_test(NAME unit COMMAND ${NODE_PROGRAM} $<TARGET_FILE:unit_tests>)

earshot_program(benchmark bench/benchmark.cpp bench/heap_meter.cpp)
target_link_libraries(benchmark PRIVATE earshot_jobs)
