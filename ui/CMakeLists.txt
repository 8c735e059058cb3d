file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(centrode_ui STATIC ${sources})
compile_by_folder(centrode_ui)
optimise_lightly(centrode_ui design dialogs document inspector pictures report tools views window)
set_target_properties(centrode_ui PROPERTIES AUTOMOC ON)
target_link_libraries(centrode_ui PUBLIC centrode_core Qt6::Widgets spdlog::spdlog 
  PRIVATE Qt6::Charts Qt6::Svg Qt6::PrintSupport PkgConfig::cgif)
target_compile_definitions(centrode_ui PUBLIC QT_NO_KEYWORDS)
target_precompile_headers(centrode_ui PRIVATE
  <QApplication> <QPainter> <QWidget> <QBoxLayout> <QLabel> <QMenu> <QMouseEvent> <fmt/format.h> <tl/expected.hpp>
  <algorithm> <filesystem> <functional> <map> <memory> <span> <unordered_map> <variant>)

file(GLOB resources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/resources/icons/*.svg ${PROJECT_SOURCE_DIR}/resources/examples/*.mech)
qt_add_resources(centrode_ui centrode PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/pictures/*.png)
qt_add_resources(centrode_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
