find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED)

Python3_add_library(centrode_python MODULE WITH_SOABI module.cpp)
target_link_libraries(centrode_python PRIVATE centrode_core pybind11::headers)
set_target_properties(centrode_python PROPERTIES OUTPUT_NAME centrode CXX_VISIBILITY_PRESET hidden)
configure_file(centrode.pyi centrode.pyi COPYONLY)

set(folder lib/python3/dist-packages)
install(TARGETS centrode_python LIBRARY DESTINATION ${folder})
install(FILES centrode.pyi DESTINATION ${folder})

if(CENTRODE_TESTS)
  add_test(NAME Python.Module COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/tests/python/test_module.py)
  set_tests_properties(Python.Module PROPERTIES ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR})
endif()
