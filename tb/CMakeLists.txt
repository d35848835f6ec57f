find_package(Catch2 2.13 CONFIG REQUIRED)
include(Catch)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG QUIET)

add_library(afesim_test_support STATIC)
afesim_add_folders(afesim_test_support support)
set_target_properties(afesim_test_support PROPERTIES UNITY_BUILD OFF)
target_compile_options(afesim_test_support PRIVATE -O0)
target_include_directories(afesim_test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(afesim_test_support PUBLIC afesim::models Catch2::Catch2 PRIVATE Boost::headers)

# afesim_test(NAME FOLDERS folder... [LINK library...]) builds test_NAME. SystemC elaborates once a process, so CTest
# runs each case in its own. Test code is not optimised: that halves its build time.
function(afesim_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK")
    add_executable(test_${name})
    afesim_add_folders(test_${name} ${arg_FOLDERS})
    target_compile_options(test_${name} PRIVATE -O0)
    target_link_libraries(test_${name} PRIVATE afesim_test_support ${arg_LINK})
    catch_discover_tests(test_${name} TEST_PREFIX "${name}: "
                         PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS "*/CMakeLists.txt" "*/*/CMakeLists.txt" "platforms/*/*/CMakeLists.txt")
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory("${folder}")
endforeach()
