# Gives the target Centrode::core: the model, the solver and the file formats, with no Qt.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(tl-expected)
find_dependency(pugixml)
find_dependency(Threads)
find_dependency(NLopt)
include(${CMAKE_CURRENT_LIST_DIR}/CentrodeTargets.cmake)
