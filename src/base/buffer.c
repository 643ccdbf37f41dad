#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/ascii.h"

enum {
    SMALLEST_CAPACITY = 64
};

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

static bool grow(struct buffer *buffer, size_t extra)
{
    if (extra > SIZE_MAX / 2 - buffer->length) {
        return false;
    }
    size_t roomy = size_max(SMALLEST_CAPACITY, buffer->capacity + buffer->capacity / 2);
    size_t capacity = size_max(roomy, buffer->length + extra);
    char *data = realloc(buffer->data, capacity);
    if (data == NULL) {
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

char *buffer_reserve(struct buffer *buffer, size_t extra)
{
    bool fits = buffer->data != NULL && extra <= buffer->capacity - buffer->length;
    if (buffer->failed || (!fits && !grow(buffer, extra))) {
        buffer->failed = true;
        return NULL;
    }
    return buffer->data + buffer->length;
}

void buffer_append_byte(struct buffer *buffer, char byte)
{
    buffer_append(buffer, (struct bytes){&byte, 1});
}

void buffer_append_string(struct buffer *buffer, const char *string)
{
    buffer_append(buffer, bytes_of(string));
}

void buffer_append_repeated(struct buffer *buffer, struct bytes bytes, size_t count)
{
    for (size_t i = 0; i < count && !buffer->failed; i++) {
        buffer_append(buffer, bytes);
    }
}

void buffer_append_upper(struct buffer *buffer, struct bytes bytes)
{
    for (size_t i = 0; i < bytes.length; i++) {
        buffer_append_byte(buffer, ascii_upper(bytes.data[i]));
    }
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

void buffer_format_list(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list for_measuring;
    va_copy(for_measuring, arguments);
    int length = vsnprintf(NULL, 0, format, for_measuring);
    va_end(for_measuring);

    char *room = length < 0 ? NULL : buffer_reserve(buffer, (size_t)length + 1);
    if (room == NULL) {
        buffer->failed = true;
        return;
    }
    vsnprintf(room, (size_t)length + 1, format, arguments);
    buffer->length += (size_t)length;
}

const char *buffer_string(struct buffer *buffer)
{
    char *end = buffer_reserve(buffer, 1);
    if (end == NULL) {
        return "";
    }
    *end = '\0';
    return buffer->data;
}
