/* A start for your own firmware: it brings up whichever chip is fitted, and takes a picture at twice the gain. */
#include <afesim_fw/board.h>

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;
    const unsigned code = afe_gain_code(afe.driver, 2 * AFE_UNITY_GAIN);
    for (unsigned channel = 0; channel < afe.driver->channels; ++channel) {
        board_wait_lines(1); /* Writes belong in blanking, which has now just begun. */
        afe_set_gain(&afe, (afe_channel)channel, code);
    }

    board_set_lamp(true); /* A camera ignores this. */
    board_start();
    while (!board_frames_done()) board_wait_frame();

    const board_statistics picture = board_measure(AFE_ALL_CHANNELS);
    board_print("mean code ");
    board_print_number(picture.mean_x16 / 16);
    board_print("\n");
    return 0; /* Any other code gives the run status 1. */
}
