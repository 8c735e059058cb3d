find_package(CLI11 REQUIRED)

add_executable(centrode main.cpp arguments.cpp commands.cpp logging.cpp parameter_commands.cpp
  synthesis_commands.cpp)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set_property(SOURCE arguments.cpp logging.cpp PROPERTY COMPILE_OPTIONS -O0)  # Each runs once.
  set_property(SOURCE commands.cpp parameter_commands.cpp synthesis_commands.cpp PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()
target_link_libraries(centrode PRIVATE centrode_ui CLI11::CLI11)
target_compile_definitions(centrode PRIVATE CENTRODE_VERSION="${PROJECT_VERSION}")
set_target_properties(centrode PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
