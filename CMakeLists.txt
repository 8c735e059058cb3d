cmake_minimum_required(VERSION 3.22)
project(Centrode VERSION 0.2.0 LANGUAGES CXX DESCRIPTION "A designer for planar mechanisms")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # It compiles sooner.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

option(CENTRODE_TESTS "Build the tests" ON)
option(CENTRODE_PYTHON "Build the Python module" OFF)
option(CENTRODE_UNITY "Compile each folder as one unit, which makes a first build shorter" ON)
option(CENTRODE_WERROR "Treat compiler warnings as errors" OFF)
option(CENTRODE_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CENTRODE_FUZZ "Build only the core and its libFuzzer targets (needs Clang)" OFF)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Designated initializers leave fields out on purpose.
  # Nothing reads errno after a square root, and the check for it would keep the root from being one instruction.
  add_compile_options(-fno-math-errno -Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
                      $<$<BOOL:${CENTRODE_WERROR}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 warns falsely of "literal" + std::string. Its straight-line vectorizer can pack a Vec2 before its x and y are
  # computed: on editing/drives.cpp, -fchecking stops with "definition does not dominate use". Any Vec2 code is at risk.
  add_compile_options(-Wno-restrict -fno-tree-slp-vectorize)
endif()
if(CENTRODE_SANITIZE OR CENTRODE_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=undefined -D_GLIBCXX_ASSERTIONS
                      $<$<BOOL:${CENTRODE_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/units.cmake)
add_subdirectory(core)

if(CENTRODE_FUZZ)
  add_subdirectory(tests/fuzz)
  return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg PrintSupport)
find_package(PkgConfig REQUIRED)
pkg_check_modules(cgif REQUIRED IMPORTED_TARGET cgif)
find_package(spdlog REQUIRED)
add_subdirectory(ui)
add_subdirectory(app)
if(CENTRODE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CENTRODE_PYTHON)
  add_subdirectory(python)
endif()
add_subdirectory(packaging)
