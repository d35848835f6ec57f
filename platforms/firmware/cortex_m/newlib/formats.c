/* Debian's newlib is built without C99's length modifiers, so "%zu" would print "zu" and take no argument. The linker
 * sends the printf family through here, where they become modifiers that mean the same on a Cortex-M. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

typedef int formatter(struct _reent* context, FILE* stream, const char* format, va_list arguments);
formatter __real__vfprintf_r, __real__svfprintf_r;

static int format_with(formatter* real, struct _reent* context, FILE* stream, const char* format, va_list arguments) {
    char plain[2 * strlen(format) + 1];
    char* next = plain;
    for (bool in_conversion = false; *format != '\0'; ++format) {
        if (in_conversion && *format == 'j') {
            *next++ = 'l';
            *next++ = 'l';
        } else if (!in_conversion || (*format != 'z' && *format != 't')) {
            *next++ = *format;
            in_conversion = in_conversion ? strchr("-+ #0123456789.*", *format) != NULL : *format == '%';
        }
    }
    *next = '\0';
    return real(context, stream, plain, arguments);
}

int __wrap__vfprintf_r(struct _reent* context, FILE* stream, const char* format, va_list arguments) {
    return format_with(__real__vfprintf_r, context, stream, format, arguments);
}

int __wrap__svfprintf_r(struct _reent* context, FILE* stream, const char* format, va_list arguments) {
    return format_with(__real__svfprintf_r, context, stream, format, arguments);
}

int __wrap_vfprintf(FILE* stream, const char* format, va_list arguments) {
    return __wrap__vfprintf_r(_REENT, stream, format, arguments);
}
