/* Any bytes are taken up as a checkpoint, or refused with a message. */
#include "io/checkpoint.h"
#include "base/files.h"
#include "fuzz.h"

#include <stdlib.h>
#include <zlib.h>

/* With the right checksum, or hardly any input would get past it. */
static void write_checkpoint(const uint8_t *bytes, size_t length) {
    const size_t signature = 16, word = 8;
    const bool mended = length >= signature + word;
    pt_file file;
    if (pt_file_begin(&file, ".", PT_CHECKPOINT_NAME).code != PT_OK)
        abort();
    fwrite(bytes, 1, mended ? length - word : length, file.stream);
    const uint64_t checksum =
        mended ? crc32(0, bytes + signature, (unsigned)(length - signature - word)) : 0;
    for (size_t k = 0; mended && k < word; k++)
        fputc((int)(checksum >> 8 * k & 0xff), file.stream);
    if (pt_file_commit(&file).code != PT_OK)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static pt_case *problem;
    pt_simulation *simulation = NULL;
    if (!problem &&
        pt_case_load(SOURCE_TREE "/verif/stored/case.ini", (pt_words){0}, &problem).code != PT_OK)
        abort();
    if (pt_simulation_create(problem, &simulation).code != PT_OK)
        abort();
    write_checkpoint(bytes, length);
    const pt_status status = pt_checkpoint_read(".", simulation);
    if (status.code != PT_OK && !status.message[0])
        abort();
    pt_simulation_destroy(simulation);
    return 0;
}
