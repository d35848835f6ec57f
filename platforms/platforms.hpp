#pragma once

// Whole cameras and scanners, as modules. Link afesim::platforms.
#include <afesim/afesim.hpp>
#include <afesim/platforms/camera/camera.hpp>
#include <afesim/platforms/scanner/scanner.hpp>
