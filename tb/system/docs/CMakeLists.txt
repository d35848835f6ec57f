# Each page's commands are one test.
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
    file(STRINGS "${page}" commands REGEX "^(build/)?afesim (list|run|replay|inspect|sweep|characterize|regs) ")
    if(commands)
        cmake_path(GET page FILENAME name)
        add_test(NAME "docs: the commands of ${name} run"
                 COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run_page.sh" "${page}" "${PROJECT_BINARY_DIR}")
    endif()
endforeach()

add_test(NAME "docs: every link leads somewhere" COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check_links.sh")
