# Gives the target Centrode::core: the model, the solver and the file formats, with no Qt.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(tl-expected)
include(${CMAKE_CURRENT_LIST_DIR}/CentrodeTargets.cmake)
