/* Bytes as text, for VTK files and for pictures inside a page. */
#ifndef PT_IO_BASE64_H
#define PT_IO_BASE64_H

#include <stdio.h>

void pt_base64_write(FILE *stream, const unsigned char *bytes, size_t size);

#endif
