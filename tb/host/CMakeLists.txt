if(TARGET afesim_host)
    afesim_test(host FOLDERS board LINK afesim_host)
endif()
