/* libFuzzer calls this with each input. */
#ifndef PT_VERIF_FUZZ_FUZZ_H
#define PT_VERIF_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

#endif
