cmake_minimum_required(VERSION 3.21)
project(Smooth LANGUAGES CXX)

if(EARSHOT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(Earshot GIT_REPOSITORY ${EARSHOT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Earshot)
else()
  find_package(Earshot 0.1 REQUIRED)
endif()

add_executable(smooth main.cpp)
target_link_libraries(smooth PRIVATE Earshot::core)
