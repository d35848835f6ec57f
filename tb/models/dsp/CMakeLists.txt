afesim_test(dsp FOLDERS .)
