# The installed CMake package, and the Debian package made from it.
include(CMakePackageConfigHelpers)

install(TARGETS afesim_models EXPORT afesim)
install(DIRECTORY models/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/afesim" FILES_MATCHING PATTERN "*.hpp" PATTERN "*.h")
install(DIRECTORY docs/ DESTINATION "${CMAKE_INSTALL_DOCDIR}/docs")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)
install(DIRECTORY platforms/examples/chip_bench DESTINATION "${CMAKE_INSTALL_DOCDIR}/examples")
if(TARGET afesim)
    install(TARGETS afesim)
endif()

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/afesim")
install(EXPORT afesim NAMESPACE afesim:: FILE afesim-targets.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(afesim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/cmake/afesim-config.cmake "${PROJECT_BINARY_DIR}/afesim-config-version.cmake"
              third_party/systemc.cmake third_party/highway.cmake
        DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_PACKAGE_CONTACT "afesim project")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
    set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
        "The afesim command, and the static library, headers and CMake package for a platform of one's own.")
    # dpkg-shlibdeps adds what the command links. These are what find_package(afesim) looks for.
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsystemc-dev, libhwy-dev, pkg-config")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, gcc-arm-none-eabi, gtkwave")
    include(CPack)
endif()
