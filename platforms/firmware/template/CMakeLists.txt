cmake_minimum_required(VERSION 3.21)
project(my_firmware LANGUAGES C)

# If afesim is not installed, configure with -Dafesim_firmware_DIR=/path/to/afesim/platforms/firmware
find_package(afesim_firmware REQUIRED)

afesim_add_firmware(my_firmware SOURCES main.c)
