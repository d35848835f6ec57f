# One program for each chip, and one for the stages that they share.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "*")
list(REMOVE_ITEM folders CMakeLists.txt)
foreach(folder IN LISTS folders)
    afesim_test(${folder} FOLDERS ${folder})
endforeach()
