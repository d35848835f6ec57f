if(TARGET afesim_firmware)
    afesim_test(drivers FOLDERS drivers LINK afesim_firmware)
endif()
