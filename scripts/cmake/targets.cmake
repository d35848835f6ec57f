# How every target of the project is put together.

# Adds the C and C++ files of each folder to a target, with those of its subfolders that have no CMakeLists.txt. A folder
# is one unity group, so names in anonymous namespaces must be unique within it. Highway includes a *_kernels.cpp once
# per instruction set, so such a file is compiled alone.
function(afesim_add_folders target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.c")
        file(GLOB projects "${folder}/*/CMakeLists.txt")
        foreach(project IN LISTS projects)
            cmake_path(GET project PARENT_PATH subfolder)
            file(GLOB_RECURSE built_there "${subfolder}/*")
            list(REMOVE_ITEM sources ${built_there})
        endforeach()
        target_sources(${target} PRIVATE ${sources})
        list(FILTER sources EXCLUDE REGEX "(_kernels\\.cpp|\\.c)$")
        string(MAKE_C_IDENTIFIER "${folder}" group)
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP "${group}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${AFESIM_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

function(afesim_warnings target)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${AFESIM_WERROR}>:-Werror>)
    if(AFESIM_UNITY)
        # GCC takes a source that a unity unit includes for a header, where an anonymous namespace would be a fault.
        target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
    endif()
endfunction()
