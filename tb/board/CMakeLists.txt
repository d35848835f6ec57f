if(TARGET afesim_board)
    afesim_test(board FOLDERS . LINK afesim_board)
endif()
