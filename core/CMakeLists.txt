find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(tl-expected REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(centrode_core STATIC ${sources})
target_include_directories(centrode_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(centrode_core
  PUBLIC tl::expected fmt::fmt
  PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)
