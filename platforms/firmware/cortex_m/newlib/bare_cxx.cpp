// What C++ needs at run time where the cross-compiler has no libstdc++.
#include <stdlib.h>

__attribute__((weak)) void* operator new(size_t size) {
    void* block = malloc(size);
    if (!block) abort();
    return block;
}

__attribute__((weak)) void* operator new[](size_t size) { return operator new(size); }
__attribute__((weak)) void operator delete(void* block) noexcept { free(block); }
__attribute__((weak)) void operator delete[](void* block) noexcept { free(block); }
__attribute__((weak)) void operator delete(void* block, size_t) noexcept { free(block); }
__attribute__((weak)) void operator delete[](void* block, size_t) noexcept { free(block); }

extern "C" __attribute__((weak)) void __cxa_pure_virtual() { abort(); }
