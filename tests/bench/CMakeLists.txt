# None is built unless it is asked for: see ./dev bench. They measure with POSIX calls.
add_library(bench_support STATIC EXCLUDE_FROM_ALL by_hand.cpp)
target_link_libraries(bench_support PUBLIC test_support)

foreach(name scale window)
  add_executable(${name}_bench EXCLUDE_FROM_ALL ${name}_bench.cpp)
  target_link_libraries(${name}_bench PRIVATE test_support centrode_ui Qt6::Test)
endforeach()

add_executable(synthesis_bench EXCLUDE_FROM_ALL synthesis_bench.cpp)
target_link_libraries(synthesis_bench PRIVATE test_support)

find_package(benchmark QUIET)
pkg_check_modules(simbody QUIET simbody)
find_library(slvs_library slvs)
if(benchmark_FOUND AND simbody_FOUND AND slvs_library)
  add_executable(solver_bench EXCLUDE_FROM_ALL peers/solver_bench.cpp peers/simbody.cpp peers/solvespace.cpp)
  add_library(simbody_rig STATIC EXCLUDE_FROM_ALL peers/simbody_rig.cpp)
  set_target_properties(simbody_rig PROPERTIES CXX_STANDARD 17)
  target_include_directories(simbody_rig SYSTEM PRIVATE ${simbody_INCLUDE_DIRS})
  target_include_directories(simbody_rig PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(simbody_rig PRIVATE ${simbody_LIBRARIES})
  target_link_libraries(solver_bench PRIVATE bench_support benchmark::benchmark simbody_rig ${slvs_library})
endif()
