include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/Descent")
install(TARGETS descent EXPORT DescentTargets)
install(TARGETS descent-run)
install(DIRECTORY core/include/ TYPE INCLUDE)
install(EXPORT DescentTargets NAMESPACE Descent:: DESTINATION "${package_dir}")

write_basic_package_version_file(DescentConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/DescentConfig.cmake "${PROJECT_BINARY_DIR}/DescentConfigVersion.cmake"
  DESTINATION "${package_dir}")
