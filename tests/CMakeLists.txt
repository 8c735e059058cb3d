find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
include(GoogleTest)

if(UNIX)
  add_subdirectory(bench)
endif()

# Tests are slow to optimise and quick to run.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-O0)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
compile_by_folder(test_support)
target_link_libraries(test_support PUBLIC centrode_core GTest::gtest GTest::gmock)
target_compile_definitions(test_support PRIVATE CENTRODE_SOURCE="${PROJECT_SOURCE_DIR}")

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_executable(core_tests ${core_sources})
compile_by_folder(core_tests)
target_link_libraries(core_tests PRIVATE test_support GTest::gtest_main nlohmann_json::nlohmann_json)
target_precompile_headers(core_tests PRIVATE <gmock/gmock.h> <filesystem> <tl/expected.hpp>)
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST)

file(GLOB command_sources CONFIGURE_DEPENDS app/*.cpp)
add_executable(command_tests ${command_sources})
compile_by_folder(command_tests)
target_link_libraries(command_tests PRIVATE test_support GTest::gtest_main Qt6::Gui)
target_compile_definitions(command_tests PRIVATE CENTRODE_PROGRAM="$<TARGET_FILE:centrode>")
add_dependencies(command_tests centrode)
gtest_discover_tests(command_tests DISCOVERY_MODE PRE_TEST)

file(GLOB window_sources CONFIGURE_DEPENDS ui/*.cpp)
add_executable(window_tests ${window_sources})
compile_by_folder(window_tests)
target_link_libraries(window_tests PRIVATE test_support centrode_ui Qt6::Test Qt6::PrintSupport)
target_precompile_headers(window_tests PRIVATE <gmock/gmock.h> <QTest> <QMainWindow> <QMenu> <QPainter> <filesystem>)
gtest_discover_tests(window_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)

add_executable(make_pictures EXCLUDE_FROM_ALL pictures/make_pictures.cpp)
target_link_libraries(make_pictures PRIVATE centrode_ui Qt6::Test)

# Compiled here too, so that they are linted and cannot fall behind the readers.
file(GLOB fuzz_sources fuzz/*.cpp)
add_library(fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(fuzz_targets PRIVATE centrode_core)

add_test(NAME Packages.RunFromElsewhere
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}
          $<$<BOOL:${CENTRODE_PYTHON}>:${Python3_EXECUTABLE}>)
