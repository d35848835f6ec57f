# The installed CMake package, and the Debian package made from it.
include(CMakePackageConfigHelpers)

install(TARGETS afesim_models EXPORT afesim)
install(DIRECTORY models/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/afesim" FILES_MATCHING PATTERN "*.hpp" PATTERN "*.h")
install(DIRECTORY docs/ DESTINATION "${CMAKE_INSTALL_DOCDIR}/docs")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)
install(DIRECTORY platforms/examples DESTINATION "${CMAKE_INSTALL_DOCDIR}")
if(TARGET afesim_platforms)
    install(TARGETS afesim_platforms afesim_platform_base afesim_firmware afesim_io_config afesim_io_image
                    afesim_io_output afesim_io_report afesim_io_text afesim_io_trace
            EXPORT afesim)
    install(FILES platforms/platforms.hpp DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/afesim")
    install(DIRECTORY platforms/imager platforms/camera platforms/scanner
            DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/afesim/platforms"
            FILES_MATCHING PATTERN "*.hpp" PATTERN detail EXCLUDE PATTERN presets EXCLUDE)
endif()
if(TARGET afesim)
    install(TARGETS afesim)
endif()

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/afesim")
install(EXPORT afesim NAMESPACE afesim:: FILE afesim-targets.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(afesim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/cmake/afesim-config.cmake "${PROJECT_BINARY_DIR}/afesim-config-version.cmake"
              third_party/systemc.cmake third_party/highway.cmake third_party/platforms.cmake
        DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_PACKAGE_CONTACT "afesim project")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
    set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
        "The afesim command, and the static libraries, headers and CMake package for a platform of one's own.")
    # dpkg-shlibdeps adds what the command links. These are what find_package(afesim) looks for.
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libsystemc-dev libhwy-dev pkg-config libfmt-dev libtomlplusplus-dev
                                     nlohmann-json3-dev zlib1g-dev libpng-dev libtiff-dev libjpeg-dev libexif-dev
                                     liblcms2-dev)
    list(JOIN CPACK_DEBIAN_PACKAGE_DEPENDS ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, gcc-arm-none-eabi, gtkwave")
    include(CPack)
endif()
