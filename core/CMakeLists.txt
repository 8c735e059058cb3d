find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(tl-expected REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(NLopt REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_library(CLIPPER_LIBRARY polyclipping REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(centrode_core STATIC ${sources})
compile_by_folder(centrode_core)
optimise_lightly(centrode_core editing import io working)
set_target_properties(centrode_core PROPERTIES EXPORT_NAME core)
target_compile_features(centrode_core PUBLIC cxx_std_20)
target_include_directories(centrode_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/centrode>)
# Those that are only headers are not needed by a program that uses the installed core.
target_link_libraries(centrode_core
  PUBLIC tl::expected fmt::fmt
  PRIVATE ${NLOPT_LIBRARIES} ${CLIPPER_LIBRARY} pugixml::pugixml Threads::Threads
          $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
