include(CMakeFindDependencyMacro)
find_dependency(nlohmann_json 3.9)
include("${CMAKE_CURRENT_LIST_DIR}/DescentTargets.cmake")

# Only descent/minimize.hpp needs Eigen, so its absence is no error here.
if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 QUIET NO_MODULE)
endif()
if(TARGET Eigen3::Eigen)
  set_property(TARGET Descent::descent APPEND PROPERTY INTERFACE_LINK_LIBRARIES Eigen3::Eigen)
endif()
